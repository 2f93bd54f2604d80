/* The states that have been learned, one bit a node each. With no cap in the way, the weight that a
 * pair has learned is the rate times the sum of the products of its spins in them. So the field
 * that they give a node, its projection, is the sum of its spin in each memory times that memory's
 * overlap with the present state.
 *
 * Keeping every overlap up to date would cost each flip a pass over them. But learned states are
 * much alike, so the overlaps lie near their mean, which a flip moves in one addition. The mean
 * gives an estimate of a projection, and the Cauchy-Schwarz inequality bounds its error by the
 * spread of the node's spins times the spread of the overlaps. The overlaps catch up with the flips
 * only when that range is too wide to decide a step. */
#ifndef SO_ENGINE_HOPFIELD_MEMORIES_H
#define SO_ENGINE_HOPFIELD_MEMORIES_H

#include "base/memory.h"
#include "engine/hopfield/kernels/overlaps.h"
#include "engine/hopfield/spins.h"

/* 128 overlaps of this size still fit a 32-bit lane. */
enum { SO_MOST_REMEMBERED_NODES = (1 << 24) - 1 };

/* Of one node's spins in all the memories. A spread is the root of the sum of the squared
 * distances from the mean. */
typedef struct {
    int32_t sum;
    float spread;
} so_remembered;

typedef struct {
    const so_overlap_kernels *kernels;
    size_t count, words_per_node;
    uint32_t *by_node;
    uint64_t *by_memory;
    so_remembered *remembered; /* by node */
} so_memories;

/* Of the memories with one state. */
typedef struct {
    const so_memories *memories;
    const so_spins *spins;
    int64_t sum;       /* of the overlaps */
    double per_memory; /* 1 / the count of memories */
    double spread;     /* at least that of the overlaps */
    size_t flips_since_spread;

    /* The overlaps, before the flips that are pending. If those are more than `room`, the list is
     * given up, since it is then cheaper to work the overlaps out afresh. */
    int32_t *each;
    uint32_t *pending; /* twice the node, plus 1 if it flipped down */
    size_t pending_count, room;
} so_overlaps;

typedef struct {
    int64_t low, high;
} so_field_bounds;

double so_memories_bytes(size_t nodes, uint64_t capacity);

/* Test the arena's `failed` before use. */
so_memories so_memories_take(const so_spins *spins, size_t capacity, so_isa isa, so_arena *arena);
so_overlaps so_overlaps_take(const so_memories *memories, const so_spins *spins, so_arena *arena);

/* Remembers the state of these overlaps, which are then of no use until they begin again. */
void so_memories_add(so_memories *memories, const so_overlaps *overlaps);

/* The sum of the products of two nodes' spins. */
int64_t so_memories_agreement(const so_memories *memories, size_t a, size_t b);

/* Takes in a reset. */
void so_overlaps_begin(so_overlaps *overlaps);

/* Takes in a flip that has been made. It adds twice the node's spins to the overlaps, and so no
 * more than twice their spread to that of the overlaps. */
static inline void so_overlaps_flip(so_overlaps *overlaps, size_t node)
{
    so_remembered own = overlaps->memories->remembered[node];
    overlaps->sum += 2 * so_spin_at(overlaps->spins, node) * own.sum;
    overlaps->spread += 2.0 * own.spread;
    overlaps->flips_since_spread++;
    if (overlaps->pending_count < overlaps->room)
        overlaps->pending[overlaps->pending_count] =
            (uint32_t)(2 * node + so_bit(overlaps->spins->down, node));
    overlaps->pending_count++;
}

/* A range that holds a node's projection, in constant time. The doubt allows amply for rounding. */
static inline so_field_bounds so_overlaps_estimate(const so_overlaps *overlaps, size_t node)
{
    so_remembered own = overlaps->memories->remembered[node];
    double most = (double)(int64_t)(overlaps->memories->count * overlaps->spins->nodes);
    double middle = (double)own.sum * ((double)overlaps->sum * overlaps->per_memory);
    double doubt = 1.001 * own.spread * overlaps->spread + 0x1p-45 * most;

    /* A projection is whole, so it stays inside when the ends are rounded either way. */
    return (so_field_bounds){(int64_t)SO_MAX(middle - doubt, -most),
                             (int64_t)SO_MIN(middle + doubt, most)};
}

/* The field that the memories give a node at a rate of 1, its own spin included. */
int64_t so_overlaps_project(so_overlaps *overlaps, size_t node);

#endif

/* The states that have been learned, one bit a node each. With no cap in the way, the weight that a
 * pair has learned is the rate times the sum, over these memories, of the gain times the product of
 * the pair's spins. So the field that they give a node, its projection, is the sum of each memory's
 * gain, times the node's spin in it, times its overlap with the present state.
 *
 * Keeping every overlap up to date would cost each flip a pass over them. But learned states are
 * much alike, so the overlaps lie near their mean, which a flip moves in one addition. The mean
 * gives an estimate of a projection, and the Cauchy-Schwarz inequality bounds its error by the
 * spread of the node's spins times the spread of the overlaps. The overlaps take in the flips many
 * at a time, or sooner if that range is too wide to decide a step.
 *
 * A spread is the root of the sum of the squared distances from the mean. */
#ifndef SO_ENGINE_HOPFIELD_MEMORIES_H
#define SO_ENGINE_HOPFIELD_MEMORIES_H

#include "base/memory.h"
#include "engine/hopfield/kernels/overlaps.h"
#include "engine/hopfield/spins.h"

#include <math.h>
#include <stdlib.h>

/* Of nodes, so that 128 overlaps fit a 32-bit lane; and of memories, so that a float counts them.
 */
enum { SO_MOST_REMEMBERED = (1 << 24) - 1 };

typedef struct {
    const so_overlap_kernels *kernels;
    size_t count, words_per_node, words_per_memory;
    double per_memory; /* 1 / the count */
    uint32_t *by_node;
    uint64_t *by_memory;

    int32_t *gains;     /* by slot */
    uint32_t *unlearns; /* laid out as a node's spins, with a set bit for a gain of -1 */
    int64_t total_gain;

    /* By node: the sum of its spins, and of those times the gains. Where every gain will be 1, the
     * two are one array. */
    int32_t *sums, *gained_sums;
    float *spreads; /* by the size of a node's sum: at least the spread of its spins */
} so_memories;

/* Of the memories with one state. */
typedef struct {
    const so_memories *memories;
    const so_spins *spins;
    int64_t sum, gained_sum; /* of the overlaps, and of those times the gains */
    double spread;           /* at least that of the overlaps */
    size_t flips_since_spread;

    /* By slot: each overlap times its gain, before what is pending. A node that has the same spin
     * in every memory moves all overlaps alike, so its flips only add to the shift. */
    int32_t *gained;
    so_pending_flip pending[SO_MOST_PENDING];
    size_t pending_count;
    int32_t pending_shift;
} so_overlaps;

double so_memories_bytes(size_t nodes, uint64_t capacity);

/* Test the arena's `failed` before use. */
so_memories so_memories_take(const so_spins *spins, size_t capacity, bool gains_vary, so_isa isa,
                             so_arena *arena);
so_overlaps so_overlaps_take(const so_memories *memories, const so_spins *spins, so_arena *arena);

/* Remembers the state of these overlaps, which are then of no use until they begin again. */
void so_memories_add(so_memories *memories, const so_overlaps *overlaps, int gain);

static inline const uint32_t *so_remembered_spins(const so_memories *memories, size_t node)
{
    return memories->by_node + node * memories->words_per_node;
}

/* What the memories from number `first` on teach a pair: the sum of the gain times its spins. */
int64_t so_memories_agreement(const so_memories *memories, size_t a, size_t b, size_t first);

/* The weight that those memories leave to an edge that is capped after each. The rate is in the
 * units of the weight. */
int64_t so_memories_teach(const so_memories *memories, size_t a, size_t b, size_t first,
                          int64_t weight, int64_t rate, int64_t cap);

/* Takes in a reset. */
void so_overlaps_begin(so_overlaps *overlaps);

/* Takes in what is pending, and measures the spread anew. */
void so_overlaps_refresh(so_overlaps *overlaps);

/* Notes a flip to this spin. It adds twice the node's spins to the overlaps, and so no more than
 * twice their spread to that of the overlaps. Which kind a node is cannot be predicted, so this
 * does not branch on it. */
static inline void so_overlaps_flip(so_overlaps *overlaps, size_t node, int32_t spin)
{
    const so_memories *memories = overlaps->memories;
    int32_t sum = memories->sums[node];
    bool varies = (size_t)abs(sum) != memories->count;
    const uint32_t *spins = so_remembered_spins(memories, node & -(size_t)varies);
    __builtin_prefetch(spins);
    __builtin_prefetch(spins + (memories->count > SO_LINE_MEMORIES ? SO_LINE_WORDS : 0));
    overlaps->sum += 2 * (int64_t)(spin * sum);
    overlaps->gained_sum += 2 * (int64_t)(spin * memories->gained_sums[node]);
    overlaps->spread += 2.0 * memories->spreads[abs(sum)];
    overlaps->pending_shift += (spin * sum > 0 ? 2 : -2) & -(int32_t)!varies;
    overlaps->pending[overlaps->pending_count] = (so_pending_flip){spins, (uint32_t)(spin >> 1)};
    overlaps->pending_count += varies;
    if (overlaps->pending_count == SO_MOST_PENDING)
        so_overlaps_refresh(overlaps);
}

/* A node's projection is about its sum and its gained sum, each times one of these. The first is 0
 * while every gain is 1. */
typedef struct {
    double per_sum, per_gained_sum;
} so_slopes;

static inline so_slopes so_overlaps_slopes(const so_overlaps *overlaps)
{
    const so_memories *memories = overlaps->memories;
    double mean = (double)overlaps->sum * memories->per_memory;
    double rest = (double)overlaps->gained_sum - (double)memories->total_gain * mean;
    return (so_slopes){rest * memories->per_memory, mean};
}

/* Slopes go on serving as the state moves. While the overlaps' two sums stay within the leeway of
 * those that gave the slopes, and their spread within `most_spread`, a projection is off its
 * estimate by at most the leeway, plus the spread of the node's spins times this.
 *
 * With M memories, the estimate is (gained sum of the overlaps) x (the node's mean spin), plus
 * (their sum) x C / M, where C sums each gain times the node's spin less that mean. The first term
 * moves by at most the leeway. C is 0 while every gain is 1, and otherwise at most the root of M
 * times the node's spread. */
static inline double so_doubt_per_spread(const so_memories *memories, int64_t leeway,
                                         double most_spread)
{
    if (memories->gained_sums == memories->sums)
        return most_spread;
    return most_spread + (double)leeway / sqrt((double)memories->count);
}

/* The field that the memories give a node at a rate of 1, its own spin included. */
int64_t so_overlaps_project(so_overlaps *overlaps, size_t node);

#endif

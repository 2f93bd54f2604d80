/* The states that have been learned, one bit a node each. With no cap in the way, the weight that a
 * pair has learned is the rate times the sum of the products of its spins in them. */
#ifndef SO_ENGINE_HOPFIELD_MEMORIES_H
#define SO_ENGINE_HOPFIELD_MEMORIES_H

#include "base/memory.h"
#include "engine/hopfield/kernels/overlaps.h"
#include "engine/hopfield/spins.h"

/* 128 overlaps of this size still fit a 32-bit lane. */
enum { SO_MOST_REMEMBERED_NODES = (1 << 24) - 1 };

typedef struct {
    const so_spins *spins;
    const so_overlap_kernels *kernels;
    size_t count, words_per_node;
    uint32_t *by_node;
    uint64_t *by_memory;
    int32_t *overlaps;
    int64_t bound; /* on the size of every node's projection */
} so_memories;

double so_memories_bytes(size_t nodes, uint64_t capacity);

/* Test the arena's `failed` before use. */
so_memories so_memories_take(const so_spins *spins, size_t capacity, so_isa isa, so_arena *arena);

/* A node's lines. */
static inline const uint32_t *so_memories_of(const so_memories *memories, size_t node)
{
    return memories->by_node + node * memories->words_per_node;
}

/* Remembers the present spins. Call so_memories_begin before the next projection. */
void so_memories_add(so_memories *memories);

/* Take in a reset, and a flip that has been made. */
void so_memories_begin(so_memories *memories);
void so_memories_flip(so_memories *memories, size_t node);

/* The field that the memories give a node at a rate of 1, its own spin included. */
int64_t so_memories_project(const so_memories *memories, size_t node);

/* The sum of the products of two nodes' spins. */
int64_t so_memories_agreement(const so_memories *memories, size_t a, size_t b);

#endif

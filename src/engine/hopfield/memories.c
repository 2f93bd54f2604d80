#include "engine/hopfield/memories.h"

#include <stdlib.h>
#include <string.h>

double so_memories_bytes(size_t nodes, uint64_t capacity)
{
    return ((double)nodes + 64) * (2 * (double)capacity + SO_LINE_MEMORIES) / 8;
}

so_memories so_memories_take(const so_spins *spins, size_t capacity, so_isa isa, so_arena *arena)
{
    size_t lines = (capacity + SO_LINE_MEMORIES - 1) / SO_LINE_MEMORIES;
    so_memories memories = {.spins = spins,
                            .kernels = SO_PICK_KERNEL(so_overlaps, isa),
                            .words_per_node = lines * SO_LINE_WORDS};
    memories.by_node =
        so_arena_take(arena, spins->nodes, memories.words_per_node * sizeof(uint32_t));
    memories.by_memory = so_arena_take(arena, capacity, spins->words * sizeof(uint64_t));
    memories.overlaps = SO_TAKE(arena, lines * SO_LINE_MEMORIES, int32_t);
    return memories;
}

void so_memories_add(so_memories *memories)
{
    const so_spins *spins = memories->spins;
    size_t line = memories->count / SO_LINE_MEMORIES, place = memories->count % SO_LINE_MEMORIES;
    uint32_t *word = memories->by_node + line * SO_LINE_WORDS + place % SO_LINE_WORDS;
    for (size_t node = 0; node < spins->nodes; node++)
        word[node * memories->words_per_node] |= (uint32_t)so_bit(spins->down, node)
                                                 << (31 - place / SO_LINE_WORDS);
    memcpy(memories->by_memory + memories->count++ * spins->words, spins->down,
           spins->words * sizeof(uint64_t));
}

void so_memories_begin(so_memories *memories)
{
    const so_spins *spins = memories->spins;
    memories->bound = 0;
    for (size_t m = 0; m < memories->count; m++) {
        size_t apart = memories->kernels->distance(memories->by_memory + m * spins->words,
                                                   spins->down, spins->words);
        memories->overlaps[m] = (int32_t)spins->nodes - 2 * (int32_t)apart;
        memories->bound += abs(memories->overlaps[m]);
    }
}

void so_memories_flip(so_memories *memories, size_t node)
{
    if (memories->count > 0)
        memories->bound = memories->kernels->shift(memories->overlaps, memories->count,
                                                   so_memories_of(memories, node),
                                                   so_bit(memories->spins->down, node));
}

int64_t so_memories_project(const so_memories *memories, size_t node)
{
    return memories->kernels->project(memories->overlaps, memories->count,
                                      so_memories_of(memories, node));
}

int64_t so_memories_agreement(const so_memories *memories, size_t a, size_t b)
{
    const uint32_t *x = so_memories_of(memories, a), *y = so_memories_of(memories, b);
    int64_t sum = (int64_t)memories->count;
    for (size_t word = 0; word < memories->words_per_node; word++)
        sum -= 2 * __builtin_popcount(x[word] ^ y[word]);
    return sum;
}

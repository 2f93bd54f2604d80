#include "engine/hopfield/memories.h"

#include <math.h>
#include <string.h>

/* Measuring the spread costs about as much as taking in a few flips. */
enum { FLIPS_BETWEEN_SPREADS = 32 };

double so_memories_bytes(size_t nodes, uint64_t capacity)
{
    return ((double)nodes + 64) *
           ((2 * (double)capacity + SO_LINE_MEMORIES) / 8 + sizeof(so_remembered));
}

so_memories so_memories_take(const so_spins *spins, size_t capacity, so_isa isa, so_arena *arena)
{
    size_t lines = (capacity + SO_LINE_MEMORIES - 1) / SO_LINE_MEMORIES;
    so_memories memories = {.kernels = SO_PICK_KERNEL(so_overlaps, isa),
                            .words_per_node = lines * SO_LINE_WORDS};
    memories.by_node =
        so_arena_take(arena, spins->nodes, memories.words_per_node * sizeof(uint32_t));
    memories.by_memory = so_arena_take(arena, capacity, spins->words * sizeof(uint64_t));
    memories.remembered = SO_TAKE(arena, spins->nodes, so_remembered);
    return memories;
}

so_overlaps so_overlaps_take(const so_memories *memories, const so_spins *spins, so_arena *arena)
{
    so_overlaps overlaps = {.memories = memories, .spins = spins, .room = spins->nodes / 16 + 2};
    overlaps.each = SO_TAKE(arena, 32 * memories->words_per_node, int32_t);
    overlaps.pending = SO_TAKE(arena, overlaps.room, uint32_t);
    return overlaps;
}

static const uint32_t *lines_of(const so_memories *memories, size_t node)
{
    return memories->by_node + node * memories->words_per_node;
}

/* A state teaches the same as its mirror image, so the one more like the other memories is kept. */
void so_memories_add(so_memories *memories, const so_overlaps *overlaps)
{
    const so_spins *spins = overlaps->spins;
    uint64_t *kept = memories->by_memory + memories->count * spins->words;
    for (size_t word = 0; word < spins->words; word++)
        kept[word] = spins->down[word] ^ (overlaps->sum < 0 ? so_node_bits(spins, word) : 0);

    size_t line = memories->count / SO_LINE_MEMORIES, place = memories->count % SO_LINE_MEMORIES;
    uint32_t *word = memories->by_node + line * SO_LINE_WORDS + place % SO_LINE_WORDS;
    double count = (double)++memories->count, per_memory = 1 / count;
    for (size_t node = 0; node < spins->nodes; node++) {
        bool is_down = so_bit(kept, node);
        word[node * memories->words_per_node] |= (uint32_t)is_down << (31 - place / SO_LINE_WORDS);
        so_remembered *own = &memories->remembered[node];
        own->sum += 1 - 2 * is_down;
        own->spread = sqrtf((float)((count - own->sum) * (count + own->sum) * per_memory));
    }
}

int64_t so_memories_agreement(const so_memories *memories, size_t a, size_t b)
{
    const uint32_t *x = lines_of(memories, a), *y = lines_of(memories, b);
    int64_t sum = (int64_t)memories->count;
    for (size_t word = 0; word < memories->words_per_node; word++)
        sum -= 2 * __builtin_popcount(x[word] ^ y[word]);
    return sum;
}

static void count_afresh(so_overlaps *overlaps)
{
    const so_memories *memories = overlaps->memories;
    const so_spins *spins = overlaps->spins;
    overlaps->sum = 0;
    for (size_t m = 0; m < memories->count; m++) {
        size_t apart = memories->kernels->distance(memories->by_memory + m * spins->words,
                                                   spins->down, spins->words);
        overlaps->each[m] = (int32_t)spins->nodes - 2 * (int32_t)apart;
        overlaps->sum += overlaps->each[m];
    }
    overlaps->pending_count = 0;
}

static void measure_spread(so_overlaps *overlaps)
{
    const so_memories *memories = overlaps->memories;
    double mean = (double)overlaps->sum * overlaps->per_memory;
    overlaps->spread = sqrt(memories->kernels->sum_squares(overlaps->each, memories->count, mean));
    overlaps->flips_since_spread = 0;
}

void so_overlaps_begin(so_overlaps *overlaps)
{
    overlaps->per_memory = 1 / (double)SO_MAX(overlaps->memories->count, 1);
    count_afresh(overlaps);
    measure_spread(overlaps);
}

static void catch_up(so_overlaps *overlaps)
{
    const so_memories *memories = overlaps->memories;
    if (overlaps->pending_count > overlaps->room)
        count_afresh(overlaps);
    for (size_t k = 0; k < overlaps->pending_count; k++)
        memories->kernels->shift(overlaps->each, memories->count,
                                 lines_of(memories, overlaps->pending[k] / 2),
                                 overlaps->pending[k] % 2);
    overlaps->pending_count = 0;
    if (overlaps->flips_since_spread >= FLIPS_BETWEEN_SPREADS)
        measure_spread(overlaps);
}

int64_t so_overlaps_project(so_overlaps *overlaps, size_t node)
{
    const so_memories *memories = overlaps->memories;
    catch_up(overlaps);
    return memories->kernels->project(overlaps->each, memories->count, lines_of(memories, node));
}

#include "engine/hopfield/memories.h"

#include "engine/rules/hebb.h"

#include <math.h>

/* Measuring the spread costs about as much as a projection. */
enum { FLIPS_BETWEEN_SPREADS = 32 };

/* Spreads are worked out in floats, and raised by this much so that they are never too low. */
static const double SAFETY = 1.001;

static size_t lines_for(size_t memories)
{
    return (memories + SO_LINE_MEMORIES - 1) / SO_LINE_MEMORIES;
}

double so_memories_bytes(size_t nodes, uint64_t capacity)
{
    return ((double)nodes + 512) * ((2 * (double)capacity + SO_LINE_MEMORIES) / 8 + 8);
}

so_memories so_memories_take(const so_spins *spins, size_t capacity, bool gains_vary, so_isa isa,
                             so_arena *arena)
{
    so_memories self = {.kernels = SO_PICK_KERNEL(so_overlaps, isa),
                        .words_per_node = lines_for(capacity) * SO_LINE_WORDS,
                        .words_per_memory = so_padded_words(spins)};
    self.by_node = so_arena_take(arena, spins->nodes, self.words_per_node * sizeof(uint32_t));
    self.by_memory = so_arena_take(arena, capacity, self.words_per_memory * sizeof(uint64_t));
    self.gains = SO_TAKE(arena, 32 * self.words_per_node, int32_t);
    self.unlearns = SO_TAKE(arena, self.words_per_node, uint32_t);
    self.sums = SO_TAKE(arena, spins->nodes, int32_t);
    self.gained_sums = gains_vary ? SO_TAKE(arena, spins->nodes, int32_t) : self.sums;
    self.spreads = SO_TAKE(arena, capacity + 1, float);
    return self;
}

so_overlaps so_overlaps_take(const so_memories *memories, const so_spins *spins, so_arena *arena)
{
    return (so_overlaps){.memories = memories,
                         .spins = spins,
                         .gained = SO_TAKE(arena, 32 * memories->words_per_node, int32_t)};
}

static void add_spins(int32_t *sums, const uint64_t *down, size_t nodes, int gain)
{
    for (size_t node = 0; node < nodes; node++)
        sums[node] += gain - 2 * gain * so_bit(down, node);
}

/* A state teaches the same as its mirror image, so the one more like the other memories is kept. */
void so_memories_add(so_memories *self, const so_overlaps *overlaps, int gain)
{
    const so_spins *spins = overlaps->spins;
    uint64_t *kept = self->by_memory + self->count * self->words_per_memory;
    uint32_t *column = self->by_node + self->count / 32, bit = 1U << self->count % 32;
    for (size_t word = 0; word < spins->words; word++) {
        kept[word] = spins->down[word] ^ (overlaps->sum < 0 ? so_node_bits(spins, word) : 0);
        for (uint64_t down = kept[word]; down; down &= down - 1)
            column[(64 * word + (size_t)__builtin_ctzll(down)) * self->words_per_node] |= bit;
    }
    add_spins(self->sums, kept, spins->nodes, 1);
    if (self->gained_sums != self->sums)
        add_spins(self->gained_sums, kept, spins->nodes, gain);
    self->gains[so_memory_slot(self->count)] = gain;
    self->unlearns[self->count / 32] |= gain < 0 ? bit : 0;
    self->total_gain += gain;
    self->per_memory = 1 / (double)++self->count;
    for (size_t sum = self->count % 2; sum <= self->count; sum += 2) {
        double square = (double)((self->count - sum) * (self->count + sum)) * self->per_memory;
        self->spreads[sum] = (float)(SAFETY * sqrt(square));
    }
}

/* The memories from one number to the end of its word, or to the last of them. */
typedef struct {
    uint32_t weakens; /* a bit for each that lowers the pair's weight at a positive rate */
    int64_t length;
} stretch;

static inline stretch stretch_from(const so_memories *self, size_t a, size_t b, size_t first)
{
    size_t word = first / 32, length = SO_MIN(32 - first % 32, self->count - first);
    uint32_t bits = so_remembered_spins(self, a)[word] ^ so_remembered_spins(self, b)[word] ^
                    self->unlearns[word];
    return (stretch){bits >> first % 32, (int64_t)length};
}

int64_t so_memories_agreement(const so_memories *self, size_t a, size_t b, size_t first)
{
    int64_t sum = 0;
    for (; first < self->count; first += 32 - first % 32) {
        stretch part = stretch_from(self, a, b, first);
        sum += part.length - 2 * (int64_t)__builtin_popcount(part.weakens);
    }
    return sum;
}

/* Equal changes in a row are capped once, at their end. That is wrong only for a weight that starts
 * beyond the cap, so the very first change goes by itself. */
int64_t so_memories_teach(const so_memories *self, size_t a, size_t b, size_t first, int64_t weight,
                          int64_t rate, int64_t cap)
{
    while (first < self->count) {
        stretch part = stretch_from(self, a, b, first);
        if (first == 0)
            part.length = 1;
        first += (size_t)part.length;
        for (uint64_t bits = part.weakens; part.length > 0;) {
            int64_t run = __builtin_ctzll((bits ^ -(bits & 1)) | (uint64_t)1 << part.length);
            weight = so_hebb_units(weight, (bits & 1 ? -rate : rate) * run, cap, SO_FREE);
            bits >>= run;
            part.length -= run;
        }
    }
    return weight;
}

/* Measured from a whole number near the mean, a spread is only larger. */
static void measure_spread(so_overlaps *self)
{
    const so_memories *memories = self->memories;
    int32_t mean = (int32_t)((double)self->sum * memories->per_memory);
    self->spread = SAFETY * sqrt(memories->kernels->sum_squares(self->gained, memories->gains,
                                                                lines_for(memories->count), mean));
    self->flips_since_spread = 0;
}

void so_overlaps_begin(so_overlaps *self)
{
    const so_memories *memories = self->memories;
    const so_spins *spins = self->spins;
    self->sum = self->gained_sum = 0;
    self->pending_count = 0;
    self->pending_shift = 0;
    for (size_t m = 0; m < memories->count; m++) {
        size_t apart = memories->kernels->distance(
            memories->by_memory + m * memories->words_per_memory, spins->down, spins->words);
        int32_t overlap = (int32_t)spins->nodes - 2 * (int32_t)apart;
        size_t slot = so_memory_slot(m);
        self->gained[slot] = memories->gains[slot] * overlap;
        self->sum += overlap;
        self->gained_sum += self->gained[slot];
    }
    measure_spread(self);
}

static void take_in_pending(so_overlaps *self)
{
    const so_memories *memories = self->memories;
    if (self->pending_count == 0 && self->pending_shift == 0)
        return;
    memories->kernels->take_in(self->gained, memories->gains, lines_for(memories->count),
                               self->pending, self->pending_count, self->pending_shift);
    self->flips_since_spread += self->pending_count;
    self->pending_count = 0;
    self->pending_shift = 0;
}

void so_overlaps_refresh(so_overlaps *self)
{
    take_in_pending(self);
    measure_spread(self);
}

int64_t so_overlaps_project(so_overlaps *self, size_t node)
{
    const so_memories *memories = self->memories;
    take_in_pending(self);
    if (self->flips_since_spread >= FLIPS_BETWEEN_SPREADS)
        measure_spread(self);
    return memories->kernels->project(self->gained, lines_for(memories->count),
                                      so_remembered_spins(memories, node));
}

/* The state of a binary network, one bit a node. */
#ifndef SO_ENGINE_HOPFIELD_SPINS_H
#define SO_ENGINE_HOPFIELD_SPINS_H

#include <selfopt/public.h>

/* Bits past the last node are 0, and `down` has so_padded_words of them. */
typedef struct {
    size_t nodes, words;
    uint64_t *down; /* the state is -1 */
    uint64_t *free; /* not clamped */
} so_spins;

/* The words, rounded up to whole cache lines. */
static inline size_t so_padded_words(const so_spins *spins)
{
    return (spins->words + 7) / 8 * 8;
}

static inline bool so_bit(const uint64_t *bits, size_t index)
{
    return bits[index / 64] >> index % 64 & 1;
}

static inline void so_toggle(uint64_t *bits, size_t index)
{
    bits[index / 64] ^= (uint64_t)1 << index % 64;
}

static inline int64_t so_spin_at(const so_spins *spins, size_t node)
{
    return 1 - 2 * (int64_t)so_bit(spins->down, node);
}

/* The bits of a word that stand for nodes. */
static inline uint64_t so_node_bits(const so_spins *spins, size_t word)
{
    return word < spins->nodes / 64 ? UINT64_MAX : ((uint64_t)1 << spins->nodes % 64) - 1;
}

#endif

/* A set of (source, target, tag), numbered from 0 in the order they were added. */
#ifndef SO_FORMATS_PAIRS_H
#define SO_FORMATS_PAIRS_H

#include "base/memory.h"
#include "base/random.h"

typedef struct {
    struct so_pair_slot {
        uint64_t key;
        size_t number; /* plus one; 0 in a free slot */
    } * slots;
    size_t size, count;
} so_pairs;

/* Has room for `most` of them. Test the arena's `failed` before use. */
static inline so_pairs so_pairs_new(so_arena *arena, size_t most)
{
    size_t size = most + most / 2 + 1;
    return (so_pairs){SO_TAKE(arena, size, struct so_pair_slot), size, 0};
}

/* The ends must be below 2^31, and the tag below 4. */
static inline struct so_pair_slot *so_pair_slot(const so_pairs *pairs, size_t source, size_t target,
                                                unsigned tag)
{
    uint64_t key = (uint64_t)source << 33 | (uint64_t)target << 2 | tag;
    size_t at = (size_t)((unsigned __int128)so_hash(0, key) * pairs->size >> 64);
    while (pairs->slots[at].number && pairs->slots[at].key != key)
        at = at + 1 < pairs->size ? at + 1 : 0;
    pairs->slots[at].key = key;
    return &pairs->slots[at];
}

static inline size_t so_pairs_add(so_pairs *pairs, size_t source, size_t target, unsigned tag)
{
    struct so_pair_slot *slot = so_pair_slot(pairs, source, target, tag);
    if (!slot->number)
        slot->number = ++pairs->count;
    return slot->number - 1;
}

static inline bool so_pairs_have(so_pairs *pairs, size_t source, size_t target, unsigned tag)
{
    return so_pair_slot(pairs, source, target, tag)->number != 0;
}

#endif

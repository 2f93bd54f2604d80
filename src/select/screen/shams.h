/* Random lesions to rank a real one among.
 *
 * That test is valid only if the shams vary between replicates just as the lesion does. So a sham
 * is the lesion seen through one shuffle of the pool, which is the same in every replicate: the
 * n-th item that the lesion has ever held is replaced by the n-th item of the shuffle. A lesion
 * that is the same set in every replicate then has shams that are, and one that changes half of its
 * nodes has shams that change half of theirs. */
#ifndef SO_SELECT_SCREEN_SHAMS_H
#define SO_SELECT_SCREEN_SHAMS_H

#include "base/names.h"
#include "select/screen/lesion.h"

/* The order in which items were first met, in each lesion and in the pools of each label's first
 * network. Start from {0}. */
typedef struct {
    so_names subjects;
    so_hash_table *order; /* by subject: from an item's key to its place, from 1 */
    size_t capacity;
} so_sham_memory;

void so_sham_memory_free(so_sham_memory *memory);

/* Call this for the real lesion of each network, before drawing its shams. */
bool so_remember_lesion(so_sham_memory *memory, const so_network *intact, const so_lesion *lesion,
                        so_error *error);

/* Replaces the lesion's items by those of sham number lesion->sham, from the arena. Linear in the
 * pool. */
bool so_draw_sham(const so_sham_memory *memory, const so_network *intact, uint64_t seed,
                  so_lesion *lesion, so_arena *arena, so_error *error);

#endif

/* The sums of the products of every two values, over many vectors of them. */
#ifndef SO_ANALYSIS_ACTIVITY_COACTIVITY_H
#define SO_ANALYSIS_ACTIVITY_COACTIVITY_H

#include "base/memory.h"

typedef struct {
    size_t size;
    double *sums; /* of the pairs (1, 0), (2, 0), (2, 1), (3, 0) and so on */

    /* Vectors of 1 and -1 wait here, a bit each, so that one exclusive-or multiplies 64 of them. */
    uint64_t *signs;
    unsigned waiting;
} so_coactivity;

/* The memory is the arena's: test its `failed` before use. */
so_coactivity so_coactivity_new(so_arena *arena, size_t size);

/* `is_binary` says that each value is 1 or -1. */
void so_coactivity_add(so_coactivity *pairs, const double *values, bool is_binary);

/* Brings `sums` up to date. */
void so_coactivity_settle(so_coactivity *pairs);

#endif

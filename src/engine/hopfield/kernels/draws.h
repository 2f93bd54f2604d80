/* The nodes that the steps of a relaxation draw, many at a time. They are exactly those that
 * so_random_below would give one by one. */
#ifndef SO_ENGINE_HOPFIELD_KERNELS_DRAWS_H
#define SO_ENGINE_HOPFIELD_KERNELS_DRAWS_H

#include "base/random.h"
#include "engine/kernel-dispatch.h"

enum { SO_MANY_DRAWS = 8192, SO_MOST_STRETCHES = 8 };

/* Polynomials of 256 bits that jump a stream ahead, by word and then by stretch. */
typedef struct {
    uint64_t word[4][SO_MOST_STRETCHES];
} so_jumps;

typedef struct {
    so_jumps (*find_jumps)(void);

    /* Draws `count` numbers below a limit. SO_MANY_DRAWS of them cost the least each. */
    void (*draw)(so_random *random, const so_jumps *jumps, uint32_t limit, uint32_t *drawn,
                 size_t count);
} so_draw_kernels;

SO_DECLARE_KERNELS(const so_draw_kernels, so_draws);

#endif

/* How many steps pass before one draws an unstable node. With `count` of N nodes unstable, that is
 * the whole part of log(u) / log(1 - count / N), for a u that is uniform in (0, 1).
 *
 * libm's log is slow beside a flip. So many waits are estimated at once in floats, with a bound on
 * the error, and libm decides only where a whole number lies within that bound. */
#ifndef SO_ENGINE_HOPFIELD_WAITING_H
#define SO_ENGINE_HOPFIELD_WAITING_H

#include "base/memory.h"

#include <string.h>

/* By count of unstable nodes: the wait at u = 1/2. For fewer than 2^26 nodes. NULL if the arena
 * fails. */
const float *so_half_lives(size_t nodes, so_arena *arena);

/* The definition. `bits` give u as they would in so_random_unit. */
uint64_t so_exact_wait(size_t nodes, size_t count, uint64_t bits);

/* log2(x) for x from 1 to 2, within 2e-6, by the series of atanh. */
static inline float so_rough_log2(float x)
{
    float z = (x - 1) / (x + 1), square = z * z;
    float series =
        1 + square * (1.F / 3 + square * (1.F / 5 + square * (1.F / 7 + square * (1.F / 9))));
    return 2.88539008F * z * series;
}

/* The wait, or -1 if it is in doubt. A loop over this has no branch, and so becomes vectors.
 *
 * Only 31 bits of u are used. From 2^-12 up they give its log2 within 3e-6, and the floats' own
 * rounding adds less than 4e-6 half-lives to that and to the error of the series. */
static inline int32_t so_estimate_wait(float half_life, uint64_t bits)
{
    int32_t top = (int32_t)(bits >> 33) | 1, word;
    float scaled = (float)top, mantissa;
    memcpy(&word, &scaled, sizeof word);
    int32_t exponent = (word >> 23) - 127 - 31;
    word = (word & 0x007fffff) | 0x3f800000;
    memcpy(&mantissa, &word, sizeof word);
    float halvings = (float)-exponent - so_rough_log2(mantissa);

    const float doubt = 0x1p-16F;
    int32_t least = (int32_t)((halvings - doubt) * half_life);
    int32_t most = (int32_t)((halvings + doubt) * half_life);
    return least | -((least != most) | (exponent < -12));
}

#endif

/* How many steps pass before one draws an unstable node. With `count` of N nodes unstable, that is
 * the whole part of log(u) / log(1 - count / N), for a u that is uniform in (0, 1).
 *
 * libm's log is slow beside a flip, so the quotient is first estimated in fixed point, with a bound
 * on the error. Only where a whole number lies within that bound does libm decide. */
#ifndef SO_ENGINE_HOPFIELD_WAITING_H
#define SO_ENGINE_HOPFIELD_WAITING_H

#include "base/memory.h"
#include "base/random.h"

typedef struct {
    size_t nodes;
    uint64_t *half_life; /* by count: the wait at u = 1/2, times 2^38 */
    uint32_t *log2;      /* of 1 + k / 256 for k from 0 to 256, times 2^26 */
} so_waiting;

/* For fewer than 2^26 nodes. Test the arena's `failed` before use. */
so_waiting so_waiting_new(size_t nodes, so_arena *arena);

/* The definition. `bits` give u as they would in so_random_unit. */
uint64_t so_exact_wait(size_t nodes, size_t count, uint64_t bits) __attribute__((cold, const));

static inline uint64_t so_wait(const so_waiting *waiting, size_t count, uint64_t bits)
{
    uint64_t u = (bits & ~(uint64_t)0xfff) | 0x800; /* times 2^64 */
    unsigned zeros = (unsigned)__builtin_clzll(u);
    uint64_t mantissa = u << zeros << 1;

    /* -log2(u) times 2^58. A chord of the table is within 2^-18 of the curve. */
    const uint32_t *ends = waiting->log2 + (mantissa >> 56);
    uint64_t halvings = ((uint64_t)(zeros + 1) << 58) - ((uint64_t)ends[0] << 32) -
                        (uint64_t)(ends[1] - ends[0]) * (uint32_t)(mantissa >> 24);

    /* Both times 2^32. */
    uint64_t half_life = waiting->half_life[count];
    uint64_t wait = (uint64_t)((unsigned __int128)halvings * half_life >> 64);
    uint64_t doubt = (half_life >> 24) + 4;
    if (((wait - doubt) ^ (wait + doubt)) >> 32)
        return so_exact_wait(waiting->nodes, count, bits);
    return wait >> 32;
}

#endif

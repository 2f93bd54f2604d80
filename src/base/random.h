/* Streams of random numbers, from Blackman and Vigna's xoshiro256++ algorithm. Stored results
 * depend on every bit of this file's arithmetic. */
#ifndef SO_BASE_RANDOM_H
#define SO_BASE_RANDOM_H

#include <selfopt/public.h>

typedef struct {
    uint64_t word[4];
} so_random;

/* The stream of one piece of work. It depends on nothing but these five, so results never depend
 * on threads, shards, or what else is in the pipe. `tool` is the name without "so-". */
so_random so_random_stream(uint64_t seed, const char *tool, const char *label, uint64_t replicate,
                           uint64_t run);

/* A new stream that costs its parent one draw, however much of it is used. */
so_random so_random_fork(so_random *parent);

/* Folds a value into a hash. Every bit of the result depends on every bit of both. */
static inline uint64_t so_hash(uint64_t hash, uint64_t value)
{
    uint64_t z = (hash ^ value) + 0x9e3779b97f4a7c15;
    z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9;
    z = (z ^ z >> 27) * 0x94d049bb133111eb;
    return z ^ z >> 31;
}

uint64_t so_hash_string(uint64_t hash, const char *string);

static inline uint64_t so_random_bits(so_random *random)
{
    uint64_t *w = random->word, sum = w[0] + w[3], shifted = w[1] << 17;
    uint64_t result = (sum << 23 | sum >> 41) + w[0];
    w[2] ^= w[0];
    w[3] ^= w[1];
    w[1] ^= w[2];
    w[0] ^= w[3];
    w[2] ^= shifted;
    w[3] = w[3] << 45 | w[3] >> 19;
    return result;
}

/* Uniform in [0, limit), with a bias below limit / 2^64. */
static inline uint64_t so_random_below(so_random *random, uint64_t limit)
{
    return (uint64_t)((unsigned __int128)so_random_bits(random) * limit >> 64);
}

/* Uniform in the open interval (0, 1). */
static inline double so_random_unit(so_random *random)
{
    return ((double)(int64_t)(so_random_bits(random) >> 12) + 0.5) * 0x1p-52;
}

static inline double so_random_between(so_random *random, double low, double high)
{
    return low + (high - low) * so_random_unit(random);
}

#endif

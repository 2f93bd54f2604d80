#include "base/random.h"

#include <limits.h>

uint64_t so_hash_string(uint64_t hash, const char *string)
{
    for (; *string; string++)
        hash = so_hash(hash, (unsigned char)*string);
    return so_hash(hash, 0);
}

static so_random expand(uint64_t key)
{
    return (so_random){{so_hash(key, 0), so_hash(key, 1), so_hash(key, 2), so_hash(key, 3)}};
}

so_random so_random_stream(uint64_t seed, const char *tool, const char *label, uint64_t replicate,
                           uint64_t run)
{
    uint64_t key = so_hash_string(so_hash_string(so_hash(0, seed), tool), label);
    return expand(so_hash(so_hash(key, replicate), run));
}

so_random so_random_fork(so_random *parent)
{
    return expand(so_random_bits(parent));
}

static void gsl_set(void *state, unsigned long seed)
{
    *(so_random *)state = expand(seed);
}

static unsigned long gsl_get(void *state)
{
    return (unsigned long)so_random_bits(state);
}

static double gsl_get_double(void *state)
{
    return so_random_unit(state);
}

gsl_rng so_random_as_gsl(so_random *random)
{
    static const gsl_rng_type type = {
        "selfopt", ULONG_MAX, 0, sizeof(so_random), gsl_set, gsl_get, gsl_get_double,
    };
    return (gsl_rng){.type = &type, .state = random};
}

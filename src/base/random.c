#include "base/random.h"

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

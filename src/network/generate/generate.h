/* Synthetic networks whose answers are known. so-generate(1) defines each kind. */
#ifndef SO_NETWORK_GENERATE_GENERATE_H
#define SO_NETWORK_GENERATE_GENERATE_H

#include <selfopt/network.h>

/* Zeroed members take the kind's defaults. Those that are set go into the label. */
typedef struct {
    const char *kind;
    uint64_t nodes, module_size;
    double degree;
    double between; /* read only if has_between, since 0 is a weight too */
    bool has_between;
    uint64_t seed;
} so_recipe;

/* Refuses an unknown kind, a parameter that the kind lacks, and a size that cannot fit in memory,
 * all before it allocates. Time and memory are linear in the edges. */
so_network *so_generate(const so_recipe *recipe, uint64_t replicate, so_error *error);

#endif

/* The inside of a recipe. */
#ifndef SO_NETWORK_GENERATE_GENERATE_H
#define SO_NETWORK_GENERATE_GENERATE_H

#include <selfopt/generate.h>

/* Zeroed parameters take the kind's defaults. */
struct so_recipe {
    const char *kind;
    uint64_t nodes, module_size;
    double degree;
    double between; /* read only if has_between, since 0 is a weight too */
    bool has_between;
    uint64_t seed;
};

#endif

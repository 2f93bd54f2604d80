/* The strongest paths from some nodes to others, one after another. igraph's k shortest paths take
 * one source and one target, no limit on the steps, and a whole search for each step of each path.
 */
#ifndef SO_WIRING_STRONGEST_PATHS_H
#define SO_WIRING_STRONGEST_PATHS_H

#include "network/weighted-pairs.h"

/* A path has at least one step and visits no node twice. It starts at a source, passes through no
 * other source, and ends at the first target that it meets. Its strength is the product of the
 * |weight| of its steps. */
typedef struct {
    const so_weighted_pairs *steps; /* sorted, none twice, each with a |weight| in (0, 1] */
    const bool *is_source, *is_target;
    uint64_t most_paths;
    uint64_t most_steps; /* 0 for no limit */

    /* Hears each path, the strongest first, as the numbers of its steps. */
    bool (*on_path)(void *context, const size_t *steps, size_t count, so_error *error);
    void *context;
} so_path_query;

bool so_find_strongest_paths(const so_path_query *query, so_error *error);

#endif

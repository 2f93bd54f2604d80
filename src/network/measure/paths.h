/* Shortest paths: directed, unweighted, and kept inside a scope. An edge of weight 0 is no step. */
#ifndef SO_NETWORK_MEASURE_PATHS_H
#define SO_NETWORK_MEASURE_PATHS_H

#include "base/random.h"
#include "network/scopes.h"
#include "network/weighted-pairs.h"

enum { SO_MOST_EXACT_PATH_NODES = 10000, SO_SAMPLED_PATH_SOURCES = 1024 };

/* Fills sources[] with the nodes to follow paths from, and counts them: every node, or a sample
 * where there are too many and `random` is not NULL. It needs room for all the nodes. */
size_t so_choose_sources(size_t nodes, so_random *random, size_t *sources);

typedef struct {
    double mean;          /* over ordered pairs of different nodes that have a path; else NAN */
    uint64_t unreachable; /* ordered pairs that have none */
    double efficiency;    /* the mean of 1 / length over all those pairs, with 0 for no path */
    bool sampled;         /* these are estimates */
} so_paths;

/* With a NULL `random`, it never samples. Each 64 sources share one search, which crosses an edge
 * once for each distance at which any of them reaches it. */
bool so_measure_paths(const so_scope *scope, so_random *random, so_paths *paths, so_error *error);

/* The same along directed pairs, from the `count` sources that so_choose_sources gave. */
bool so_measure_paths_along(const so_weighted_pairs *edges, const size_t *sources, size_t count,
                            so_paths *paths, so_error *error);

#endif

/* Betweenness on directed, unweighted edges. igraph searches from one node at a time, which takes
 * about ten times as long in a large network. */
#ifndef SO_NETWORK_MEASURE_BETWEENNESS_H
#define SO_NETWORK_MEASURE_BETWEENNESS_H

#include "network/weighted-pairs.h"

/* Sets score[node] to the sum, over the `count` different sources and all targets, of the share of
 * their shortest paths that cross the node. The edges are sorted, with no loop and none twice. The
 * time is in proportion to edges times sources. Threads change no bit of the result. */
bool so_betweenness(const so_weighted_pairs *edges, const size_t *sources, size_t count,
                    size_t threads, double *score, so_error *error);

#endif

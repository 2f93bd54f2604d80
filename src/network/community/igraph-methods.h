/* igraph's community detection, behind one interface for igraph 0.10 and 1.0. */
#ifndef SO_NETWORK_COMMUNITY_IGRAPH_METHODS_H
#define SO_NETWORK_COMMUNITY_IGRAPH_METHODS_H

#include "base/random.h"
#include "network/weighted-pairs.h"

/* Both take positive weights with a mean near 1, and set group[node] to a number below the count
 * of nodes. Leiden maximises modularity on undirected pairs. Infomap follows directed pairs, and
 * its walker restarts at a node in proportion to size[node]; `bits` is the length of its map. */
bool so_leiden(const so_weighted_pairs *pairs, double resolution, so_random *random, size_t *group,
               so_error *error);
bool so_infomap(const so_weighted_pairs *pairs, const double *size, so_random *random,
                size_t *group, double *bits, so_error *error);

/* Infomap and the signed search keep the best of this many trials, which falls to one as the pairs
 * grow. */
size_t so_search_trials(const so_weighted_pairs *pairs);

/* Whether so_infomap describes the walk of random-walk.h. From igraph 1.0 it does not: restarts
 * land on edges, ignore `size`, and cost no bits. */
bool so_infomap_shares_our_walk(void);

/* Both are 1 for equal partitions. The first is 0 by chance. */
typedef struct {
    double adjusted_rand, mutual_information;
} so_agreement;

/* Of two groupings of the same nodes, each numbered below `nodes`. */
bool so_compare_groups(const size_t *a, const size_t *b, size_t nodes, so_agreement *agreement,
                       so_error *error);

#endif

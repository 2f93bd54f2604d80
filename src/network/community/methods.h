/* The methods of finding communities, each on weighted pairs of nodes. */
#ifndef SO_NETWORK_COMMUNITY_METHODS_H
#define SO_NETWORK_COMMUNITY_METHODS_H

#include "base/random.h"
#include "network/weighted-pairs.h"

/* igraph's community detection, behind one interface for igraph 0.10 and 1.0. */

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

/* Whether so_infomap describes the walk that is defined below. From igraph 1.0 it does not:
 * restarts land on edges, ignore `size`, and cost no bits. */
bool so_infomap_shares_our_walk(void);

/* Both are 1 for equal partitions. The first is 0 by chance. */
typedef struct {
    double adjusted_rand, mutual_information;
} so_agreement;

/* Of two groupings of the same nodes, each numbered below `nodes`. */
bool so_compare_groups(const size_t *a, const size_t *b, size_t nodes, so_agreement *agreement,
                       so_error *error);

/* The random walk that Infomap describes. At each step it follows an edge, in proportion to the
 * weights, or with chance 0.15 restarts. It always restarts from a node with no edge out. */

/* Of a node or a group, as shares of all steps. */
typedef struct {
    double visits;
    double leaving;    /* along edges to the outside */
    double restarting; /* from here */
    double landing;    /* the share of restarts that end here */
} so_flow;

/* The weights between nodes are the flows in both directions together. */
typedef struct {
    so_flow *flow;
    so_neighbours between;
} so_random_walk;

/* On directed pairs with positive weights; loops are left out. Restarts land in proportion to
 * size[node]. Both functions take their memory from the arena. */
bool so_walk_on(const so_weighted_pairs *pairs, const double *size, so_random_walk *walk,
                so_arena *arena, so_error *error);

/* The same walk, seen between groups of its nodes. */
bool so_walk_between(const so_random_walk *walk, const size_t *group, size_t groups,
                     so_random_walk *coarse, so_arena *arena, so_error *error);

/* Sums the flows of each group's nodes into by_group, which starts at 0. */
void so_walk_sum(const so_random_walk *walk, const size_t *group, so_flow *by_group);

/* Infomap's objective, the two-level map equation of Rosvall and Bergstrom, minimised with a
 * bounded number of passes over the pairs. */

/* Sets group[node] to a number below the count of nodes, by the best of some trials. Each is linear
 * in the pairs. */
bool so_shorten_map(const so_random_walk *walk, size_t trials, so_random *random, size_t *group,
                    so_error *error);

/* The bits a step that it takes to describe the walk by these groups. */
bool so_map_length(const so_random_walk *walk, const size_t *group, double *bits, so_error *error);

/* Modularity with signs (Gomez, Jensen and Arenas 2009): positive weight inside the groups counts
 * for them and negative weight against, each less what the nodes' strengths of that sign would put
 * there by chance. igraph's searches allow only one such expectation. */

/* Maximises it by the Leiden method, on merged undirected pairs with a mean |weight| near 1. The
 * resolution multiplies the positive expectation. It sets group[node] to a number below the count
 * of nodes, and *modularity to the groups' value at resolution 1. Nearly linear in the pairs. */
bool so_signed_leiden(const so_weighted_pairs *pairs, double resolution, so_random *random,
                      size_t *group, double *modularity, so_error *error);

#endif

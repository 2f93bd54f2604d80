/* The random walk that Infomap describes. At each step it follows an edge, in proportion to the
 * weights, or with chance 0.15 restarts. It always restarts from a node with no edge out. */
#ifndef SO_NETWORK_COMMUNITY_RANDOM_WALK_H
#define SO_NETWORK_COMMUNITY_RANDOM_WALK_H

#include "network/weighted-pairs.h"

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

#endif

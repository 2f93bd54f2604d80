/* Infomap's objective, the two-level map equation of Rosvall and Bergstrom, minimised with a
 * bounded number of passes over the pairs. */
#ifndef SO_NETWORK_COMMUNITY_MAP_EQUATION_H
#define SO_NETWORK_COMMUNITY_MAP_EQUATION_H

#include "base/random.h"
#include "network/community/random-walk.h"

/* Sets group[node] to a number below the count of nodes, by the best of some trials. Each is linear
 * in the pairs. */
bool so_shorten_map(const so_random_walk *walk, size_t trials, so_random *random, size_t *group,
                    so_error *error);

/* The bits a step that it takes to describe the walk by these groups. */
bool so_map_length(const so_random_walk *walk, const size_t *group, double *bits, so_error *error);

#endif

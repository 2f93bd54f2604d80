/* Modularity with signs (Gomez, Jensen and Arenas 2009): positive weight inside the groups counts
 * for them and negative weight against, each less what the nodes' strengths of that sign would put
 * there by chance. igraph's searches allow only one such expectation. */
#ifndef SO_NETWORK_COMMUNITY_SIGNED_MODULARITY_H
#define SO_NETWORK_COMMUNITY_SIGNED_MODULARITY_H

#include "base/random.h"
#include "network/weighted-pairs.h"

/* Maximises it by the Leiden method, on merged undirected pairs with a mean |weight| near 1. The
 * resolution multiplies the positive expectation. It sets group[node] to a number below the count
 * of nodes, and *modularity to the groups' value at resolution 1. Nearly linear in the pairs. */
bool so_signed_leiden(const so_weighted_pairs *pairs, double resolution, so_random *random,
                      size_t *group, double *modularity, so_error *error);

#endif

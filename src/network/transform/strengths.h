/* Giving rewired nodes their strengths back, by simulated annealing over the placing of the weights
 * (Milisav and others 2025). A node's strengths are its sums of |weight|, in and out, without its
 * self-loops. */
#ifndef SO_NETWORK_TRANSFORM_STRENGTHS_H
#define SO_NETWORK_TRANSFORM_STRENGTHS_H

#include "base/random.h"
#include "network/transform/swap-pools.h"

#include <selfopt/rewire.h>

/* `network` is as it was before the swaps, and no bundle is turned. Bundles of one pool that have
 * the same signs trade places, so the pairs that are joined and their signs stay as they are. It
 * sets the outcome's correlations and error. The time is nearly linear in the edges. */
bool so_restore_strengths(const so_network *network, const so_swap_pools *pools, so_random *random,
                          so_rewired *outcome, so_error *error);

#endif

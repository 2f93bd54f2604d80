/* Maslov and Sneppen's double-edge swaps: a>b and c>d become a>d and c>b. A swap and its undoing
 * are proposed equally often, so every wiring that can be reached comes to be equally likely. */
#ifndef SO_NETWORK_TRANSFORM_EDGE_SWAPS_H
#define SO_NETWORK_TRANSFORM_EDGE_SWAPS_H

#include "base/random.h"
#include "network/transform/swap-pools.h"

/* Offers each bundle `rounds` swaps within its pool, and counts those that are made. None makes a
 * loop, or joins a pair that its layer joins already. It leaves no bundle turned. */
bool so_swap_ends(const so_swap_pools *pools, uint64_t rounds, so_random *random, uint64_t *made,
                  so_error *error);

#endif

/* A network's edges as rewiring sees them: in bundles that move as one, and in pools of bundles
 * that may trade ends. */
#ifndef SO_NETWORK_TRANSFORM_REWIRING_H
#define SO_NETWORK_TRANSFORM_REWIRING_H

#include "base/memory.h"
#include "base/random.h"

#include <selfopt/network.h>
#include <selfopt/rewire.h>

enum { SO_MOST_REWIRED = INT32_MAX }; /* nodes, and edges */

/* Edges that join the same two nodes. The first of them is the leader, and runs from `source` to
 * `target` unless the bundle is turned. */
typedef struct {
    uint32_t source, target;
    unsigned leader : 31, is_turned : 1;
} so_bundle;

static inline so_bundle so_turned(so_bundle bundle)
{
    return (so_bundle){bundle.target, bundle.source, bundle.leader, !bundle.is_turned};
}

typedef struct {
    so_bundle *bundle;
    size_t count;
    unsigned layer;      /* bundles of different layers may join the same pair; below 4 */
    bool is_mutual;      /* each bundle has edges in both directions */
    bool blocks_reverse; /* a bundle takes up its pair in both directions */
} so_swap_pool;

typedef struct {
    so_bundle *bundle; /* pool by pool */
    size_t bundle_count;
    so_swap_pool *pool;
    size_t pool_count;
    uint32_t *leader; /* by edge */
} so_swap_pools;

/* Self-loops are in no pool, and neither are the edges between clusters under `within_clusters`.
 *
 * With `by_partner`, a bundle is all the edges between two nodes. Otherwise it is one edge, or two
 * opposite edges of one type: gap junctions pair up wherever they can, and untyped edges if all of
 * them do with weights that are equal but for rounding. The memory is the arena's. */
bool so_make_swap_pools(const so_network *network, bool within_clusters, bool by_partner,
                        so_swap_pools *pools, so_arena *arena, so_error *error);

/* Moves the network's edges to where their bundles now are. */
bool so_move_edges(so_network *network, const so_swap_pools *pools, so_error *error);

/* Maslov and Sneppen's double-edge swaps: a>b and c>d become a>d and c>b. A swap and its undoing
 * are proposed equally often, so every wiring that can be reached comes to be equally likely. */

/* Offers each bundle `rounds` swaps within its pool, and counts those that are made. None makes a
 * loop, or joins a pair that its layer joins already. It leaves no bundle turned. */
bool so_swap_ends(const so_swap_pools *pools, uint64_t rounds, so_random *random, uint64_t *made,
                  so_error *error);

/* Giving rewired nodes their strengths back, by simulated annealing over the placing of the weights
 * (Milisav and others 2025). A node's strengths are its sums of |weight|, in and out, without its
 * self-loops. */

/* `network` is as it was before the swaps, and no bundle is turned. Bundles of one pool that have
 * the same signs trade places, so the pairs that are joined and their signs stay as they are. It
 * sets the outcome's correlations and error. The time is nearly linear in the edges. */
bool so_restore_strengths(const so_network *network, const so_swap_pools *pools, so_random *random,
                          so_rewired *outcome, so_error *error);

#endif

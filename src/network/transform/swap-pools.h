/* A network's edges as rewiring sees them: wires, in pools whose members may trade ends. */
#ifndef SO_NETWORK_TRANSFORM_SWAP_POOLS_H
#define SO_NETWORK_TRANSFORM_SWAP_POOLS_H

#include "base/memory.h"

#include <selfopt/network.h>

enum { SO_MOST_WIRED = INT32_MAX }; /* nodes, and edges */

/* An edge, or two opposite edges that move together. A single edge is its own reverse. */
typedef struct {
    uint32_t source, target;
    uint32_t edge, reverse;
} so_wire;

/* Pool p is wire[start[p]] up to, and without, wire[start[p + 1]]. Its wires have one type, are
 * all paired or all single, and under `within_clusters` lie in one cluster. */
typedef struct {
    so_wire *wire;
    size_t *start;
    size_t pool_count;
} so_wires;

/* Leaves out self-loops, and under `within_clusters` the edges between clusters. Gap junctions are
 * paired wherever they can be, and untyped edges if all of them pair up with equal weights. The
 * memory is the arena's: test its `failed` before use. */
so_wires so_wires_of(const so_network *network, bool within_clusters, so_arena *arena);

#endif

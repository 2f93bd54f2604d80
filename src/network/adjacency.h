/* A network's edges, grouped by node, in linear time. */
#ifndef SO_NETWORK_ADJACENCY_H
#define SO_NETWORK_ADJACENCY_H

#include "base/memory.h"

#include <selfopt/network.h>

/* Node n's edges are edge[start[n]] up to, and without, edge[start[n + 1]]. They are sorted by
 * their other end, and parallel edges by their number. */
typedef struct {
    size_t *start, *edge;
} so_adjacency;

/* Both take their memory from the arena. Test its `failed` before use. */
so_adjacency so_edges_by_source(const so_network *network, so_arena *arena);
so_adjacency so_edges_by_target(const so_network *network, so_arena *arena);

#endif

/* The nodes and edges of every scope, found in one pass, so that work on thousands of clusters
 * stays linear. */
#ifndef SO_NETWORK_SCOPES_H
#define SO_NETWORK_SCOPES_H

#include "base/memory.h"

#include <selfopt/network.h>

typedef struct {
    const so_network *network;
    size_t index;
    size_t node_count, edge_count;
    size_t *node, *edge; /* the network's numbers, ascending; an edge has both ends inside */
    const size_t *place; /* by node of the network: where it is in `node`, if it is inside */
} so_scope;

/* By scope. The memory is the arena's: test its `failed` before use. */
const so_scope *so_scopes_of(const so_network *network, so_arena *arena);

/* A scope's edge, with its ends numbered within the scope. */
static inline so_edge so_scope_edge(const so_scope *scope, size_t k)
{
    so_edge edge = so_network_edges(scope->network)[scope->edge[k]];
    edge.source = scope->place[edge.source];
    edge.target = scope->place[edge.target];
    return edge;
}

#endif

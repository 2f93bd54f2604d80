#include "network/adjacency.h"

/* One pass of a stable counting sort. A NULL `order` is the edges' own. */
static so_adjacency sort(const so_network *network, bool by_source, const size_t *order,
                         so_arena *arena)
{
    size_t nodes = so_network_node_count(network), count = so_network_edge_count(network);
    const so_edge *edges = so_network_edges(network);
    so_adjacency sorted = {SO_TAKE(arena, nodes + 2, size_t), SO_TAKE(arena, count, size_t)};
    if (arena->failed)
        return sorted;
    for (size_t e = 0; e < count; e++)
        sorted.start[2 + (by_source ? edges[e].source : edges[e].target)]++;
    for (size_t node = 2; node <= nodes; node++)
        sorted.start[node] += sorted.start[node - 1];
    for (size_t k = 0; k < count; k++) {
        size_t e = order ? order[k] : k;
        sorted.edge[sorted.start[1 + (by_source ? edges[e].source : edges[e].target)]++] = e;
    }
    return sorted;
}

static so_adjacency group(const so_network *network, bool by_source, so_arena *arena)
{
    so_arena scratch = {0};
    so_adjacency by_other_end = sort(network, !by_source, NULL, &scratch);
    arena->failed |= scratch.failed;
    so_adjacency grouped = sort(network, by_source, by_other_end.edge, arena);
    so_arena_free(&scratch);
    return grouped;
}

so_adjacency so_edges_by_source(const so_network *network, so_arena *arena)
{
    return group(network, true, arena);
}

so_adjacency so_edges_by_target(const so_network *network, so_arena *arena)
{
    return group(network, false, arena);
}

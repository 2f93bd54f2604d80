#include "network/adjacency.h"

#include "base/grouping.h"

/* Groups the edges by one end, and keeps `order` within each group. A NULL `order` is the edges'
 * own. */
static so_adjacency sort(const so_network *network, bool by_source, const size_t *order,
                         so_arena *arena)
{
    size_t count = so_network_edge_count(network);
    const so_edge *edges = so_network_edges(network);
    so_grouping by_end = so_grouping_new(arena, so_network_node_count(network));
    so_adjacency sorted = {by_end.start, SO_TAKE(arena, count, size_t)};
    if (arena->failed)
        return sorted;
    for (size_t e = 0; e < count; e++)
        so_grouping_count(&by_end, by_source ? edges[e].source : edges[e].target);
    so_grouping_arrange(&by_end);
    for (size_t k = 0; k < count; k++) {
        size_t e = order ? order[k] : k;
        sorted.edge[so_grouping_place(&by_end, by_source ? edges[e].source : edges[e].target)] = e;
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

#include "network/scopes.h"

#include "base/grouping.h"
#include "network/internal.h"

/* A node lies in one scope of each level: the whole, a cluster, and perhaps a parent. */
enum { WHOLE, CLUSTERS, PARENTS, LEVELS };

static size_t scope_at(const so_network *network, int level, size_t node)
{
    if (level == WHOLE)
        return 0;
    size_t scope = level == CLUSTERS ? so_network_cluster_of(network, node)
                                     : so_network_parent_of(network, node);
    return scope ? scope : SO_NOT_FOUND;
}

static size_t scope_of_edge(const so_network *network, int level, size_t e)
{
    size_t scope = scope_at(network, level, network->edges[e].source);
    return scope == scope_at(network, level, network->edges[e].target) ? scope : SO_NOT_FOUND;
}

typedef size_t scope_finder(const so_network *network, int level, size_t item);

/* Lists the nodes, or the edges, of each scope in turn. */
static size_t *group_by_scope(const so_network *network, int levels, size_t count,
                              scope_finder *scope_of, const so_grouping *by_scope, so_arena *arena)
{
    if (arena->failed)
        return NULL;
    for (int level = 0; level < levels; level++)
        for (size_t item = 0; item < count; item++) {
            size_t scope = scope_of(network, level, item);
            if (scope != SO_NOT_FOUND)
                so_grouping_count(by_scope, scope);
        }
    so_grouping_arrange(by_scope);
    size_t *items = SO_TAKE(arena, by_scope->start[by_scope->groups + 1], size_t);
    for (int level = 0; items && level < levels; level++)
        for (size_t item = 0; item < count; item++) {
            size_t scope = scope_of(network, level, item);
            if (scope != SO_NOT_FOUND)
                items[so_grouping_place(by_scope, scope)] = item;
        }
    return items;
}

const so_scope *so_scopes_of(const so_network *network, so_arena *arena)
{
    size_t count = so_network_scope_count(network), nodes = network->nodes.count;
    size_t clusters = network->partition.cluster_count;
    int levels = clusters ? LEVELS : 1;
    so_scope *scopes = SO_TAKE(arena, count, so_scope);
    size_t *places = SO_TAKE(arena, (size_t)levels * nodes, size_t);
    so_grouping of_nodes = so_grouping_new(arena, count), of_edges = so_grouping_new(arena, count);
    size_t *node = group_by_scope(network, levels, nodes, scope_at, &of_nodes, arena);
    size_t *edge =
        group_by_scope(network, levels, network->edge_count, scope_of_edge, &of_edges, arena);
    if (!node || !edge || arena->failed)
        return NULL;
    for (size_t at = 0; at < count; at++) {
        size_t level = (size_t)(at > 0) + (at > clusters); /* WHOLE, CLUSTERS or PARENTS */
        size_t *place = places + level * nodes;
        scopes[at] = (so_scope){.network = network,
                                .index = at,
                                .node_count = of_nodes.start[at + 1] - of_nodes.start[at],
                                .edge_count = of_edges.start[at + 1] - of_edges.start[at],
                                .node = node + of_nodes.start[at],
                                .edge = edge + of_edges.start[at],
                                .place = place};
        for (size_t k = 0; k < scopes[at].node_count; k++)
            place[scopes[at].node[k]] = k;
    }
    return scopes;
}

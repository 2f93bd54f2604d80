#include "network/scopes.h"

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

static size_t append(size_t *list, size_t *count, size_t item)
{
    if (list)
        list[*count] = item;
    return (*count)++;
}

/* Counts the members of one level's scopes, and lists them once there are lists. */
static void visit(const so_network *network, int level, so_scope *scopes, size_t *place)
{
    for (size_t node = 0; node < network->nodes.count; node++) {
        size_t at = scope_at(network, level, node);
        if (at != SO_NOT_FOUND) {
            place[node] = append(scopes[at].node, &scopes[at].node_count, node);
            scopes[at].place = place;
        }
    }
    for (size_t e = 0; e < network->edge_count; e++) {
        size_t at = scope_at(network, level, network->edges[e].source);
        if (at != SO_NOT_FOUND && at == scope_at(network, level, network->edges[e].target))
            append(scopes[at].edge, &scopes[at].edge_count, e);
    }
}

static void visit_levels(const so_network *network, so_scope *scopes, size_t *places)
{
    int levels = network->partition.cluster_count ? LEVELS : 1;
    for (int level = 0; level < levels; level++)
        visit(network, level, scopes, places + (size_t)level * network->nodes.count);
}

const so_scope *so_scopes_of(const so_network *network, so_arena *arena)
{
    size_t count = so_network_scope_count(network);
    so_scope *scopes = SO_TAKE(arena, count, so_scope);
    size_t *places = SO_TAKE(arena, LEVELS * network->nodes.count, size_t);
    if (arena->failed)
        return NULL;
    visit_levels(network, scopes, places);
    for (size_t at = 0; at < count; at++)
        scopes[at] = (so_scope){.network = network,
                                .index = at,
                                .node = SO_TAKE(arena, scopes[at].node_count, size_t),
                                .edge = SO_TAKE(arena, scopes[at].edge_count, size_t)};
    if (arena->failed)
        return NULL;
    visit_levels(network, scopes, places);
    return scopes;
}

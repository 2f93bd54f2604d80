#include "network/copy.h"

#include "base/memory.h"
#include "network/internal.h"

/* Sets image[node] to the node's number in the copy, or to SO_NOT_FOUND. */
static bool copy_nodes(const so_network *from, const bool *keep, so_network *to, size_t *image,
                       so_error *error)
{
    so_arena arena = {0};
    const char **cluster = SO_TAKE(&arena, from->nodes.count, const char *);
    const char **parent = SO_TAKE(&arena, from->nodes.count, const char *);
    bool ok = !arena.failed || so_fail_memory(error);
    for (size_t node = 0; ok && node < from->nodes.count; node++) {
        image[node] = SO_NOT_FOUND;
        if (keep && !keep[node])
            continue;
        size_t above = so_network_parent_of(from, node);
        cluster[to->nodes.count] = so_network_scope_name(from, so_network_cluster_of(from, node));
        parent[to->nodes.count] = above ? so_network_scope_name(from, above) : NULL;
        ok = so_network_add_node(to, so_network_node_name(from, node), &image[node], error);
    }
    if (ok && from->partition.cluster_count)
        ok = so_network_set_clusters(to, cluster, parent, error);
    so_arena_free(&arena);
    return ok;
}

static so_network *copy(const so_network *from, const bool *keep, size_t edges, so_error *error)
{
    if (!so_network_check_weights(from, error))
        return NULL;
    so_arena arena = {0};
    size_t *image = SO_TAKE(&arena, from->nodes.count, size_t);
    so_network *to = so_network_new(from->label, error);
    bool ok = to && (image || so_fail_memory(error)) && copy_nodes(from, keep, to, image, error);
    for (size_t e = 0; ok && e < edges; e++) {
        so_edge edge = from->edges[e];
        edge.source = image[edge.source];
        edge.target = image[edge.target];
        if (edge.source != SO_NOT_FOUND && edge.target != SO_NOT_FOUND)
            ok = so_network_add_edge(to, edge, error);
    }
    so_arena_free(&arena);
    if (!ok) {
        so_network_free(to);
        return NULL;
    }
    to->replicate = from->replicate;
    if (!keep)
        to->intact = from->intact;
    return to;
}

so_network *so_network_subnetwork(const so_network *network, const bool *keep, so_error *error)
{
    return copy(network, keep, network->edge_count, error);
}

so_network *so_network_copy(const so_network *network, so_error *error)
{
    return copy(network, NULL, network->edge_count, error);
}

so_network *so_network_copy_nodes(const so_network *network, so_error *error)
{
    return copy(network, NULL, 0, error);
}

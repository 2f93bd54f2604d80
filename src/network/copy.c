/* Copies of a network, or of some of its nodes. */
#include "base/memory.h"
#include "network/internal.h"

/* Sets image[node] to the node's number in the copy, or to SO_NOT_FOUND. */
static bool add_nodes(const so_network *from, const bool *keep, so_network *to, size_t *image,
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

/* The network without its edges. The rates are held only where no node is left out. */
static so_network *copy_nodes(const so_network *from, const bool *keep, size_t *image,
                              so_error *error)
{
    so_network *to = so_network_new(from->label, error);
    if (!to || !add_nodes(from, keep, to, image, error)) {
        so_network_free(to);
        return NULL;
    }
    to->replicate = from->replicate;
    to->history = from->history;
    if (!keep)
        to->intact = from->intact;
    return to;
}

/* Adds those of the edges whose two ends both have an image. */
static bool add_edges(so_network *to, const so_edge *edges, size_t count, const size_t *image,
                      bool (*add)(so_network *, so_edge, so_error *), so_error *error)
{
    for (size_t e = 0; e < count; e++) {
        so_edge edge = edges[e];
        edge.source = image[edge.source];
        edge.target = image[edge.target];
        if (edge.source != SO_NOT_FOUND && edge.target != SO_NOT_FOUND && !add(to, edge, error))
            return false;
    }
    return true;
}

static so_network *copy(const so_network *from, const bool *keep, const so_edge *edges,
                        size_t count, bool with_original, so_error *error)
{
    if (!so_network_check_weights(from, error))
        return NULL;
    so_arena arena = {0};
    size_t *image = SO_TAKE(&arena, from->nodes.count, size_t);
    if (arena.failed) {
        (void)so_fail_memory(error);
        return NULL;
    }
    so_network *to = copy_nodes(from, keep, image, error);
    bool ok = to && add_edges(to, edges, count, image, so_network_add_edge, error);
    if (ok && with_original && from->has_original) {
        to->has_original = true;
        ok = add_edges(to, from->original, from->original_count, image,
                       so_network_add_original_edge, error);
    }
    so_arena_free(&arena);
    if (ok)
        return to;
    so_network_free(to);
    return NULL;
}

so_network *so_network_subnetwork(const so_network *network, const bool *keep, so_error *error)
{
    return copy(network, keep, network->edges, network->edge_count, true, error);
}

so_network *so_network_copy(const so_network *network, so_error *error)
{
    return so_network_subnetwork(network, NULL, error);
}

so_network *so_network_copy_original(const so_network *network, so_error *error)
{
    size_t count;
    const so_edge *edges = so_network_scored_edges(network, &count);
    return copy(network, NULL, edges, count, false, error);
}

so_network *so_network_copy_nodes(const so_network *network, so_error *error)
{
    return copy(network, NULL, NULL, 0, false, error);
}

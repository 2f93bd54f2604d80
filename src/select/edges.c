#include "select/edges.h"

#include "base/number.h"
#include "network/history.h"
#include "network/stream/stream.h"

#include <math.h>

static void add_sizes(so_weighted_pairs *pairs, const so_edge *edges, size_t count)
{
    for (size_t e = 0; e < count; e++)
        so_add_directed_pair(pairs, edges[e].source, edges[e].target, fabs(edges[e].weight));
}

bool so_list_connections(const so_network *network, bool with_original, so_connections *connections,
                         so_arena *arena, so_error *error)
{
    size_t count = so_network_edge_count(network), original_count = 0;
    const so_edge *original = NULL;
    if (with_original && so_network_has_original(network))
        original = so_network_scored_edges(network, &original_count);
    connections->pairs =
        so_weighted_pairs_take(arena, so_network_node_count(network), count + original_count);
    if (arena->failed)
        return so_fail_memory(error);
    add_sizes(&connections->pairs, so_network_edges(network), count);
    add_sizes(&connections->pairs, original, original_count);
    return so_sum_connections(connections, arena, error);
}

bool so_sum_connections(so_connections *connections, so_arena *arena, so_error *error)
{
    if (!so_weighted_pairs_sum(&connections->pairs, error))
        return false;
    connections->start = so_pair_starts(&connections->pairs, arena);
    return connections->start || so_fail_memory(error);
}

size_t so_find_connection(const so_connections *connections, size_t from, size_t to)
{
    size_t low = connections->start[from];
    for (size_t high = connections->start[from + 1]; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (connections->pairs.pair[middle].to < to)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

so_network *so_copy_edges_if(const so_network *network, so_edge_test *passes, const void *context,
                             bool tests_original, so_error *error)
{
    so_network *part = so_network_copy_nodes(network, error);
    bool ok = part != NULL;
    size_t count;
    if (ok && so_network_has_original(network)) {
        /* The copy carries an original even if none of its edges passes. */
        ok = so_network_set_original(part, part, error);
        const so_edge *original = so_network_scored_edges(network, &count);
        for (size_t e = 0; ok && e < count; e++)
            if (!tests_original || passes(context, original[e]))
                ok = so_network_add_original_edge(part, original[e], error);
    }
    const so_edge *edges = so_network_edges(network);
    count = so_network_edge_count(network);
    for (size_t e = 0; ok && e < count; e++)
        if (passes(context, edges[e]))
            ok = so_network_add_edge(part, edges[e], error);
    return so_network_if(ok, part);
}

bool so_replace_network(so_network **network, so_network *other)
{
    if (!other)
        return false;
    so_network_free(*network);
    *network = other;
    return true;
}

static bool has_type(const void *type, so_edge edge)
{
    return (edge.type == SO_ELECTRICAL) == (*(const so_edge_type *)type == SO_ELECTRICAL);
}

bool so_keep_type(so_network **network, so_edge_type type, so_error *error)
{
    if (!so_replace_network(network, so_copy_edges_if(*network, has_type, &type, true, error)))
        return false;
    if (so_network_edge_count(*network) == 0)
        return so_fail_at(error, so_network_label(*network), 0,
                          "no edge is %s, so `type` would leave none; so-read --gap-file marks the "
                          "edges of a file as electrical",
                          so_edge_type_names[type]);
    return so_network_extend_label(*network, "type", so_edge_type_names[type], error);
}

static bool is_strong(const void *least, so_edge edge)
{
    return fabs(edge.weight) >= *(const double *)least;
}

bool so_keep_strong_edges(so_network **network, double least, so_error *error)
{
    return so_replace_network(network,
                              so_copy_edges_if(*network, is_strong, &least, false, error)) &&
           so_network_extend_label(*network, "min-weight", so_exact(least).text, error);
}

#include "network/internal.h"

#include "base/label.h"
#include "base/memory.h"

#include <math.h>
#include <stdlib.h>

so_network *so_network_new(const char *label, so_error *error)
{
    so_network *network = calloc(1, sizeof *network);
    if (!network) {
        (void)so_fail_memory(error);
        return NULL;
    }
    network->replicate = 1;
    if (so_network_set_label(network, label, error))
        return network;
    free(network);
    return NULL;
}

void so_network_free(so_network *network)
{
    if (!network)
        return;
    so_partition_free(&network->partition);
    so_names_free(&network->nodes);
    free(network->edges);
    free(network->original);
    free(network->label);
    free(network);
}

const char *so_network_label(const so_network *network)
{
    return network->label;
}

uint64_t so_network_replicate(const so_network *network)
{
    return network->replicate;
}

bool so_network_set_label(so_network *network, const char *label, so_error *error)
{
    if (!*label)
        return so_fail(error, SO_BAD_DATA, "a network's label is empty");
    char *copy = strdup(label);
    if (!copy)
        return so_fail_memory(error);
    free(network->label);
    network->label = copy;
    return true;
}

void so_network_set_replicate(so_network *network, uint64_t replicate)
{
    network->replicate = replicate;
}

bool so_network_extend_label(so_network *network, const char *key, const char *value,
                             so_error *error)
{
    so_text label = {0};
    so_put(&label, network->label);
    so_label_add(&label, key, value);
    bool ok = label.failed ? so_fail_memory(error)
                           : so_network_set_label(network, so_text_string(&label), error);
    so_text_free(&label);
    return ok;
}

bool so_network_add_node(so_network *network, const char *name, size_t *node, so_error *error)
{
    if (!*name)
        return so_fail(error, SO_BAD_DATA, "a node's name is empty");
    if (network->partition.cluster_count && so_network_find_node(network, name) == SO_NOT_FOUND)
        return so_fail(error, SO_BAD_USAGE, "node '%s' would have no cluster; add nodes first",
                       name);
    return so_names_add(&network->nodes, name, node, error);
}

size_t so_network_node_count(const so_network *network)
{
    return network->nodes.count;
}

const char *so_network_node_name(const so_network *network, size_t node)
{
    return so_names_at(&network->nodes, node);
}

size_t so_network_find_node(const so_network *network, const char *name)
{
    return so_names_find(&network->nodes, name);
}

static bool refuse_weight(const so_network *network, so_edge edge, so_error *error)
{
    return so_fail(error, SO_BAD_DATA, "the weight from '%s' to '%s' is not a finite number",
                   so_network_node_name(network, edge.source),
                   so_network_node_name(network, edge.target));
}

static bool check_edge(const so_network *network, so_edge edge, so_error *error)
{
    if (edge.source >= network->nodes.count || edge.target >= network->nodes.count)
        return so_fail(error, SO_BAD_USAGE, "an edge joins %zu to %zu, but there are %zu nodes",
                       edge.source, edge.target, network->nodes.count);
    if (edge.type != SO_UNTYPED && edge.type != SO_CHEMICAL && edge.type != SO_ELECTRICAL)
        return so_fail(error, SO_BAD_USAGE, "there is no type of edge %d", (int)edge.type);
    return isfinite(edge.weight) || refuse_weight(network, edge, error);
}

bool so_network_add_edge(so_network *network, so_edge edge, so_error *error)
{
    if (!check_edge(network, edge, error) ||
        !SO_RESERVE(network->edges, network->edge_capacity, network->edge_count + 1, error))
        return false;
    network->edges[network->edge_count++] = edge;
    return true;
}

bool so_network_add_original_edge(so_network *network, so_edge edge, so_error *error)
{
    if (!check_edge(network, edge, error) ||
        !SO_RESERVE(network->original, network->original_capacity, network->original_count + 1,
                    error))
        return false;
    network->original[network->original_count++] = edge;
    network->has_original = true;
    return true;
}

bool so_network_has_original(const so_network *network)
{
    return network->has_original;
}

const so_edge *so_network_scored_edges(const so_network *network, size_t *count)
{
    *count = network->has_original ? network->original_count : network->edge_count;
    return network->has_original ? network->original : network->edges;
}

bool so_network_set_original(so_network *network, const so_network *original, so_error *error)
{
    so_edge *copy = NULL;
    size_t count = 0;
    if (original) {
        bool has_same_nodes = original->nodes.count == network->nodes.count;
        for (size_t node = 0; has_same_nodes && node < network->nodes.count; node++)
            has_same_nodes = strcmp(so_network_node_name(network, node),
                                    so_network_node_name(original, node)) == 0;
        if (!has_same_nodes)
            return so_fail(error, SO_BAD_USAGE,
                           "%.100s: its original must have the same nodes, in the same order",
                           network->label);
        if (!so_network_check_weights(original, error))
            return false;
        const so_edge *edges = so_network_scored_edges(original, &count);
        copy = malloc(SO_MAX(count, 1) * sizeof *copy);
        if (!copy)
            return so_fail_memory(error);
        if (count > 0)
            memcpy(copy, edges, count * sizeof *copy);
    }
    free(network->original);
    network->original = copy;
    network->original_count = network->original_capacity = count;
    network->has_original = original != NULL;
    return true;
}

size_t so_network_edge_count(const so_network *network)
{
    return network->edge_count;
}

const so_edge *so_network_edges(const so_network *network)
{
    return network->edges;
}

void so_network_set_weight(so_network *network, size_t edge, double weight)
{
    if (isfinite(weight))
        network->edges[edge].weight = weight;
    else if (!network->refused_edge)
        network->refused_edge = edge + 1;
}

bool so_network_check_weights(const so_network *network, so_error *error)
{
    if (!network->refused_edge)
        return true;
    refuse_weight(network, network->edges[network->refused_edge - 1], error);
    so_error_locate(error, network->label, 0);
    return false;
}

bool so_network_set_clusters(so_network *network, const char *const *cluster,
                             const char *const *parent, so_error *error)
{
    so_partition partition = {0}; /* built aside: the names may belong to the old one */
    if (cluster && !so_partition_build(&partition, &network->nodes, cluster, parent, error)) {
        so_partition_free(&partition);
        return false;
    }
    so_partition_free(&network->partition);
    network->partition = partition;
    return true;
}

size_t so_network_scope_count(const so_network *network)
{
    return 1 + network->partition.scopes.count;
}

size_t so_network_cluster_count(const so_network *network)
{
    return network->partition.cluster_count;
}

const char *so_network_scope_name(const so_network *network, size_t scope)
{
    return scope ? so_names_at(&network->partition.scopes, scope - 1) : SO_WHOLE_SCOPE;
}

size_t so_network_find_scope(const so_network *network, const char *name)
{
    if (strcmp(name, SO_WHOLE_SCOPE) == 0)
        return 0;
    size_t index = so_names_find(&network->partition.scopes, name);
    return index == SO_NOT_FOUND ? index : index + 1;
}

size_t so_network_cluster_of(const so_network *network, size_t node)
{
    return network->partition.cluster_count ? network->partition.cluster_of[node] : 0;
}

size_t so_network_parent_of(const so_network *network, size_t node)
{
    size_t cluster = so_network_cluster_of(network, node);
    return cluster ? network->partition.parent_of[cluster] : 0;
}

bool so_network_in_scope(const so_network *network, size_t node, size_t scope)
{
    return scope == 0 || scope == so_network_cluster_of(network, node) ||
           scope == so_network_parent_of(network, node);
}

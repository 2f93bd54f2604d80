#include "network/internal.h"

#include "base/memory.h"

#include <stdlib.h>

static const char WHOLE[] = "all";

void so_partition_free(so_partition *partition)
{
    so_names_free(&partition->scopes);
    free(partition->cluster_of);
    free(partition->parent_of);
    *partition = (so_partition){0};
}

static int compare_names(const void *a, const void *b)
{
    return so_compare_naturally(*(const char *const *)a, *(const char *const *)b);
}

/* Adds the distinct names of one level to the scopes, in order. */
static bool add_level(so_names *scopes, const char *const *names, size_t count, so_error *error)
{
    so_names distinct = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++)
        ok = !names[i] || !*names[i] || so_names_add(&distinct, names[i], NULL, error);
    const char **sorted = calloc(distinct.count + 1, sizeof *sorted);
    ok = ok && (sorted || so_fail_memory(error));
    for (size_t i = 0; ok && i < distinct.count; i++)
        sorted[i] = so_names_at(&distinct, i);
    if (ok)
        qsort(sorted, distinct.count, sizeof *sorted, compare_names);
    for (size_t i = 0; ok && i < distinct.count; i++)
        if (strcmp(sorted[i], WHOLE) == 0)
            ok = so_fail(error, SO_BAD_DATA,
                         "a cluster is called 'all', which means the whole network; rename it");
        else if (so_names_find(scopes, sorted[i]) != SO_NOT_FOUND)
            ok = so_fail(error, SO_BAD_DATA, "'%s' is both a cluster and a parent; rename one",
                         sorted[i]);
        else
            ok = so_names_add(scopes, sorted[i], NULL, error);
    free(sorted);
    so_names_free(&distinct);
    return ok;
}

static bool assign(so_partition *partition, const so_network *network, const char *const *cluster,
                   const char *const *parent, so_error *error)
{
    for (size_t scope = 1; scope <= partition->cluster_count; scope++)
        partition->parent_of[scope] = SO_NOT_FOUND;
    for (size_t node = 0; node < network->nodes.count; node++) {
        if (!cluster[node] || !*cluster[node])
            return so_fail(error, SO_BAD_DATA, "node '%s' has no cluster",
                           so_network_node_name(network, node));
        size_t scope = 1 + so_names_find(&partition->scopes, cluster[node]), above = 0;
        if (parent && parent[node] && *parent[node])
            above = 1 + so_names_find(&partition->scopes, parent[node]);
        if (partition->parent_of[scope] != SO_NOT_FOUND && partition->parent_of[scope] != above)
            return so_fail(error, SO_BAD_DATA,
                           "node '%s' gives cluster '%s' another parent than its other nodes do",
                           so_network_node_name(network, node), cluster[node]);
        partition->cluster_of[node] = scope;
        partition->parent_of[scope] = above;
    }
    return true;
}

static bool build(so_partition *partition, const so_network *network, const char *const *cluster,
                  const char *const *parent, so_error *error)
{
    size_t nodes = network->nodes.count;
    if (!add_level(&partition->scopes, cluster, nodes, error))
        return false;
    partition->cluster_count = partition->scopes.count;
    if (parent && !add_level(&partition->scopes, parent, nodes, error))
        return false;
    partition->cluster_of = calloc(nodes + 1, sizeof(size_t));
    partition->parent_of = calloc(partition->cluster_count + 1, sizeof(size_t));
    if (!partition->cluster_of || !partition->parent_of)
        return so_fail_memory(error);
    return assign(partition, network, cluster, parent, error);
}

bool so_network_set_clusters(so_network *network, const char *const *cluster,
                             const char *const *parent, so_error *error)
{
    so_partition partition = {0}; /* built aside: the names may belong to the old one */
    if (cluster && !build(&partition, network, cluster, parent, error)) {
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
    return scope ? so_names_at(&network->partition.scopes, scope - 1) : WHOLE;
}

size_t so_network_find_scope(const so_network *network, const char *name)
{
    if (strcmp(name, WHOLE) == 0)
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

#include "network/partition.h"

#include <stdlib.h>

void so_partition_free(so_partition *partition)
{
    so_names_free(&partition->scopes);
    free(partition->cluster_of);
    free(partition->parent_of);
    *partition = (so_partition){0};
}

/* Adds the distinct names of one level to the scopes, in order. */
static bool add_level(so_names *scopes, const char *const *names, size_t count, so_error *error)
{
    so_names distinct = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++)
        ok = !names[i] || !*names[i] || so_names_add(&distinct, names[i], NULL, error);
    ok = ok && so_names_sort(&distinct, error);
    for (size_t i = 0; ok && i < distinct.count; i++) {
        const char *name = so_names_at(&distinct, i);
        if (so_equal(name, SO_WHOLE_SCOPE))
            ok = so_fail(error, SO_BAD_DATA,
                         "a cluster is called 'all', which means the whole network; rename it");
        else if (so_names_find(scopes, name) != SO_NOT_FOUND)
            ok = so_fail(error, SO_BAD_DATA, "'%s' is both a cluster and a parent; rename one",
                         name);
        else
            ok = so_names_add(scopes, name, NULL, error);
    }
    so_names_free(&distinct);
    return ok;
}

static bool assign(so_partition *partition, const so_names *nodes, const char *const *cluster,
                   const char *const *parent, so_error *error)
{
    for (size_t scope = 1; scope <= partition->cluster_count; scope++)
        partition->parent_of[scope] = SO_NOT_FOUND;
    for (size_t node = 0; node < nodes->count; node++) {
        if (!cluster[node] || !*cluster[node])
            return so_fail(error, SO_BAD_DATA, "node '%s' has no cluster",
                           so_names_at(nodes, node));
        size_t scope = 1 + so_names_find(&partition->scopes, cluster[node]), above = 0;
        if (parent && parent[node] && *parent[node])
            above = 1 + so_names_find(&partition->scopes, parent[node]);
        if (partition->parent_of[scope] != SO_NOT_FOUND && partition->parent_of[scope] != above)
            return so_fail(error, SO_BAD_DATA,
                           "node '%s' gives cluster '%s' another parent than its other nodes do",
                           so_names_at(nodes, node), cluster[node]);
        partition->cluster_of[node] = scope;
        partition->parent_of[scope] = above;
    }
    return true;
}

bool so_partition_build(so_partition *partition, const so_names *nodes, const char *const *cluster,
                        const char *const *parent, so_error *error)
{
    if (!add_level(&partition->scopes, cluster, nodes->count, error))
        return false;
    partition->cluster_count = partition->scopes.count;
    if (parent && !add_level(&partition->scopes, parent, nodes->count, error))
        return false;
    partition->cluster_of = calloc(nodes->count + 1, sizeof(size_t));
    partition->parent_of = calloc(partition->cluster_count + 1, sizeof(size_t));
    if (!partition->cluster_of || !partition->parent_of)
        return so_fail_memory(error);
    return assign(partition, nodes, cluster, parent, error);
}

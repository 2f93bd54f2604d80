/* Clusters as networks of their own. */
#include "network/clusters.h"
#include "network/internal.h"
#include "network/scopes.h"

static bool copy_scope(const so_scope *scope, so_network *part, so_error *error)
{
    const so_network *whole = scope->network;
    so_arena arena = {0};
    const char **cluster = SO_TAKE(&arena, scope->node_count, const char *);
    bool ok = cluster || so_fail_memory(error);
    for (size_t k = 0; ok && k < scope->node_count; k++) {
        cluster[k] = so_network_scope_name(whole, so_network_cluster_of(whole, scope->node[k]));
        ok = so_network_add_node(part, so_network_node_name(whole, scope->node[k]), NULL, error);
    }
    for (size_t k = 0; ok && k < scope->edge_count; k++)
        ok = so_network_add_edge(part, so_scope_edge(scope, k), error);
    ok = ok && so_network_set_clusters(part, cluster, NULL, error);
    so_arena_free(&arena);
    return ok;
}

static so_network *isolate(const so_scope *scope, so_error *error)
{
    const char *name = so_network_scope_name(scope->network, scope->index);
    so_network *part = so_network_new(scope->network->label, error);
    if (part && so_network_extend_label(part, "cluster", name, error) &&
        copy_scope(scope, part, error)) {
        part->replicate = scope->network->replicate;
        return part;
    }
    so_network_free(part);
    return NULL;
}

typedef struct {
    const so_network *network;
    size_t *scope, count;
    bool *is_chosen;
} choice;

static void choose(choice *chosen, size_t scope)
{
    if (!chosen->is_chosen[scope])
        chosen->scope[chosen->count++] = scope;
    chosen->is_chosen[scope] = true;
}

static bool refuse_name(const so_network *network, const char *name, so_error *error)
{
    enum { SHOWN = 12 };
    size_t count = so_network_scope_count(network);
    so_text known = {0};
    for (size_t scope = 1; scope < SO_MIN(count, 1 + SHOWN); scope++)
        so_put_format(&known, "%s, ", so_network_scope_name(network, scope));
    so_error_set(error, SO_BAD_DATA, "%s: there is no cluster '%s'; choose from %s%sor all",
                 network->label, name, so_text_string(&known), count > 1 + SHOWN ? "..., " : "");
    so_text_free(&known);
    return false;
}

/* The whole list may be one name that holds a comma. */
static bool choose_listed(choice *chosen, char *list, so_error *error)
{
    const so_network *network = chosen->network;
    bool is_one_name = so_network_find_scope(network, list) != SO_NOT_FOUND;
    while (list) {
        char *name = list, *comma = is_one_name ? NULL : strchr(list, ',');
        if (comma)
            *comma = '\0';
        list = comma ? comma + 1 : NULL;
        size_t scope = so_network_find_scope(network, name);
        if (scope == SO_NOT_FOUND)
            return refuse_name(network, name, error);
        if (scope > 0)
            choose(chosen, scope);
        for (size_t each = 1; scope == 0 && each < so_network_scope_count(network); each++)
            choose(chosen, each);
    }
    return true;
}

so_network *so_isolate_cluster(const so_network *network, const char *name, so_error *error)
{
    size_t scope = so_network_find_scope(network, name);
    so_arena arena = {0};
    const so_scope *scopes = so_scopes_of(network, &arena);
    bool ok = so_require_clusters(network, "`isolate`", error) &&
              (!arena.failed || so_fail_memory(error)) &&
              (scope != SO_NOT_FOUND || refuse_name(network, name, error));
    so_network *part = ok ? isolate(&scopes[scope], error) : NULL;
    so_arena_free(&arena);
    return part;
}

bool so_isolate(const so_network *network, const char *list, so_network_taker *take, void *context,
                so_error *error)
{
    size_t count = so_network_scope_count(network);
    so_arena arena = {0};
    choice chosen = {network, SO_TAKE(&arena, count, size_t), 0, SO_TAKE(&arena, count, bool)};
    char *names = SO_TAKE(&arena, strlen(list) + 1, char);
    const so_scope *scopes = so_scopes_of(network, &arena);
    bool ok = so_require_clusters(network, "`isolate`", error) &&
              (!arena.failed || so_fail_memory(error)) &&
              choose_listed(&chosen, memcpy(names, list, strlen(list)), error);
    for (size_t k = 0; ok && k < chosen.count; k++) {
        so_network *part = isolate(&scopes[chosen.scope[k]], error);
        ok = part && take(context, part);
    }
    so_arena_free(&arena);
    return ok;
}

/* Clusters as networks of their own. */
#include "network/clusters.h"
#include "network/internal.h"
#include "network/scopes.h"
#include "select/selector.h"

/* One cluster or parent. It costs only as much as its own nodes and edges. */
static so_network *isolate_scope(const so_scope *scope, so_error *error)
{
    const so_network *whole = scope->network;
    so_network *part = so_network_new(whole->label, error);
    if (!part)
        return NULL;
    part->replicate = whole->replicate;
    part->history = whole->history;
    so_arena arena = {0};
    const char **cluster = SO_TAKE(&arena, scope->node_count, const char *);
    bool ok = cluster || so_fail_memory(error);
    for (size_t k = 0; ok && k < scope->node_count; k++) {
        cluster[k] = so_network_scope_name(whole, so_network_cluster_of(whole, scope->node[k]));
        ok = so_network_add_node(part, so_network_node_name(whole, scope->node[k]), NULL, error);
    }
    for (size_t k = 0; ok && k < scope->edge_count; k++)
        ok = so_network_add_edge(part, so_scope_edge(scope, k), error);
    ok =
        ok && so_network_set_clusters(part, cluster, NULL, error) &&
        so_network_extend_label(part, "cluster", so_network_scope_name(whole, scope->index), error);
    so_arena_free(&arena);
    return so_network_if(ok, part);
}

/* The nodes of one item of a selector. It costs as much as the whole network. */
static so_network *isolate_item(const so_network *network, so_selected item, so_error *error)
{
    so_arena arena = {0};
    bool *keep = SO_TAKE(&arena, network->nodes.count, bool);
    const char **cluster = SO_TAKE(&arena, item.count, const char *);
    bool ok = !arena.failed || so_fail_memory(error);
    for (size_t k = 0; ok && k < item.count; k++) {
        keep[item.nodes[k]] = true;
        cluster[k] = so_network_scope_name(network, so_network_cluster_of(network, item.nodes[k]));
    }
    so_network *part = ok ? so_network_subnetwork(network, keep, error) : NULL;
    ok = part && so_network_set_clusters(part, cluster, NULL, error) &&
         so_network_extend_label(part, "cluster", item.text, error);
    so_arena_free(&arena);
    return so_network_if(ok, part);
}

so_network *so_isolate_cluster(const so_network *network, const char *name, so_error *error)
{
    if (!so_require_clusters(network, "`isolate`", error))
        return NULL;
    so_selector *selector = so_selector_open(network, NULL, error);
    if (!selector)
        return NULL;
    so_selector_name_clusters(selector);
    so_selected item;
    so_network *part = NULL;
    if (so_selector_find(selector, name, &item, error))
        part = isolate_item(network, item, error);
    so_selector_close(selector);
    return part;
}

/* Lists the names of the parts, each once, with "all" spelled out. */
static bool list_parts(const so_network *network, const char *list, so_names *parts,
                       so_error *error)
{
    so_selector *selector = so_selector_open(network, NULL, error);
    if (!selector)
        return false;
    so_selector_name_clusters(selector);
    bool ok = true;
    for (so_selected item; ok && list;) {
        ok = so_selector_next(selector, &list, &item, error);
        if (ok && !so_equal(item.text, SO_WHOLE_SCOPE))
            ok = so_names_add(parts, item.text, NULL, error);
        else
            for (size_t scope = 1; ok && scope < so_network_scope_count(network); scope++)
                ok = so_names_add(parts, so_network_scope_name(network, scope), NULL, error);
    }
    so_selector_close(selector);
    return ok;
}

bool so_isolate(const so_network *network, const char *list, so_network_taker *take, void *context,
                so_error *error)
{
    so_arena arena = {0};
    so_names parts = {0};
    const so_scope *scopes = so_scopes_of(network, &arena);
    bool ok = so_require_clusters(network, "`isolate`", error) &&
              (!arena.failed || so_fail_memory(error)) && list_parts(network, list, &parts, error);
    for (size_t k = 0; ok && k < parts.count; k++) {
        /* The scopes keep thousands of clusters linear, but they know nothing of original edges. */
        size_t scope = so_network_find_scope(network, so_names_at(&parts, k));
        so_network *part = scope == SO_NOT_FOUND || so_network_has_original(network)
                               ? so_isolate_cluster(network, so_names_at(&parts, k), error)
                               : isolate_scope(&scopes[scope], error);
        ok = part && take(context, part);
    }
    so_names_free(&parts);
    so_arena_free(&arena);
    return ok;
}

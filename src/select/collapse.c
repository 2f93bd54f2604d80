/* Merging the nodes that share a value of a column. */
#include <selfopt/select.h>

#include "base/number.h"
#include "network/clusters.h"
#include "network/history.h"
#include "network/weighted-pairs.h"
#include "select/tables/name-matcher.h"
#include "select/tables/tables.h"

#include <strings.h>

typedef struct {
    const so_network *network;
    const char *column;
    const char **group_of; /* by node: the name of its group, or NULL */
    size_t *image;         /* by node: its number in the result */
    so_network *result;
    so_arena arena;
} collapsing;

static bool merges_nodes(const collapsing *self)
{
    return so_network_node_count(self->result) < so_network_node_count(self->network);
}

/* A mirror image is to be compared with the network by name, so it takes the network's spelling of
 * each partner: VB1 and not VB01. */
static bool spell_partners(collapsing *self, so_error *error)
{
    so_name_index index = {.network = self->network};
    size_t unmirrored = 0;
    bool ok = true;
    for (size_t node = 0, partner; ok && node < so_network_node_count(self->network); node++) {
        if (!self->group_of[node]) {
            unmirrored++;
            continue;
        }
        ok = so_find_spelling(&index, self->group_of[node], &partner, error);
        if (ok && partner != SO_NOT_FOUND)
            self->group_of[node] = so_network_node_name(self->network, partner);
    }
    so_name_index_free(&index);
    if (ok && unmirrored > 0)
        so_warn(error,
                "%s: the table gives no mirror image for %zu of the nodes, and their edges will "
                "seem one-sided; leave them out first, as with so-read --neurons",
                so_network_label(self->network), unmirrored);
    return ok;
}

/* The nodes of the result come in the order of their first members. */
static bool add_nodes(collapsing *self, so_error *error)
{
    size_t nodes = so_network_node_count(self->network);
    for (size_t node = 0; node < nodes; node++) {
        const char *group = self->group_of[node];
        if (!so_network_add_node(self->result,
                                 group ? group : so_network_node_name(self->network, node),
                                 &self->image[node], error))
            return false;
    }
    for (size_t node = 0; node < nodes; node++) {
        const char *group = self->group_of[node];
        size_t namesake = group ? so_network_find_node(self->network, group) : SO_NOT_FOUND;
        if (namesake != SO_NOT_FOUND && !self->group_of[namesake])
            return so_fail_at(error, so_network_label(self->network), 0,
                              "node '%s' has no group, but a group has its name; give it one in "
                              "the table, or drop it with so-select",
                              group);
    }
    return true;
}

/* The clusters are kept if every group lies within one. */
static bool keep_clusters(collapsing *self, so_error *error)
{
    const so_network *network = self->network;
    if (so_network_cluster_count(network) == 0)
        return true;
    size_t groups = so_network_node_count(self->result);
    const char **cluster = SO_TAKE(&self->arena, groups, const char *);
    const char **parent = SO_TAKE(&self->arena, groups, const char *);
    if (self->arena.failed)
        return so_fail_memory(error);
    for (size_t node = 0; node < so_network_node_count(network); node++) {
        size_t group = self->image[node], above = so_network_parent_of(network, node);
        const char *name = so_network_scope_name(network, so_network_cluster_of(network, node));
        if (cluster[group] && !so_equal(cluster[group], name)) {
            if (so_network_replicate(network) == 1)
                so_note(error, "%s: '%s' lies in the clusters %s and %s, so the result has none",
                        so_network_label(network), so_network_node_name(self->result, group),
                        cluster[group], name);
            return true;
        }
        cluster[group] = name;
        parent[group] = above ? so_network_scope_name(network, above) : NULL;
    }
    return so_network_set_clusters(self->result, cluster, parent, error);
}

/* In the sums, each type and sign of edge to a node counts as a target of its own. */
enum { EDGE_KINDS = 2 * SO_EDGE_TYPES };

typedef bool edge_adder(so_network *, so_edge, so_error *);

static bool add_edges(collapsing *self, const so_edge *edges, size_t count, edge_adder *add,
                      so_error *error)
{
    /* Where no nodes merge they keep their numbers, and the edges stay as they are. */
    if (!merges_nodes(self)) {
        for (size_t e = 0; e < count; e++)
            if (!add(self->result, edges[e], error))
                return false;
        return true;
    }
    so_weighted_pairs sums = so_weighted_pairs_take(
        &self->arena, so_network_node_count(self->result) * EDGE_KINDS, count);
    if (self->arena.failed)
        return so_fail_memory(error);
    for (size_t e = 0; e < count; e++) {
        size_t kind = 2 * (size_t)edges[e].type + (edges[e].weight < 0);
        so_add_directed_pair(&sums, self->image[edges[e].source],
                             self->image[edges[e].target] * EDGE_KINDS + kind, edges[e].weight);
    }
    if (!so_weighted_pairs_sum(&sums, error))
        return false;
    for (const so_weighted_pair *sum = sums.pair; sum < sums.pair + sums.count; sum++) {
        so_edge_type type = (so_edge_type)(sum->to % EDGE_KINDS / 2);
        if (!add(self->result, (so_edge){sum->from, sum->to / EDGE_KINDS, sum->weight, type},
                 error))
            return false;
    }
    return true;
}

static bool build(collapsing *self, so_error *error)
{
    const so_network *network = self->network;
    if (strcasecmp(self->column, "mirror") == 0 && !spell_partners(self, error))
        return false;
    self->result = so_network_new(so_network_label(network), error);
    if (!self->result || !so_network_extend_label(self->result, "collapse", self->column, error) ||
        !add_nodes(self, error) || !keep_clusters(self, error))
        return false;
    so_network_set_replicate(self->result, so_network_replicate(network));
    so_network_set_history(self->result, so_network_history(network));
    double clip = so_network_history(network)->clip;
    if (clip > 0 && merges_nodes(self) && so_network_replicate(network) == 1)
        so_note(error,
                "%s: counts above %s were clipped before they were summed; for true sums, read "
                "with 'so-read --clip none'",
                so_network_label(network), so_exact(clip).text);
    if (so_network_has_original(network)) {
        size_t count;
        const so_edge *original = so_network_scored_edges(network, &count);
        if (!so_network_set_original(self->result, self->result, error) ||
            !add_edges(self, original, count, so_network_add_original_edge, error))
            return false;
    }
    return add_edges(self, so_network_edges(network), so_network_edge_count(network),
                     so_network_add_edge, error);
}

static bool collapse_groups(collapsing *self, so_node_table *table, so_error *error)
{
    so_groups *groups = so_groups_new(table, self->column, self->network, error);
    if (!groups)
        return false;
    for (size_t node = 0; node < so_network_node_count(self->network); node++)
        if (so_groups_of(groups, node) != SO_NOT_FOUND)
            self->group_of[node] = so_groups_name(groups, so_groups_of(groups, node));
    if (so_groups_column(groups) != SO_NOT_FOUND)
        self->column = so_node_table_heading(table, so_groups_column(groups));
    if (!self->column || !*self->column)
        self->column = "group";
    bool ok = build(self, error);
    so_groups_free(groups);
    return ok;
}

static bool collapse(collapsing *self, so_node_table *table, so_error *error)
{
    if (self->column && so_means_own_clusters(table, self->column))
        return so_require_clusters(self->network, "`column cluster`", error) &&
               collapse_groups(self, table, error);
    if (table)
        return collapse_groups(self, table, error);
    if (!self->column)
        self->column = "class";
    so_node_table *worm = so_node_table_read_text("worm", error);
    bool ok = worm && collapse_groups(self, worm, error);
    so_node_table_free(worm);
    return ok;
}

so_network *so_collapse(const so_network *network, so_node_table *groups, const char *column,
                        so_error *error)
{
    collapsing self = {.network = network, .column = column};
    self.group_of = SO_TAKE(&self.arena, so_network_node_count(network), const char *);
    self.image = SO_TAKE(&self.arena, so_network_node_count(network), size_t);
    bool ok = (!self.arena.failed || so_fail_memory(error)) &&
              so_network_check_weights(network, error) && collapse(&self, groups, error);
    so_arena_free(&self.arena);
    return so_network_if(ok, self.result);
}

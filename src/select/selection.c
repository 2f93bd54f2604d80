/* What so-select keeps of a network. */
#include "base/number.h"
#include "network/adjacency.h"
#include "network/clusters.h"
#include "network/history.h"
#include "select/edges.h"
#include "select/filter.h"

#include <stdlib.h>

struct so_selection {
    so_node_choice nodes, drop;
    so_node_table *groups;
    size_t upstream, downstream;
    so_edge_type type;
    double min_weight, density;
};

so_selection *so_selection_new(const char *nodes, const char *drop, so_node_table *groups,
                               so_error *error)
{
    so_selection *selection = SO_NEW(so_selection, error, .groups = groups);
    if (selection && so_open_node_choice(&selection->nodes, nodes, error) &&
        so_open_node_choice(&selection->drop, drop, error))
        return selection;
    so_selection_free(selection);
    return NULL;
}

void so_selection_free(so_selection *selection)
{
    if (!selection)
        return;
    so_node_table_free(selection->nodes.list);
    so_node_table_free(selection->drop.list);
    free(selection);
}

void so_selection_set_steps(so_selection *selection, size_t upstream, size_t downstream)
{
    selection->upstream = upstream;
    selection->downstream = downstream;
}

void so_selection_set_edges(so_selection *selection, so_edge_type type, double min_weight,
                            double density)
{
    selection->type = type;
    selection->min_weight = min_weight;
    selection->density = density;
}

/* Each is by node. */
typedef struct {
    bool *is_chosen, *is_dropped, *is_kept;
} node_marks;

/* Keeps the nodes within so many steps of the chosen ones, by a breadth-first search. It passes
 * through no dropped node, and along no edge of weight 0. */
static bool add_neighbours(so_network *network, node_marks marks, size_t steps, bool is_upstream,
                           so_error *error)
{
    if (steps == 0)
        return true;
    size_t nodes = so_network_node_count(network), end = 0;
    const so_edge *edges = so_network_edges(network);
    so_arena arena = {0};
    so_adjacency next = (is_upstream ? so_edges_by_target : so_edges_by_source)(network, &arena);
    size_t *queue = SO_TAKE(&arena, nodes, size_t);
    size_t *layer = SO_TAKE(&arena, nodes, size_t); /* from 1, or 0 if the node is not reached */
    bool ok = !arena.failed || so_fail_memory(error);
    for (size_t node = 0; ok && node < nodes; node++)
        if (marks.is_chosen[node]) {
            queue[end++] = node;
            layer[node] = 1;
        }
    for (size_t at = 0; at < end && layer[queue[at]] <= steps; at++)
        for (size_t k = next.start[queue[at]]; k < next.start[queue[at] + 1]; k++) {
            so_edge edge = edges[next.edge[k]];
            size_t other = is_upstream ? edge.source : edge.target;
            if (edge.weight == 0 || layer[other] > 0 || marks.is_dropped[other])
                continue;
            layer[other] = layer[queue[at]] + 1;
            queue[end++] = other;
            marks.is_kept[other] = true;
        }
    so_arena_free(&arena);
    so_number_text count;
    so_format_count(count.text, steps);
    return ok && so_network_extend_label(network, is_upstream ? "upstream" : "downstream",
                                         count.text, error);
}

/* Someone who has read counts without `clip none` is likely to give a count here. */
static bool keep_strong_edges(so_network **network, double least, so_error *error)
{
    double largest = so_largest_weight(*network), unit = so_network_history(*network)->unit;
    if (least <= largest)
        return so_keep_strong_edges(network, least, error);
    so_text advice = {0};
    if (unit > 1)
        so_put_format(&advice,
                      "; so-read divided the weights by %s, so to give a count, read with "
                      "'so-read --clip none'",
                      so_exact(unit).text);
    (void)so_fail_at(error, so_network_label(*network), 0,
                     "the largest |weight| is %s, so `min-weight %s` would leave no edge%s",
                     so_rounded(largest, 7).text, so_exact(least).text, so_text_string(&advice));
    so_text_free(&advice);
    return false;
}

static bool keep_nodes(const so_selection *selection, so_network **network, node_marks marks,
                       so_error *error)
{
    size_t count = 0;
    for (size_t node = 0; node < so_network_node_count(*network); node++) {
        if (!selection->nodes.text)
            marks.is_chosen[node] = true;
        if (marks.is_dropped[node])
            marks.is_chosen[node] = false;
        marks.is_kept[node] = marks.is_chosen[node];
        count += marks.is_chosen[node];
    }
    if (count == 0)
        return so_fail_at(error, so_network_label(*network), 0, "no node would be left");
    return add_neighbours(*network, marks, selection->upstream, true, error) &&
           add_neighbours(*network, marks, selection->downstream, false, error) &&
           so_replace_network(network, so_network_subnetwork(*network, marks.is_kept, error));
}

static bool apply(const so_selection *selection, so_network **network, node_marks marks,
                  so_error *error)
{
    const so_node_choice *nodes = &selection->nodes, *drop = &selection->drop;
    so_node_table *groups = selection->groups;
    if (nodes->text &&
        !so_mark_node_choice(nodes, "keep", *network, groups, marks.is_chosen, error))
        return false;
    if (drop->text && !so_mark_node_choice(drop, "drop", *network, groups, marks.is_dropped, error))
        return false;
    if (selection->type != SO_UNTYPED && !so_keep_type(network, selection->type, error))
        return false;
    if (selection->min_weight > 0 && !keep_strong_edges(network, selection->min_weight, error))
        return false;
    if ((nodes->text || drop->text) && !keep_nodes(selection, network, marks, error))
        return false;
    if ((selection->type != SO_UNTYPED || selection->min_weight > 0) &&
        so_network_edge_count(*network) == 0)
        return so_fail_at(error, so_network_label(*network), 0,
                          "no edge would be left among the chosen nodes");
    return selection->density == 0 || so_thin_to_density(network, selection->density, error);
}

static bool check_settings(const so_selection *selection, so_error *error)
{
    if ((selection->upstream > 0 || selection->downstream > 0) && !selection->nodes.text)
        return so_fail(error, SO_BAD_USAGE,
                       "`upstream` and `downstream` need `nodes` to start from");
    if ((unsigned)selection->type > SO_ELECTRICAL)
        return so_fail(error, SO_BAD_USAGE, "there is no `type` number %d", (int)selection->type);
    if (!(selection->min_weight >= 0))
        return so_fail(error, SO_BAD_USAGE, "`min-weight` must be a number from 0");
    return (selection->density >= 0 && selection->density <= 1) ||
           so_fail(error, SO_BAD_USAGE, "`density` must be from 0 to 1");
}

bool so_select(so_selection *selection, so_network **network, so_error *error)
{
    size_t nodes = so_network_node_count(*network);
    so_arena arena = {0};
    node_marks marks = {SO_TAKE(&arena, nodes, bool), SO_TAKE(&arena, nodes, bool),
                        SO_TAKE(&arena, nodes, bool)};
    bool ok = (!arena.failed || so_fail_memory(error)) && check_settings(selection, error) &&
              apply(selection, network, marks, error);
    so_arena_free(&arena);
    return ok;
}

/* The edges, nodes and matrix tables. own-formats.c reads the first and the last back. */
#include "formats/write/export.h"

#include "base/records.h"
#include "network/adjacency.h"
#include "network/stream/stream.h"

#include <math.h>

/* A matrix of this many nodes takes 800 MB. */
enum { LARGEST_MATRIX = 20000 };

static void put_cell(so_text *text, const char *string)
{
    so_put_char(text, '\t');
    so_put_field(text, string);
}

/* Ends a row with the network's label and replicate. */
static void end_row(so_export *out)
{
    put_cell(out->text, so_network_label(out->network));
    so_put_char(out->text, '\t');
    so_put_count(out->text, so_network_replicate(out->network));
    so_put_char(out->text, '\n');
}

static void put_node_mark(so_export *out, size_t node)
{
    so_put(out->text, "#node");
    put_cell(out->text, so_network_node_name(out->network, node));
    if (so_export_cluster(out, node))
        put_cell(out->text, so_export_cluster(out, node));
    if (so_export_parent(out, node))
        put_cell(out->text, so_export_parent(out, node));
    so_put_char(out->text, '\n');
}

static bool put_marks(so_export *out, bool with_nodes, so_error *error)
{
    so_put(out->text, "#network");
    end_row(out);
    return !with_nodes || so_export_nodes(out, put_node_mark, error);
}

static void put_edge(so_export *out, size_t number)
{
    so_edge edge = so_network_edges(out->network)[number];
    so_put_field(out->text, so_network_node_name(out->network, edge.source));
    put_cell(out->text, so_network_node_name(out->network, edge.target));
    so_put_char(out->text, '\t');
    so_put(out->text, so_export_weight(out, edge.weight));
    put_cell(out->text, so_edge_type_names[edge.type]);
    end_row(out);
}

bool so_put_edges(so_export *out, so_error *error)
{
    return put_marks(out, true, error) && so_export_edges(out, put_edge, error);
}

typedef struct {
    size_t in_degree, out_degree;
    double in_strength, out_strength;
} node_totals;

static void put_strength(so_text *text, double strength)
{
    put_cell(text, isfinite(strength) ? so_rounded(strength, 12).text : "NA");
}

static void put_node(so_export *out, size_t node)
{
    const node_totals *totals = (const node_totals *)out->context + node;
    const char *cluster = so_export_cluster(out, node), *parent = so_export_parent(out, node);
    so_put_field(out->text, so_network_node_name(out->network, node));
    put_cell(out->text, cluster ? cluster : "NA");
    put_cell(out->text, parent ? parent : "NA");
    so_put_format(out->text, "\t%zu\t%zu", totals->in_degree, totals->out_degree);
    put_strength(out->text, totals->in_strength);
    put_strength(out->text, totals->out_strength);
    end_row(out);
}

bool so_put_nodes(so_export *out, so_error *error)
{
    so_arena arena = {0};
    node_totals *totals = SO_TAKE(&arena, so_network_node_count(out->network), node_totals);
    if (!totals)
        return so_fail_memory(error);
    for (size_t e = 0; e < so_network_edge_count(out->network); e++) {
        so_edge edge = so_network_edges(out->network)[e];
        totals[edge.target].in_degree++;
        totals[edge.target].in_strength += fabs(edge.weight);
        totals[edge.source].out_degree++;
        totals[edge.source].out_strength += fabs(edge.weight);
    }
    out->context = totals;
    bool ok = so_export_nodes(out, put_node, error);
    so_arena_free(&arena);
    return ok;
}

/* Parallel edges share a cell. `summed` counts all but the first of each. */
static bool put_matrix_row(so_export *out, so_adjacency outgoing, size_t source, size_t *summed,
                           so_error *error)
{
    const so_edge *edges = so_network_edges(out->network);
    size_t at = outgoing.start[source], end = outgoing.start[source + 1];
    so_put_field(out->text, so_network_node_name(out->network, source));
    for (size_t target = 0; target < so_network_node_count(out->network); target++) {
        double sum = 0;
        for (size_t first = at; at < end && edges[outgoing.edge[at]].target == target; at++) {
            sum += edges[outgoing.edge[at]].weight;
            *summed += at > first;
        }
        if (!isfinite(sum))
            return so_fail(error, SO_BAD_DATA, "the sum of parallel weights is too large to hold");
        so_put_char(out->text, '\t');
        so_put(out->text, sum == 0 ? "0" : so_export_weight(out, sum));
    }
    so_put_char(out->text, '\n');
    return so_export_spill(out, error);
}

bool so_fits_matrix(const so_network *network, so_error *error)
{
    size_t nodes = so_network_node_count(network);
    return nodes <= LARGEST_MATRIX ||
           so_fail(error, SO_BAD_DATA,
                   "a matrix of %zu nodes would take %s, and the most is %d nodes; use "
                   "`format edges`",
                   nodes, so_bytes(2 * (double)nodes * (double)nodes).text, LARGEST_MATRIX);
}

bool so_put_matrix(so_export *out, so_error *error)
{
    size_t nodes = so_network_node_count(out->network), summed = 0;
    so_arena arena = {0};
    so_adjacency outgoing = so_edges_by_source(out->network, &arena);
    bool ok = (!arena.failed || so_fail_memory(error)) &&
              put_marks(out, so_network_cluster_count(out->network) > 0, error);
    so_put(out->text, "source");
    for (size_t node = 0; node < nodes; node++)
        put_cell(out->text, so_network_node_name(out->network, node));
    so_put_char(out->text, '\n');
    for (size_t node = 0; ok && node < nodes; node++)
        ok = put_matrix_row(out, outgoing, node, &summed, error);
    if (ok && summed)
        so_note(error, "a matrix has one cell for each pair, so parallel edges were summed (%zu)",
                summed);
    so_arena_free(&arena);
    return ok;
}

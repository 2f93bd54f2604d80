/* DOT, for Graphviz to draw. It reads a label's backslashes and character references as markup, so
 * each node has a label in which those are escaped.
 *
 * To Graphviz, `weight` is how hard an edge pulls its ends together, and must be a whole number: it
 * takes 0.9 and -2 as 0. So the network's own weight goes in `selfoptWeight`. */
#include "formats/write/export.h"

#include "network/stream/stream.h"

#include <math.h>

/* The largest weight has this pull, unless the weights are whole numbers up to it. */
enum { STRONGEST_PULL = 100 };

static void put_quoted(so_text *text, const char *before, const char *string, bool is_label)
{
    if (!string)
        return;
    so_put(text, before);
    so_put_char(text, '"');
    for (; *string; string++) {
        if (*string == '"' || *string == '\\')
            so_put_char(text, '\\');
        if (*string == '\n')
            so_put(text, "\\n");
        else if (*string == '&' && is_label)
            so_put(text, "&amp;");
        else
            so_put_char(text, *string);
    }
    so_put_char(text, '"');
}

static void put_node(so_export *out, size_t node)
{
    const char *name = so_network_node_name(out->network, node);
    put_quoted(out->text, "  ", name, false);
    put_quoted(out->text, " [label=", name, true);
    put_quoted(out->text, ", cluster=", so_export_cluster(out, node), false);
    put_quoted(out->text, ", parent=", so_export_parent(out, node), false);
    so_put(out->text, "];\n");
}

static double weight_of_strongest_pull(const so_network *network)
{
    double largest = 0;
    bool are_whole = true;
    for (size_t e = 0; e < so_network_edge_count(network); e++) {
        double size = fabs(so_network_edges(network)[e].weight);
        largest = fmax(largest, size);
        are_whole &= size == floor(size);
    }
    return are_whole ? fmax(largest, STRONGEST_PULL) : largest;
}

static void put_edge(so_export *out, size_t number)
{
    so_edge edge = so_network_edges(out->network)[number];
    double share = fabs(edge.weight) / *(const double *)out->context;
    put_quoted(out->text, "  ", so_network_node_name(out->network, edge.source), false);
    put_quoted(out->text, " -> ", so_network_node_name(out->network, edge.target), false);
    so_put_format(out->text, " [weight=%ld", lround(fmax(1, share * STRONGEST_PULL)));
    put_quoted(out->text, ", selfoptWeight=", so_export_weight(out, edge.weight), false);
    put_quoted(out->text, ", type=", so_edge_type_names[edge.type], false);
    so_put(out->text, edge.type == SO_ELECTRICAL ? ", style=dashed" : "");
    so_put(out->text, edge.weight < 0 ? ", arrowhead=tee];\n" : "];\n");
}

bool so_put_dot(so_export *out, so_error *error)
{
    double strongest = weight_of_strongest_pull(out->network);
    out->context = &strongest;
    put_quoted(out->text, "digraph ", so_network_label(out->network), false);
    so_put(out->text, " {\n");
    bool ok = so_export_nodes(out, put_node, error) && so_export_edges(out, put_edge, error);
    so_put(out->text, "}\n");
    out->context = NULL;
    return ok;
}

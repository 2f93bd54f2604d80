/* DOT, for Graphviz to draw. It reads a label's backslashes and character references as markup, so
 * each node has a label in which those are escaped. */
#include "formats/write/export.h"

#include "network/stream/stream.h"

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

static void put_edge(so_export *out, size_t number, so_edge edge)
{
    (void)number;
    put_quoted(out->text, "  ", so_network_node_name(out->network, edge.source), false);
    put_quoted(out->text, " -> ", so_network_node_name(out->network, edge.target), false);
    put_quoted(out->text, " [weight=", so_export_weight(out, edge.weight), false);
    put_quoted(out->text, ", type=", so_edge_type_names[edge.type], false);
    so_put(out->text, edge.type == SO_ELECTRICAL ? ", style=dashed" : "");
    so_put(out->text, edge.weight < 0 ? ", arrowhead=tee];\n" : "];\n");
}

bool so_put_dot(so_export *out, so_error *error)
{
    if (!so_check_export(out, SO_FOR_XML, error))
        return false;
    put_quoted(out->text, "digraph ", so_network_label(out->network), false);
    so_put(out->text, " {\n");
    bool ok = so_export_nodes(out, put_node, error) && so_export_edges(out, put_edge, error);
    so_put(out->text, "}\n");
    return ok;
}

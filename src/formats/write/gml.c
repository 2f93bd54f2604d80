/* GML, with the "multigraph" key that networkx needs for parallel edges. */
#include "formats/write/export.h"

#include "network/stream/stream.h"

static void put_node(so_export *out, size_t node)
{
    so_put(out->text, "  node [ id ");
    so_put_count(out->text, node);
    so_export_text(out, " label \"", so_network_node_name(out->network, node), SO_FOR_GML, "\"");
    so_export_text(out, " cluster \"", so_export_cluster(out, node), SO_FOR_GML, "\"");
    so_export_text(out, " parent \"", so_export_parent(out, node), SO_FOR_GML, "\"");
    so_put(out->text, " ]\n");
}

/* A real number in GML has a point, even before an exponent. */
static void put_real(so_text *text, const char *digits)
{
    size_t whole = strcspn(digits, ".e");
    so_put_bytes(text, digits, whole);
    so_put(text, digits[whole] == '.' ? "" : ".0");
    so_put(text, digits + whole);
}

static void put_edge(so_export *out, size_t number)
{
    so_edge edge = so_network_edges(out->network)[number];
    so_put_format(out->text, "  edge [ source %zu target %zu weight ", edge.source, edge.target);
    put_real(out->text, so_export_weight(out, edge.weight));
    so_export_text(out, " type \"", so_edge_type_names[edge.type], SO_FOR_GML, "\" sign ");
    so_put(out->text, so_sign_text(edge.weight));
    so_put(out->text, " ]\n");
}

bool so_put_gml(so_export *out, so_error *error)
{
    so_put(out->text, "graph [\n  directed 1\n  multigraph 1\n");
    so_export_text(out, "  selfoptLabel \"", so_network_label(out->network), SO_FOR_GML,
                   "\"\n  selfoptReplicate \"");
    so_put_count(out->text, so_network_replicate(out->network));
    so_put(out->text, "\"\n");
    so_export_commands(out, "  selfoptCommands \"", SO_FOR_GML, "\"\n");
    bool ok = so_export_nodes(out, put_node, error) && so_export_edges(out, put_edge, error);
    so_put(out->text, "]\n");
    return ok;
}

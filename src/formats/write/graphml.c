/* A node's name is its id, which networkx goes by, and also its `name` for igraph and Cytoscape and
 * its `label` for Gephi. */
#include "formats/write/export.h"

#include "network/stream/stream.h"

static void put_key(so_export *out, const char *owner, const char *name, const char *type)
{
    so_put_format(out->text, "  <key id=\"%s\" for=\"%s\" attr.name=\"%s\" attr.type=\"%s\"/>\n",
                  name, owner, name, type);
}

static void put_keys(so_export *out)
{
    put_key(out, "graph", "selfoptLabel", "string");
    put_key(out, "graph", "selfoptReplicate", "string");
    put_key(out, "graph", "selfoptCommands", "string");
    put_key(out, "node", "name", "string");
    put_key(out, "node", "label", "string");
    if (so_network_cluster_count(out->network) > 0) {
        put_key(out, "node", "cluster", "string");
        put_key(out, "node", "parent", "string");
    }
    put_key(out, "edge", "weight", "double");
    put_key(out, "edge", "type", "string");
    put_key(out, "edge", "sign", "int");
}

static void put_node(so_export *out, size_t node)
{
    const char *name = so_network_node_name(out->network, node);
    so_export_text(out, "    <node id=\"", name, SO_FOR_XML, "\">");
    so_export_text(out, "<data key=\"name\">", name, SO_FOR_XML, "</data>");
    so_export_text(out, "<data key=\"label\">", name, SO_FOR_XML, "</data>");
    so_export_text(out, "<data key=\"cluster\">", so_export_cluster(out, node), SO_FOR_XML,
                   "</data>");
    so_export_text(out, "<data key=\"parent\">", so_export_parent(out, node), SO_FOR_XML,
                   "</data>");
    so_put(out->text, "</node>\n");
}

static void put_edge(so_export *out, size_t number, so_edge edge)
{
    (void)number;
    so_export_text(out, "    <edge source=\"", so_network_node_name(out->network, edge.source),
                   SO_FOR_XML, "\"");
    so_export_text(out, " target=\"", so_network_node_name(out->network, edge.target), SO_FOR_XML,
                   "\">");
    so_export_text(out, "<data key=\"weight\">", so_export_weight(out, edge.weight), SO_FOR_XML,
                   "</data>");
    so_export_text(out, "<data key=\"type\">", so_edge_type_names[edge.type], SO_FOR_XML,
                   "</data>");
    so_export_text(out, "<data key=\"sign\">", so_sign_text(edge.weight), SO_FOR_XML,
                   "</data></edge>\n");
}

bool so_put_graphml(so_export *out, so_error *error)
{
    if (!so_check_export(out, SO_FOR_XML, error))
        return false;
    so_put(out->text, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                      "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n");
    put_keys(out);
    so_put(out->text, "  <graph id=\"G\" edgedefault=\"directed\">\n");
    so_export_text(out, "    <data key=\"selfoptLabel\">", so_network_label(out->network),
                   SO_FOR_XML, "</data>\n    <data key=\"selfoptReplicate\">");
    so_put_count(out->text, so_network_replicate(out->network));
    so_put(out->text, "</data>\n");
    so_export_commands(out, "    <data key=\"selfoptCommands\">", SO_FOR_XML, "</data>\n");
    bool ok = so_export_nodes(out, put_node, error) && so_export_edges(out, put_edge, error);
    so_put(out->text, "  </graph>\n</graphml>\n");
    return ok;
}

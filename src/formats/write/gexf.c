/* GEXF 1.2, the last version that both Gephi and older networkx read. */
#include "formats/write/export.h"

#include "network/stream/stream.h"

static void put_head(so_export *out)
{
    so_put(out->text, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                      "<gexf xmlns=\"http://www.gexf.net/1.2draft\" version=\"1.2\">\n"
                      "  <meta>\n");
    so_export_commands(out, "    <creator>", SO_FOR_XML, "</creator>\n");
    so_export_text(out, "    <description>selfoptLabel=", so_network_label(out->network),
                   SO_FOR_XML, "</description>\n    <keywords>selfoptReplicate=");
    so_put_count(out->text, so_network_replicate(out->network));
    so_put(out->text, "</keywords>\n  </meta>\n"
                      "  <graph mode=\"static\" defaultedgetype=\"directed\">\n");
    if (so_network_cluster_count(out->network) > 0)
        so_put(out->text, "    <attributes class=\"node\" mode=\"static\">\n"
                          "      <attribute id=\"0\" title=\"cluster\" type=\"string\"/>\n"
                          "      <attribute id=\"1\" title=\"parent\" type=\"string\"/>\n"
                          "    </attributes>\n");
    so_put(out->text, "    <attributes class=\"edge\" mode=\"static\">\n"
                      "      <attribute id=\"2\" title=\"type\" type=\"string\"/>\n"
                      "      <attribute id=\"3\" title=\"sign\" type=\"integer\"/>\n"
                      "    </attributes>\n");
}

static void put_node(so_export *out, size_t node)
{
    const char *name = so_network_node_name(out->network, node);
    const char *cluster = so_export_cluster(out, node);
    so_export_text(out, "      <node id=\"", name, SO_FOR_XML, "\"");
    so_export_text(out, " label=\"", name, SO_FOR_XML, "\">");
    so_export_text(out, "<attvalues><attvalue for=\"0\" value=\"", cluster, SO_FOR_XML, "\"/>");
    so_export_text(out, "<attvalue for=\"1\" value=\"", so_export_parent(out, node), SO_FOR_XML,
                   "\"/>");
    so_put(out->text, cluster ? "</attvalues></node>\n" : "</node>\n");
}

static void put_edge(so_export *out, size_t number)
{
    so_edge edge = so_network_edges(out->network)[number];
    so_put(out->text, "      <edge id=\"");
    so_put_count(out->text, number);
    so_export_text(out, "\" source=\"", so_network_node_name(out->network, edge.source), SO_FOR_XML,
                   "\"");
    so_export_text(out, " target=\"", so_network_node_name(out->network, edge.target), SO_FOR_XML,
                   "\"");
    so_export_text(out, " weight=\"", so_export_weight(out, edge.weight), SO_FOR_XML, "\">");
    so_export_text(out, "<attvalues><attvalue for=\"2\" value=\"", so_edge_type_names[edge.type],
                   SO_FOR_XML, "\"/>");
    so_export_text(out, "<attvalue for=\"3\" value=\"", so_sign_text(edge.weight), SO_FOR_XML,
                   "\"/></attvalues></edge>\n");
}

bool so_put_gexf(so_export *out, so_error *error)
{
    put_head(out);
    so_put(out->text, "    <nodes>\n");
    bool ok = so_export_nodes(out, put_node, error);
    so_put(out->text, "    </nodes>\n    <edges>\n");
    ok = ok && so_export_edges(out, put_edge, error);
    so_put(out->text, "    </edges>\n  </graph>\n</gexf>\n");
    return ok;
}

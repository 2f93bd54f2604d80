/* GraphML. A node's name is its `name` for igraph and Cytoscape, and its `label` for Gephi. It is
 * also its id, which networkx goes by, as far as the schema allows: an id is an XML name token. */
#include "formats/write/export.h"

#include "formats/input/encoding.h"
#include "network/stream/stream.h"

#include <libxml/tree.h>

static bool is_name_token(const char *text)
{
    return xmlValidateNMToken((const xmlChar *)text, 0) == 0;
}

/* Puts '_' for each character that a name token cannot hold. */
static void put_name_token(so_text *id, const char *name)
{
    for (size_t length; *name; name += length) {
        char character[5] = {0};
        length = so_utf8_character(name, &(uint32_t){0});
        memcpy(character, name, length);
        so_put(id, is_name_token(character) ? character : "_");
    }
}

/* Adds the id of each node in turn. One that had to change gets the node's number too, if it would
 * otherwise be the id or the name of another node. */
static bool choose_ids(const so_network *network, so_names *ids, so_error *error)
{
    so_text id = {0};
    bool ok = true;
    for (size_t node = 0; ok && node < so_network_node_count(network); node++) {
        const char *name = so_network_node_name(network, node);
        id.length = 0;
        put_name_token(&id, name);
        while (!id.failed && strcmp(so_text_string(&id), name) != 0 &&
               (so_names_find(ids, so_text_string(&id)) != SO_NOT_FOUND ||
                so_network_find_node(network, so_text_string(&id)) != SO_NOT_FOUND))
            so_put_format(&id, ".%zu", node + 1);
        ok =
            id.failed ? so_fail_memory(error) : so_names_add(ids, so_text_string(&id), NULL, error);
    }
    so_text_free(&id);
    return ok;
}

static const char *id_of(const so_export *out, size_t node)
{
    return so_names_at(out->context, node);
}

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
    so_export_text(out, "    <node id=\"", id_of(out, node), SO_FOR_XML, "\">");
    so_export_text(out, "<data key=\"name\">", name, SO_FOR_XML, "</data>");
    so_export_text(out, "<data key=\"label\">", name, SO_FOR_XML, "</data>");
    so_export_text(out, "<data key=\"cluster\">", so_export_cluster(out, node), SO_FOR_XML,
                   "</data>");
    so_export_text(out, "<data key=\"parent\">", so_export_parent(out, node), SO_FOR_XML,
                   "</data>");
    so_put(out->text, "</node>\n");
}

static void put_edge(so_export *out, size_t number)
{
    so_edge edge = so_network_edges(out->network)[number];
    so_export_text(out, "    <edge source=\"", id_of(out, edge.source), SO_FOR_XML, "\"");
    so_export_text(out, " target=\"", id_of(out, edge.target), SO_FOR_XML, "\">");
    so_export_text(out, "<data key=\"weight\">", so_export_weight(out, edge.weight), SO_FOR_XML,
                   "</data>");
    so_export_text(out, "<data key=\"type\">", so_edge_type_names[edge.type], SO_FOR_XML,
                   "</data>");
    so_export_text(out, "<data key=\"sign\">", so_sign_text(edge.weight), SO_FOR_XML,
                   "</data></edge>\n");
}

static bool put_document(so_export *out, so_error *error)
{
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

bool so_put_graphml(so_export *out, so_error *error)
{
    so_names ids = {0};
    out->context = &ids;
    bool ok = choose_ids(out->network, &ids, error) && put_document(out, error);
    out->context = NULL;
    so_names_free(&ids);
    return ok;
}

/* GEXF, as Gephi and networkx write it. Nested nodes are flattened. */
#include "formats/registry.h"

#include "formats/graph/declared-attributes.h"
#include "formats/table/headings.h"

typedef struct {
    so_parsed_graph *parsed;
    so_xml *xml;
    so_keys of_nodes, of_edges;
    bool is_settled, undirected;
    so_text scratch[3];
} gexf;

static bool read_declaration(gexf *file, so_keys *keys)
{
    so_xml *xml = file->xml;
    const char *id = so_xml_required(xml, "id"), *title = so_xml_attribute(xml, "title");
    if (!id)
        return false;
    so_text *text = file->scratch;
    text[0].length = text[1].length = text[2].length = 0;
    so_put(&text[0], id);
    so_put(&text[1], title ? title : id);
    return so_xml_text(xml, "default", &text[2]) &&
           so_add_key(keys, so_text_string(&text[0]), so_text_string(&text[1]),
                      text[2].length ? so_text_string(&text[2]) : NULL, xml->error);
}

static bool read_declarations(gexf *file)
{
    so_xml *xml = file->xml;
    const char *class = so_xml_attribute(xml, "class");
    so_keys *keys = class && strcmp(class, "edge") == 0 ? &file->of_edges : &file->of_nodes;
    if (file->is_settled)
        return so_fail_xml(xml, "<attributes> must come before the nodes and edges");
    for (size_t depth = xml->depth; so_xml_child(xml, depth);)
        if (so_xml_is(xml, "attribute") && !read_declaration(file, keys))
            return false;
    return !xml->failed;
}

static bool read_values(gexf *file, const so_keys *keys, so_values *values)
{
    so_xml *xml = file->xml;
    bool seen[SO_ROLES] = {0};
    for (size_t depth = xml->depth; so_xml_child(xml, depth);) {
        const char *id = so_xml_attribute(xml, "for"), *value = so_xml_attribute(xml, "value");
        id = id ? id : so_xml_attribute(xml, "id");
        const struct so_key *key = id && value ? so_find_key(keys, id) : NULL;
        if (!key || key->role == SO_ROLES)
            continue;
        if (seen[key->role])
            return so_fail_xml(xml, "the %s changes over time; export the graph at one moment",
                               so_role_names[key->role]);
        seen[key->role] = true;
        so_put(so_begin_value(values, key->role), value);
    }
    return !xml->failed;
}

/* An XML attribute serves a role unless the user gave that role to something else. */
static void take_own(const gexf *file, const char *name, so_role role, so_values *values)
{
    const char *value = so_xml_attribute(file->xml, name);
    if (value && !*file->parsed->options->columns.given[role])
        so_put(so_begin_value(values, role), value);
}

static bool read_list(gexf *file);

static bool read_node(gexf *file, so_values *values)
{
    so_xml *xml = file->xml;
    size_t node, line = so_xml_line(xml);
    if (!so_declare_element(file->parsed, xml, &node))
        return false;
    take_own(file, "label", SO_ROLE_NAME, values);
    bool ok = true;
    for (size_t depth = xml->depth; ok && so_xml_child(xml, depth);)
        if (so_xml_is(xml, "attvalues")) {
            ok = read_values(file, &file->of_nodes, values);
        } else if (so_xml_is(xml, "nodes") || so_xml_is(xml, "edges")) {
            file->parsed->nodes[node].is_group = true;
            ok = read_list(file);
        }
    so_put_defaults(&file->of_nodes, values);
    return ok && !xml->failed && so_apply_node_values(values, file->parsed, node, line, xml->error);
}

static bool read_edge(gexf *file, so_values *values)
{
    so_xml *xml = file->xml;
    so_named_edge link;
    if (!so_begin_link(file->parsed, xml, &link))
        return false;
    take_own(file, "weight", SO_ROLE_WEIGHT, values);
    take_own(file, "kind", SO_ROLE_TYPE, values);
    const char *direction = so_xml_attribute(xml, "type");
    link.undirected = file->undirected;
    /* networkx puts an attribute called "type" here, whatever it holds. */
    if (direction && so_is_one_of(direction, "directed|undirected|mutual"))
        link.undirected = !so_is_one_of(direction, "directed");
    else
        take_own(file, "type", SO_ROLE_TYPE, values);
    for (size_t depth = xml->depth; so_xml_child(xml, depth);)
        if (so_xml_is(xml, "attvalues") && !read_values(file, &file->of_edges, values))
            return false;
    so_put_defaults(&file->of_edges, values);
    return !xml->failed && so_apply_edge_values(values, file->parsed, link, xml->error);
}

static bool read_list(gexf *file)
{
    so_xml *xml = file->xml;
    so_values values = {0};
    bool ok = file->is_settled ||
              so_settle_keys(&file->of_nodes, &file->of_edges, file->parsed, true, xml->error);
    file->is_settled = true;
    for (size_t depth = xml->depth; ok && so_xml_child(xml, depth);) {
        so_clear_values(&values);
        if (so_xml_is(xml, "node"))
            ok = read_node(file, &values);
        else if (so_xml_is(xml, "edge"))
            ok = read_edge(file, &values);
    }
    so_free_values(&values);
    return ok && !xml->failed;
}

static bool read_graph(gexf *file)
{
    so_xml *xml = file->xml;
    const char *direction = so_xml_attribute(xml, "defaultedgetype");
    file->undirected = !direction || !so_is_one_of(direction, "directed");
    file->is_settled = false;
    so_parsed_say(file->parsed, "GEXF");
    bool ok = true;
    while (ok && so_xml_child(xml, 2))
        if (so_xml_is(xml, "attributes"))
            ok = read_declarations(file);
        else if (so_xml_is(xml, "nodes") || so_xml_is(xml, "edges"))
            ok = read_list(file);
    so_free_keys(&file->of_nodes);
    so_free_keys(&file->of_edges);
    return ok && !xml->failed && so_parsed_complete(file->parsed, xml->error);
}

/* A GEXF graph has no attributes, so so-write marks its files with "NAME=VALUE" keywords. */
static bool read_meta(gexf *file)
{
    so_text *text = file->scratch;
    for (text->length = 0; so_xml_child(file->xml, 2); text->length = 0) {
        char *equals = so_xml_text(file->xml, NULL, text) ? strchr(text->bytes, '=') : NULL;
        if (equals) {
            *equals = '\0';
            so_take_graph_attribute(file->parsed, text->bytes, equals + 1);
        }
    }
    return !file->xml->failed;
}

bool so_read_gexf(so_parsed_graph *parsed, so_xml *xml)
{
    gexf file = {.parsed = parsed, .xml = xml};
    bool ok = true;
    while (ok && so_xml_child(xml, 1))
        ok = so_xml_is(xml, "graph") ? read_graph(&file)
                                     : !so_xml_is(xml, "meta") || read_meta(&file);
    for (size_t i = 0; i < SO_COUNT(file.scratch); i++)
        so_text_free(&file.scratch[i]);
    return ok;
}

/* GraphML. Nested graphs are flattened into the graph that holds them. */
#include "formats/registry.h"

#include "formats/graph/declared-attributes.h"
#include "formats/table/headings.h"

/* What yEd draws on a node holds its only name. It serves where no attribute is called a name. */
static const char DRAWN_LABEL[] = "NodeLabel";

typedef struct {
    so_parsed_graph *parsed;
    so_xml *xml;
    so_graph_keys keys;
    so_keys of_graphs;
    so_text id, name, value; /* of the key that is being read */
} graphml;

static bool read_graph(graphml *file, bool undirected);

static bool read_key(graphml *file)
{
    so_xml *xml = file->xml;
    const char *id = so_xml_required(xml, "id"), *name = so_xml_attribute(xml, "attr.name");
    const char *owner = so_xml_attribute(xml, "for"), *drawn = so_xml_attribute(xml, "yfiles.type");
    if (!id)
        return false;
    if (!name)
        name = drawn && strcmp(drawn, "nodegraphics") == 0 ? DRAWN_LABEL : id;
    bool is_for_all = !owner || strcmp(owner, "all") == 0, has_default = false;
    bool is_number = so_is_number_type(so_xml_attribute(xml, "attr.type"));
    so_keys *owners[] = {is_for_all || strcmp(owner, "node") == 0 ? &file->keys.of_nodes : NULL,
                         is_for_all || strcmp(owner, "edge") == 0 ? &file->keys.of_edges : NULL,
                         is_for_all || strcmp(owner, "graph") == 0 ? &file->of_graphs : NULL};
    file->id.length = file->name.length = file->value.length = 0;
    so_put(&file->id, id);
    so_put(&file->name, name);
    for (size_t depth = xml->depth; so_xml_child(xml, depth);)
        if (so_xml_is(xml, "default"))
            has_default = so_xml_text(xml, NULL, &file->value);
    for (size_t i = 0; i < SO_COUNT(owners) && !xml->failed; i++)
        if (owners[i] &&
            !so_add_key(owners[i], so_text_string(&file->id), so_text_string(&file->name),
                        has_default ? so_text_string(&file->value) : NULL, is_number, xml->error))
            return false;
    return !xml->failed;
}

static const char *key_name(const so_keys *keys, const struct so_key *key)
{
    return so_names_at(&keys->texts, key->name);
}

static bool read_data(graphml *file, const so_keys *keys, so_values *values)
{
    const char *id = so_xml_required(file->xml, "key");
    if (!id)
        return false;
    const struct so_key *key = so_find_key(keys, id);
    if (!key && !so_find_key(&file->keys.of_nodes, id) && !so_find_key(&file->keys.of_edges, id) &&
        !so_find_key(&file->of_graphs, id))
        return so_fail_xml(file->xml, "no <key> before the graph declares '%.60s'", id);
    if (!key || key->role == SO_ROLES)
        return true;
    bool is_drawn = strcmp(key_name(keys, key), DRAWN_LABEL) == 0;
    return so_xml_text(file->xml, is_drawn ? DRAWN_LABEL : NULL, so_begin_value(values, key->role));
}

/* Reads the data of a node or an edge, and any graph inside it. */
static bool read_inside(graphml *file, const so_keys *keys, so_values *values, bool undirected,
                        bool *holds_graph)
{
    so_xml *xml = file->xml;
    so_clear_values(values);
    for (size_t depth = xml->depth; so_xml_child(xml, depth);) {
        bool is_graph = so_xml_is(xml, "graph");
        *holds_graph |= is_graph;
        if (is_graph && !read_graph(file, undirected))
            return false;
        if (!is_graph && so_xml_is(xml, "data") && !read_data(file, keys, values))
            return false;
    }
    so_put_defaults(keys, values);
    return !xml->failed;
}

static bool read_node(graphml *file, so_values *values, bool undirected)
{
    size_t node, line = so_xml_line(file->xml);
    bool is_group = false;
    if (!so_declare_element(file->parsed, file->xml, &node) ||
        !read_inside(file, &file->keys.of_nodes, values, undirected, &is_group))
        return false;
    file->parsed->nodes[node].is_group = is_group;
    return so_apply_node_values(values, file->parsed, node, line, file->xml->error);
}

/* Each list has the spellings of one answer. An absent attribute leaves `undirected` as it is. */
static bool read_direction(so_xml *xml, const char *attribute, const char *undirected_words,
                           const char *directed_words, bool *undirected)
{
    const char *value = so_xml_attribute(xml, attribute);
    if (!value)
        return true;
    *undirected = so_is_one_of(value, undirected_words);
    return *undirected || so_is_one_of(value, directed_words) ||
           so_fail_xml(xml, "%s=\"%.40s\" is neither %.*s nor %.*s", attribute, value,
                       (int)strcspn(undirected_words, "|"), undirected_words,
                       (int)strcspn(directed_words, "|"), directed_words);
}

static bool read_edge(graphml *file, so_values *values, bool undirected)
{
    so_named_edge edge;
    bool holds_graph = false;
    if (!so_begin_edge(file->parsed, file->xml, &edge))
        return false;
    edge.undirected = undirected;
    return read_direction(file->xml, "directed", "false|0", "true|1", &edge.undirected) &&
           read_inside(file, &file->keys.of_edges, values, undirected, &holds_graph) &&
           so_apply_edge_values(values, &file->keys.chosen, file->parsed, edge, file->xml->error);
}

static bool read_graph_data(graphml *file)
{
    const char *id = so_xml_attribute(file->xml, "key");
    const struct so_key *key = id ? so_find_key(&file->of_graphs, id) : NULL;
    so_text *value = &file->value;
    value->length = 0;
    if (key && so_xml_text(file->xml, NULL, value))
        so_take_graph_attribute(file->parsed, key_name(&file->of_graphs, key),
                                so_text_string(value));
    return !file->xml->failed;
}

static bool read_graph(graphml *file, bool undirected)
{
    so_xml *xml = file->xml;
    so_values values = {0};
    bool ok = read_direction(xml, "edgedefault", "undirected", "directed", &undirected);
    for (size_t depth = xml->depth; ok && so_xml_child(xml, depth);)
        if (so_xml_is(xml, "edge"))
            ok = read_edge(file, &values, undirected);
        else if (so_xml_is(xml, "node"))
            ok = read_node(file, &values, undirected);
        else if (so_xml_is(xml, "data") && depth == 2)
            ok = read_graph_data(file);
        else if (so_xml_is(xml, "hyperedge") || so_xml_is(xml, "locator"))
            ok = so_fail_xml(xml, "a <%s> cannot be read; write it out as edges", xml->element);
    so_free_values(&values);
    return ok && !xml->failed;
}

bool so_read_graphml(so_parsed_graph *parsed, so_xml *xml)
{
    graphml file = {.parsed = parsed, .xml = xml};
    bool ok = true;
    while (ok && so_xml_child(xml, 1))
        if (so_xml_is(xml, "key")) {
            ok = read_key(&file);
        } else if (so_xml_is(xml, "graph")) {
            parsed->is_own = false;
            so_parsed_say(parsed, "GraphML");
            ok = so_settle_keys(&file.keys, parsed, false, xml->error) &&
                 read_graph(&file, false) && so_complete_graph(&file.keys, parsed, xml->error);
        }
    so_free_graph_keys(&file.keys);
    so_free_keys(&file.of_graphs);
    so_text_free(&file.id);
    so_text_free(&file.name);
    so_text_free(&file.value);
    return ok;
}

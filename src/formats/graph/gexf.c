/* GEXF, as Gephi and networkx write it. A hierarchy of nodes, nested or by `pid`, is flattened. */
#include "formats/registry.h"

#include "base/number.h"
#include "formats/graph/declared-attributes.h"
#include "formats/table/headings.h"

typedef struct {
    so_parsed_graph *parsed;
    so_xml *xml;
    so_graph_keys keys;
    bool is_settled, undirected;
    so_names parents;        /* the ids that some node gives as its `pid` */
    size_t overruled_line;   /* the first edge whose own weight gave way to an attribute, or 0 */
    so_text id, name, value; /* of the attribute that is being declared */
} gexf;

static bool read_declaration(gexf *file, so_keys *keys)
{
    so_xml *xml = file->xml;
    const char *id = so_xml_required(xml, "id"), *title = so_xml_attribute(xml, "title");
    if (!id)
        return false;
    bool is_number = so_is_number_type(so_xml_attribute(xml, "type"));
    file->id.length = file->name.length = file->value.length = 0;
    so_put(&file->id, id);
    so_put(&file->name, title ? title : id);
    return so_xml_text(xml, "default", &file->value) &&
           so_add_key(keys, so_text_string(&file->id), so_text_string(&file->name),
                      file->value.length ? so_text_string(&file->value) : NULL, is_number,
                      xml->error);
}

static bool read_declarations(gexf *file)
{
    so_xml *xml = file->xml;
    const char *class = so_xml_attribute(xml, "class");
    so_keys *keys =
        class && strcmp(class, "edge") == 0 ? &file->keys.of_edges : &file->keys.of_nodes;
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

/* Nodes and edges have a few XML attributes of their own, apart from those that the file declares.
 * One serves a role unless the user gave that role to something else. */
static void take_own(const gexf *file, const char *name, so_role role, so_values *values)
{
    const char *value = so_xml_attribute(file->xml, name);
    const char *given = file->parsed->options->columns.given[role];
    if (value && (!*given || strcmp(given, name) == 0))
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
    const char *parent = so_xml_attribute(xml, "pid");
    bool ok = !parent || strcmp(parent, so_network_node_name(file->parsed->ids, node)) == 0 ||
              so_names_add(&file->parents, parent, NULL, xml->error);
    for (size_t depth = xml->depth; ok && so_xml_child(xml, depth);)
        if (so_xml_is(xml, "attvalues")) {
            ok = read_values(file, &file->keys.of_nodes, values);
        } else if (so_xml_is(xml, "nodes") || so_xml_is(xml, "edges")) {
            file->parsed->nodes[node].is_group = true;
            ok = read_list(file);
        }
    so_put_defaults(&file->keys.of_nodes, values);
    return ok && !xml->failed && so_apply_node_values(values, file->parsed, node, line, xml->error);
}

/* 1 where there is none, or where it is no number. */
static double weight_so_far(so_values *values)
{
    double weight;
    const char *text = so_text_string(&values->text[SO_ROLE_WEIGHT]);
    return values->has[SO_ROLE_WEIGHT] && so_parse_real(text, &weight) ? weight : 1;
}

static bool read_edge(gexf *file, so_values *values)
{
    so_xml *xml = file->xml;
    so_named_edge edge;
    if (!so_begin_edge(file->parsed, xml, &edge))
        return false;
    take_own(file, "weight", SO_ROLE_WEIGHT, values);
    take_own(file, "kind", SO_ROLE_TYPE, values);
    const char *direction = so_xml_attribute(xml, "type");
    edge.undirected = file->undirected;
    /* networkx puts an attribute called "type" here, whatever it holds. */
    if (direction && so_is_one_of(direction, "directed|undirected|mutual"))
        edge.undirected = !so_is_one_of(direction, "directed");
    else
        take_own(file, "type", SO_ROLE_TYPE, values);
    bool may_be_overruled = *file->keys.chosen.name[SO_ROLE_WEIGHT] && !file->overruled_line;
    double own_weight = may_be_overruled ? weight_so_far(values) : 1;
    for (size_t depth = xml->depth; so_xml_child(xml, depth);)
        if (so_xml_is(xml, "attvalues") && !read_values(file, &file->keys.of_edges, values))
            return false;
    if (own_weight != 1 && own_weight != weight_so_far(values))
        file->overruled_line = edge.line;
    so_put_defaults(&file->keys.of_edges, values);
    return !xml->failed &&
           so_apply_edge_values(values, &file->keys.chosen, file->parsed, edge, xml->error);
}

/* The edges' own weight is given a key if the user asks for it, so that it can be found. */
static bool settle_keys(gexf *file)
{
    bool wants_own = strcmp(file->parsed->options->columns.given[SO_ROLE_WEIGHT], "weight") == 0;
    file->is_settled = true;
    return (!wants_own ||
            so_add_key(&file->keys.of_edges, "", "weight", NULL, true, file->xml->error)) &&
           so_settle_keys(&file->keys, file->parsed, true, file->xml->error);
}

static bool read_list(gexf *file)
{
    so_xml *xml = file->xml;
    so_values values = {0};
    bool ok = file->is_settled || settle_keys(file);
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

/* A `pid` that is no node's id, as some programs give the roots, means nothing. */
static void mark_parents(const gexf *file)
{
    for (size_t i = 0; i < file->parents.count; i++) {
        size_t node = so_network_find_node(file->parsed->ids, so_names_at(&file->parents, i));
        if (node != SO_NOT_FOUND)
            file->parsed->nodes[node].is_group = true;
    }
}

static bool complete(gexf *file)
{
    const char *attribute = file->keys.chosen.name[SO_ROLE_WEIGHT];
    mark_parents(file);
    if (file->overruled_line && !*file->parsed->options->columns.given[SO_ROLE_WEIGHT])
        so_parsed_warn(file->parsed, file->overruled_line, file->xml->error,
                       "the weight is taken from the attribute '%s', but the edge's own weight "
                       "differs; choose with `columns weight=weight` or `columns weight=%s`",
                       attribute, attribute);
    return so_complete_graph(&file->keys, file->parsed, file->xml->error);
}

static bool read_graph(gexf *file)
{
    so_xml *xml = file->xml;
    const char *direction = so_xml_attribute(xml, "defaultedgetype");
    file->undirected = !direction || !so_is_one_of(direction, "directed");
    file->is_settled = false;
    file->overruled_line = 0;
    so_parsed_say(file->parsed, "GEXF");
    bool ok = true;
    while (ok && so_xml_child(xml, 2))
        if (so_xml_is(xml, "attributes"))
            ok = read_declarations(file);
        else if (so_xml_is(xml, "nodes") || so_xml_is(xml, "edges"))
            ok = read_list(file);
    ok = ok && !xml->failed && complete(file);
    so_free_graph_keys(&file->keys);
    so_names_free(&file->parents);
    return ok;
}

/* A GEXF graph has no attributes, so so-write marks its files with "NAME=VALUE" keywords. */
static bool read_meta(gexf *file)
{
    so_text *text = &file->value;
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
        if (so_xml_is(xml, "graph"))
            ok = read_graph(&file);
        else if (so_xml_is(xml, "meta"))
            ok = read_meta(&file);
    so_text_free(&file.id);
    so_text_free(&file.name);
    so_text_free(&file.value);
    return ok;
}

#include "formats/graph/declared-attributes.h"

#include "formats/table/headings.h"

#include <math.h>
#include <stdlib.h>

/* Numbers that programs put on every edge, and that are surely not its weight. */
static const char BOOKKEEPING[] = "id|edgeid|key|networkxkey|index|suid|label|source|target";

enum { MOST_LISTED = 6 };

bool so_add_key(so_keys *keys, const char *id, const char *name, const char *fallback,
                bool is_number, so_error *error)
{
    struct so_key key = {.fallback = SO_NOT_FOUND, .role = SO_ROLES, .is_number = is_number};
    size_t index;
    if (!so_names_add(&keys->texts, name, &key.name, error) ||
        (fallback && !so_names_add(&keys->texts, fallback, &key.fallback, error)) ||
        !SO_RESERVE(keys->keys, keys->capacity, keys->ids.count + 1, error) ||
        !so_names_add(&keys->ids, id, &index, error))
        return false;
    keys->keys[index] = key;
    return true;
}

bool so_is_number_type(const char *type)
{
    return type && so_is_one_of(type, "int|integer|long|short|float|double|bigdecimal|biginteger");
}

static const char *name_of(const so_keys *keys, size_t index)
{
    return so_names_at(&keys->texts, keys->keys[index].name);
}

static void assign_roles(so_keys *keys, const so_attributes *chosen, bool of_nodes)
{
    memset(keys->fallback, 0, sizeof keys->fallback);
    for (size_t i = 0; i < keys->ids.count; i++) {
        struct so_key *key = &keys->keys[i];
        key->role = so_attribute_role(chosen, of_nodes, name_of(keys, i));
        if (key->role != SO_ROLES && key->fallback != SO_NOT_FOUND)
            keys->fallback[key->role] = key->fallback + 1;
    }
}

bool so_settle_keys(so_graph_keys *keys, so_parsed_graph *parsed, bool edges_have_weights,
                    so_error *error)
{
    so_attributes *chosen = &keys->chosen;
    *chosen = (so_attributes){0};
    for (size_t i = 0; i < keys->of_nodes.ids.count; i++)
        so_offer_attribute(chosen, parsed, true, name_of(&keys->of_nodes, i));
    for (size_t i = 0; i < keys->of_edges.ids.count; i++)
        so_offer_attribute(chosen, parsed, false, name_of(&keys->of_edges, i));
    if (!so_settle_attributes(chosen, parsed, edges_have_weights, error))
        return false;
    assign_roles(&keys->of_nodes, chosen, true);
    assign_roles(&keys->of_edges, chosen, false);
    return true;
}

static bool weights_are_all_one(const so_parsed_graph *parsed)
{
    for (size_t e = 0; e < parsed->edge_count; e++)
        if (fabs(parsed->edges[e].weight) != 1)
            return false;
    return parsed->edge_count > 0;
}

static void warn_of_unused_numbers(const so_keys *keys, const so_parsed_graph *parsed,
                                   const so_error *error)
{
    so_text list = {0};
    for (size_t i = 0, listed = 0; i < keys->ids.count && listed < MOST_LISTED; i++)
        if (keys->keys[i].is_number && keys->keys[i].role == SO_ROLES &&
            !so_is_one_of(name_of(keys, i), BOOKKEEPING))
            so_put_format(&list, "%s'%.60s'", listed++ ? ", " : "", name_of(keys, i));
    if (list.length > 0)
        so_parsed_warn(
            parsed, 0, error,
            "every weight is 1, but the edges have numbers in %s; take the weight from one "
            "with `columns weight=NAME`, or confirm with `columns weight=none`",
            so_text_string(&list));
    so_text_free(&list);
}

static void warn_of_unused_signs(const so_keys *keys, const so_parsed_graph *parsed,
                                 const so_error *error)
{
    for (size_t e = 0; e < parsed->edge_count; e++)
        if (parsed->edges[e].weight < 0)
            return;
    for (size_t i = 0; i < keys->ids.count; i++)
        if (keys->keys[i].role == SO_ROLES && so_is_term(name_of(keys, i), SO_TERM_SIGN)) {
            so_parsed_warn(parsed, 0, error,
                           "the attribute '%.60s' was not used, so every weight is positive; if it "
                           "marks inhibitory edges, make their weights negative",
                           name_of(keys, i));
            return;
        }
}

bool so_complete_graph(const so_graph_keys *keys, so_parsed_graph *parsed, so_error *error)
{
    const so_attributes *chosen = &keys->chosen;
    if (!parsed->is_own && !*parsed->options->columns.given[SO_ROLE_WEIGHT] &&
        weights_are_all_one(parsed))
        warn_of_unused_numbers(&keys->of_edges, parsed, error);
    if (!parsed->is_own)
        warn_of_unused_signs(&keys->of_edges, parsed, error);
    if (so_has_weight_attribute(chosen) && chosen->weighted_edges && chosen->unweighted_edges)
        so_parsed_warn(parsed, chosen->first_unweighted_line, error,
                       "this edge has no weight, though others do, so it is given 1 (%zu such in "
                       "all); write the weight in, or 0 for no edge",
                       chosen->unweighted_edges);
    return so_parsed_complete(parsed, error);
}

const struct so_key *so_find_key(const so_keys *keys, const char *id)
{
    size_t index = so_names_find(&keys->ids, id);
    return index == SO_NOT_FOUND ? NULL : &keys->keys[index];
}

void so_put_defaults(const so_keys *keys, so_values *values)
{
    for (so_role role = SO_ROLE_SOURCE; role < SO_ROLES; role++)
        if (keys->fallback[role] && !values->has[role])
            so_put(so_begin_value(values, role),
                   so_names_at(&keys->texts, keys->fallback[role] - 1));
}

void so_free_keys(so_keys *keys)
{
    so_names_free(&keys->ids);
    so_names_free(&keys->texts);
    free(keys->keys);
    *keys = (so_keys){0};
}

void so_free_graph_keys(so_graph_keys *keys)
{
    so_free_keys(&keys->of_nodes);
    so_free_keys(&keys->of_edges);
}

bool so_declare_element(so_parsed_graph *parsed, so_xml *xml, size_t *node)
{
    const char *id = so_xml_required(xml, "id");
    return id && so_parsed_declare(parsed, id, so_xml_line(xml), node, xml->error);
}

bool so_begin_edge(so_parsed_graph *parsed, so_xml *xml, so_named_edge *edge)
{
    const char *source = so_xml_required(xml, "source"), *target = so_xml_required(xml, "target");
    *edge = (so_named_edge){.line = so_xml_line(xml)};
    return source && target &&
           so_parsed_refer(parsed, source, edge->line, &edge->source, xml->error) &&
           so_parsed_refer(parsed, target, edge->line, &edge->target, xml->error);
}

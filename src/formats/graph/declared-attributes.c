#include "formats/graph/declared-attributes.h"

#include "formats/table/headings.h"

#include <stdlib.h>

/* Numbers that programs put on every edge, and that are surely not its weight. */
static const char BOOKKEEPING[] = "id|edgeid|key|networkxkey|index|suid|label|source|target";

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

/* The name is the file's, so it goes into the remedy only where a shell's quotes can hold it. */
static void offer_weight(so_readings *readings, double evidence, const char *name)
{
    bool is_safe = strlen(name) <= 60 && !strpbrk(name, "'`\n");
    so_offer_reading(readings, evidence, 0, "'%.60s' is the weight (`columns weight='%s'`)", name,
                     is_safe ? name : "NAME");
}

/* Another attribute is a second reading of the weight if its name is as good, or if it holds
 * numbers and the weights say nothing. */
static void weigh_weights(const so_graph_keys *keys, const so_parsed_graph *parsed, so_error *error)
{
    const char *taken = keys->chosen.name[SO_ROLE_WEIGHT];
    bool is_flat = so_weights_are_flat(parsed);
    so_readings readings = {0};
    if (*taken)
        offer_weight(&readings, 1, taken);
    else
        so_offer_reading(&readings, 1, 0, SO_NO_WEIGHT_READING);
    for (size_t i = 0; i < keys->of_edges.ids.count; i++) {
        const char *name = name_of(&keys->of_edges, i);
        if (keys->of_edges.keys[i].role != SO_ROLES)
            continue;
        so_warn_of_unused_signs(parsed, name, error);
        bool ties =
            so_weight_rank(name) != SO_NOT_FOUND && so_weight_rank(name) == so_weight_rank(taken);
        if (keys->of_edges.keys[i].is_number && !so_is_one_of(name, BOOKKEEPING) &&
            (is_flat || ties) && !*parsed->options->columns.given[SO_ROLE_WEIGHT])
            offer_weight(&readings, 0, name);
    }
    so_settle_weights(parsed, &readings, error);
}

bool so_complete_graph(const so_graph_keys *keys, so_parsed_graph *parsed, so_error *error)
{
    const so_attributes *chosen = &keys->chosen;
    if (!parsed->is_own)
        weigh_weights(keys, parsed, error);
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

#include "formats/graph/held-graph.h"

#include "base/number.h"

#include <stdlib.h>

bool so_hold_element(so_held_graph *held, bool is_node, size_t line, so_error *error)
{
    if (!SO_RESERVE(held->elements, held->element_capacity, held->element_count + 1, error))
        return false;
    held->elements[held->element_count++] =
        (so_held_element){.is_node = is_node, .line = line, .id = {SO_NOT_FOUND, SO_NOT_FOUND}};
    return true;
}

static bool hold_text(so_held_graph *held, const char *text, size_t *start, so_error *error)
{
    *start = held->texts.length;
    so_put_bytes(&held->texts, text, strlen(text) + 1);
    return !held->texts.failed || so_fail_memory(error);
}

static const char *id_name(const so_held_element *element, so_id_kind kind)
{
    if (element->is_node)
        return "id";
    return kind == SO_EDGE_SOURCE ? "source" : "target";
}

bool so_hold_id(so_held_graph *held, so_id_kind kind, const char *id, so_error *error)
{
    so_held_element *element = &held->elements[held->element_count - 1];
    if (element->id[kind] != SO_NOT_FOUND)
        return so_fail_parsed(held->parsed, element->line, error, "the %s is given twice",
                              id_name(element, kind));
    return hold_text(held, id, &element->id[kind], error);
}

bool so_hold_value(so_held_graph *held, const char *key, const char *value, bool is_number,
                   so_error *error)
{
    so_held_element *element = &held->elements[held->element_count - 1];
    so_keys *keys = element->is_node ? &held->keys.of_nodes : &held->keys.of_edges;
    size_t index = so_names_find(&keys->ids, key);
    if (index == SO_NOT_FOUND) {
        index = keys->ids.count;
        if (!so_add_key(keys, key, key, NULL, is_number, error))
            return false;
        keys->keys[index].role = so_possible_role(held->parsed, element->is_node, key);
    }
    if (keys->keys[index].role == SO_ROLES)
        return true;
    if (!SO_RESERVE(held->values, held->value_capacity, held->value_count + 1, error))
        return false;
    struct so_held_value *added = &held->values[held->value_count++];
    element->value_count++;
    added->key = index;
    return hold_text(held, value, &added->text, error);
}

static bool get_id(const so_held_graph *held, const so_held_element *element, so_id_kind kind,
                   const char **id, so_error *error)
{
    if (element->id[kind] == SO_NOT_FOUND)
        return so_fail_parsed(held->parsed, element->line, error, "the %s has no %s",
                              element->is_node ? "node" : "edge", id_name(element, kind));
    *id = held->texts.bytes + element->id[kind];
    return true;
}

static bool get_values(const so_held_graph *held, const so_held_element *element, size_t first,
                       so_values *values, so_error *error)
{
    const so_keys *keys = element->is_node ? &held->keys.of_nodes : &held->keys.of_edges;
    so_clear_values(values);
    for (size_t k = first; k < first + element->value_count; k++) {
        so_role role = keys->keys[held->values[k].key].role;
        const char *text = held->texts.bytes + held->values[k].text;
        if (role == SO_ROLES)
            continue;
        if (!element->is_node && values->has[role] &&
            strcmp(text, so_text_string(&values->text[role])) != 0)
            return so_fail_parsed(held->parsed, element->line, error,
                                  "the edge has two values for its %s; keep one",
                                  so_role_names[role]);
        so_put(so_begin_value(values, role), text);
    }
    return true;
}

static bool release_node(so_held_graph *held, const so_held_element *element, so_values *values,
                         so_error *error)
{
    const char *id;
    size_t node;
    return get_id(held, element, SO_NODE_ID, &id, error) &&
           so_parsed_declare(held->parsed, id, element->line, &node, error) &&
           so_apply_node_values(values, held->parsed, node, element->line, error);
}

static bool find_end(const so_held_graph *held, const so_held_element *edge, so_id_kind kind,
                     size_t *node, so_error *error)
{
    so_parsed_graph *parsed = held->parsed;
    const char *id;
    uint64_t place;
    if (!get_id(held, edge, kind, &id, error))
        return false;
    if (held->lists_no_nodes)
        return so_parsed_id(parsed, id, edge->line, node, error);
    if (!held->ends_are_places)
        return so_parsed_refer(parsed, id, edge->line, node, error);
    if (!so_parse_count(id, &place) || place >= parsed->node_count)
        return so_fail_parsed(parsed, edge->line, error,
                              "an edge ends at %.40s, which is neither the id of a node nor its "
                              "place in the list, from 0",
                              id);
    *node = (size_t)place;
    return true;
}

static bool release_edge(so_held_graph *held, const so_held_element *element, so_values *values,
                         so_error *error)
{
    so_named_edge edge = {.line = element->line, .undirected = held->undirected};
    return find_end(held, element, SO_EDGE_SOURCE, &edge.source, error) &&
           find_end(held, element, SO_EDGE_TARGET, &edge.target, error) &&
           so_apply_edge_values(values, &held->keys.chosen, held->parsed, edge, error);
}

static bool release_all(so_held_graph *held, bool nodes, so_error *error)
{
    so_values values = {0};
    bool ok = true;
    for (size_t i = 0, first = 0; ok && i < held->element_count; i++) {
        const so_held_element *element = &held->elements[i];
        if (element->is_node == nodes)
            ok = get_values(held, element, first, &values, error) &&
                 (nodes ? release_node : release_edge)(held, element, &values, error);
        first += element->value_count;
    }
    so_free_values(&values);
    return ok;
}

bool so_release_graph(so_held_graph *held, so_error *error)
{
    return so_settle_keys(&held->keys, held->parsed, false, error) &&
           release_all(held, true, error) && release_all(held, false, error) &&
           so_complete_graph(&held->keys, held->parsed, error);
}

void so_free_held_graph(so_held_graph *held)
{
    so_free_graph_keys(&held->keys);
    so_text_free(&held->texts);
    free(held->elements);
    free(held->values);
}

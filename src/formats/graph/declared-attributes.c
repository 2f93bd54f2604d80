#include "formats/graph/declared-attributes.h"

#include <stdlib.h>

bool so_add_key(so_keys *keys, const char *id, const char *name, const char *fallback,
                so_error *error)
{
    struct so_key key = {.fallback = SO_NOT_FOUND, .role = SO_ROLES};
    size_t index;
    if (!so_names_add(&keys->texts, name, &key.name, error) ||
        (fallback && !so_names_add(&keys->texts, fallback, &key.fallback, error)) ||
        !SO_RESERVE(keys->keys, keys->capacity, keys->ids.count + 1, error) ||
        !so_names_add(&keys->ids, id, &index, error))
        return false;
    keys->keys[index] = key;
    return true;
}

static const char *name_of(const so_keys *keys, size_t index)
{
    return so_names_at(&keys->texts, keys->keys[index].name);
}

static void assign(so_keys *keys, const so_attributes *chosen, bool of_nodes)
{
    memset(keys->fallback, 0, sizeof keys->fallback);
    for (size_t i = 0; i < keys->ids.count; i++) {
        struct so_key *key = &keys->keys[i];
        key->role = so_attribute_role(chosen, of_nodes, name_of(keys, i));
        if (key->role != SO_ROLES && key->fallback != SO_NOT_FOUND)
            keys->fallback[key->role] = key->fallback + 1;
    }
}

bool so_settle_keys(so_keys *of_nodes, so_keys *of_edges, so_parsed_graph *parsed,
                    bool edges_have_weights, so_error *error)
{
    so_attributes chosen = {0};
    for (size_t i = 0; i < of_nodes->ids.count; i++)
        so_offer_attribute(&chosen, parsed, true, name_of(of_nodes, i));
    for (size_t i = 0; i < of_edges->ids.count; i++)
        so_offer_attribute(&chosen, parsed, false, name_of(of_edges, i));
    if (!so_settle_attributes(&chosen, parsed, edges_have_weights, error))
        return false;
    assign(of_nodes, &chosen, true);
    assign(of_edges, &chosen, false);
    return true;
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

bool so_declare_element(so_parsed_graph *parsed, so_xml *xml, size_t *node)
{
    const char *id = so_xml_required(xml, "id");
    return id && so_parsed_declare(parsed, id, so_xml_line(xml), node, xml->error);
}

bool so_begin_link(so_parsed_graph *parsed, so_xml *xml, so_named_edge *link)
{
    const char *source = so_xml_required(xml, "source"), *target = so_xml_required(xml, "target");
    *link = (so_named_edge){.line = so_xml_line(xml)};
    return source && target &&
           so_parsed_refer(parsed, source, link->line, &link->source, xml->error) &&
           so_parsed_refer(parsed, target, link->line, &link->target, xml->error);
}

/* The attributes that a GraphML or GEXF file declares before its nodes, with their defaults. */
#ifndef SO_FORMATS_GRAPH_DECLARED_ATTRIBUTES_H
#define SO_FORMATS_GRAPH_DECLARED_ATTRIBUTES_H

#include "formats/graph/attributes.h"
#include "formats/input/xml.h"

/* The keys of nodes, or of edges. Start from {0}. */
typedef struct {
    so_names ids, texts;
    struct so_key {
        size_t name, fallback; /* numbers in `texts`; the default may be SO_NOT_FOUND */
        so_role role;
    } * keys;
    size_t capacity;
    size_t fallback[SO_ROLES]; /* by role, plus one */
} so_keys;

/* `fallback` is the default, or NULL. */
bool so_add_key(so_keys *keys, const char *id, const char *name, const char *fallback,
                so_error *error);

/* Gives the keys their roles. See so_settle_attributes. */
bool so_settle_keys(so_keys *of_nodes, so_keys *of_edges, so_parsed_graph *parsed,
                    bool edges_have_weights, so_error *error);

/* The key of this id, or NULL. */
const struct so_key *so_find_key(const so_keys *keys, const char *id);

/* Gives the roles that still have no value their defaults. */
void so_put_defaults(const so_keys *keys, so_values *values);

void so_free_keys(so_keys *keys);

/* Declares the node that is the present element. */
bool so_declare_element(so_parsed_graph *parsed, so_xml *xml, size_t *node);

/* Takes the ends and the line of the edge that is the present element. */
bool so_begin_link(so_parsed_graph *parsed, so_xml *xml, so_named_edge *link);

#endif

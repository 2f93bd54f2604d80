/* The attributes of a graph file, each under a key. GraphML and GEXF declare them before the nodes,
 * with their defaults. */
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
        bool is_number;
    } * keys;
    size_t capacity;
    size_t fallback[SO_ROLES]; /* by role, plus one */
} so_keys;

/* Start from {0}. */
typedef struct {
    so_keys of_nodes, of_edges;
    so_attributes chosen;
} so_graph_keys;

/* `fallback` is the default, or NULL. */
bool so_add_key(so_keys *keys, const char *id, const char *name, const char *fallback,
                bool is_number, so_error *error);

/* Whether a type that GraphML or GEXF declares is one of numbers. It takes NULL too. */
bool so_is_number_type(const char *type);

/* Gives the keys their roles. See so_settle_attributes. */
bool so_settle_keys(so_graph_keys *keys, so_parsed_graph *parsed, bool edges_have_weights,
                    so_error *error);

/* Warns of weights that may have been missed, and completes the parsed graph. */
bool so_complete_graph(const so_graph_keys *keys, so_parsed_graph *parsed, so_error *error);

/* The key of this id, or NULL. */
const struct so_key *so_find_key(const so_keys *keys, const char *id);

/* Gives the roles that still have no value their defaults. */
void so_put_defaults(const so_keys *keys, so_values *values);

void so_free_keys(so_keys *keys);
void so_free_graph_keys(so_graph_keys *keys);

/* Declares the node that is the present element. */
bool so_declare_element(so_parsed_graph *parsed, so_xml *xml, size_t *node);

/* Takes the ends and the line of the edge that is the present element. */
bool so_begin_edge(so_parsed_graph *parsed, so_xml *xml, so_named_edge *edge);

#endif

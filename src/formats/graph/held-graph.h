/* GML and JSON do not declare their attributes, so which is the weight or the name is known only at
 * the end of the file. Until then, nodes and edges are held here as text. */
#ifndef SO_FORMATS_GRAPH_HELD_GRAPH_H
#define SO_FORMATS_GRAPH_HELD_GRAPH_H

#include "formats/graph/declared-attributes.h"

typedef enum { SO_NODE_ID, SO_EDGE_SOURCE = 0, SO_EDGE_TARGET } so_id_kind;

typedef struct {
    bool is_node;
    size_t line;
    size_t id[2]; /* by so_id_kind: where it starts in `texts`, or SO_NOT_FOUND */
    size_t value_count;
} so_held_element;

/* Set `parsed` and zero the rest. The three flags may be set at any time before the release. */
typedef struct {
    so_parsed_graph *parsed;
    bool undirected;
    bool lists_no_nodes;  /* so any end of an edge is a node */
    bool ends_are_places; /* in the list of nodes, from 0, and not ids */

    so_graph_keys keys;
    so_text texts; /* each with its terminator */
    so_held_element *elements;
    size_t element_count, element_capacity;
    struct so_held_value {
        size_t key, text;
    } * values;
    size_t value_count, value_capacity;
} so_held_graph;

/* Begins a node or an edge, to which the next two calls add. */
bool so_hold_element(so_held_graph *held, bool is_node, size_t line, so_error *error);
bool so_hold_id(so_held_graph *held, so_id_kind kind, const char *id, so_error *error);
bool so_hold_value(so_held_graph *held, const char *key, const char *value, bool is_number,
                   so_error *error);

/* Chooses the attributes, and completes the parsed graph from what is held. */
bool so_release_graph(so_held_graph *held, so_error *error);

void so_free_held_graph(so_held_graph *held);

#endif

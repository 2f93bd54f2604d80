/* Which attribute of a graph file plays each role, and their values for one node or edge. */
#ifndef SO_FORMATS_GRAPH_ATTRIBUTES_H
#define SO_FORMATS_GRAPH_ATTRIBUTES_H

#include "formats/parsed-graph.h"

/* Start from {0}. */
typedef struct {
    char name[SO_ROLES][128]; /* "" where there is none */
    size_t rank[SO_ROLES];
    size_t weighted_edges, unweighted_edges, first_unweighted_line;
} so_attributes;

/* Takes an attribute for a role that it fits better than any before. */
void so_offer_attribute(so_attributes *chosen, const so_parsed_graph *parsed, bool of_nodes,
                        const char *name);

/* The role that it would take if it were the only attribute, or SO_ROLES. */
so_role so_possible_role(const so_parsed_graph *parsed, bool of_nodes, const char *name);

/* After the last offer: checks that the user's choices exist, and says what was chosen. Edges may
 * have a weight of their own, apart from any attribute. */
bool so_settle_attributes(so_attributes *chosen, so_parsed_graph *parsed, bool edges_have_weights,
                          so_error *error);

/* Whether an attribute was chosen as the weight, or as the weight of one type. */
bool so_has_weight_attribute(const so_attributes *chosen);

/* SO_ROLES if it has none. */
so_role so_attribute_role(const so_attributes *chosen, bool of_nodes, const char *name);

/* Start from {0}, and free when done. */
typedef struct {
    so_text text[SO_ROLES];
    bool has[SO_ROLES];
} so_values;

void so_clear_values(so_values *values);
void so_free_values(so_values *values);

/* Empties the value of a role, to be put into. */
so_text *so_begin_value(so_values *values, so_role role);

/* Gives a declared node its name, cluster and parent. */
bool so_apply_node_values(so_values *values, so_parsed_graph *parsed, size_t node, size_t line,
                          so_error *error);

/* Adds an edge, of which `edge` need give only the ends, the line and the direction. */
bool so_apply_edge_values(so_values *values, so_attributes *chosen, so_parsed_graph *parsed,
                          so_named_edge edge, so_error *error);

/* Chemical, electrical or inhibitory, if the word spells that out, and otherwise nothing. It is for
 * words that need not be types at all, where an initial such as "C" is no evidence. */
so_meaning so_spelled_out_type(const char *word);

/* Takes the attributes of the graph by which so-write marks its own files, and ignores others. */
void so_take_graph_attribute(so_parsed_graph *parsed, const char *name, const char *value);

#endif

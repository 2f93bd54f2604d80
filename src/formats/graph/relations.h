/* The relations of a Pajek file: numbered sets of edges on the same vertices, each with a name, as
 * in `*Arcs :2 "inhibitory"`. They all go into one network, and a name may give their edges a type.
 */
#ifndef SO_FORMATS_GRAPH_RELATIONS_H
#define SO_FORMATS_GRAPH_RELATIONS_H

#include "formats/parsed-graph.h"

/* Start from {0}. */
typedef struct {
    so_names numbers;
    so_meaning *meanings; /* in the order of `numbers` */
    size_t capacity, typed_count;
    so_text list; /* of the first few, for the warning */
} so_relations;

/* Gives the type of a relation's edges, and adds the relation if it is new. `name` may be NULL. */
bool so_find_relation(so_relations *relations, const so_parsed_graph *parsed, const char *number,
                      const char *name, so_meaning *meaning, so_error *error);

/* Says what became of them: with a warning if there are several. */
void so_report_relations(so_relations *relations, so_parsed_graph *parsed, const so_error *error);

void so_free_relations(so_relations *relations);

#endif

/* Running one of igraph's readers on text in memory. */
#ifndef SO_FORMATS_GRAPH_WITH_IGRAPH_H
#define SO_FORMATS_GRAPH_WITH_IGRAPH_H

#include "formats/parsed-graph.h"
#include "network/igraph-form.h"

typedef igraph_error_t so_igraph_reader(igraph_t *graph, FILE *file);

/* Is lent the graph, while igraph may still be called. */
typedef bool so_graph_taker(void *context, const igraph_t *graph, so_error *error);

bool so_read_with_igraph(const so_parsed_graph *parsed, so_text *text, so_igraph_reader *read,
                         so_graph_taker *take, void *context, so_error *error);

/* Whether the nodes, edges or graph have an attribute of this name. */
bool so_igraph_has(const igraph_t *graph, igraph_attribute_elemtype_t owner, const char *name);

#endif

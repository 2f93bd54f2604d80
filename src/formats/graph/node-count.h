/* Several formats can ask for millions of nodes in a few bytes, by giving only their number. */
#ifndef SO_FORMATS_GRAPH_NODE_COUNT_H
#define SO_FORMATS_GRAPH_NODE_COUNT_H

#include "formats/parsed-graph.h"

/* Refuses, before any is made, more nodes than the limit or the memory allows, or far more than the
 * file mentions. */
bool so_check_node_count(const so_parsed_graph *parsed, uint64_t count, uint64_t mentions,
                         size_t line, so_error *error);

/* The same, by how many the rest of the file could mention. It may read ahead, which moves the
 * input's text. */
bool so_expect_nodes(const so_parsed_graph *parsed, uint64_t count, size_t line, so_error *error);

#endif

/* networkx's adjacency list: each row has a node, and then all its targets. */
#ifndef SO_FORMATS_TABLE_EDGE_LIST_ADJACENCY_LIST_H
#define SO_FORMATS_TABLE_EDGE_LIST_ADJACENCY_LIST_H

#include "formats/parsed-graph.h"
#include "formats/table/rows.h"

/* Only the comments that networkx writes above it tell it from an edge list with weights. */
bool so_is_adjacency_list(const so_rows *rows);

bool so_read_adjacency_list(so_parsed_graph *parsed, so_rows *rows, so_error *error);

#endif

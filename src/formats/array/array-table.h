/* Arrays as the cells of a table, to which the rules for delimited text then apply. */
#ifndef SO_FORMATS_ARRAY_ARRAY_TABLE_H
#define SO_FORMATS_ARRAY_ARRAY_TABLE_H

#include "formats/array/array.h"
#include "formats/parsed-graph.h"

/* Whether the file has vectors that are called as a source and a target are, or chosen as those. */
bool so_has_edge_columns(const so_array_file *file, const so_columns *columns);

/* Reads a dense array with two axes. If `array` is NULL, reads those vectors, and all of their
 * length, as the columns of an edge list. */
bool so_read_array_table(so_parsed_graph *parsed, so_array_file *file, const so_array *array,
                         so_error *error);

#endif

/* An array of numbers as an adjacency matrix. */
#ifndef SO_FORMATS_ARRAY_ARRAY_MATRIX_H
#define SO_FORMATS_ARRAY_ARRAY_MATRIX_H

#include "formats/array/array.h"
#include "formats/parsed-graph.h"

/* The array has two axes. Other arrays of the file may name its nodes. */
bool so_read_array_matrix(so_parsed_graph *parsed, so_array_file *file, so_array *array,
                          so_error *error);

/* The array has three axes, of which two neighbours are equal. `layer` is a number from 1, or "all"
 * for a network from each matrix. If it is NULL, the failure tells how to choose. */
bool so_read_array_stack(so_parsed_graph *parsed, so_array_file *file, const so_array *stack,
                         const char *layer, so_error *error);

#endif

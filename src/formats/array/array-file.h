/* From a NumPy or MATLAB file to its arrays, and from those to a network or a list of names. */
#ifndef SO_FORMATS_ARRAY_ARRAY_FILE_H
#define SO_FORMATS_ARRAY_ARRAY_FILE_H

#include "formats/array/array.h"
#include "formats/label-list.h"
#include "formats/table/numeric-matrix.h"

/* sparse-entries.c */

/* Room for `count` entries, in the file's memory. It refuses a matrix that is too large. */
bool so_take_entries(so_array_file *file, size_t rows, size_t columns, double count,
                     so_weighted_pairs *entries, so_error *error);

/* Sums the entries at each place, and adds them to the matrix. */
bool so_add_entries(so_parsed_graph *parsed, so_numeric_matrix *matrix, so_weighted_pairs *entries,
                    so_error *error);

/* array-labels.c */

/* Start from {0}. For a square matrix, the rows' names alone may be found, and serve both sides. */
typedef struct {
    const so_array *of_rows, *of_columns; /* NULL where none was found */
    so_label_list rows, columns;
} so_array_labels;

/* Finding none is no failure. Free the labels after a failure too. */
bool so_find_array_labels(so_array_labels *labels, const so_array_file *file,
                          const so_array *matrix, so_error *error);

/* Appends the names in a file that holds one list of them. */
bool so_list_array_names(so_label_list *list, const so_array_file *file, so_error *error);

void so_array_labels_free(so_array_labels *labels);

/* array-table.c */

/* Whether the file has vectors that are called as a source and a target are, or chosen as those. */
bool so_has_edge_columns(const so_array_file *file, const so_columns *columns);

/* Reads a dense array with two axes. If `array` is NULL, reads those vectors, and all of their
 * length, as the columns of an edge list. */
bool so_read_array_table(so_parsed_graph *parsed, so_array_file *file, const so_array *array,
                         so_error *error);

/* array-matrix.c */

/* The array has two axes. Other arrays of the file may name its nodes. */
bool so_read_array_matrix(so_parsed_graph *parsed, so_array_file *file, so_array *array,
                          so_error *error);

/* The array has three axes, of which two neighbours are equal. `layer` is a number from 1, or "all"
 * for a network from each matrix. If it is NULL, the failure tells how to choose. */
bool so_read_array_stack(so_parsed_graph *parsed, so_array_file *file, const so_array *stack,
                         const char *layer, so_error *error);

/* choose-array.c */

/* Reads the array that the setting `sheet` names, or else the only one that can be the network.
 * Where there is a choice, it fails and lists the arrays. */
bool so_read_arrays(so_parsed_graph *parsed, so_array_file *file, so_error *error);

/* scipy-sparse.c */

/* If the file has such arrays, turns the one called "data" into the matrix. */
bool so_join_scipy_sparse(so_array_file *file, so_error *error);

/* numpy.c */

/* Lists the arrays of either. Free the file after a failure too. */
bool so_load_numpy(so_array_file *file, so_input *input, so_error *error);

/* matlab.c */

/* Lists the arrays, with those inside structures and cells. Free the file after a failure too. */
bool so_load_matlab(so_array_file *file, so_input *input, so_error *error);

#endif

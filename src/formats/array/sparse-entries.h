/* The entries of a sparse matrix. Those at one place add up, in SciPy as in MATLAB. */
#ifndef SO_FORMATS_ARRAY_SPARSE_ENTRIES_H
#define SO_FORMATS_ARRAY_SPARSE_ENTRIES_H

#include "formats/array/array.h"
#include "formats/table/numeric-matrix.h"

/* Room for `count` entries, in the file's memory. It refuses a matrix that is too large. */
bool so_take_entries(so_array_file *file, size_t rows, size_t columns, double count,
                     so_weighted_pairs *entries, so_error *error);

/* Sums the entries at each place, and adds them to the matrix. */
bool so_add_entries(so_parsed_graph *parsed, so_numeric_matrix *matrix, so_weighted_pairs *entries,
                    so_error *error);

#endif

/* A matrix from a format that holds numbers and not text, such as NumPy's. It gets the same rules
 * as a matrix in a table, and the same edges in the same order. */
#ifndef SO_FORMATS_TABLE_NUMERIC_MATRIX_H
#define SO_FORMATS_TABLE_NUMERIC_MATRIX_H

#include "formats/parsed-graph.h"

/* Set the first group of members and zero the rest. */
typedef struct {
    size_t rows, columns;
    const char *const *row_names, *const *column_names; /* either may be NULL */
    const char *kind;                                   /* for the note, such as "NumPy array" */
    bool rows_are_targets;
    bool is_symmetric; /* each entry stands for both directions */

    size_t missing;
} so_numeric_matrix;

/* Takes the entries in any order. 0 and NaN are no edge. Infinity is none on the diagonal, and an
 * error elsewhere, as is a place outside the matrix. */
bool so_numeric_matrix_add(so_parsed_graph *parsed, so_numeric_matrix *matrix, size_t row,
                           size_t column, double weight, so_error *error);

/* Names the nodes and completes the parsed graph. A matrix that is not square needs names on both
 * sides, or from the options. */
bool so_numeric_matrix_complete(so_parsed_graph *parsed, const so_numeric_matrix *matrix,
                                so_error *error);

#endif

/* Whether rows hold an adjacency matrix, and where its labels are. */
#ifndef SO_FORMATS_TABLE_MATRIX_MATRIX_LAYOUT_H
#define SO_FORMATS_TABLE_MATRIX_MATRIX_LAYOUT_H

#include "formats/registry.h"

typedef struct {
    bool found;
    const so_row *header;           /* the labels of the columns; NULL if they have none */
    size_t shift;                   /* 1 where the header has no cell over the labels of the rows */
    bool has_row_labels;            /* they stand just left of `first_column` */
    size_t first_column, first_row; /* of the weights; the row is one of the sample */
    bool is_headed;                 /* Pre or Post says which way it runs */
    bool columns_are_sources;
} so_matrix_layout;

/* Judges by the sample. It fails where the rows could as well be an edge list, unless the options
 * say that they are a matrix. */
bool so_find_matrix(const so_parsed_graph *parsed, const so_rows *rows, so_matrix_layout *layout,
                    so_error *error);

/* Whether a cell of the weights only strikes out the diagonal, as an X may. `place` and `column`
 * count the rows and columns of the weights from 0. */
bool so_strikes_diagonal(const so_matrix_layout *layout, const so_row *row, size_t place,
                         size_t column);

#endif

/* Whether the rows of a table hold an adjacency matrix, and where its labels are. */
#ifndef SO_FORMATS_TABLE_MATRIX_MATRIX_LAYOUT_H
#define SO_FORMATS_TABLE_MATRIX_MATRIX_LAYOUT_H

#include "formats/table/matrix/matrix.h"
#include "formats/table/table.h"

typedef struct {
    const so_row *header; /* the labels of the columns; NULL if they have none */
    size_t shift;         /* 1 where the header has no cell over the labels of the rows */
    bool has_row_labels;
    size_t label_column;
    size_t first_column, first_row; /* of the weights; the row is one of the sample */
    bool is_headed;                 /* Pre or Post says which way it runs */
    bool columns_are_sources;
} so_matrix_layout;

/* Judges by the sample. It fails where the rows could as well be an edge list, unless the options
 * say that they are a matrix. */
bool so_find_matrix(const so_parsed_graph *parsed, const so_rows *rows, so_matrix_layout *layout,
                    bool *is_matrix, so_error *error);

/* The label of a column of the weights, counted from 0. NULL if the columns have none. */
static inline const char *so_column_label(const so_matrix_layout *layout, size_t column)
{
    return layout->header ? so_cell(layout->header, layout->first_column + column - layout->shift)
                          : NULL;
}

/* Whether a cell of the weights only strikes out the diagonal, as an X may. `place` and `column`
 * count the rows and columns of the weights from 0. */
bool so_strikes_diagonal(const so_matrix_layout *layout, const so_row *row, size_t place,
                         size_t column);

bool so_read_matrix(so_parsed_graph *parsed, so_rows *rows, const so_matrix_layout *layout,
                    so_error *error);

#endif

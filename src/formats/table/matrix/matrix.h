/* A matrix while it is being read. */
#ifndef SO_FORMATS_TABLE_MATRIX_MATRIX_H
#define SO_FORMATS_TABLE_MATRIX_MATRIX_H

#include "formats/table/matrix/matrix-layout.h"

typedef struct {
    size_t label, line; /* its label is a number in `labels` */
    size_t node;
} so_matrix_row;

typedef struct {
    bool is_total;
    double sum;
    size_t node;
} so_matrix_column;

typedef struct {
    so_parsed_graph *parsed;
    so_rows *source;
    const so_matrix_layout *layout;
    so_names labels;
    so_matrix_row *rows;
    size_t row_count, row_capacity;
    so_matrix_column *columns;
    size_t column_count, column_capacity;
    bool *has_column; /* by the node of a row, while the columns are being named */
    size_t missing, totals, remarks, respelled;
    bool has_gap; /* blank lines stand between its rows */
} so_matrix;

/* NULL where no column has a label. */
static inline const char *so_column_label(const so_matrix *grid, size_t column)
{
    const so_matrix_layout *layout = grid->layout;
    return layout->header ? so_cell(layout->header, column + layout->first_column - layout->shift)
                          : NULL;
}

static inline bool so_column_is_node(const so_matrix *grid, size_t column)
{
    const char *label = so_column_label(grid, column);
    return !grid->columns[column].is_total && (!label || *label);
}

/* After the last row: adds the nodes, and gives each row and column its own. */
bool so_name_matrix(so_matrix *grid, so_error *error);

#endif

/* The block of a table in which a matrix would have its weights. */
#ifndef SO_FORMATS_TABLE_MATRIX_NUMBER_BLOCK_H
#define SO_FORMATS_TABLE_MATRIX_NUMBER_BLOCK_H

#include "formats/parsed-graph.h"
#include "formats/table/rows.h"

typedef struct {
    bool found;
    const so_row *header;           /* the labels of the columns; NULL if they have none */
    size_t shift;                   /* 1 where the header has no cell over the labels of the rows */
    bool has_row_labels;            /* they stand just left of `first_column` */
    size_t first_column, first_row; /* of the weights; the row is one of the sample */
    bool is_headed;                 /* Pre or Post says which way it runs */
    bool columns_are_sources;
} so_matrix_layout;

/* As far as the sample shows it. */
typedef struct {
    size_t rows, columns, zeros, diagonal_zeros;
    bool has_text;
    bool could_be_ends; /* its first two columns hold whole numbers */
} so_number_block;

so_number_block so_measure_block(const so_rows *rows, const so_matrix_layout *layout);

/* Whether a cell can only be a label, and not a weight. */
bool so_is_label(const char *cell);

/* Whether a cell of the weights only strikes out the diagonal, as an X may. `place` and `column`
 * count the rows and columns of the weights from 0. */
bool so_strikes_diagonal(const so_matrix_layout *layout, const so_row *row, size_t place,
                         size_t column);

#endif

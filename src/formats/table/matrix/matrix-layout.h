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

enum {
    SO_ROWS_JUDGED = 24,     /* of a matrix with labels on both sides */
    SO_WIDEST_EDGE_LIST = 64 /* of numbers alone, with no header to say so */
};

/* What the labels of one side are like. */
typedef struct {
    size_t count, distinct, texts, fractions;
    size_t counting;        /* how many count up from the start, from 0 or from 1 */
    size_t attributes;      /* such as "x" and "degree" */
    size_t edge_words;      /* such as "weight" and "partner" */
    size_t shared;          /* with the other side */
    so_numbering numbering; /* of the first */
    bool rises;
} so_label_census;

/* A layout, and what the sample shows of it. */
typedef struct {
    so_matrix_layout layout;
    so_label_census top, left;
    size_t rows, columns, zeros, diagonal_zeros, numbers, texts;
    bool could_be_ends; /* the first two columns of the weights hold whole numbers */
    bool is_indexed;    /* the first of them counts the rows */
} so_measured_layout;

/* A mark on the diagonal counts as a zero if the first two rows have the same. Rows and columns
 * that lack a label are margins, and are passed over. */
so_measured_layout so_measure_layout(const so_rows *rows, so_matrix_layout layout);

/* Whether a cell can only be a label, and not a weight. */
bool so_is_label(const char *cell);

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

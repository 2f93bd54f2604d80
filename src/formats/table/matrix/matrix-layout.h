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

bool so_read_matrix(so_parsed_graph *parsed, so_rows *rows, const so_matrix_layout *layout,
                    so_error *error);

/* Whether a column's label is what R or pandas makes of the label of the row at the same `place`,
 * counted from 0: X29 for 29, BWM.DL01 for BWM-DL01, V1 for 1. */
bool so_is_mangled(const char *column_label, const char *row_label, size_t place);

#endif

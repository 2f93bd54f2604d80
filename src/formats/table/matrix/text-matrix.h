/* An adjacency matrix in the rows of a table. */
#ifndef SO_FORMATS_TABLE_MATRIX_TEXT_MATRIX_H
#define SO_FORMATS_TABLE_MATRIX_TEXT_MATRIX_H

#include "formats/table/matrix/matrix-layout.h"

bool so_read_matrix(so_parsed_graph *parsed, so_rows *rows, const so_matrix_layout *layout,
                    so_error *error);

#endif

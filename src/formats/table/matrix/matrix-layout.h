/* Whether rows hold an adjacency matrix, and where its labels are. */
#ifndef SO_FORMATS_TABLE_MATRIX_MATRIX_LAYOUT_H
#define SO_FORMATS_TABLE_MATRIX_MATRIX_LAYOUT_H

#include "formats/table/matrix/number-block.h"

/* Judges by the sample. It fails where the rows could as well be an edge list, unless the options
 * say that they are a matrix. */
bool so_find_matrix(const so_parsed_graph *parsed, const so_rows *rows, so_matrix_layout *layout,
                    so_error *error);

#endif

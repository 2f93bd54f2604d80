/* Which rows and columns of a matrix are the same node. */
#ifndef SO_FORMATS_TABLE_MATRIX_MATRIX_NAMES_H
#define SO_FORMATS_TABLE_MATRIX_MATRIX_NAMES_H

#include "formats/table/matrix/matrix.h"

/* Adds the nodes to the parsed graph, and gives each row and column its own. */
bool so_name_matrix(so_matrix *matrix, so_error *error);

#endif

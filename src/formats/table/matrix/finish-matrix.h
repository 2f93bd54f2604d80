/* From a matrix of any format to a network. */
#ifndef SO_FORMATS_TABLE_MATRIX_FINISH_MATRIX_H
#define SO_FORMATS_TABLE_MATRIX_FINISH_MATRIX_H

#include "formats/table/matrix/matrix.h"

/* Removes the totals, names the nodes, and completes the parsed graph. */
bool so_finish_matrix(so_matrix *matrix, so_error *error);

#endif

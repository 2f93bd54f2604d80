/* The rows and columns of a matrix that hold totals and not weights. */
#ifndef SO_FORMATS_TABLE_MATRIX_TOTALS_H
#define SO_FORMATS_TABLE_MATRIX_TOTALS_H

#include "formats/table/matrix/matrix.h"

/* Whether a label, such as "Total" or "Mean", is never a node's, whatever numbers it has. */
bool so_labels_summary(const char *label);

/* Removes those, and any others whose numbers prove to be the sums of the rest. */
bool so_remove_totals(so_matrix *matrix, so_error *error);

#endif

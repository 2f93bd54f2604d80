/* The names of a matrix's nodes, from the arrays that were saved beside it. */
#ifndef SO_FORMATS_ARRAY_ARRAY_LABELS_H
#define SO_FORMATS_ARRAY_ARRAY_LABELS_H

#include "formats/array/array.h"
#include "formats/label-list.h"

/* Start from {0}. For a square matrix, the rows' names alone may be found, and serve both sides. */
typedef struct {
    const so_array *of_rows, *of_columns; /* NULL where none was found */
    so_label_list rows, columns;
} so_array_labels;

/* Finding none is no failure. Free the labels after a failure too. */
bool so_find_array_labels(so_array_labels *labels, const so_array_file *file,
                          const so_array *matrix, so_error *error);

/* Appends the names in a file that holds one list of them. */
bool so_list_array_names(so_label_list *list, const so_array_file *file, so_error *error);

void so_array_labels_free(so_array_labels *labels);

#endif

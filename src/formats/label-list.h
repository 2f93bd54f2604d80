/* The names of a bare matrix's nodes, in the order of its rows. Unlike a table about nodes, such a
 * list has no network to be matched against, and a name may come twice. */
#ifndef SO_FORMATS_LABEL_LIST_H
#define SO_FORMATS_LABEL_LIST_H

#include "base/memory.h"

/* Start from {0}. */
typedef struct {
    const char **names;
    size_t count, capacity;
    so_arena texts;
} so_label_list;

/* Appends a copy of so many bytes. */
bool so_label_list_add(so_label_list *list, const char *name, size_t length, so_error *error);

void so_label_list_free(so_label_list *list);

/* names-file.c */

/* Reads one name a row, all on one row, or the one list in a NumPy or MATLAB file. Of several
 * columns it takes the one headed as names, or else the only one that holds text. Free the list
 * after a failure too. */
bool so_read_names_file(so_label_list *list, const char *file, so_error *error);

#endif

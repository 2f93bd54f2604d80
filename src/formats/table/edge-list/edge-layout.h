/* Where the header and the columns of an edge list are. */
#ifndef SO_FORMATS_TABLE_EDGE_LIST_EDGE_LAYOUT_H
#define SO_FORMATS_TABLE_EDGE_LIST_EDGE_LAYOUT_H

#include "formats/registry.h"

enum { SO_EDGE_ROLES = SO_ROLE_ELECTRICAL + 1 };

typedef struct {
    const so_row *header;         /* NULL if there is none */
    size_t shift;                 /* 1 where the header has no cell over R's row names */
    size_t column[SO_EDGE_ROLES]; /* SO_NOT_FOUND where there is none */
    size_t least, most;           /* how many cells a row may have */
} so_edge_layout;

/* Judges by the sample, says what it found, and moves the rows past the header. */
bool so_find_edge_layout(so_parsed_graph *parsed, so_rows *rows, so_edge_layout *layout,
                         so_error *error);

#endif

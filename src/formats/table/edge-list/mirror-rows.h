/* Rows of type R or Receive repeat another row from the other side, and so are skipped. These check
 * that they do. Start from {0}. */
#ifndef SO_FORMATS_TABLE_EDGE_LIST_MIRROR_ROWS_H
#define SO_FORMATS_TABLE_EDGE_LIST_MIRROR_ROWS_H

#include "formats/parsed-graph.h"

typedef struct {
    so_names names; /* without regard to letter case */
    so_text scratch;
    struct so_mirror_row {
        size_t receiver, sender, line;
    } * row;
    size_t count, capacity;
} so_mirror_rows;

bool so_mirror_rows_add(so_mirror_rows *mirrors, const char *receiver, const char *sender,
                        size_t line, so_error *error);

/* Warns if the parsed graph lacks the edge of any. It fails only for lack of memory. */
bool so_mirror_rows_check(so_mirror_rows *mirrors, const so_parsed_graph *parsed, so_error *error);

void so_mirror_rows_free(so_mirror_rows *mirrors);

#endif

/* The rest of a table's rows, held in memory and sorted by the cells of two columns. */
#ifndef SO_FORMATS_TABLE_ROW_GROUPS_H
#define SO_FORMATS_TABLE_ROW_GROUPS_H

#include "formats/table/rows.h"

/* Group g is the rows from start[g] up to start[g + 1]. Groups, and the rows of each, are in the
 * order of the file. The memory is the rows', and goes when they are closed. */
typedef struct {
    size_t count;
    const size_t *start;
    so_row *row;
} so_row_groups;

/* Repeats of the header are left out. */
bool so_group_rows(so_rows *rows, const so_row *header, size_t column, size_t other_column,
                   so_row_groups *groups, so_error *error);

#endif

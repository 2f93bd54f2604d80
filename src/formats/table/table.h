/* From the rows of a table to a network. */
#ifndef SO_FORMATS_TABLE_TABLE_H
#define SO_FORMATS_TABLE_TABLE_H

#include "formats/parsed-graph.h"
#include "formats/table/rows.h"

/* Reads open rows as a matrix or as an edge list, whichever they are. */
bool so_read_rows(so_parsed_graph *parsed, so_rows *rows, so_error *error);

bool so_read_edge_list(so_parsed_graph *parsed, so_rows *rows, so_error *error);

/* The row of the sample that names a source and a target, or SO_NOT_FOUND. *is_sure is false if
 * those headings could be the names of nodes, as PRE and POST are of two regions of the brain. */
size_t so_find_edge_header(const so_rows *rows, const so_columns *columns, bool *is_sure);

/* row-groups.c */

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

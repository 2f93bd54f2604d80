/* Finding the one column of a table that says something about each node. */
#ifndef SO_SELECT_TABLES_CHOOSE_COLUMN_H
#define SO_SELECT_TABLES_CHOOSE_COLUMN_H

#include "formats/annotations/internal.h"

/* What a column is wanted for. */
typedef struct {
    const char *noun;     /* "cluster" */
    const char *headings; /* those it usually has */
} so_column_purpose;

/* The column that the user named by its heading or its number from 1. The error lists the columns.
 */
bool so_named_column(so_node_table *table, const char *name, size_t *column, so_error *error);

/* Fails, listing the columns, because none is plainly the one for this purpose. */
bool so_refuse_to_choose(const so_node_table *table, so_column_purpose purpose, so_error *error);

/* Says once which column was chosen. */
void so_note_choice(so_node_table *table, size_t column, so_column_purpose purpose,
                    const so_error *error);

/* Matches the table to the network, and gives the column called `name`, or if that is NULL the one
 * that suits the purpose. A table with no names may be matched by the order of its rows. It is no
 * error here if no node is matched. */
bool so_match_column(so_node_table *table, const so_network *network, const char *name,
                     so_column_purpose purpose, size_t *column, so_error *error);

#endif

/* The value that a column gives each node, which groups and clusters are both made from. */
#ifndef SO_SELECT_TABLES_GROUPS_H
#define SO_SELECT_TABLES_GROUPS_H

#include "formats/annotations/internal.h"

/* After a match, sets row_of[node] to a row that gives the node a value in `column`, or to
 * SO_NOT_FOUND. It is an error if two rows differ in that column or in `also`, which may be
 * SO_NOT_FOUND. It warns of values that differ only in letter case or zeros. `noun` is for the
 * messages. */
bool so_rows_of_nodes(so_node_table *table, const so_network *network, size_t column, size_t also,
                      const char *noun, size_t *row_of, so_error *error);

/* The column of the table that the groups were made from. */
size_t so_groups_column(const so_groups *groups);

/* Whether a heading stands for the network's own clusters: it is "cluster", and the table, which
 * may be NULL, has no such column. */
bool so_means_own_clusters(const so_node_table *table, const char *heading);

/* The nodes that have no row. */
so_name_list so_list_rowless(const so_network *network, const size_t *row_of);

#endif

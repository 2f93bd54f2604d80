/* Matching a table to a network, for the files that go on to read one column of it. */
#ifndef SO_SELECT_TABLES_MATCH_TABLE_H
#define SO_SELECT_TABLES_MATCH_TABLE_H

#include "formats/annotations/internal.h"

/* As so_node_table_match, with no word about unknown names. `value_column`, which may be
 * SO_NOT_FOUND, is not taken for the names unless its heading says so. */
bool so_match_table(so_node_table *table, const so_network *network, size_t value_column,
                    so_error *error);

/* After so_match_table. */
bool so_report_unknown_rows(so_node_table *table, const so_network *network,
                            so_unknown_names unknown, so_error *error);

/* Notes or refuses the names in `list`, the first of which stands on `line`. */
bool so_report_unknown(so_node_table *table, const so_network *network, so_name_list *list,
                       size_t line, so_unknown_names unknown, so_error *error);

/* These two fail where a table about single cells meets a network that so-collapse has merged. A
 * few of its names would still match, those of the cells that have no partner.
 *
 * The first judges by how many distinct names matched and did not, and how many nodes they named.
 * The second is for a node whose rows disagree in a column. */
bool so_check_merged_names(const so_node_table *table, const so_network *network, size_t known,
                           size_t unknown, size_t named_nodes, so_error *error);
bool so_check_merged_node(const so_node_table *table, const so_network *network, size_t node,
                          size_t column, so_error *error);

/* Replaces the match by one in which row row_of[node] is about each node, and no column has names.
 */
bool so_match_by_position(so_node_table *table, const size_t *row_of, size_t nodes,
                          so_error *error);

#endif

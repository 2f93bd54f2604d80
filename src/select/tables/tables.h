/* Setting a table about nodes against a network. */
#ifndef SO_SELECT_TABLES_TABLES_H
#define SO_SELECT_TABLES_TABLES_H

#include "formats/annotations/internal.h"

/* Matching a table to a network, for the files that go on to read one column of it. */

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

/* Finding the one column of a table that says something about each node. */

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

/* The value that a column gives each node, which groups and clusters are both made from. */

/* After a match, sets row_of[node] to a row that gives the node a value in `column`, or to
 * SO_NOT_FOUND. It is an error if two rows differ in that column or in `also`, which may be
 * SO_NOT_FOUND. It warns of values that differ only in letter case or zeros. `noun` is for the
 * messages. */
bool so_rows_of_nodes(so_node_table *table, const so_network *network, size_t column, size_t also,
                      const char *noun, size_t *row_of, so_error *error);

/* The column of the table that the groups were made from, or SO_NOT_FOUND if they are the network's
 * own clusters. */
size_t so_groups_column(const so_groups *groups);

/* Whether a heading stands for the network's own clusters: it is "cluster", and the table, which
 * may be NULL, has no such column. */
bool so_means_own_clusters(const so_node_table *table, const char *heading);

/* The nodes that have no row. */
so_name_list so_list_rowless(const so_network *network, const size_t *row_of);

/* What is special about a table that was read as a list of nodes. */

/* Before the first match. If the rows hold several names each, makes one column of them all. Warns
 * of other columns that look as if they should count: more nodes, or flags such as TRUE and FALSE.
 */
bool so_settle_list(so_node_table *table, const so_network *network, so_error *error);

#endif

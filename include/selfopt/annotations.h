/* What is known about nodes: tables with a row for each, the groups that a column makes, and the
 * nodes that a name stands for. selfopt-formats(7) gives the rules of reading and matching.
 *
 *     so_node_table *worm = so_node_table_read("worm", &error);
 *     so_groups *roles = worm ? so_groups_new(worm, "role", network, &error) : NULL;
 *
 * A name stands for the node that is spelled the same. Failing that, it stands for the node that
 * differs only in letter case or leading zeros (va1, VA01), and it is an error if there are two.
 * Failing that, a class of C. elegans neurons (AVA, VB) or a left-right pair (SMDD) stands for its
 * members. */
#ifndef SELFOPT_ANNOTATIONS_H
#define SELFOPT_ANNOTATIONS_H

#include <selfopt/network.h>

SO_BEGIN_PUBLIC

/* so_select_nodes_with of <selfopt/select.h>, with the columns of the built-in "worm". */
bool so_select_nodes(const so_network *network, const char *names, bool *selected, so_error *error);

/* A table with a column of names and any number of other columns, all held in memory. Rows and
 * columns are numbered from 0, and the header is not a row. Matching changes a table, so each
 * thread needs its own. */
typedef struct so_node_table so_node_table;

/* Reads a built-in table such as "worm" or "sohn", delimited text, one of selfopt's own tables, a
 * workbook with one sheet, or "-" for standard input. A table with no rows is an error. */
so_node_table *so_node_table_read(const char *source, so_error *error);

/* The same without workbooks, so that a statically linked program needs no XML library. */
so_node_table *so_node_table_read_text(const char *source, so_error *error);

/* As so_node_table_read, where a column of names is enough. Spaces then separate nothing, and the
 * names may all stand on one line. */
so_node_table *so_node_table_read_list(const char *source, so_error *error);

/* Takes NULL too. */
void so_node_table_free(so_node_table *table);

/* The file's name, for messages. */
const char *so_node_table_name(const so_node_table *table);

/* A first row with no familiar heading may turn out, at the first match, to be a header or not. So
 * ask for rows and headings after so_node_table_match. */
size_t so_node_table_row_count(const so_node_table *table);
size_t so_node_table_column_count(const so_node_table *table);
bool so_node_table_has_header(const so_node_table *table);

/* "" where there is none. */
const char *so_node_table_heading(const so_node_table *table, size_t column);

/* The column with this heading, or SO_NOT_FOUND. If none is spelled the same, letter case, spaces
 * and punctuation do not count, and '|' separates headings to try in turn: "state|value". */
size_t so_node_table_find_column(const so_node_table *table, const char *heading);

/* The cell without padding. "" if it is blank, if there is no such column, and for NA outside the
 * column of names. */
const char *so_node_table_cell(const so_node_table *table, size_t row, size_t column);

/* The cell as a number, perhaps with a decimal comma. Anything else, a blank too, is an error that
 * gives the file and the line. */
bool so_node_table_number(const so_node_table *table, size_t row, size_t column, double *value,
                          so_error *error);

/* The row's line in the file, from 1. */
size_t so_node_table_line(const so_node_table *table, size_t row);

/* What to do about names that stand for no node, and rows with no name. A note is not repeated for
 * a later network that lacks the same names. */
typedef enum { SO_UNKNOWN_NOTED, SO_UNKNOWN_REFUSED, SO_UNKNOWN_IGNORED } so_unknown_names;

/* Finds the column that names the network's nodes, and the nodes of each row. Call it again for
 * each network. Of a table with the columns `network` and `replicate`, as so-measure writes, only
 * the rows about this network have nodes. Linear in the rows and the nodes. */
bool so_node_table_match(so_node_table *table, const so_network *network, so_unknown_names unknown,
                         so_error *error);

/* How many nodes the last match found. */
size_t so_node_table_matched_count(const so_node_table *table);

/* The column of names that the last match found. Before any, it is the likeliest by its heading. */
size_t so_node_table_name_column(const so_node_table *table);

/* The *count nodes of a row, in ascending order, valid until the next match. The row of a class
 * leaves out the members that have a row of their own. So two rows share a node only if they have
 * the same name. */
const size_t *so_node_table_nodes(const so_node_table *table, size_t row, size_t *count);

/* The nodes of one network, grouped by their value in a column. No group is empty. The groups are
 * numbered from 0 in the order of their names, with "9" before "10". */
typedef struct so_groups so_groups;

/* Matches the table to the network. `column` is a heading, or a number from 1. If it is NULL, the
 * column is one with a heading such as `cluster`, or the only one beside the names; otherwise the
 * error lists the columns. A node with no row or a blank cell is in no group, and a note counts
 * such nodes. It is an error if a node is in two groups, or if none is in any. The groups need
 * neither the table nor the network afterwards.
 *
 * Where the table has no column "cluster", that name stands for the network's own clusters. */
so_groups *so_groups_new(so_node_table *table, const char *column, const so_network *network,
                         so_error *error);

/* Takes NULL too. */
void so_groups_free(so_groups *groups);

size_t so_groups_count(const so_groups *groups);
const char *so_groups_name(const so_groups *groups, size_t group);

/* The group of exactly this name, or SO_NOT_FOUND. */
size_t so_groups_find(const so_groups *groups, const char *name);

/* The *count nodes of a group, in ascending order. */
const size_t *so_groups_nodes(const so_groups *groups, size_t group, size_t *count);

/* A node's group, or SO_NOT_FOUND. */
size_t so_groups_of(const so_groups *groups, size_t node);

SO_END_PUBLIC

#endif

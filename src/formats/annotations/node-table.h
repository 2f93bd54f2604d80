/* Tables about nodes: partitions, transmitters, predicted signs, clamps, and plain lists.
 *
 *     static const so_table_layout PARTITION = {
 *         .headings = {SO_NODE_HEADINGS, "cluster|module|community", "parent"},
 *         .required = 2, .name_columns = 1, .open_workbook = so_open_workbook};
 *
 *     so_table table;
 *     bool ok = so_table_read(&table, "sohn", &PARTITION, error) &&
 *               so_table_match(&table, network, SO_NOTE_UNMATCHED, error);
 *     for (size_t row = 0; ok && row < table.row_count; row++)
 *         use(so_table_node(&table, row, 0), so_table_cell(&table, row, 1));
 *     so_table_free(&table);
 *
 * The built-in tables, and their columns:
 *
 *     sohn                   node, cluster, parent
 *     fenyves-transmitters   node, transmitter (ACh, GABA, Glu or unknown)
 *     fenyves-signs          source, target, sign (+ or -)
 *     worm-neurons           node */
#ifndef SO_FORMATS_ANNOTATIONS_NODE_TABLE_H
#define SO_FORMATS_ANNOTATIONS_NODE_TABLE_H

#include "formats/table/headings.h"
#include "formats/table/rows.h"

#include <selfopt/network.h>

enum { SO_TABLE_COLUMNS = 4 };

typedef struct {
    /* For each column, the headings it may have, with '|' between and the usual one first. Write
     * them in lower case, with letters and digits alone. In a file with no header, the columns
     * stand in this order. */
    const char *headings[SO_TABLE_COLUMNS];
    size_t required;     /* a file must have this many of them, from the first */
    size_t name_columns; /* this many, from the first, hold the names of nodes */

    /* so_open_workbook, or NULL to refuse xlsx and spare the tool the loading of libxml2. */
    so_workbook_opener *open_workbook;
} so_table_layout;

typedef struct {
    const char *name; /* for messages; it borrows the source */
    size_t row_count;
    bool is_built_in;
    bool has_column[SO_TABLE_COLUMNS];
    size_t matched, unmatched; /* how many distinct names, in the last so_table_match */

    /* Private to this folder. */
    so_names names, values;
    struct so_table_row {
        size_t line, cell[SO_TABLE_COLUMNS];
    } * rows;
    size_t row_capacity, name_columns;
    so_decimal decimal;
    size_t *node_of; /* by name */
    so_names reported;
} so_table;

/* Reads a built-in table, a file, or "-", by the rules of selfopt-formats(7). A table with no rows
 * is an error, and so is an empty name. Free the table after a failure too. */
bool so_table_read(so_table *table, const char *source, const so_table_layout *layout,
                   so_error *error);

bool so_table_read_input(so_table *table, so_input *input, const so_table_layout *layout,
                         so_error *error);

void so_table_free(so_table *table);

/* Trimmed. "" where the cell is empty or its column absent, and for NA where it is not a name. */
const char *so_table_cell(const so_table *table, size_t row, size_t column);

/* The cell as a number, perhaps with a decimal comma. Anything else is an error with its line. */
bool so_table_number(const so_table *table, size_t row, size_t column, double *value,
                     so_error *error);

#define so_fail_row(table, row, error, ...)                                                        \
    so_fail_at(error, (table)->name, (table)->rows[row].line, __VA_ARGS__)

/* What to do about names that match no node. A note lists the first few and counts the rest. It is
 * not repeated for a later network that lacks the same names. */
typedef enum { SO_NOTE_UNMATCHED, SO_REFUSE_UNMATCHED, SO_EXPECT_UNMATCHED } so_unmatched;

/* Finds the node of every name, in linear time; call it again for each network. A name matches the
 * node spelled the same, or else one that differs in letter case or leading zeros (va1, VA01) and
 * that the table does not name exactly. It is an error if that leaves a choice. So no two names
 * share a node, though one name may stand in several rows. */
bool so_table_match(so_table *table, const so_network *network, so_unmatched unmatched,
                    so_error *error);

/* After so_table_match: the node that a cell of a name column names, or SO_NOT_FOUND. */
static inline size_t so_table_node(const so_table *table, size_t row, size_t column)
{
    return table->node_of[table->rows[row].cell[column]];
}

#endif

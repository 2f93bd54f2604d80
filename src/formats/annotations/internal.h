/* The inside of a node table, for the files of this folder. */
#ifndef SO_FORMATS_ANNOTATIONS_INTERNAL_H
#define SO_FORMATS_ANNOTATIONS_INTERNAL_H

#include "base/grouping.h"
#include "formats/annotations/words.h"
#include "formats/table/headings.h"
#include "formats/table/rows.h"

#include <selfopt/annotations.h>

/* A known header has familiar headings. A guessed one is a first row that looks like a header, and
 * becomes an ordinary row if it turns out to name a node. */
typedef enum { SO_NO_HEADER, SO_GUESSED_HEADER, SO_KNOWN_HEADER } so_header_kind;

typedef struct {
    so_names values; /* the distinct cells below a known header; value 0 is "" */
    char *heading;   /* of a known header */
    so_decimal decimal;
} so_table_column;

typedef struct {
    size_t line, first_cell, cell_count;
} so_table_row;

/* Nodes or rows, by their numbers, in the order of their keys. */
typedef struct {
    size_t *items;
    so_grouping places;
} so_by_key;

/* Sorts the numbers below `count` by key_of[number], and leaves out those with SO_NOT_FOUND. The
 * memory is the arena's. False if there is no room. */
bool so_sort_by_key(const size_t *key_of, size_t count, size_t keys, so_by_key *sorted,
                    so_arena *arena);

static inline const size_t *so_with_key(const so_by_key *sorted, size_t key, size_t *count)
{
    *count = sorted->places.start[key + 1] - sorted->places.start[key];
    return sorted->items + sorted->places.start[key];
}

struct so_node_table {
    char *name;
    bool is_built_in;
    bool is_list; /* it was read as one in which names are enough */
    bool is_own;  /* selfopt wrote it, so every cell is meant as it stands */
    so_header_kind header;
    size_t header_line; /* of a known header, and otherwise 0 */

    so_table_column *columns;
    size_t column_count, column_capacity;
    so_table_row *rows; /* a guessed header is among them, and a known one is not */
    size_t stored_rows, row_capacity;
    uint32_t *cells; /* each is the number of a value of its column */
    size_t cell_count, cell_capacity;

    size_t name_column; /* SO_NOT_FOUND where row i is about node i */
    so_names noted;     /* what has been said, so that later networks do not repeat it */

    /* The rows by the network that they are about, sorted at the first match. */
    so_arena index;
    size_t *all_rows;
    so_by_key rows_of_network;
    so_hash_table network_of; /* by the values of the columns `network` and `replicate` */
    size_t *network_of_row;   /* NULL without those columns */
    size_t
        *only_replicate; /* by label: its replicate's value plus one, or SO_NOT_FOUND if several */

    /* The last match. */
    so_arena match;
    so_by_key members;      /* of each name, or of each row where there are no names */
    const bool *is_matched; /* by name */
    size_t applies;         /* the key of the rows about the network, plus one; 0 if all are */
    size_t matched_nodes;
};

/* Reads from an open input. Without `open_workbook`, a workbook is refused. */
so_node_table *so_node_table_from_input(so_input *input, so_workbook_opener *open_workbook,
                                        bool is_list, so_error *error);
so_node_table *so_node_table_from_source(const char *source, so_workbook_opener *open_workbook,
                                         bool is_list, so_error *error);

static inline size_t so_stored_row(const so_node_table *table, size_t row)
{
    return row + (table->header == SO_GUESSED_HEADER);
}

/* The number of a cell's text among the values of its column. */
static inline size_t so_stored_value(const so_node_table *table, size_t stored_row, size_t column)
{
    const so_table_row *row = &table->rows[stored_row];
    return column < row->cell_count ? table->cells[row->first_cell + column] : 0;
}

static inline size_t so_value_at(const so_node_table *table, size_t row, size_t column)
{
    return so_stored_value(table, so_stored_row(table, row), column);
}

/* Whether a row is about the network of the last match. */
static inline bool so_row_applies(const so_node_table *table, size_t row)
{
    return !table->applies || table->network_of_row[row] + 1 == table->applies;
}

/* The rows about the network of the last match, in rising order. It takes constant time. */
static inline const size_t *so_rows_in_use(const so_node_table *table, size_t *count)
{
    *count = so_node_table_row_count(table);
    return table->applies ? so_with_key(&table->rows_of_network, table->applies - 1, count)
                          : table->all_rows;
}

static inline bool so_column_is_empty(const so_node_table *table, size_t column)
{
    return table->columns[column].values.count == 1;
}

/* The column with the best heading of a list, or SO_NOT_FOUND. */
size_t so_headed_column(const so_node_table *table, const char *headings);

/* The column whose heading has the lowest rank, or SO_NOT_FOUND if none has a rank. */
size_t so_best_column(const so_node_table *table, size_t rank_of(const char *heading));

/* The column whose heading best names this end of an edge, or SO_NOT_FOUND. */
size_t so_end_column(const so_node_table *table, so_edge_end end);

/* Whether a column is the index that pandas or R writes first, under a blank heading. */
static inline bool so_is_index_column(const so_node_table *table, size_t column)
{
    return column == 0 && table->header == SO_KNOWN_HEADER && !*so_node_table_heading(table, 0);
}

/* The column with the best heading for names, or else the first that is not empty. */
size_t so_likeliest_name_column(const so_node_table *table);

/* The line of the first row that has this value in this column. */
size_t so_line_of_value(const so_node_table *table, size_t column, size_t value);

/* Refuses a column that holds a spreadsheet's error, such as #N/A. */
bool so_check_values(const so_node_table *table, size_t column, so_error *error);

/* Refuses a column of names that holds such an error or a rounded id. Unless `what` is NULL, it
 * refuses a blank too, as a missing `what`. */
bool so_check_names(const so_node_table *table, size_t column, const char *what, so_error *error);

/* A column for a message: 'class' if it has a heading, and otherwise its number from 1. */
typedef struct {
    char text[64];
} so_column_text;
so_column_text so_column_title(const so_node_table *table, size_t column);

#define so_fail_table_row(table, row, error, ...)                                                  \
    so_fail_at(error, (table)->name, so_node_table_line(table, row), __VA_ARGS__)

/* Names for a message: the first few, and a count of the rest. Start from {0}. */
typedef struct {
    char text[640];
    size_t length, count;
} so_name_list;
void so_name_list_add(so_name_list *list, const char *name, const char *quote);
const char *so_name_list_text(so_name_list *list);

#endif

/* The cells and columns of a node table. */
#include "formats/annotations/internal.h"

#include <stdlib.h>

enum { NAMES_SHOWN = 8 };

void so_node_table_free(so_node_table *table)
{
    if (!table)
        return;
    for (size_t column = 0; column < table->column_count; column++) {
        so_names_free(&table->columns[column].values);
        free(table->columns[column].heading);
    }
    so_names_free(&table->noted);
    so_arena_free(&table->match);
    so_arena_free(&table->index);
    so_hash_table_free(&table->network_of);
    free(table->columns);
    free(table->rows);
    free(table->cells);
    free(table->name);
    free(table);
}

const char *so_node_table_name(const so_node_table *table)
{
    return table->name;
}

size_t so_node_table_row_count(const so_node_table *table)
{
    return table->stored_rows - so_stored_row(table, 0);
}

size_t so_node_table_column_count(const so_node_table *table)
{
    return table->column_count;
}

bool so_node_table_has_header(const so_node_table *table)
{
    return table->header != SO_NO_HEADER;
}

const char *so_node_table_heading(const so_node_table *table, size_t column)
{
    if (column >= table->column_count)
        return "";
    const so_table_column *found = &table->columns[column];
    if (table->header == SO_GUESSED_HEADER)
        return so_names_at(&found->values, so_stored_value(table, 0, column));
    return found->heading ? found->heading : "";
}

size_t so_headed_column(const so_node_table *table, const char *headings)
{
    size_t best = SO_NOT_FOUND, best_rank = SO_NOT_FOUND;
    for (size_t column = 0; column < table->column_count; column++) {
        size_t rank = so_heading_rank(so_node_table_heading(table, column), headings);
        if (rank < best_rank) {
            best = column;
            best_rank = rank;
        }
    }
    return best;
}

size_t so_best_column(const so_node_table *table, size_t rank_of(const char *heading))
{
    size_t best = SO_NOT_FOUND, best_rank = SO_NOT_FOUND;
    for (size_t column = 0; column < table->column_count; column++) {
        size_t rank = rank_of(so_node_table_heading(table, column));
        if (rank < best_rank) {
            best = column;
            best_rank = rank;
        }
    }
    return best;
}

size_t so_node_table_find_column(const so_node_table *table, const char *heading)
{
    for (size_t column = 0; *heading && column < table->column_count; column++)
        if (strcmp(so_node_table_heading(table, column), heading) == 0)
            return column;
    char folded[256];
    size_t length = 0;
    for (; *heading && length + 1 < sizeof folded; heading++) {
        char c = (char)(*heading >= 'A' && *heading <= 'Z' ? *heading - 'A' + 'a' : *heading);
        if ((c >= 'a' && c <= 'z') || (c >= '0' && c <= '9') || c == '|' || (c & 0x80))
            folded[length++] = c;
    }
    folded[length] = '\0';
    return so_headed_column(table, folded);
}

size_t so_likeliest_name_column(const so_node_table *table)
{
    size_t column = so_headed_column(table, SO_NODE_HEADINGS);
    if (column != SO_NOT_FOUND)
        return column;
    /* An index holds the names only if the table needs its other column for values. */
    column = so_is_index_column(table, 0) && table->column_count > (table->is_list ? 1 : 2);
    while (column + 1 < table->column_count && so_column_is_empty(table, column))
        column++;
    return column;
}

size_t so_node_table_matched_count(const so_node_table *table)
{
    return table->matched_nodes;
}

size_t so_node_table_name_column(const so_node_table *table)
{
    return table->name_column;
}

const char *so_node_table_cell(const so_node_table *table, size_t row, size_t column)
{
    if (column >= table->column_count)
        return "";
    const char *text = so_names_at(&table->columns[column].values, so_value_at(table, row, column));
    return column != table->name_column && strcmp(text, "NA") == 0 ? "" : text;
}

bool so_node_table_number(const so_node_table *table, size_t row, size_t column, double *value,
                          so_error *error)
{
    so_decimal decimal =
        column < table->column_count ? table->columns[column].decimal : SO_UNKNOWN_DECIMAL;
    if (so_cell_real(so_node_table_cell(table, row, column), "value", &decimal, value, error))
        return true;
    so_error_locate(error, table->name, so_node_table_line(table, row));
    return false;
}

size_t so_node_table_line(const so_node_table *table, size_t row)
{
    return table->rows[so_stored_row(table, row)].line;
}

size_t so_line_of_value(const so_node_table *table, size_t column, size_t value)
{
    for (size_t row = 0; row < so_node_table_row_count(table); row++)
        if (so_value_at(table, row, column) == value)
            return so_node_table_line(table, row);
    return 0;
}

bool so_check_values(const so_node_table *table, size_t column, so_error *error)
{
    if (table->is_own || column >= table->column_count)
        return true;
    const so_names *values = &table->columns[column].values;
    for (size_t value = 1; value < values->count; value++)
        if (so_is_spreadsheet_error(so_names_at(values, value)))
            return so_fail_at(error, table->name, so_line_of_value(table, column, value),
                              "'%s' is a spreadsheet's error; correct the cell, or empty it",
                              so_names_at(values, value));
    return true;
}

bool so_check_names(const so_node_table *table, size_t column, const char *what, so_error *error)
{
    size_t blank_line = what ? so_line_of_value(table, column, 0) : 0;
    if (blank_line > 0)
        return so_fail_at(error, table->name, blank_line, "the %s is missing", what);
    const so_names *names = &table->columns[column].values;
    for (size_t value = 1; !table->is_own && value < names->count; value++) {
        const char *name = so_names_at(names, value);
        if (!so_check_one_line(name, error) || !so_check_name(name, error)) {
            so_error_locate(error, table->name, so_line_of_value(table, column, value));
            return false;
        }
    }
    return true;
}

static size_t source_rank(const char *heading)
{
    return so_end_rank(heading, SO_SOURCE_END);
}

static size_t target_rank(const char *heading)
{
    return so_end_rank(heading, SO_TARGET_END);
}

size_t so_end_column(const so_node_table *table, so_edge_end end)
{
    return so_best_column(table, end == SO_SOURCE_END ? source_rank : target_rank);
}

so_column_text so_column_title(const so_node_table *table, size_t column)
{
    so_column_text title;
    const char *heading = so_node_table_heading(table, column);
    if (*heading)
        snprintf(title.text, sizeof title.text, "'%.*s'", (int)SO_MIN(strcspn(heading, "\n"), 60),
                 heading);
    else
        snprintf(title.text, sizeof title.text, "%zu", column + 1);
    return title;
}

void so_name_list_add(so_name_list *list, const char *name, const char *quote)
{
    if (list->count++ < NAMES_SHOWN)
        list->length +=
            (size_t)snprintf(list->text + list->length, sizeof list->text - list->length,
                             "%s%s%.60s%s", list->count > 1 ? ", " : "", quote, name, quote);
}

const char *so_name_list_text(so_name_list *list)
{
    if (list->count > NAMES_SHOWN)
        snprintf(list->text + list->length, sizeof list->text - list->length, " and %zu more",
                 list->count - NAMES_SHOWN);
    return list->text;
}

bool so_sort_by_key(const size_t *key_of, size_t count, size_t keys, so_by_key *sorted,
                    so_arena *arena)
{
    so_grouping places = so_grouping_new(arena, keys);
    size_t *items = SO_TAKE(arena, count, size_t);
    if (arena->failed)
        return false;
    for (size_t item = 0; item < count; item++)
        if (key_of[item] != SO_NOT_FOUND)
            so_grouping_count(&places, key_of[item]);
    so_grouping_arrange(&places);
    for (size_t item = 0; item < count; item++)
        if (key_of[item] != SO_NOT_FOUND)
            items[so_grouping_place(&places, key_of[item])] = item;
    *sorted = (so_by_key){items, places};
    return true;
}

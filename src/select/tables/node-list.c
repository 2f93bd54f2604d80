#include "select/tables/tables.h"

#include "select/tables/name-matcher.h"

#include <stdlib.h>

/* Counts of the filled cells outside the first column. */
typedef struct {
    size_t cells, words;
    size_t nodes;       /* that name a node */
    size_t new_nodes;   /* that name a node which no earlier cell or first cell names */
    size_t first_nodes; /* cells of the first column that name a node */
} list_census;

static bool count_column(const so_node_table *table, size_t column, const so_network *network,
                         bool *is_named, list_census *seen, so_arena *arena, so_error *error)
{
    const so_names *values = &table->columns[column].values;
    size_t *node_of = SO_TAKE(arena, values->count, size_t), culprit;
    if (!node_of)
        return so_fail_memory(error);
    if (!so_match_spellings(values, network, node_of, &culprit, &(so_error){0}))
        return true; /* the real match reports it, if this column is used */
    for (size_t row = 0; row < table->stored_rows; row++) {
        size_t value = so_stored_value(table, row, column), node = node_of[value];
        bool is_node = node != SO_NOT_FOUND;
        if (column == 0) {
            seen->first_nodes += is_node;
        } else if (value > 0) {
            seen->cells++;
            seen->words += !so_is_number(so_names_at(values, value));
            seen->nodes += is_node;
            seen->new_nodes += is_node && !is_named[node];
        }
        if (is_node)
            is_named[node] = true;
    }
    return true;
}

/* Each filled cell becomes a row of the first column, and the other columns go. */
static bool stack_columns(so_node_table *table, so_error *error)
{
    so_table_row *rows = calloc(table->cell_count, sizeof *rows);
    bool ok = rows || so_fail_memory(error);
    size_t count = 0;
    for (size_t row = 0; ok && row < table->stored_rows; row++)
        for (size_t column = 0; ok && column < table->rows[row].cell_count; column++) {
            size_t value = so_stored_value(table, row, column);
            if (value == 0)
                continue;
            if (column > 0)
                ok =
                    so_names_add(&table->columns[0].values,
                                 so_names_at(&table->columns[column].values, value), &value, error);
            size_t cell = table->rows[row].first_cell + column;
            table->cells[cell] = (uint32_t)value;
            rows[count++] = (so_table_row){table->rows[row].line, cell, 1};
        }
    if (!ok) {
        free(rows);
        return false;
    }
    free(table->rows);
    table->rows = rows;
    table->stored_rows = table->row_capacity = count;
    while (table->column_count > 1)
        so_names_free(&table->columns[--table->column_count].values);
    return true;
}

/* Rows such as "AVAL, AVBL" hold names alone, and rows such as "AVAL, head" a name and a value. */
static bool settle_rows_of_names(so_node_table *table, const so_network *network, so_error *error)
{
    so_arena arena = {0};
    list_census seen = {0};
    bool *is_named = SO_TAKE(&arena, so_network_node_count(network), bool);
    bool ok = is_named || so_fail_memory(error);
    for (size_t column = 0; ok && column < table->column_count; column++)
        ok = count_column(table, column, network, is_named, &seen, &arena, error);
    so_arena_free(&arena);
    if (!ok || seen.first_nodes == 0 || 2 * seen.nodes < seen.cells || seen.new_nodes == 0)
        return ok;
    if (2 * seen.words > seen.cells) {
        so_note(error, "%s: took every cell as a name", table->name);
        return stack_columns(table, error);
    }
    /* Numbers beside numbered nodes may be clusters or counts, which name nodes by chance. */
    if (seen.new_nodes == seen.cells && seen.cells > 1) {
        so_warn(error,
                "%s: took every cell as a name; if only the first column holds names, give it the "
                "heading 'node'",
                table->name);
        return stack_columns(table, error);
    }
    if (2 * seen.new_nodes > seen.cells)
        so_warn(error,
                "%s: took the names from the first column alone; if the other cells are "
                "names too, put one on each line",
                table->name);
    return true;
}

/* Whether a column holds nothing but flags, and some of them say no. */
static bool has_false_flags(const so_node_table *table, size_t column)
{
    bool takes_digits = so_is_one_of(so_node_table_heading(table, column), SO_FLAG_HEADINGS);
    const char *yes = takes_digits ? SO_YES_WORDS "|1" : SO_YES_WORDS;
    const char *no = takes_digits ? SO_NO_WORDS "|0" : SO_NO_WORDS;
    bool has_no = false;
    for (size_t row = 0; row < so_node_table_row_count(table); row++) {
        const char *cell = so_node_table_cell(table, row, column);
        if (so_is_one_of(cell, no))
            has_no = true;
        else if (*cell && !so_is_one_of(cell, yes))
            return false;
    }
    return has_no;
}

bool so_settle_list(so_node_table *table, const so_network *network, so_error *error)
{
    if (table->column_count == 1 || !so_first_mention(&table->noted, "list"))
        return true;
    if (table->header == SO_NO_HEADER && !settle_rows_of_names(table, network, error))
        return false;
    so_name_list flags = {0};
    for (size_t column = 0; column < table->column_count; column++)
        if (column != table->name_column && has_false_flags(table, column))
            so_name_list_add(&flags, so_column_title(table, column).text, "");
    if (flags.count > 0)
        so_warn(error,
                "%s: every row counts, whatever column%s %s say%s; delete the rows that should not",
                table->name, flags.count > 1 ? "s" : "", so_name_list_text(&flags),
                flags.count > 1 ? "" : "s");
    return true;
}

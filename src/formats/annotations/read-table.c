/* From rows of cells to a node table: finding the header, and storing what stands below it. */
#include "formats/annotations/internal.h"

#include "formats/built-in.h"

#include <stdlib.h>

enum { MOST_COLUMNS = 16384 };

static const char VALUE_HEADINGS[] =
    SO_CLUSTER_HEADINGS "|" SO_TRANSMITTER_HEADINGS "|" SO_SIGN_HEADINGS "|" SO_STATE_HEADINGS;

/* Whether a row of the sample has one of these headings. A word that its column repeats is a value,
 * as "neuron" is in a column of cell types. */
static bool has_heading(const so_rows *rows, const so_row *row, const char *headings)
{
    size_t column = so_find_column(row, headings);
    for (const so_row *below = row + 1;
         column != SO_NOT_FOUND && below < rows->sample + rows->sample_count; below++)
        if (strcmp(so_cell(below, column), row->cell[column]) == 0)
            return false;
    return column != SO_NOT_FOUND;
}

/* The row of the sample that is the header, or SO_NOT_FOUND. The first with headings for both names
 * and values is taken. Failing that, the first with one kind is, if it is wider than the titles
 * above it or starts with a heading for names. */
static size_t find_header(const so_rows *rows)
{
    const so_row *last = &rows->sample[rows->sample_count - 1];
    size_t found = SO_NOT_FOUND, widest = 0;
    for (size_t at = 0; at < SO_MIN(rows->sample_count, SO_LAST_HEADER_ROW); at++) {
        const so_row *row = &rows->sample[at];
        size_t filled = so_filled_cells(row);
        bool is_widest = filled > widest, heads_ends = so_heads_both_ends(row);
        widest = SO_MAX(widest, filled);
        /* "Name" may also start a line of export details; a header is as wide as what follows. */
        if (row < last && row[1].count > row->count + 1)
            continue;
        if ((heads_ends || so_find_column(row, SO_NODE_HEADINGS) != SO_NOT_FOUND) &&
            so_find_column(row, VALUE_HEADINGS) != SO_NOT_FOUND)
            return at;
        bool is_title = !rows->is_list && filled == 1 && last->count > row->count + 1;
        if (found == SO_NOT_FOUND && !is_title &&
            (is_widest ? heads_ends || has_heading(rows, row, SO_NODE_HEADINGS) ||
                             has_heading(rows, row, VALUE_HEADINGS)
                       : so_is_one_of(row->cell[0], SO_NODE_HEADINGS) && !so_has_number(row)))
            found = at;
    }
    /* pandas and R leave the cell above their index blank. */
    size_t blanks = 0;
    for (const so_row *row = rows->sample; row <= last; row++)
        blanks += !*row->cell[0];
    return found == SO_NOT_FOUND && blanks == 1 && last > rows->sample && !*rows->sample->cell[0]
               ? 0
               : found;
}

static bool widen(so_node_table *table, size_t columns, size_t line, so_error *error)
{
    if (columns > MOST_COLUMNS)
        return so_fail_at(error, table->name, line,
                          "the row has %zu cells; a table about nodes has a row for each node",
                          columns);
    if (!SO_RESERVE(table->columns, table->column_capacity, columns, error))
        return false;
    while (table->column_count < columns) {
        so_table_column *added = &table->columns[table->column_count++];
        *added = (so_table_column){0};
        if (!so_names_add(&added->values, "", NULL, error))
            return false;
    }
    return true;
}

/* R writes no heading over its row names, which are row numbers or else the names of the nodes. */
static bool lacks_first_heading(const so_rows *rows, size_t header)
{
    if (so_find_column(&rows->sample[header], SO_NODE_HEADINGS) != SO_NOT_FOUND)
        return so_has_row_names(rows, header);
    size_t widest = 0;
    for (size_t i = header + 1; i < rows->sample_count; i++)
        widest = SO_MAX(widest, rows->sample[i].count);
    return widest == rows->sample[header].count + 1 && rows->sample[header + 1].count == widest;
}

static bool take_header(so_node_table *table, so_rows *rows, size_t header, so_error *error)
{
    const so_row *row = &rows->sample[header];
    size_t shift = !rows->is_typed && lacks_first_heading(rows, header);
    if (!widen(table, row->count + shift, row->line, error))
        return false;
    for (size_t column = shift; table->columns && column < row->count + shift; column++)
        if (!(table->columns[column].heading = strdup(row->cell[column - shift])))
            return so_fail_memory(error);
    if (header > 0)
        so_note(error, "%s: skipped what stands above the header on line %zu", table->name,
                row->line);
    table->header = SO_KNOWN_HEADER;
    table->header_line = row->line;
    rows->next = header + 1;
    return true;
}

/* A title is a lone cell above rows of several. */
static void skip_titles(so_rows *rows, const so_error *error)
{
    while (rows->next + 1 < rows->sample_count && so_filled_cells(&rows->sample[rows->next]) == 1 &&
           so_filled_cells(&rows->sample[rows->sample_count - 1]) > 1) {
        const so_row *title = &rows->sample[rows->next++];
        so_note(error, "%s:%zu: skipped '%.40s' as a title", rows->input->name, title->line,
                title->cell[title->count - 1]);
    }
}

static bool add_cell(so_node_table *table, size_t column, const char *text, so_error *error)
{
    so_table_column *into = &table->columns[column];
    size_t known = into->values.count, value = 0;
    if (*text && !so_names_add(&into->values, text, &value, error))
        return false;
    if (value > UINT32_MAX)
        return so_fail_memory(error);
    if (value == known)
        so_learn_decimal(text, &into->decimal);
    table->cells[table->cell_count++] = (uint32_t)value;
    return true;
}

static bool add_row(so_node_table *table, const so_row *row, so_error *error)
{
    if (table->header == SO_KNOWN_HEADER && row->count > table->column_count)
        return so_fail_at(error, table->name, row->line,
                          "the row has %zu cells, but the header has %zu; put quotes around a "
                          "cell that holds the separator",
                          row->count, table->column_count);
    if (!widen(table, row->count, row->line, error) ||
        !SO_RESERVE(table->rows, table->row_capacity, table->stored_rows + 1, error) ||
        !SO_RESERVE(table->cells, table->cell_capacity, table->cell_count + row->count, error))
        return false;
    table->rows[table->stored_rows++] = (so_table_row){row->line, table->cell_count, row->count};
    for (size_t column = 0; column < row->count; column++)
        if (!add_cell(table, column, row->cell[column], error))
            return false;
    return true;
}

static bool add_line_as_column(so_node_table *table, const so_row *line, so_error *error)
{
    for (size_t i = 0; i < line->count; i++)
        if (*line->cell[i] && !add_row(table, &(so_row){&line->cell[i], 1, line->line}, error))
            return false;
    return true;
}

static bool read_rows(so_node_table *table, so_rows *rows, so_error *error)
{
    size_t header = rows->is_typed ? 0 : find_header(rows);
    if (header != SO_NOT_FOUND) {
        if (!take_header(table, rows, header, error))
            return false;
    } else if (rows->is_list && rows->sample_count == 1) {
        return add_line_as_column(table, rows->sample, error);
    } else {
        if (!rows->is_list)
            skip_titles(rows, error);
        const so_row *first = &rows->sample[rows->next];
        bool is_header =
            first->count > 1 && !so_has_number(first) && so_has_word_over_numbers(rows, rows->next);
        table->header = is_header ? SO_GUESSED_HEADER : SO_NO_HEADER;
    }
    for (so_row row; so_rows_next(rows, &row, error);) {
        /* No separator can split a cell of a workbook, so what stands further right is a remark. */
        if (rows->input->is_workbook && table->header == SO_KNOWN_HEADER && row.count > 0) {
            row.count = SO_MIN(row.count, table->column_count);
            if (so_filled_cells(&row) == 0)
                continue;
        }
        if (row.count == 0)
            return table->stored_rows > 0 ||
                   so_fail_at(error, table->name, 0, "it has a header but no rows");
        if (!add_row(table, &row, error))
            return false;
    }
    return false;
}

so_node_table *so_node_table_from_input(so_input *input, so_workbook_opener *open_workbook,
                                        bool is_list, so_error *error)
{
    so_node_table *table = calloc(1, sizeof *table);
    so_rows rows = {.input = input, .open_workbook = open_workbook, .is_list = is_list};
    bool ok = ((table && (table->name = strdup(input->name))) || so_fail_memory(error)) &&
              so_rows_open(&rows, error) && read_rows(table, &rows, error);
    if (ok) {
        table->is_own = rows.is_escaped;
        table->is_list = is_list;
        table->name_column = so_likeliest_name_column(table);
    }
    so_rows_close(&rows);
    if (ok)
        return table;
    so_node_table_free(table);
    return NULL;
}

so_node_table *so_node_table_from_source(const char *source, so_workbook_opener *open_workbook,
                                         bool is_list, so_error *error)
{
    so_input input = {0};
    so_node_table *table = so_open_source(&input, source, so_built_in_tables, NULL, error)
                               ? so_node_table_from_input(&input, open_workbook, is_list, error)
                               : NULL;
    so_input_close(&input);
    if (table)
        table->is_built_in = so_find_built_in(so_built_in_tables, source) != NULL;
    return table;
}

so_node_table *so_node_table_read_text(const char *source, so_error *error)
{
    return so_node_table_from_source(source, NULL, false, error);
}

#include "formats/annotations/node-table.h"

#include "formats/built-in.h"

#include <stdlib.h>

enum { LAST_HEADER_ROW = 32 };

typedef struct {
    so_table *table;
    const so_table_layout *layout;
    so_rows rows;
    size_t column[SO_TABLE_COLUMNS]; /* of the file; SO_NOT_FOUND where it has none */
    size_t width;                    /* the most cells that a row may have */
} table_reader;

static int first_word(const char *headings)
{
    return (int)strcspn(headings, "|");
}

/* Returns how many of the required columns the row names. */
static size_t find_columns(table_reader *reader, const so_row *row)
{
    size_t found = 0;
    for (size_t i = 0; i < SO_TABLE_COLUMNS; i++) {
        const char *headings = reader->layout->headings[i];
        reader->column[i] = headings ? so_find_column(row, headings) : SO_NOT_FOUND;
        found += i < reader->layout->required && reader->column[i] != SO_NOT_FOUND;
    }
    return found;
}

static void take_header(table_reader *reader, size_t header)
{
    bool shifted = so_has_row_names(&reader->rows, header);
    for (size_t i = 0; i < SO_TABLE_COLUMNS; i++)
        reader->column[i] += shifted && reader->column[i] != SO_NOT_FOUND;
    reader->rows.next = header + 1;
    reader->width = reader->rows.sample[header].count + shifted;
}

/* Without a whole header, the columns stand in order, after any titles and empty columns. */
static bool take_positions(table_reader *reader, so_error *error)
{
    so_rows *rows = &reader->rows;
    const so_table_layout *layout = reader->layout;
    while (rows->next + 1 < rows->sample_count && layout->required > 1 &&
           so_filled_cells(&rows->sample[rows->next]) == 1 &&
           so_filled_cells(&rows->sample[rows->sample_count - 1]) > 1) {
        so_note(error, "%s:%zu: skipped '%.40s' as a title", rows->input->name,
                rows->sample[rows->next].line, rows->sample[rows->next].cell[0]);
        rows->next++;
    }
    const so_row *first = &rows->sample[rows->next];
    size_t left = 0;
    while (!*first->cell[left])
        left++;
    bool is_header = find_columns(reader, first) > 0;
    for (size_t i = 0; is_header && i < layout->required; i++)
        if (reader->column[i] == SO_NOT_FOUND && first->count - left != layout->required)
            return so_fail_at(error, rows->input->name, first->line,
                              "the header has no column '%.*s'; name one so",
                              first_word(layout->headings[i]), layout->headings[i]);
    for (size_t i = 0; i < SO_TABLE_COLUMNS; i++) {
        if (is_header && reader->column[i] != SO_NOT_FOUND && reader->column[i] != left + i)
            return so_fail_at(error, rows->input->name, first->line,
                              "only some of the headings are known, and they are out of order; "
                              "put '%.*s' in column %zu",
                              first_word(layout->headings[i]), layout->headings[i], left + i + 1);
        reader->column[i] = layout->headings[i] ? left + i : SO_NOT_FOUND;
    }
    rows->next += is_header;
    reader->width = is_header ? first->count : SIZE_MAX;
    return true;
}

static bool find_layout(table_reader *reader, so_error *error)
{
    const so_rows *rows = &reader->rows;
    for (size_t i = 0; i < SO_MIN(rows->sample_count, LAST_HEADER_ROW); i++) {
        if (find_columns(reader, &rows->sample[i]) < reader->layout->required)
            continue;
        /* "Name" may also start a line of export details; the header is as wide as what follows. */
        if (i + 1 < rows->sample_count && rows->sample[i + 1].count > rows->sample[i].count + 1)
            continue;
        take_header(reader, i);
        if (i > 0)
            so_note(error, "%s: skipped what stands above the header on line %zu",
                    rows->input->name, rows->sample[i].line);
        return true;
    }
    return take_positions(reader, error);
}

static bool add_cell(table_reader *reader, const so_row *row, size_t i, size_t *cell,
                     so_error *error)
{
    so_table *table = reader->table;
    const char *text = so_cell(row, reader->column[i]), *headings = reader->layout->headings[i];
    table->has_column[i] |= reader->column[i] < row->count;
    if (i >= table->name_columns && (reader->rows.is_escaped || !so_is_spreadsheet_error(text))) {
        so_learn_decimal(text, &table->decimal);
        return so_names_add(&table->values, strcmp(text, "NA") == 0 ? "" : text, cell, error);
    }
    if (!*text)
        return so_fail_at(error, table->name, row->line, "the %.*s is missing",
                          first_word(headings), headings);
    return so_check_row_name(&reader->rows, row, text, error) &&
           so_names_add(&table->names, text, cell, error);
}

static bool add_row(table_reader *reader, const so_row *row, so_error *error)
{
    so_table *table = reader->table;
    if (row->count > reader->width)
        return so_fail_at(error, table->name, row->line,
                          "the row has %zu cells, but the header has %zu; put quotes around a "
                          "cell that holds the separator",
                          row->count, reader->width);
    if (!SO_RESERVE(table->rows, table->row_capacity, table->row_count + 1, error))
        return false;
    struct so_table_row *added = &table->rows[table->row_count++];
    added->line = row->line;
    for (size_t i = 0; i < SO_TABLE_COLUMNS; i++)
        if (!add_cell(reader, row, i, &added->cell[i], error))
            return false;
    return true;
}

/* A list may also stand on one line. */
static bool add_across(table_reader *reader, const so_row *row, so_error *error)
{
    reader->column[0] = 0;
    for (size_t i = 0; i < row->count; i++)
        if (*row->cell[i] && !add_row(reader, &(so_row){&row->cell[i], 1, row->line}, error))
            return false;
    return true;
}

static bool read_rows(table_reader *reader, so_error *error)
{
    so_rows *rows = &reader->rows;
    if (!so_rows_open(rows, error) || !find_layout(reader, error))
        return false;
    if (!reader->layout->headings[1] && rows->sample_count == 1 && rows->next == 0)
        return add_across(reader, rows->sample, error);
    for (so_row row; so_rows_next(rows, &row, error);) {
        if (row.count == 0)
            return reader->table->row_count > 0 ||
                   so_fail_at(error, rows->input->name, 0, "it has a header but no rows");
        if (!add_row(reader, &row, error))
            return false;
    }
    return false;
}

static bool check_columns(const so_table *table, const so_table_layout *layout, so_error *error)
{
    for (size_t i = 0; i < layout->required; i++)
        if (!table->has_column[i])
            return so_fail_row(table, 0, error, "no row gives a %.*s; it belongs in column %zu",
                               first_word(layout->headings[i]), layout->headings[i], i + 1);
    return true;
}

bool so_table_read_input(so_table *table, so_input *input, const so_table_layout *layout,
                         so_error *error)
{
    *table = (so_table){.name = input->name, .name_columns = layout->name_columns};
    table_reader reader = {.table = table,
                           .layout = layout,
                           .rows = {.input = input,
                                    .open_workbook = layout->open_workbook,
                                    .is_list = layout->required < 2}};
    bool ok = read_rows(&reader, error) && check_columns(table, layout, error);
    so_rows_close(&reader.rows);
    return ok;
}

bool so_table_read(so_table *table, const char *source, const so_table_layout *layout,
                   so_error *error)
{
    *table = (so_table){0};
    so_input input = {0};
    bool ok = so_open_source(&input, source, so_built_in_tables, NULL, error) &&
              so_table_read_input(table, &input, layout, error);
    table->is_built_in = so_find_built_in(so_built_in_tables, source) != NULL;
    so_input_close(&input);
    return ok;
}

void so_table_free(so_table *table)
{
    so_names_free(&table->names);
    so_names_free(&table->values);
    so_names_free(&table->reported);
    free(table->rows);
    free(table->node_of);
    *table = (so_table){0};
}

const char *so_table_cell(const so_table *table, size_t row, size_t column)
{
    return so_names_at(column < table->name_columns ? &table->names : &table->values,
                       table->rows[row].cell[column]);
}

bool so_table_number(const so_table *table, size_t row, size_t column, double *value,
                     so_error *error)
{
    so_decimal decimal = table->decimal;
    if (so_cell_real(so_table_cell(table, row, column), "value", &decimal, value, error))
        return true;
    so_error_locate(error, table->name, table->rows[row].line);
    return false;
}

#include "formats/table/matrix/matrix-layout.h"

#include <math.h>
#include <stdlib.h>
#include <strings.h>

typedef struct {
    bool is_total;   /* by its label, so it counts in no sum */
    bool is_summary; /* by its label, so it need not hold numbers */
    double sum;
} column_state;

typedef struct {
    so_matrix matrix;
    so_rows *rows;
    const so_matrix_layout *layout;
    column_state *columns;
    size_t column_capacity;

    /* Rows of text that end before the last column. */
    size_t short_rows, first_short_line;
    bool has_zeros, is_ragged;
} matrix_reader;

static size_t weight_count(const matrix_reader *reader, const so_row *row)
{
    return row->count - SO_MIN(reader->layout->first_column, row->count);
}

static const char *weight_cell(const matrix_reader *reader, const so_row *row, size_t column)
{
    return row->cell[reader->layout->first_column + column];
}

static bool widen(matrix_reader *reader, size_t count, size_t line, so_error *error)
{
    so_matrix_side *columns = &reader->matrix.columns;
    while (columns->count < count) {
        size_t column = columns->count;
        const char *label = so_column_label(reader->layout, column);
        if (!so_matrix_extend(&reader->matrix, columns, label, line, error) ||
            !SO_RESERVE(reader->columns, reader->column_capacity, column + 1, error))
            return false;
        columns->place[column].is_left_out = label && !*label;
        bool is_summary = label && so_labels_summary(label);
        reader->columns[column] = (column_state){
            .is_total = is_summary || (label && so_is_total(label)), .is_summary = is_summary};
    }
    return true;
}

static bool read_weight(matrix_reader *reader, const so_row *row, size_t column, double *weight,
                        so_error *error)
{
    so_parsed_graph *parsed = reader->matrix.parsed;
    const char *cell = weight_cell(reader, row, column);
    *weight = 0;
    if (!cell[0])
        return true;
    if (cell[0] == '0' && !cell[1]) {
        reader->has_zeros = true;
        return true;
    }
    if (cell[0] < '0' || cell[0] > '9') {
        if (so_is_truth_value(cell, weight))
            return true;
        if (so_is_missing(cell) ||
            so_strikes_diagonal(reader->layout, row, reader->matrix.rows.count - 1, column)) {
            reader->matrix.missing++;
            return true;
        }
    }
    if (!so_cell_real(cell, "weight", &parsed->decimal, weight, error))
        return so_fail_parsed(parsed, row->line, error, "in column %zu, %s",
                              column + reader->layout->first_column + 1, error->message);
    reader->has_zeros |= *weight == 0;
    return true;
}

static bool is_sum(double value, double sum)
{
    return fabs(value - sum) <= 1e-6 * fabs(sum);
}

/* Under no label there may stand the row's label again, or its total. */
static bool check_margin(matrix_reader *reader, const so_row *row, size_t column, double sum,
                         so_error *error)
{
    const so_matrix_layout *layout = reader->layout;
    const char *cell = weight_cell(reader, row, column);
    double value;
    if (!so_is_number(cell) ||
        (layout->has_row_labels && strcmp(cell, row->cell[layout->label_column]) == 0))
        return true;
    return read_weight(reader, row, column, &value, error) &&
           (value == 0 || is_sum(value, sum) ||
            so_fail_parsed(reader->matrix.parsed, row->line, error,
                           "column %zu holds %s, but has no label; label it or remove it",
                           column + layout->first_column + 1, cell));
}

static bool read_weights(matrix_reader *reader, const so_row *row, const char *label,
                         so_error *error)
{
    so_matrix *matrix = &reader->matrix;
    bool is_summary = label && so_labels_summary(label);
    bool is_total = is_summary || (label && so_is_total(label));
    double weight, sum = 0;
    for (size_t column = 0, count = weight_count(reader, row); column < count; column++) {
        column_state *state = &reader->columns[column];
        if (matrix->columns.place[column].is_left_out) {
            if (!is_summary && !check_margin(reader, row, column, sum, error))
                return false;
            continue;
        }
        if ((is_summary || state->is_summary) && !so_is_number(weight_cell(reader, row, column)))
            continue;
        if (!read_weight(reader, row, column, &weight, error))
            return false;
        if (weight == 0)
            continue;
        sum += state->is_total ? 0 : weight;
        state->sum += is_total ? 0 : weight;
        so_edge edge = {matrix->rows.count - 1, column, weight, SO_UNTYPED};
        if (!so_parsed_add(matrix->parsed, edge, false, error))
            return false;
    }
    return true;
}

/* Whether the row holds the labels of the columns again, as the last row of a large table may. */
static bool repeats_labels(const matrix_reader *reader, const so_row *row, const char *label)
{
    size_t same = 0, filled = 0;
    if (!reader->layout->header || so_is_number(label))
        return false;
    for (size_t column = 0; column < weight_count(reader, row) && (same || filled <= 8); column++) {
        const char *cell = weight_cell(reader, row, column);
        filled += *cell != '\0';
        same += *cell && strcasecmp(cell, so_column_label(reader->layout, column)) == 0;
    }
    /* Totals may well equal a few labels that are numbers. */
    return 2 * same > filled && !so_is_total(label);
}

/* A row with no label may hold totals or remarks, but no weights. */
static bool check_unlabelled(matrix_reader *reader, const so_row *row, so_error *error)
{
    bool has_sums = false;
    for (size_t column = 0; column < weight_count(reader, row); column++) {
        double value;
        if (!so_is_number(weight_cell(reader, row, column)) ||
            reader->matrix.columns.place[column].is_left_out || reader->columns[column].is_total)
            continue;
        if (!read_weight(reader, row, column, &value, error))
            return false;
        if (!is_sum(value, reader->columns[column].sum))
            return so_fail_parsed(reader->matrix.parsed, row->line, error,
                                  "the row holds weights, but has no label; label it or remove it");
        has_sums = true;
    }
    if (has_sums)
        reader->matrix.totals++;
    else
        reader->matrix.remarks++;
    return true;
}

/* A lower triangle may be written with each row ending at the diagonal. */
static void note_if_short(matrix_reader *reader, const so_row *row)
{
    size_t first = reader->layout->first_column, rows = reader->matrix.rows.count;
    size_t written = reader->rows->written - SO_MIN(first, reader->rows->written);
    if (!reader->rows->separator || written >= reader->matrix.columns.count ||
        reader->matrix.columns.place[written].is_left_out || reader->columns[written].is_total)
        return;
    if (reader->short_rows++ == 0)
        reader->first_short_line = row->line;
    reader->is_ragged |= written != rows && written + 1 != rows;
}

/* "Total" may stand further left than the other labels, under the names of their groups. */
static const char *row_label(const matrix_reader *reader, const so_row *row)
{
    const char *label = so_cell(row, reader->layout->label_column);
    for (size_t column = 0; !*label && column < reader->layout->first_column; column++)
        label = so_is_total(so_cell(row, column)) ? row->cell[column] : "";
    return label;
}

static bool read_row(matrix_reader *reader, const so_row *row, so_error *error)
{
    if (!widen(reader, weight_count(reader, row), row->line, error))
        return false;
    so_matrix *matrix = &reader->matrix;
    so_matrix_side *rows = &matrix->rows;
    const char *label = rows->has_labels ? row_label(reader, row) : NULL;
    bool is_footnote = label && row->count == reader->layout->first_column && strchr(label, ' ') &&
                       so_names_find(&matrix->labels, label) == SO_NOT_FOUND;
    if (is_footnote || (label && repeats_labels(reader, row, label))) {
        matrix->remarks++;
        return true;
    }
    if (label && !*label)
        return check_unlabelled(reader, row, error);
    matrix->has_blank_rows |= rows->count > 0 && row->line > rows->place[rows->count - 1].line + 1;
    if (!so_matrix_extend(matrix, rows, label, row->line, error))
        return false;
    if (!label || !so_is_total(label))
        note_if_short(reader, row);
    return read_weights(reader, row, label, error);
}

/* Rows may end early where blanks stand for zeros. It is suspect where zeros are written out, or
 * where only the last row does. */
static void warn_of_short_rows(const matrix_reader *reader, so_error *error)
{
    const so_matrix_side *rows = &reader->matrix.rows;
    bool is_cut = reader->short_rows == 1 && rows->count > 1 &&
                  reader->first_short_line == rows->place[rows->count - 1].line;
    if (is_cut || (reader->has_zeros && reader->is_ragged))
        so_parsed_warn(reader->matrix.parsed, reader->first_short_line, error,
                       "the row is cut short, and the rest of it was taken as no edges; check that "
                       "the file is whole, and write 0 for each missing weight");
}

static bool read_rows(matrix_reader *reader, so_error *error)
{
    const so_matrix_layout *layout = reader->layout;
    so_rows *rows = reader->rows;
    rows->next = layout->first_row;
    for (size_t i = rows->next; i < rows->sample_count; i++)
        for (size_t column = layout->first_column; column < rows->sample[i].count; column++)
            so_learn_decimal(rows->sample[i].cell[column], &reader->matrix.parsed->decimal);
    if (layout->header &&
        !widen(reader, layout->header->count + layout->shift - layout->first_column,
               layout->header->line, error))
        return false;
    for (so_row row; so_rows_next(rows, &row, error);) {
        if (row.count == 0) {
            warn_of_short_rows(reader, error);
            return so_finish_matrix(&reader->matrix, error);
        }
        if (!read_row(reader, &row, error))
            return false;
    }
    return false;
}

bool so_read_matrix(so_parsed_graph *parsed, so_rows *rows, const so_matrix_layout *layout,
                    so_error *error)
{
    matrix_reader reader = {.matrix = {.parsed = parsed,
                                       .kind = rows->kind,
                                       .rows.has_labels = layout->has_row_labels,
                                       .columns.has_labels = layout->header != NULL,
                                       .is_headed = layout->is_headed,
                                       .columns_are_sources = layout->columns_are_sources},
                            .rows = rows,
                            .layout = layout};
    bool ok = read_rows(&reader, error);
    so_matrix_free(&reader.matrix);
    free(reader.columns);
    return ok;
}

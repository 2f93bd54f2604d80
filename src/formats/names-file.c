#include "formats/names-file.h"

#include "formats/array/array-labels.h"
#include "formats/array/matlab/matlab.h"
#include "formats/array/numpy/numpy.h"
#include "formats/built-in.h"
#include "formats/registry.h"
#include "formats/table/headings.h"
#include "formats/table/rows.h"

static const char HEADINGS[] = "name|names|label|labels|regionname|roiname|labelname|nodename|"
                               "node|nodes|neuron|neurons|cell|cells|region|regions|roi|rois|area|"
                               "areas|acronym|abbreviation|rootid|bodyid";

/* These two judge a column by the rows of the sample after the first, which may be a header. */
static bool holds_numbers(const so_rows *rows, size_t column)
{
    for (size_t i = 1; i < rows->sample_count; i++)
        if (!so_is_number(so_cell(&rows->sample[i], column)))
            return false;
    return true;
}

static bool repeats_a_cell(const so_rows *rows, size_t column)
{
    for (size_t i = 1; i < rows->sample_count; i++)
        for (size_t k = 1; k < i; k++)
            if (strcmp(so_cell(&rows->sample[i], column), so_cell(&rows->sample[k], column)) == 0)
                return true;
    return false;
}

/* The best heading of a column of text, since an atlas may have its numbers under "label". */
static size_t find_headed_column(const so_rows *rows, size_t shift)
{
    const so_row *header = rows->sample;
    size_t best = SO_NOT_FOUND, best_rank = SO_NOT_FOUND;
    for (size_t column = 0; column < header->count; column++) {
        size_t rank = so_heading_rank(header->cell[column], HEADINGS);
        if (rank < best_rank && !holds_numbers(rows, column + shift)) {
            best = column;
            best_rank = rank;
        }
    }
    if (best == SO_NOT_FOUND)
        best = so_find_column(header, HEADINGS);
    return best == SO_NOT_FOUND ? best : best + shift;
}

/* Where no heading is known: a text above a column of numbers, or what pandas and R write. */
static bool starts_with_header(const so_rows *rows)
{
    const so_row *first = rows->sample;
    for (size_t column = 0; column < first->count; column++)
        if (holds_numbers(rows, column) && !so_is_number(first->cell[column]))
            return true;
    return first->count == 1 && !holds_numbers(rows, 0) &&
           (strcmp(first->cell[0], "0") == 0 || strcmp(first->cell[0], "x") == 0);
}

/* Also moves the rows past any header. */
static bool choose_column(so_rows *rows, size_t *chosen, so_error *error)
{
    bool has_row_names = so_has_row_names(rows, 0);
    *chosen = find_headed_column(rows, has_row_names);
    rows->next = *chosen != SO_NOT_FOUND || has_row_names || starts_with_header(rows);
    if (*chosen != SO_NOT_FOUND)
        return true;
    size_t width = rows->sample[1].count, candidates = 0;
    *chosen = 0;
    for (size_t column = 0; column < width; column++)
        if (!holds_numbers(rows, column) && !repeats_a_cell(rows, column)) {
            *chosen = column;
            candidates++;
        }
    return width == 1 || candidates == 1 ||
           so_fail_at(
               error, rows->input->name, 0,
               "it is unclear which of its %zu columns holds the names; head that one 'name'",
               width);
}

static bool add_cell(so_label_list *list, const so_rows *rows, const so_row *row, size_t column,
                     so_error *error)
{
    const char *name = so_cell(row, column);
    return so_check_row_name(rows, row, name, error) &&
           so_label_list_add(list, name, strlen(name), error);
}

/* Titles may stand above the header of a table of several columns. Gives how many rows they take.
 */
static size_t count_titles(const so_rows *rows)
{
    for (size_t i = 0; i + 1 < SO_MIN(rows->sample_count, SO_LAST_HEADER_ROW); i++)
        if (so_filled_cells(&rows->sample[i]) > 1 && !so_has_number(&rows->sample[i]) &&
            so_find_column(&rows->sample[i], HEADINGS) != SO_NOT_FOUND)
            return i;
    return 0;
}

static bool read_names(so_label_list *list, so_rows *rows, so_error *error)
{
    if (rows->sample_count == 1) {
        for (size_t column = 0; column < rows->sample->count; column++)
            if (!add_cell(list, rows, rows->sample, column, error))
                return false;
        return true;
    }
    size_t column;
    size_t titles = count_titles(rows);
    so_rows below = *rows;
    below.sample += titles;
    below.sample_count -= titles;
    if (!choose_column(&below, &column, error))
        return false;
    rows->next = titles + below.next;
    for (so_row row; so_rows_next(rows, &row, error);) {
        if (row.count == 0)
            return true;
        if (!add_cell(list, rows, &row, column, error))
            return false;
    }
    return false;
}

static bool read_table(so_label_list *list, so_input *input, so_error *error)
{
    so_rows rows = {.input = input, .open_workbook = so_open_workbook, .is_list = true};
    bool ok = so_input_find_table(input, error) && so_rows_open(&rows, error) &&
              read_names(list, &rows, error);
    so_rows_close(&rows);
    return ok;
}

static bool read_arrays(so_label_list *list, so_input *input, so_error *error)
{
    so_array_file file;
    bool ok = (so_is_numpy(input) ? so_load_numpy : so_load_matlab)(&file, input, error) &&
              so_list_array_names(list, &file, error);
    so_array_file_free(&file);
    return ok;
}

bool so_read_names_file(so_label_list *list, const char *file, so_error *error)
{
    so_input input;
    bool ok = so_open_any_source(&input, file, so_built_in_tables, NULL, error);
    bool has_arrays = ok && input.is_binary && (so_is_numpy(&input) || so_is_matlab(&input));
    ok = ok && (has_arrays ? read_arrays : read_table)(list, &input, error);
    so_input_close(&input);
    return ok;
}

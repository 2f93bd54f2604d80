/* The file of the setting `names`. */
#include "formats/label-list.h"

#include "formats/array/array-file.h"
#include "formats/built-in.h"
#include "formats/registry.h"
#include "formats/table/headings.h"
#include "formats/table/rows.h"

static const char HEADINGS[] = "name|names|label|labels|regionname|roiname|labelname|nodename|"
                               "node|nodes|neuron|neurons|cell|cells|region|regions|roi|rois|area|"
                               "areas|acronym|abbreviation|rootid|bodyid";

/* The evidence that a column holds the names. An atlas may have its numbers under "label". */
static double evidence_for_names(const so_rows *rows, size_t column, const char *heading)
{
    size_t rank = so_heading_rank(heading, HEADINGS);
    bool is_numeric = so_holds_numbers_below(rows, rows->next, column);
    if (rank != SO_NOT_FOUND)
        return SO_CLEAR_LEAD * (double)((is_numeric ? 1 : 2) * sizeof HEADINGS - rank);
    for (size_t i = rows->next + 1; i < rows->sample_count; i++)
        for (size_t k = rows->next + 1; k < i; k++)
            if (strcmp(so_cell(&rows->sample[i], column), so_cell(&rows->sample[k], column)) == 0)
                return -SO_CLEAR_LEAD;
    return is_numeric ? -SO_CLEAR_LEAD : 0;
}

/* Also moves the rows past any titles and header. */
static bool choose_column(so_rows *rows, size_t *chosen, so_error *error)
{
    for (size_t i = SO_MIN(rows->sample_count - 1, SO_LAST_HEADER_ROW); !rows->is_typed && i-- > 0;)
        if (so_filled_cells(&rows->sample[i]) > 1 && !so_has_number(&rows->sample[i]) &&
            so_find_column(&rows->sample[i], HEADINGS) != SO_NOT_FOUND)
            rows->next = i;
    const so_row *first = &rows->sample[rows->next];
    size_t shift = so_has_row_names(rows, rows->next);
    so_readings readings = {0};
    for (size_t column = 0; column < SO_MAX(first[1].count, first->count); column++)
        so_offer_reading(&readings,
                         evidence_for_names(rows, column, so_cell(first, column - shift)), column,
                         "column %zu has the names (head it 'name')", column + 1);
    *chosen = readings.best.choice;
    /* pandas heads a lone column 0, and R heads it x. */
    bool is_made_up = (strcmp(*first->cell, "0") == 0 || strcmp(*first->cell, "x") == 0) &&
                      first->count == 1 && !so_holds_numbers_below(rows, rows->next, 0);
    rows->next += rows->is_typed || readings.best.evidence > 0 || shift || is_made_up ||
                  !*first->cell[0] || so_has_word_over_numbers(rows, rows->next);
    return so_settle_readings(&readings, SO_REFUSE_RIVALS, rows->input->name, 0,
                              "it is unclear which of its columns holds the names", error);
}

static bool add_cell(so_label_list *list, const so_rows *rows, const so_row *row, size_t column,
                     so_error *error)
{
    const char *name = so_cell(row, column);
    return so_check_row_name(rows, row, name, error) &&
           so_label_list_add(list, name, strlen(name), error);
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
    if (!choose_column(rows, &column, error))
        return false;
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

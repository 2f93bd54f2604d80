#include "formats/table/matrix/number-block.h"

#include "base/number.h"
#include "formats/table/matrix/labels.h"

#include <math.h>

enum { LONGEST_MARK = 7 };

bool so_is_label(const char *cell)
{
    double value;
    return so_is_text(cell) && !so_is_truth_value(cell, &value) && !so_is_spreadsheet_error(cell);
}

bool so_strikes_diagonal(const so_matrix_layout *layout, const so_row *row, size_t place,
                         size_t column)
{
    const char *cell = so_cell(row, layout->first_column + column);
    if (!so_is_text(cell) || strlen(cell) > LONGEST_MARK || strpbrk(cell, "0123456789"))
        return false;
    return place == column ||
           (layout->header && layout->has_row_labels &&
            so_is_same_label(so_cell(layout->header, layout->first_column + column - layout->shift),
                             so_cell(row, layout->first_column - 1), place));
}

static bool is_mark(const so_rows *rows, const so_matrix_layout *layout, size_t place,
                    size_t column)
{
    const so_row *first = &rows->sample[layout->first_row];
    return layout->first_row + 1 < rows->sample_count &&
           so_strikes_diagonal(layout, first + place, place, column) &&
           strcmp(so_cell(first, layout->first_column),
                  so_cell(first + 1, layout->first_column + 1)) == 0;
}

so_number_block so_measure_block(const so_rows *rows, const so_matrix_layout *layout)
{
    size_t first = layout->first_column;
    so_number_block block = {.rows = rows->sample_count - layout->first_row,
                             .columns =
                                 layout->header ? layout->header->count + layout->shift - first : 0,
                             .could_be_ends = true};
    for (size_t i = 0; i < block.rows; i++)
        block.columns =
            SO_MAX(first + block.columns, rows->sample[layout->first_row + i].count) - first;
    for (size_t i = 0; i < block.rows; i++) {
        const so_row *row = &rows->sample[layout->first_row + i];
        block.diagonal_zeros += i < block.columns && first + i >= SO_MAX(row->count, 2);
        for (size_t column = 0; first + column < SO_MAX(row->count, 2); column++) {
            const char *cell = so_cell(row, first + column);
            double value;
            bool is_plain = so_parse_real(cell, &value);
            bool is_zero = is_plain ? value == 0 : !so_is_number(cell);
            block.has_text |= !is_plain && so_is_label(cell) && !is_mark(rows, layout, i, column);
            block.zeros += is_zero;
            block.diagonal_zeros += is_zero && column == i;
            block.could_be_ends &= column >= 2 || (is_plain && value >= 0 && value == floor(value));
        }
    }
    return block;
}

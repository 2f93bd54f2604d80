/* What the sample of a table shows, if it is taken for a matrix in a given layout. */
#include "formats/table/matrix/matrix-layout.h"

#include "base/number.h"
#include "formats/table/headings.h"

enum { LONGEST_MARK = 7 };

bool so_is_label(const char *cell)
{
    return so_is_text(cell) && !so_is_truth_value(cell, &(double){0}) &&
           !so_is_spreadsheet_error(cell);
}

bool so_strikes_diagonal(const so_matrix_layout *layout, const so_row *row, size_t place,
                         size_t column)
{
    const char *cell = so_cell(row, layout->first_column + column);
    if (strlen(cell) > LONGEST_MARK || strpbrk(cell, SO_DIGITS) || !so_is_text(cell))
        return false;
    return place == column || (layout->header && layout->has_row_labels &&
                               so_is_same_label(so_column_label(layout, column),
                                                so_cell(row, layout->label_column), place));
}

static void add_label(so_label_census *labels, const char *label, so_names *seen, double *last)
{
    double value = 0;
    bool is_whole = so_is_whole(label, &value), is_text = !is_whole && so_is_label(label);
    labels->rises = is_whole && (labels->count == 0 || (labels->rises && value > *last));
    *last = value;
    so_numbering numbering = so_numbering_of(label, labels->count);
    labels->numbering = labels->count++ ? labels->numbering : numbering;
    labels->counting +=
        numbering && numbering == labels->numbering && labels->counting + 1 == labels->count;
    labels->texts += is_text;
    labels->fractions += !is_whole && !is_text && so_is_number(label);
    if (so_names_add(seen, label, NULL, &(so_error){0}))
        labels->distinct = seen->count;
}

static void measure_labels(const so_rows *rows, so_measured_layout *seen)
{
    const so_matrix_layout *layout = &seen->layout;
    so_names top = {0}, left = {0};
    double last = 0;
    for (size_t column = 0; layout->header && column < seen->columns; column++) {
        const char *label = so_column_label(layout, column);
        if (*label)
            add_label(&seen->top, label, &top, &last);
        if (seen->columns > SO_WIDEST_EDGE_LIST || !*label || strpbrk(label, SO_DIGITS))
            continue;
        seen->top.attributes += so_has_term(label, SO_TERM_NODE_ATTRIBUTE);
        seen->top.edge_words +=
            label[1] && (so_weight_rank(label) != SO_NOT_FOUND || so_is_plain_heading(label));
    }
    for (size_t i = layout->first_row; layout->has_row_labels && i < rows->sample_count; i++) {
        const char *label = so_cell(&rows->sample[i], layout->label_column);
        size_t place = seen->left.count;
        if (!*label)
            continue;
        seen->left.shared +=
            layout->header && (so_names_find(&top, label) != SO_NOT_FOUND ||
                               so_is_same_label(so_column_label(layout, place), label, place));
        add_label(&seen->left, label, &left, &last);
    }
    so_names_free(&top);
    so_names_free(&left);
}

so_measured_layout so_measure_layout(const so_rows *rows, so_matrix_layout layout)
{
    const so_row *first = &rows->sample[layout.first_row];
    size_t start = layout.first_column, height = rows->sample_count - layout.first_row;
    size_t end = layout.header ? layout.header->count + layout.shift : 0;
    for (size_t i = 0; i < height; i++)
        end = SO_MAX(end, first[i].count);
    so_measured_layout seen = {.layout = layout,
                               .columns = SO_MAX(end, start) - start,
                               .could_be_ends = true,
                               .is_indexed = height > 2};
    measure_labels(rows, &seen);
    bool has_both = layout.header && layout.has_row_labels;
    for (size_t i = 0; i < height; i++) {
        const so_row *row = &first[i];
        if (!has_both && seen.texts > seen.columns) /* it is ruled out, so spare the time */
            break;
        if (has_both && !*so_cell(row, layout.label_column))
            continue;
        seen.is_indexed &= so_numbering_of(so_cell(row, start), i) != SO_NOT_NUMBERED;
        for (size_t column = 0; column < seen.columns && (i < SO_ROWS_JUDGED || !has_both);
             column++) {
            const char *cell = so_cell(row, start + column);
            double value = 0;
            bool is_plain = (cell[0] == '0' && !cell[1]) || so_parse_real(cell, &value),
                 is_text = !is_plain && so_is_label(cell);
            if (has_both && !*so_column_label(&layout, column))
                continue;
            bool is_mark =
                is_text && height > 1 && so_strikes_diagonal(&layout, row, seen.rows, column) &&
                (strcmp(cell, so_cell(first + !i, start + !i)) == 0 || seen.left.shared > 1);
            bool is_zero = is_plain ? value == 0 : !so_is_number(cell);
            seen.texts += is_text && !is_mark;
            seen.numbers += !is_text && *cell;
            seen.zeros += is_zero;
            seen.diagonal_zeros += is_zero && column == seen.rows;
            seen.could_be_ends &= column >= 2 || (is_plain && value >= 0 && value == floor(value));
        }
        seen.diagonal_zeros +=
            has_both && i >= SO_ROWS_JUDGED && seen.diagonal_zeros == seen.rows && i < seen.columns;
        seen.rows++;
    }
    seen.columns = has_both ? seen.top.count : seen.columns;
    return seen;
}

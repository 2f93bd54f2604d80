#include "formats/table/matrix/bare-matrix.h"

#include "formats/table/headings.h"
#include "formats/table/separator.h"

enum {
    WIDEST_EDGE_LIST = 64, /* of numbers alone, with no header to say so */
    WIDEST_HEADER = 8,     /* in which one word for a weight or a node shows an edge list */
    USUAL_EDGE_LIST = 3    /* a source, a target and a weight */
};

bool so_refuse_doubtful_matrix(const so_parsed_graph *parsed, size_t line, size_t rows,
                               size_t columns, so_error *error)
{
    return so_fail_parsed(parsed, line, error,
                          "these %zu rows of %zu numbers could be a matrix or an edge list; give "
                          "`format matrix` or `format edges`",
                          rows, columns);
}

/* Whether the sample could be a square from this cell on, with nothing on its diagonal. */
static bool has_empty_diagonal(const so_rows *rows, size_t first_row, size_t first_column)
{
    so_matrix_layout layout = {.first_row = first_row, .first_column = first_column};
    so_number_block block = so_measure_block(rows, &layout);
    return block.rows >= USUAL_EDGE_LIST && block.diagonal_zeros == block.rows &&
           (!rows->sampled_all || block.rows == block.columns);
}

/* Whether whole numbers that could be ids run from a cell, across or down. Only the first of them
 * may be 0. It also tells whether they count by one. */
static bool holds_ids(const so_row *row, size_t count, bool is_across, bool *is_counting)
{
    double id, last = 0;
    *is_counting = true;
    for (size_t i = 0; i < count; i++, last = id) {
        if (!so_is_whole(is_across ? row->cell[i] : row[i].cell[0], &id) ||
            (i > 0 && (id == last || id == 0)))
            return false;
        *is_counting &= i == 0 ? id <= 1 : id == last + 1;
    }
    return true;
}

/* A first row of numbers is one of labels if it is a row too many for a square. */
static bool has_ids_on_top(const so_rows *rows, size_t index)
{
    const so_row *first = &rows->sample[index];
    size_t below = rows->sample_count - index - 1;
    bool is_counting;
    if (rows->sampled_all ? below != first->count : below > first->count)
        return false;
    if (first->count > USUAL_EDGE_LIST && so_counts_from_zero(first))
        return true;
    return holds_ids(first, first->count, true, &is_counting) &&
           ((is_counting && first->count > USUAL_EDGE_LIST && rows->sampled_all) ||
            has_empty_diagonal(rows, index + 1, 0));
}

static bool has_ids_on_left(const so_rows *rows, size_t index)
{
    const so_row *first = &rows->sample[index];
    size_t count = rows->sample_count - index;
    bool is_counting;
    if (rows->sampled_all ? first->count != count + 1 : first->count <= count)
        return false;
    return holds_ids(first, count, false, &is_counting) &&
           ((is_counting && count > USUAL_EDGE_LIST && rows->sampled_all) ||
            has_empty_diagonal(rows, index, 1));
}

static void lay_out(const so_rows *rows, so_matrix_layout *layout)
{
    *layout = (so_matrix_layout){0};
    while (layout->first_row + 1 < rows->sample_count &&
           so_filled_cells(&rows->sample[layout->first_row]) == 1 &&
           so_is_label(rows->sample[layout->first_row].cell[0]))
        layout->first_row++;
    const so_row *first = &rows->sample[layout->first_row];
    bool has_more = layout->first_row + 1 < rows->sample_count;
    if (has_more &&
        (so_is_label(first->cell[first->count - 1]) || has_ids_on_top(rows, layout->first_row))) {
        layout->header = first;
        while (!*first->cell[layout->first_column] && !*so_cell(first + 1, layout->first_column))
            layout->first_column++;
        layout->first_row++;
    } else if (so_is_label(first->cell[0]) ? !has_more || !so_is_number(first[1].cell[0])
                                           : has_ids_on_left(rows, layout->first_row)) {
        layout->has_row_labels = true;
        layout->first_column = 1;
    }
}

/* Labels may stand where we do not look for them, as in the last column. The numbers still make a
 * square, which is unlike an edge list if it is large or its diagonal is 0. */
static bool hides_square(const so_rows *rows, const so_matrix_layout *layout)
{
    size_t count = rows->sample_count - layout->first_row, diagonal_zeros = 0;
    for (size_t i = 0; i < count; i++) {
        const so_row *row = &rows->sample[layout->first_row + i];
        size_t numbers = 0;
        double value;
        for (size_t column = 0; column < row->count; column++)
            if (so_is_number(row->cell[column]) && numbers++ == i)
                diagonal_zeros += so_is_whole(row->cell[column], &value) && value == 0;
        if (numbers != count)
            return false;
    }
    return count >= USUAL_EDGE_LIST && (diagonal_zeros == count || count > USUAL_EDGE_LIST + 1);
}

/* MATLAB and NumPy can only save labels as numbers, with some number in the corner. */
static void warn_if_labelled_by_numbers(const so_parsed_graph *parsed, const so_rows *rows,
                                        const so_matrix_layout *layout, so_error *error)
{
    const so_row *first = &rows->sample[layout->first_row];
    size_t count = rows->sample_count - layout->first_row;
    double id, last = -1;
    if (layout->header || layout->has_row_labels || count <= USUAL_EDGE_LIST)
        return;
    for (size_t i = 1; i < count; i++, last = id)
        if (!so_is_whole(first[i].cell[0], &id) || id <= last ||
            strcmp(first[i].cell[0], so_cell(first, i)) != 0)
            return;
    so_parsed_warn(parsed, first->line, error,
                   "the first row and the first column were taken as weights, but rise as labels "
                   "do; if they are labels, leave the corner blank");
}

/* Whether a heading or a comment says that the rows are edges. */
static bool is_said_to_be_edges(const so_rows *rows, const so_matrix_layout *layout)
{
    size_t words = 0;
    for (size_t i = 0; layout->header && i < layout->header->count; i++) {
        const char *label = layout->header->cell[i];
        words += strlen(label) > 1 &&
                 (so_weight_rank(label) != SO_NOT_FOUND || so_is_term(label, SO_TERM_CELL) ||
                  so_is_term(label, SO_TERM_PARTNER));
    }
    return (words > 0 && layout->header->count <= WIDEST_HEADER) ||
           so_konect_kind_of(rows->comments) != SO_NOT_KONECT;
}

static bool may_be_indexed(const so_rows *rows, const so_matrix_layout *layout)
{
    bool is_counting;
    return holds_ids(&rows->sample[layout->first_row], rows->sample_count - layout->first_row,
                     false, &is_counting) &&
           is_counting;
}

bool so_find_bare_matrix(const so_parsed_graph *parsed, const so_rows *rows,
                         so_matrix_layout *layout, so_error *error)
{
    lay_out(rows, layout);
    so_number_block block = so_measure_block(rows, layout);
    size_t width = block.columns + layout->first_column,
           line = rows->sample[layout->first_row].line;
    bool is_square = rows->sampled_all ? block.rows == block.columns : block.columns >= block.rows;
    layout->found = parsed->options->format == SO_READ_MATRIX ||
                    (parsed->options->node_names && !block.has_text);
    if (!layout->found && block.has_text && hides_square(rows, layout))
        return so_fail_parsed(parsed, line, error,
                              "its numbers make a square, but its labels are not in the first row "
                              "and column; move them there, or give `format edges`");
    if (layout->found || block.has_text || block.columns < 2 ||
        (layout->header && !*layout->header->cell[layout->first_column]))
        return true;
    bool is_doubtful, has_diagonal = block.diagonal_zeros == SO_MIN(block.rows, block.columns);
    if (!has_diagonal && is_said_to_be_edges(rows, layout))
        return true;
    if (is_square && block.columns <= USUAL_EDGE_LIST) {
        layout->found = !block.could_be_ends ||
                        (width >= USUAL_EDGE_LIST && block.diagonal_zeros == block.rows);
        is_doubtful = !layout->found && block.zeros > 0;
    } else if (is_square && width == USUAL_EDGE_LIST + 1 && !has_diagonal &&
               may_be_indexed(rows, layout)) {
        is_doubtful = true;
    } else {
        layout->found = is_square || (!rows->sampled_all && width > WIDEST_EDGE_LIST);
        is_doubtful =
            !layout->found && block.rows <= 4 * width &&
            (width > USUAL_EDGE_LIST || (has_diagonal && block.diagonal_zeros == USUAL_EDGE_LIST));
    }
    if (layout->found)
        warn_if_labelled_by_numbers(parsed, rows, layout, error);
    return !is_doubtful ||
           so_refuse_doubtful_matrix(parsed, line, block.rows, block.columns, error);
}

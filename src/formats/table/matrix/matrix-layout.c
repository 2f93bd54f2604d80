#include "formats/table/matrix/matrix-layout.h"

#include "base/number.h"
#include "formats/table/headings.h"
#include "formats/table/matrix/labels.h"

enum {
    LAST_LABEL_COLUMN = 8,
    ROWS_JUDGED = 24,
    LONGEST_MARK = 7,
    WIDEST_EDGE_LIST = 64 /* of numbers alone, with no header to say so */
};

/* Whether a cell can only be a label, and not a weight. */
static bool is_text(const char *cell)
{
    double value;
    return so_is_text(cell) && !so_is_truth_value(cell, &value);
}

bool so_strikes_diagonal(const so_matrix_layout *layout, const so_row *row, size_t place,
                         size_t column)
{
    const char *cell = so_cell(row, layout->first_column + column);
    if (!is_text(cell) || strlen(cell) > LONGEST_MARK || strpbrk(cell, "0123456789"))
        return false;
    return place == column ||
           (layout->header && layout->has_row_labels &&
            so_is_same_label(so_cell(layout->header, layout->first_column + column - layout->shift),
                             so_cell(row, layout->first_column - 1), place));
}

/* The end of an edge that a heading names. Of "pre\post", it is the first word that counts. */
static so_edge_end end_named_by(const char *heading)
{
    char word[48];
    snprintf(word, sizeof word, "%.*s", (int)strcspn(heading, "\\/|,;>"), heading);
    if (so_end_rank(word, SO_SOURCE_END) != SO_NOT_FOUND)
        return SO_SOURCE_END;
    return so_end_rank(word, SO_TARGET_END) != SO_NOT_FOUND ? SO_TARGET_END : SO_NO_END;
}

/* The rightmost column that holds mostly text, or else the one left of the header's first label. */
static size_t find_label_column(const so_rows *rows, const so_row *header, size_t first_row)
{
    size_t last = SO_MIN(rows->sample_count, first_row + ROWS_JUDGED), column = 0;
    while (column + 2 < header->count && !*header->cell[column] && !*header->cell[column + 1] &&
           column < LAST_LABEL_COLUMN)
        column++;
    while (column > 0 && !*so_cell(&rows->sample[first_row], column))
        column--;
    for (size_t at = column + 1; at + 1 < header->count && at <= LAST_LABEL_COLUMN; at++) {
        size_t texts = 0;
        for (size_t i = first_row; i < last; i++)
            texts += is_text(so_cell(&rows->sample[i], at));
        if (2 * texts > last - first_row && texts > (last - first_row > 1))
            column = at;
    }
    return column;
}

static bool lacks_corner(const so_rows *rows, const so_matrix_layout *layout)
{
    const char *first = layout->header->cell[0];
    if (layout->first_column != 1 || !*first)
        return false;
    bool is_corner = end_named_by(first) || so_is_one_of(first, SO_NODE_HEADINGS);
    if (is_corner && strcmp(first, rows->sample[layout->first_row].cell[0]) != 0)
        return false;
    for (size_t i = layout->first_row; i < rows->sample_count; i++) {
        const so_row *row = &rows->sample[i];
        bool is_last = i + 1 == rows->sample_count;
        if (SO_MAX(row->count, rows->separator ? rows->sample_written[i] : 0) !=
                layout->header->count + 1 ||
            (row->count > 1 && is_text(row->cell[row->count - 1]) && !is_last))
            return false;
    }
    return true;
}

/* What speaks for a header. */
typedef struct {
    size_t labels, distinct, text_labels, rows, text_rows, shared;
    size_t counting_rows; /* those whose label is their place, from 0 or from 1 */
    size_t diagonal_zeros;
    bool has_weights, has_more_rows, heads_edges;
} evidence;

static bool holds_weights(const so_rows *rows, const so_matrix_layout *layout, size_t labels)
{
    size_t texts = 0, numbers = 0, marks = 0;
    for (size_t i = layout->first_row;
         i < SO_MIN(rows->sample_count, layout->first_row + ROWS_JUDGED); i++) {
        const so_row *row = &rows->sample[i];
        if (!*so_cell(row, layout->first_column - 1)) {
            if (i == layout->first_row)
                return false;
            continue;
        }
        for (size_t column = layout->first_column; column < row->count; column++) {
            if (!*so_cell(layout->header, column - layout->shift) || !*row->cell[column])
                continue;
            if (!is_text(row->cell[column]))
                numbers++;
            else if (!so_strikes_diagonal(layout, row, i - layout->first_row,
                                          column - layout->first_column))
                texts++;
            else
                marks++;
        }
        if (i == layout->first_row && texts > 0 && 2 * texts > labels)
            return false;
    }
    /* One mark alone is more likely the target in an edge list of one row. */
    return texts + marks == 0 || (texts == 0 && marks > 1) || 2 * (texts + marks) < numbers;
}

static bool is_zero(const char *cell)
{
    double value;
    return so_parse_real(cell, &value) ? value == 0 : !so_is_number(cell);
}

static bool weigh(const so_rows *rows, const so_matrix_layout *layout, evidence *seen,
                  so_error *error)
{
    so_names labels = {0};
    bool ok = true;
    size_t first = layout->first_column - layout->shift;
    *seen = (evidence){.has_more_rows = !rows->sampled_all};
    for (size_t column = first; ok && column < layout->header->count; column++) {
        const char *label = layout->header->cell[column];
        seen->labels += *label != '\0';
        seen->text_labels += is_text(label);
        seen->heads_edges |= so_weight_rank(label) != SO_NOT_FOUND && strlen(label) > 1;
        ok = so_names_add(&labels, label, NULL, error);
    }
    for (size_t i = layout->first_row; i < rows->sample_count; i++) {
        const char *label = so_cell(&rows->sample[i], layout->first_column - 1);
        if (!*label)
            continue;
        seen->shared +=
            so_names_find(&labels, label) != SO_NOT_FOUND ||
            so_is_same_label(so_cell(layout->header, first + seen->rows), label, seen->rows);
        seen->counting_rows += so_numbering_of(label, seen->rows) != SO_NOT_NUMBERED;
        seen->diagonal_zeros +=
            is_zero(so_cell(&rows->sample[i], layout->first_column + seen->rows));
        seen->text_rows += is_text(label);
        seen->rows++;
    }
    seen->distinct = labels.count;
    seen->has_weights = holds_weights(rows, layout, seen->labels);
    so_names_free(&labels);
    return ok;
}

typedef enum { SHARES_LABELS, HAS_CORNER, IS_FORCED } standard;

/* Under numbers that count the rows there may be a matrix that pandas or R has indexed, or an edge
 * list that they have. A matrix is square, with room for totals, and the few edge lists that are
 * square too have no diagonal of zeros. */
static bool is_indexed_matrix(evidence seen)
{
    if (seen.counting_rows + 1 < seen.rows || seen.counting_rows < 2 || seen.heads_edges)
        return false;
    if (seen.labels > 4)
        return seen.has_more_rows ? seen.labels >= seen.rows
                                  : seen.rows <= seen.labels + 1 && seen.labels <= seen.rows + 1;
    return seen.rows == seen.labels && seen.diagonal_zeros == seen.rows;
}

static bool convinces(const so_matrix_layout *layout, evidence seen, standard needed)
{
    const char *corner = layout->shift ? "" : layout->header->cell[layout->first_column - 1];
    bool labels_are_text = 2 * seen.text_labels > seen.labels;
    bool rows_are_text = 2 * seen.text_rows > seen.rows;
    if (!seen.has_weights || seen.labels < (needed == IS_FORCED ? 1 : 2) || so_is_number(corner))
        return false;
    if (needed == SHARES_LABELS)
        return rows_are_text ? seen.shared > 0
                             : 2 * seen.shared > SO_MIN(seen.rows, seen.labels) &&
                                   (!*corner || seen.rows <= 2 * seen.labels);
    if (2 * seen.distinct <= seen.labels)
        return false; /* they are groups, or units */
    if (!rows_are_text && labels_are_text && is_indexed_matrix(seen))
        return true;
    if (!*corner || so_is_term(corner, SO_TERM_INDEX))
        return rows_are_text || (seen.labels > 4 && !seen.heads_edges) || needed == IS_FORCED;
    if (needed == IS_FORCED)
        return rows_are_text ? labels_are_text : so_is_one_of(corner, SO_NODE_HEADINGS);
    return rows_are_text && labels_are_text && layout->first_column == 1;
}

static void take_direction(so_matrix_layout *layout, const char *heading, bool is_about_rows)
{
    so_edge_end end = layout->is_headed ? SO_NO_END : end_named_by(heading);
    if (end == SO_NO_END)
        return;
    layout->is_headed = true;
    layout->columns_are_sources = end == (is_about_rows ? SO_TARGET_END : SO_SOURCE_END);
}

/* A heading left of the weights is about the rows, and one above them is about the columns. */
static void find_direction(const so_rows *rows, so_matrix_layout *layout)
{
    size_t header = (size_t)(layout->header - rows->sample);
    for (size_t i = rows->sample_count; i-- > 0;) {
        const so_row *row = &rows->sample[i];
        size_t left = layout->first_column; /* how many cells may be about the rows */
        if (i >= layout->first_row)
            left--;
        else if (i == header)
            left -= layout->shift;
        for (size_t column = 0; column < (i < header ? row->count : left); column++)
            take_direction(layout, so_cell(row, column), column < left);
    }
}

static bool has_cell(const so_row *row, const char *text)
{
    for (size_t column = 0; column < row->count; column++)
        if (strcmp(row->cell[column], text) == 0)
            return true;
    return false;
}

static bool try_header(const so_rows *rows, size_t header, standard needed,
                       so_matrix_layout *layout, so_error *error)
{
    *layout = (so_matrix_layout){
        .header = &rows->sample[header], .has_row_labels = true, .first_row = header + 1};
    /* pandas may give the name of the index a row of its own. */
    const so_row *next = &rows->sample[layout->first_row];
    if (header + 2 < rows->sample_count && so_filled_cells(next) == 1 &&
        end_named_by(next->cell[next->count - 1]) &&
        !has_cell(layout->header, next->cell[next->count - 1]))
        layout->first_row++;
    layout->first_column = find_label_column(rows, layout->header, layout->first_row) + 1;
    layout->shift = lacks_corner(rows, layout);
    evidence seen;
    if (!weigh(rows, layout, &seen, error))
        return false;
    layout->found = convinces(layout, seen, needed);
    if (layout->found)
        find_direction(rows, layout);
    return true;
}

/* Of the weights, in a matrix that lacks labels on one side or both. */
typedef struct {
    size_t rows, columns, zeros, diagonal_zeros;
    bool has_text, could_be_ends;
} block;

static block measure(const so_rows *rows, const so_matrix_layout *layout)
{
    block seen = {.rows = rows->sample_count - layout->first_row,
                  .columns = layout->header ? layout->header->count - layout->first_column : 0,
                  .could_be_ends = true};
    for (size_t i = 0; i < seen.rows; i++) {
        const so_row *row = &rows->sample[layout->first_row + i];
        if (row->count > layout->first_column + seen.columns)
            seen.columns = row->count - layout->first_column;
        for (size_t column = 0; column + layout->first_column < SO_MAX(row->count, 2); column++) {
            const char *cell = so_cell(row, column + layout->first_column);
            double value = 0;
            bool is_plain = so_parse_real(cell, &value);
            seen.has_text |= !is_plain && is_text(cell) &&
                             (seen.rows < 2 || !so_strikes_diagonal(layout, row, i, column));
            seen.zeros += value == 0;
            seen.diagonal_zeros += value == 0 && column == i;
            if (column < 2 &&
                !(is_plain && value >= 0 && (value > 1e15 || value == (double)(long)value)))
                seen.could_be_ends = false;
        }
    }
    return seen;
}

static void lay_out_bare(const so_rows *rows, so_matrix_layout *layout)
{
    *layout = (so_matrix_layout){0};
    while (layout->first_row + 1 < rows->sample_count &&
           so_filled_cells(&rows->sample[layout->first_row]) == 1 &&
           is_text(rows->sample[layout->first_row].cell[0]))
        layout->first_row++;
    const so_row *first = &rows->sample[layout->first_row];
    size_t below = rows->sample_count - layout->first_row - 1;
    if (below > 0 && (is_text(first->cell[first->count - 1]) ||
                      (first->count > 3 && so_counts_from_zero(first) &&
                       (below == first->count || !rows->sampled_all)))) {
        layout->header = first;
        while (!*first->cell[layout->first_column] && !*so_cell(first + 1, layout->first_column))
            layout->first_column++;
        layout->first_row++;
    } else if (is_text(first->cell[0]) && (below == 0 || !so_is_number(first[1].cell[0]))) {
        layout->has_row_labels = true;
        layout->first_column = 1;
    }
}

static bool try_bare(const so_parsed_graph *parsed, const so_rows *rows, so_matrix_layout *layout,
                     so_error *error)
{
    lay_out_bare(rows, layout);
    block seen = measure(rows, layout);
    bool is_square = rows->sampled_all ? seen.rows == seen.columns : seen.columns >= seen.rows;
    size_t width = seen.columns + layout->first_column;
    layout->found = parsed->options->format == SO_READ_MATRIX;
    if (layout->found || seen.has_text || seen.columns < 2 ||
        (layout->header && !*layout->header->cell[layout->first_column]))
        return true;
    bool is_doubtful;
    if (is_square && seen.columns <= 3) {
        layout->found = !seen.could_be_ends || (width >= 3 && seen.diagonal_zeros == seen.rows);
        is_doubtful = !layout->found && seen.zeros > 0;
    } else {
        layout->found = is_square || (!rows->sampled_all && width > WIDEST_EDGE_LIST);
        is_doubtful = !layout->found && width > 3 && seen.rows <= 4 * width;
    }
    return !is_doubtful ||
           so_fail_parsed(parsed, rows->sample[layout->first_row].line, error,
                          "these %zu rows of %zu numbers could be a matrix or an edge list; give "
                          "`format matrix` or `format edges`",
                          seen.rows, seen.columns);
}

/* Below two such rows there is no header, only more of them. */
static bool is_data(const so_row *row)
{
    return so_filled_cells(row) > 2 && so_has_number(row);
}

bool so_find_matrix(const so_parsed_graph *parsed, const so_rows *rows, so_matrix_layout *layout,
                    so_error *error)
{
    standard last = parsed->options->format == SO_READ_MATRIX ? IS_FORCED : HAS_CORNER;
    for (standard needed = SHARES_LABELS; needed <= last; needed++)
        for (size_t header = 0; header + 1 < rows->sample_count && header < SO_LAST_HEADER_ROW;
             header++) {
            if (!try_header(rows, header, needed, layout, error))
                return false;
            if (layout->found)
                return true;
            if (is_data(&rows->sample[header]) && is_data(&rows->sample[header + 1]))
                break;
        }
    return try_bare(parsed, rows, layout, error);
}

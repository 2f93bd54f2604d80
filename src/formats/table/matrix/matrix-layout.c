#include "formats/table/matrix/matrix-layout.h"

#include "formats/table/headings.h"
#include "formats/table/matrix/bare-matrix.h"
#include "formats/table/matrix/labels.h"

enum {
    LAST_LABEL_COLUMN = 8,
    ROWS_JUDGED = 24,
    WIDEST_EDGE_LIST = 4 /* beside its index, with numbers alone and no known heading */
};

/* The end of an edge that a heading names. Of "pre\post", it is the first word that counts. */
static so_edge_end end_named_by(const char *heading)
{
    char word[48];
    snprintf(word, sizeof word, "%.*s", (int)strcspn(heading, "\\/|,;>"), heading);
    return so_end_of_axis(word);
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
            texts += so_is_label(so_cell(&rows->sample[i], at));
        if (2 * texts > last - first_row ||
            (at == column + 1 && so_is_term(header->cell[at], SO_TERM_INDEX)))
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
    size_t full = layout->header->count + 1, full_rows = 0;
    for (size_t i = layout->first_row; i < rows->sample_count; i++) {
        const so_row *row = &rows->sample[i];
        if (row->count != full && (row->count > full || rows->sample_written[i] != full))
            return false;
        full_rows += row->count == full && !so_is_label(row->cell[full - 1]);
    }
    return full_rows > 0;
}

/* What speaks for a header. */
typedef struct {
    size_t labels, distinct, text_labels, rows, text_rows, shared;
    size_t counting_rows; /* those whose label is their place, from 0 or from 1 */
    size_t counting_labels;
    size_t attributes; /* labels such as "x" and "degree" */
    bool heads_edges;  /* a label is a word for a weight or an end */
    bool has_weights, has_more_rows;
    so_number_block block;
} evidence;

static bool holds_weights(const so_rows *rows, const so_matrix_layout *layout, size_t labels)
{
    size_t texts = 0, numbers = 0, marks = 0;
    const char *mark = NULL;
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
            if (!so_is_label(row->cell[column])) {
                numbers++;
            } else if (so_strikes_diagonal(layout, row, i - layout->first_row,
                                           column - layout->first_column) &&
                       (!mark || strcmp(mark, row->cell[column]) == 0)) {
                mark = row->cell[column];
                marks++;
            } else {
                texts++;
            }
        }
        if (i == layout->first_row && texts > 0 && 2 * texts > labels)
            return false;
    }
    /* One mark alone is more likely the target in an edge list of one row. */
    return texts + marks == 0 ||
           (texts == 0 && marks > 1 && marks >= SO_MIN(labels, ROWS_JUDGED) / 2) ||
           2 * (texts + marks) < numbers;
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
        seen->text_labels += so_is_label(label);
        seen->heads_edges |=
            so_weight_rank(label) != SO_NOT_FOUND || so_is_term(label, SO_TERM_ANONYMOUS_END);
        seen->counting_labels += so_numbering_of(label, column - first) != SO_NOT_NUMBERED;
        seen->attributes +=
            so_has_term(label, SO_TERM_NODE_ATTRIBUTE) && !strpbrk(label, "0123456789");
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
        seen->text_rows += so_is_label(label);
        seen->rows++;
    }
    seen->distinct = labels.count;
    seen->has_weights = holds_weights(rows, layout, seen->labels);
    if (seen->has_weights && 2 * seen->text_rows <= seen->rows)
        seen->block = so_measure_block(rows, layout);
    so_names_free(&labels);
    return ok;
}

/* What a row must show to be the header. Every row is tried by one standard before the next. */
typedef enum { SHARES_LABELS, HAS_CORNER, IS_FORCED } standard;

typedef enum { NO, PERHAPS, YES } verdict;

static bool has_index(evidence seen)
{
    return seen.counting_rows >= 2 && seen.counting_rows + 1 >= seen.rows;
}

/* Beside a first column of numbers there may be a matrix that pandas or R has indexed, or an edge
 * list that they have. A matrix is square, but for its totals. */
static verdict judge_indexed(evidence seen)
{
    if (seen.has_more_rows)
        return seen.labels >= seen.rows ? YES : NO;
    if (seen.rows > seen.labels + 1 || seen.labels > seen.rows + 1)
        return NO;
    if (seen.block.diagonal_zeros >= SO_MAX(seen.rows, seen.labels) - 1 &&
        seen.block.diagonal_zeros >= (has_index(seen) ? seen.counting_rows : seen.rows))
        return YES;
    if (seen.labels > WIDEST_EDGE_LIST)
        return YES;
    bool has_headings = seen.counting_labels < seen.labels;
    if (has_headings ? seen.heads_edges || seen.attributes > 0 : seen.rows != seen.labels)
        return NO;
    if (seen.rows != seen.labels)
        return seen.block.could_be_ends && seen.block.zeros <= seen.rows ? NO : PERHAPS;
    return seen.labels == WIDEST_EDGE_LIST || !seen.block.could_be_ends ||
                   seen.block.zeros >= seen.rows
               ? YES
               : PERHAPS;
}

static bool shares_labels(evidence seen, const char *corner)
{
    if (2 * seen.text_rows > seen.rows)
        return seen.shared > 0;
    /* pandas and R number both the rows and the columns of an edge list that has no headings. */
    bool may_have_totals =
        seen.counting_rows < seen.rows || seen.block.diagonal_zeros == seen.labels;
    if (has_index(seen) && seen.counting_labels == seen.labels && seen.labels <= WIDEST_EDGE_LIST &&
        seen.rows > seen.labels + may_have_totals)
        return false;
    return 2 * seen.shared > SO_MIN(seen.rows, seen.labels) &&
           (!*corner || seen.rows <= 2 * seen.labels);
}

static verdict judge(const so_matrix_layout *layout, evidence seen, standard needed)
{
    const char *corner = layout->shift ? "" : layout->header->cell[layout->first_column - 1];
    bool is_blank = !*corner || so_is_term(corner, SO_TERM_INDEX);
    bool labels_are_text = 2 * seen.text_labels > seen.labels;
    bool rows_are_text = 2 * seen.text_rows > seen.rows;
    if (!seen.has_weights || seen.labels < (needed == IS_FORCED ? 1 : 2) || so_is_number(corner))
        return NO;
    if (needed == SHARES_LABELS)
        return shares_labels(seen, corner) ? YES : NO;
    if (2 * seen.distinct <= seen.labels)
        return NO; /* they are groups, or units */
    verdict indexed = !rows_are_text && (has_index(seen) || (is_blank && seen.rows > 1))
                          ? judge_indexed(seen)
                          : NO;
    bool is_matrix;
    if (indexed == YES)
        is_matrix = true;
    else if (is_blank)
        is_matrix = rows_are_text || needed == IS_FORCED ||
                    (seen.labels > WIDEST_EDGE_LIST && !(seen.heads_edges && has_index(seen)));
    else if (needed == IS_FORCED)
        is_matrix = rows_are_text ? labels_are_text : so_is_one_of(corner, SO_NODE_HEADINGS);
    else /* a table of nodes has such a corner too */
        is_matrix = rows_are_text && labels_are_text && layout->first_column == 1 &&
                    !(so_heads_nodes(corner) && 2 * seen.attributes > seen.labels);
    return is_matrix ? YES : is_blank ? indexed : NO;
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

static bool try_header(const so_parsed_graph *parsed, const so_rows *rows, size_t header,
                       standard needed, so_matrix_layout *layout, so_error *error)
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
    verdict is_matrix = judge(layout, seen, needed);
    layout->found = is_matrix == YES;
    if (layout->found)
        find_direction(rows, layout);
    return is_matrix != PERHAPS || so_matrix_is_expected(parsed) ||
           so_refuse_doubtful_matrix(parsed, layout->header->line, seen.rows, seen.labels, error);
}

/* Below two such rows there is no header, only more of them. */
static bool is_data(const so_row *row)
{
    return so_filled_cells(row) > 2 && so_has_number(row);
}

bool so_find_matrix(const so_parsed_graph *parsed, const so_rows *rows, so_matrix_layout *layout,
                    so_error *error)
{
    standard last = so_matrix_is_expected(parsed) ? IS_FORCED : HAS_CORNER;
    for (standard needed = SHARES_LABELS; needed <= last; needed++)
        for (size_t header = 0; header + 1 < rows->sample_count && header < SO_LAST_HEADER_ROW;
             header++) {
            if (!try_header(parsed, rows, header, needed, layout, error))
                return false;
            if (layout->found)
                return true;
            if (is_data(&rows->sample[header]) && is_data(&rows->sample[header + 1]))
                break;
        }
    return so_find_bare_matrix(parsed, rows, layout, error);
}

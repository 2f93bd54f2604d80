/* A matrix may have labels on both sides, on one or on none. Each of these is a reading of the
 * table, and the best of them is weighed against an edge list. */
#include "formats/table/matrix/matrix-layout.h"

#include "formats/readings.h"
#include "formats/table/headings.h"

enum {
    LAST_LABEL_COLUMN = 8,
    LONG_ID = 7,
    USUAL_EDGE_LIST = 3, /* columns: a source, a target and a weight */
    WIDEST_HEADER = 8    /* in which one word for a weight or a node shows an edge list */
};

/* The points of evidence for a matrix, and then for an edge list. */
enum {
    FOR_SHARED_NAMES = 40, /* between the rows and the columns */
    FOR_SHARED_NUMBERS = 20,
    FOR_NAMED_ROWS = 12,
    FOR_SQUARE = 4, /* less if a row or a column of totals would make it one */
    FOR_EMPTY_DIAGONAL = 4,
    FOR_COUNTING_LABELS = 5, /* only against other matrices, since edges are numbered too */
    FOR_EDGE_HEADER = 30,
    FOR_EDGE_WORD = 6,
    FOR_FEW_COLUMNS = 5
};

/* The evidence from the shape of the numbers alone. */
static double evidence_of_shape(const so_parsed_graph *parsed, const so_rows *rows,
                                const so_measured_layout *seen)
{
    size_t height = seen->rows, width = seen->columns, names = parsed->options->node_name_count;
    double evidence = SO_RULED_OUT;
    if (width < 2 || 2 * seen->texts >= height)
        return evidence;
    if (!rows->sampled_all)
        evidence = width >= height || width > SO_WIDEST_EDGE_LIST ? FOR_SQUARE : evidence;
    else if (height == width)
        evidence = FOR_SQUARE + (names == width ? FOR_SQUARE + FOR_EMPTY_DIAGONAL : 0);
    else if (names == height + width)
        evidence = FOR_SQUARE;
    else if (height == width + 1 || width == height + 1)
        evidence = FOR_SQUARE - (width > USUAL_EDGE_LIST ? 1 : 2);
    else if (height <= 4 * width && width > USUAL_EDGE_LIST)
        evidence = 0;
    bool is_indexed = seen->layout.header && seen->layout.has_row_labels;
    if (SO_MIN(height, width) >= USUAL_EDGE_LIST - (size_t)is_indexed &&
        (seen->diagonal_zeros >= SO_MIN(height, width) || (is_indexed && seen->zeros >= height)))
        return evidence + FOR_EMPTY_DIAGONAL;
    /* A small matrix with no zero at all is rare. */
    return evidence - (seen->zeros == 0 && width <= USUAL_EDGE_LIST && !is_indexed ? 2 : 0);
}

static bool has_index(const so_label_census *labels)
{
    return labels->counting >= 2 && labels->counting + 1 >= labels->count;
}

static double evidence_for_both_sides(const so_parsed_graph *parsed, const so_rows *rows,
                                      const so_measured_layout *seen)
{
    const so_matrix_layout *layout = &seen->layout;
    const so_label_census *top = &seen->top, *left = &seen->left;
    const so_row *first = &rows->sample[layout->first_row];
    const char *corner = layout->shift ? "" : so_cell(layout->header, layout->label_column);
    bool is_forced = parsed->options->format == SO_READ_MATRIX;
    bool is_blank = !*corner || so_is_one_of(corner, SO_TERM_INDEX);
    bool has_named_rows = 2 * left->texts > left->count,
         has_named_columns = 2 * top->texts > top->count;
    if (!*so_cell(first, layout->label_column) ||
        (seen->texts > 0 && 2 * seen->texts >= seen->numbers) ||
        top->count < 2 - (size_t)is_forced || so_is_number(corner))
        return SO_RULED_OUT;
    if (has_named_rows && has_named_columns && left->shared > 0)
        return FOR_SHARED_NAMES;
    /* A row of an edge list holds numbers too, and a weight may chance to be some node's name. */
    if (has_named_rows && 2 * left->shared > left->count)
        return FOR_SHARED_NUMBERS;
    /* Where the corner is like the diagonal, numbers around it may be weights like any others. */
    bool may_be_bare = !has_named_rows && !has_named_columns && !layout->shift &&
                       strcmp(corner, so_cell(first, layout->first_column)) == 0;
    if (may_be_bare && (top->fractions || left->fractions))
        return SO_RULED_OUT;
    if (may_be_bare && (!*corner || 2 * left->shared > left->count) && !top->rises &&
        strlen(so_column_label(layout, 0)) < LONG_ID)
        return FOR_SQUARE + FOR_EMPTY_DIAGONAL + (*corner ? -1 : 1);
    /* pandas and R number both the rows and the columns of an edge list that has no headings. */
    bool may_be_edges = has_index(left) && top->counting == top->count &&
                        top->count <= USUAL_EDGE_LIST + 1 &&
                        left->count > top->count + (left->counting < left->count);
    if (!has_named_rows && !may_be_edges && 2 * left->shared > SO_MIN(left->count, top->count) &&
        (!*corner || left->count <= 2 * top->count))
        return FOR_SHARED_NUMBERS;
    if (2 * top->distinct <= top->count) /* they are groups, or units */
        return SO_RULED_OUT;
    if (has_named_rows && (is_blank || !has_index(top))) {
        bool is_node_table = so_heads_nodes(corner) && 2 * top->attributes > top->count;
        bool is_plain = layout->first_column == 1 && !is_node_table;
        return is_blank || (has_named_columns && (is_plain || is_forced)) ? FOR_NAMED_ROWS
                                                                          : SO_RULED_OUT;
    }
    if (!is_blank && !has_index(left) && !has_index(top) && !(is_forced && so_heads_nodes(corner)))
        return SO_RULED_OUT;
    bool is_wide =
        is_blank && top->count > USUAL_EDGE_LIST + 1 && !(top->edge_words && has_index(left));
    return is_wide || (is_forced && (is_blank || !has_index(left)))
               ? FOR_NAMED_ROWS
               : evidence_of_shape(parsed, rows, seen);
}

/* The end of an edge that a heading names. Of "pre\post", it is the first word that counts. */
static so_edge_end end_named_by(const char *heading)
{
    char word[48];
    snprintf(word, sizeof word, "%.*s", (int)strcspn(heading, "\\/|,;>"), heading);
    return so_end_of_axis(word);
}

/* The layout in which this row labels the columns. The labels of the rows are in the rightmost
 * column that holds mostly text, or else in the one left of the header's first label. */
static so_matrix_layout lay_out_below(const so_rows *rows, const so_row *header)
{
    const so_row *first = header + 1, *end = rows->sample + rows->sample_count;
    /* pandas may give the name of the index a row of its own. */
    const char *name = first->cell[first->count - 1];
    bool is_name = first + 1 < end && so_filled_cells(first) == 1 && end_named_by(name);
    for (size_t at = 0; is_name && at < header->count; at++)
        is_name = strcmp(header->cell[at], name) != 0;
    first += is_name;
    size_t height = SO_MIN((size_t)(end - first), SO_ROWS_JUDGED), column = 0;
    while (column + 2 < header->count && !*header->cell[column] && !*header->cell[column + 1] &&
           column < LAST_LABEL_COLUMN)
        column++;
    while (column > 0 && !*so_cell(first, column))
        column--;
    for (size_t at = column + 1; at + 1 < header->count && at <= LAST_LABEL_COLUMN; at++) {
        size_t texts = 0;
        for (size_t i = 0; i < height; i++)
            texts += so_is_label(so_cell(first + i, at));
        if (2 * texts > height ||
            (at == column + 1 && so_is_one_of(header->cell[at], SO_TERM_INDEX) &&
             !so_is_label(so_cell(first, column))))
            column = at;
    }
    /* R's write.table leaves out the corner, so that every row is one cell longer than the header.
     */
    const char *corner = header->cell[0];
    bool is_shifted = false,
         may_be_shifted = column == 0 && *corner &&
                          (!(end_named_by(corner) || so_is_one_of(corner, SO_NODE_HEADINGS)) ||
                           strcmp(corner, first->cell[0]) == 0);
    for (const so_row *row = first; may_be_shifted && row < end; row++) {
        bool is_full = row->count == header->count + 1;
        may_be_shifted = is_full || (row->count <= header->count &&
                                     rows->sample_written[row - rows->sample] == header->count + 1);
        is_shifted |= is_full && !so_is_label(row->cell[header->count]);
    }
    return (so_matrix_layout){header,     may_be_shifted && is_shifted,   true,  column,
                              column + 1, (size_t)(first - rows->sample), false, false};
}

/* Finds the row that best labels the columns of a matrix with labels on both sides. */
static double find_header(const so_parsed_graph *parsed, const so_rows *rows,
                          so_measured_layout *best)
{
    double most = SO_RULED_OUT;
    size_t last = rows->is_typed ? 1 : SO_LAST_HEADER_ROW;
    for (const so_row *row = rows->sample;
         row + 1 < rows->sample + SO_MIN(rows->sample_count, last + 1); row++) {
        so_measured_layout seen = so_measure_layout(rows, lay_out_below(rows, row));
        double evidence = evidence_for_both_sides(parsed, rows, &seen);
        if (evidence > most && (most < FOR_SQUARE || evidence >= FOR_SHARED_NUMBERS)) {
            most = evidence;
            *best = seen;
        }
        /* Two rows in a row that are full of numbers are data, so no header comes after them. */
        if (most >= FOR_SHARED_NAMES ||
            (*row[1].cell[0] && so_filled_cells(row) > 2 && so_has_number(row) &&
             so_filled_cells(row + 1) > 2 && so_has_number(row + 1)))
            break;
    }
    return most;
}

/* The evidence that a row or a column labels its side, where several stand beside the weights. */
static double evidence_for_labels(const so_label_census *labels, size_t count, size_t shared,
                                  bool is_nearest)
{
    if (!is_nearest && (10 * labels->count < 9 * count || 2 * labels->distinct <= count ||
                        2 * labels->fractions > count))
        return SO_RULED_OUT;
    double evidence = 8 * (double)labels->distinct / (double)count + SO_CLEAR_LEAD * is_nearest;
    /* An index that only counts the lines says less than any names beside it. */
    return has_index(labels) && !labels->texts ? evidence - 8
                                               : evidence + 4 * (double)shared / (double)count;
}

static void choose_labels(const so_rows *rows, so_measured_layout *seen, so_error *error)
{
    so_readings of_columns = {0}, of_rows = {0};
    so_matrix_layout layout = seen->layout;
    for (const so_row *row = layout.header; row >= rows->sample + layout.shift * layout.first_row;
         row--) {
        so_matrix_layout trial = layout;
        trial.header = row;
        so_measured_layout other = row == layout.header ? *seen : so_measure_layout(rows, trial);
        so_offer_reading(
            &of_columns,
            evidence_for_labels(&other.top, seen->columns, other.left.shared, row == layout.header),
            (size_t)(row - rows->sample), "line %zu names the columns (remove the other)",
            row->line);
        if (row == rows->sample)
            break;
    }
    layout.header = of_columns.count ? &rows->sample[of_columns.best.choice] : layout.header;
    for (size_t column = layout.first_column; column-- > 0 && layout.first_column > 1;) {
        layout.label_column = column;
        so_measured_layout other = so_measure_layout(rows, layout);
        bool is_headed = end_named_by(so_cell(layout.header, column)) && other.left.distinct > 1;
        so_offer_reading(&of_rows,
                         evidence_for_labels(&other.left, seen->rows, other.left.shared,
                                             column + 1 == layout.first_column) +
                             4 * is_headed,
                         column, "column %zu names the rows (remove the other)", column + 1);
    }
    layout.label_column = of_rows.best.choice;
    seen->layout = layout;
    so_settle_readings(&of_columns, SO_WARN_OF_RIVAL, rows->input->name, 0, "two rows hold labels",
                       error);
    so_settle_readings(&of_rows, SO_WARN_OF_RIVAL, rows->input->name, 0, "two columns hold labels",
                       error);
}

/* A heading left of the weights is about the rows, and one above them is about the columns. The
 * lowest counts. */
static void find_direction(const so_rows *rows, so_matrix_layout *layout)
{
    for (const so_row *row = rows->sample + rows->sample_count; row-- > rows->sample;) {
        bool is_below = row >= rows->sample + layout->first_row;
        size_t left = layout->first_column - (row == layout->header ? layout->shift : 0);
        for (size_t column = 0; column < (row < layout->header ? row->count : left); column++) {
            so_edge_end end = end_named_by(so_cell(row, column));
            if (end == SO_NO_END || (is_below && column == layout->label_column))
                continue;
            layout->is_headed = true;
            layout->columns_are_sources = end == (column < left ? SO_TARGET_END : SO_SOURCE_END);
            return;
        }
    }
}

/* Numbers label one side only if they could be ids, and the rest is a square. */
static double evidence_for_one_side(const so_parsed_graph *parsed, const so_rows *rows,
                                    const so_measured_layout *seen)
{
    const so_label_census *labels = seen->layout.header ? &seen->top : &seen->left;
    size_t length = seen->layout.header ? seen->columns : seen->rows;
    double shape = evidence_of_shape(parsed, rows, seen);
    bool is_counting = labels->counting == labels->count && length > USUAL_EDGE_LIST;
    if (!labels->texts &&
        (labels->fractions || labels->distinct < length ||
         (rows->sampled_all && seen->rows != seen->columns) ||
         (!is_counting && seen->diagonal_zeros < SO_MAX(seen->rows, USUAL_EDGE_LIST))))
        return SO_RULED_OUT;
    return shape;
}

static double evidence_for_edges(const so_parsed_graph *parsed, const so_rows *rows,
                                 const so_measured_layout *seen)
{
    bool is_sure = false;
    bool has_header =
        so_find_edge_header(rows, &parsed->options->columns, &is_sure) != SO_NOT_FOUND;
    bool is_square =
        seen->rows == seen->columns || (!rows->sampled_all && seen->columns > seen->rows);
    bool has_diagonal = seen->diagonal_zeros >= SO_MIN(seen->rows, seen->columns);
    /* Among the many nodes of a matrix, two may happen to be called "pre" and "post". */
    is_sure &= !is_square || seen->columns <= (has_diagonal ? USUAL_EDGE_LIST + 1 : WIDEST_HEADER);
    if ((has_header && is_sure) || so_konect_kind_of(rows->comments))
        return FOR_EDGE_HEADER;
    if (is_square && !seen->could_be_ends)
        return -SO_CLEAR_LEAD;
    size_t width = seen->columns + (seen->left.texts > 0) - (seen->is_indexed && !seen->left.count);
    bool has_words = (seen->top.edge_words > 0 && seen->columns <= WIDEST_HEADER) ||
                     (seen->top.attributes > 0 && seen->columns <= USUAL_EDGE_LIST + 1);
    return (width <= USUAL_EDGE_LIST || has_header ? FOR_FEW_COLUMNS : 1) +
           (has_words && !has_diagonal && !seen->left.texts ? FOR_EDGE_WORD : 0);
}

static bool shares_text(const so_row *row, const so_row *other)
{
    for (size_t column = 0; column < row->count; column++)
        for (size_t at = 0; at < other->count; at++)
            if (strcmp(row->cell[column], other->cell[at]) == 0 && so_is_text(other->cell[at]))
                return true;
    return false;
}

/* Labels may stand where we do not look for them, as in the last column. The numbers still make a
 * square, which is unlike an edge list if it is large, if its diagonal is 0, or if each row also
 * holds one of the headings. */
static bool hides_square(const so_rows *rows, size_t first)
{
    size_t count = rows->sample_count - first, diagonal_zeros = 0, labelled = 0;
    for (size_t i = 0; i < count; i++) {
        const so_row *row = &rows->sample[first + i];
        size_t numbers = 0;
        double value;
        for (size_t column = 0; column < row->count; column++)
            if (so_is_number(row->cell[column]) && numbers++ == i)
                diagonal_zeros += so_is_whole(row->cell[column], &value) && value == 0;
        if (numbers != count)
            return false;
        labelled += first > 0 && shares_text(row, &rows->sample[first - 1]);
    }
    return count >= USUAL_EDGE_LIST &&
           (diagonal_zeros == count || labelled == count || count > USUAL_EDGE_LIST + 1);
}

enum { BOTH, TOP, LEFT, NONE, LABELLINGS };

/* Offers each way of labelling a matrix, and keeps what was seen of it and its evidence. `start` is
 * the first row of the sample that is no title. */
static void list_matrices(const so_parsed_graph *parsed, const so_rows *rows, size_t start,
                          so_measured_layout *seen, double *evidence, so_readings *matrices)
{
    static const char *const texts[LABELLINGS] = {
        "the first row and column are labels (put a heading such as 'node' in the corner)",
        "the first row is labels (label the rows too)",
        "the first column is labels (label the columns too)",
        "every cell is a weight (name the nodes with `names FILE`)"};
    bool is_forced = parsed->options->format == SO_READ_MATRIX;
    const so_row *first = &rows->sample[start], *next = first + (start + 1 < rows->sample_count);
    size_t blanks = 0;
    while (!*first->cell[blanks] && !*so_cell(next, blanks))
        blanks++;
    const so_matrix_layout bare[LABELLINGS] = {
        [TOP] = {.header = first, .first_column = blanks, .first_row = start + 1},
        [LEFT] = {.has_row_labels = true, .first_column = 1, .first_row = start},
        [NONE] = {.first_row = start}};
    for (size_t i = BOTH; i < LABELLINGS; i++) {
        evidence[i] = i == BOTH ? find_header(parsed, rows, &seen[BOTH]) : SO_RULED_OUT;
        bool is_possible = i == TOP ? next > first && *first->cell[blanks] : !rows->is_typed;
        if (i > BOTH && is_possible && evidence[BOTH] < FOR_NAMED_ROWS) {
            seen[i] = so_measure_layout(rows, bare[i]);
            evidence[i] =
                (i == NONE ? evidence_of_shape : evidence_for_one_side)(parsed, rows, &seen[i]);
            /* If the user says that it is a matrix, any shape will do. Text among the weights is
             * then a last resort, which lets the reader name the cell at fault. */
            if (is_forced && (i == NONE || seen[i].top.texts + seen[i].left.texts))
                evidence[i] = fmax(evidence[i], 0);
            if (seen[i].texts)
                evidence[i] = is_forced && i == NONE ? -FOR_SHARED_NAMES : SO_RULED_OUT;
        }
        bool counts = has_index(&seen[i].top) || has_index(&seen[i].left);
        so_offer_reading(matrices, evidence[i] + FOR_COUNTING_LABELS * counts, i, "%s", texts[i]);
    }
    /* MATLAB and NumPy can only save labels as numbers, with some number in the corner. */
    if (matrices->best.choice == NONE && seen[NONE].rows > USUAL_EDGE_LIST) {
        so_measured_layout inner =
            so_measure_layout(rows, (so_matrix_layout){.header = first,
                                                       .has_row_labels = true,
                                                       .first_column = 1,
                                                       .first_row = start + 1});
        if (inner.top.rises && inner.left.shared == inner.rows)
            so_offer_reading(matrices, matrices->best.evidence, BOTH, "%s", texts[BOTH]);
    }
}

bool so_find_matrix(const so_parsed_graph *parsed, const so_rows *rows, so_matrix_layout *layout,
                    bool *is_matrix, so_error *error)
{
    bool is_forced = parsed->options->format == SO_READ_MATRIX;
    size_t start = so_is_label(rows->sample[0].cell[0]) ? so_count_titles(rows) : 0;
    const so_row *first = &rows->sample[start];
    so_measured_layout seen[LABELLINGS] = {0};
    double evidence[LABELLINGS];
    so_readings matrices = {0}, kinds = {0};
    list_matrices(parsed, rows, start, seen, evidence, &matrices);
    so_measured_layout *best = &seen[matrices.best.choice];
    double for_edges = evidence_for_edges(parsed, rows, best);
    so_offer_reading(&kinds, matrices.count ? evidence[matrices.best.choice] : SO_RULED_OUT, true,
                     "it is a matrix (`format matrix`)");
    so_offer_reading(&kinds, is_forced && matrices.count ? SO_RULED_OUT : for_edges, false,
                     "it is an edge list (`format edges`)");
    *is_matrix = kinds.best.choice;
    if (!*is_matrix && (matrices.count == 0 || seen[TOP].texts) && for_edges < FOR_EDGE_HEADER &&
        hides_square(rows, start + !so_has_number(first)))
        return so_fail_parsed(parsed, first->line, error,
                              "its numbers make a square, but its labels are not in the first row "
                              "and column; move them there, or give `format edges`");
    char cause[96];
    snprintf(cause, sizeof cause, "these %zu rows of %zu numbers can be read in two ways",
             best->rows, best->columns);
    if (!so_settle_readings(&kinds, SO_REFUSE_RIVALS, rows->input->name, first->line, cause, error))
        return false;
    if (*is_matrix && matrices.best.choice == BOTH) {
        choose_labels(rows, best, error);
        find_direction(rows, &best->layout);
    }
    *layout = best->layout;
    return !*is_matrix || parsed->options->node_names ||
           so_settle_readings(&matrices, SO_WARN_OF_RIVAL, rows->input->name, first->line,
                              "it is not clear which numbers are labels", error);
}

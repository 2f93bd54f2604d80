#include "formats/table/matrix/matrix.h"

#include "formats/table/headings.h"

#include <math.h>

/* With no label to say so, it takes this many sums to show a line of totals. */
enum { LEAST_SUMS = 3 };

bool so_labels_summary(const char *label)
{
    return so_has_term(label, SO_TERM_TOTAL) || so_is_term(label, SO_TERM_TOTAL) ||
           so_is_term(label, SO_TERM_SUMMARY);
}

/* A line is a row or a column. It has one sum across it, and is itself tested as the sums of the
 * lines that cross it. */
typedef struct {
    bool is_summary, may_be_total; /* by its label */

    double sum, size; /* of its weights and their magnitudes, leaving out summaries */
    size_t terms;
    bool has_fractions;

    size_t right, wrong; /* how many of its numbers are the sum of the rest of their line */
    size_t telling;      /* how many of the right ones have several terms */
    size_t ordinary;     /* how many of them are in lines that no label marks as totals */
} line_sums;

typedef struct {
    so_matrix_side *side;
    line_sums *line;
    size_t filled; /* lines with a sum other than 0, that no label marks as totals */
} side_sums;

static bool is_ordinary(const line_sums *line)
{
    return !line->may_be_total;
}

static bool has_label(const so_matrix_side *side, size_t label)
{
    for (size_t i = 0; side->has_labels && i < side->count; i++)
        if (side->place[i].label == label)
            return true;
    return false;
}

/* A label that is on both sides may be a node's, whatever it says, so its numbers must decide. */
static void read_labels(const so_matrix *matrix, side_sums *sums, const side_sums *crossing)
{
    for (size_t i = 0; sums->side->has_labels && i < sums->side->count; i++) {
        const char *label = so_matrix_label(matrix, sums->side, i);
        bool is_summary = so_labels_summary(label);
        sums->line[i].may_be_total = is_summary || so_is_term(label, SO_TERM_PERHAPS_TOTAL);
        sums->line[i].is_summary =
            is_summary &&
            (crossing->side->has_labels ? !has_label(crossing->side, sums->side->place[i].label)
                                        : crossing->side->count < sums->side->count);
    }
}

static void add_term(line_sums *line, const line_sums *crossing, double weight)
{
    if (crossing->is_summary)
        return;
    line->sum += weight;
    line->size += fabs(weight);
    line->terms++;
    line->has_fractions |= weight != floor(weight);
}

/* Fractions may have been rounded after they were summed, but only a label earns that latitude. */
static void test_sum(line_sums *line, const line_sums *crossing, double weight)
{
    if (crossing->is_summary)
        return;
    double rest = line->is_summary ? crossing->sum : crossing->sum - weight;
    double slack = is_ordinary(line) ? 1e-5 : 1e-2;
    if (!crossing->has_fractions)
        slack = 1e-12;
    if (fabs(weight - rest) > slack * crossing->size) {
        line->wrong++;
        return;
    }
    line->right++;
    line->telling += crossing->terms > 2;
    line->ordinary += is_ordinary(crossing);
}

static void count_filled(side_sums *sums)
{
    for (size_t i = 0; i < sums->side->count; i++)
        sums->filled +=
            is_ordinary(&sums->line[i]) && fabs(sums->line[i].sum) > 1e-9 * sums->line[i].size;
}

static bool holds_sums(const line_sums *line, const side_sums *crossing)
{
    return line->wrong == 0 && line->right > 0 && line->ordinary >= crossing->filled;
}

static void leave_out(so_matrix *matrix, const side_sums *sums, size_t i)
{
    sums->side->place[i].is_left_out = true;
    matrix->totals++;
}

/* Returns whether it left a line out. */
static bool judge_labelled(so_matrix *matrix, const side_sums *sums, const side_sums *crossing,
                           bool *has_warned, so_error *error)
{
    size_t before = matrix->totals;
    for (size_t i = 0; i < sums->side->count; i++) {
        const line_sums *line = &sums->line[i];
        if (is_ordinary(line))
            continue;
        const so_matrix_place *place = &sums->side->place[i];
        const char *label = so_matrix_label(matrix, sums->side, i);
        bool is_last = i + 1 == sums->side->count, is_proved = holds_sums(line, crossing);
        bool is_total = line->is_summary || is_proved ||
                        (is_last && !has_label(crossing->side, place->label) &&
                         (crossing->side->has_labels || crossing->side->count < sums->side->count));
        if (is_total)
            leave_out(matrix, sums, i);
        /* A margin of means or counts has a number for every line that it crosses. */
        bool is_margin = (is_last || so_labels_summary(label)) &&
                         crossing->line[crossing->side->count - 1].may_be_total &&
                         line->wrong + line->right > crossing->filled;
        bool is_expected = is_total && so_is_term(label, SO_TERM_SUMMARY) &&
                           sums->side->count > crossing->side->count;
        if (is_proved || line->wrong + line->right == 0 || !(is_total || is_margin) ||
            is_expected || *has_warned)
            continue;
        *has_warned = true;
        so_parsed_warn(matrix->parsed, place->line, error,
                       "the numbers of '%.40s' are not the sums of the rest, %s", label,
                       is_total
                           ? "but were skipped as totals; check that no row or column is "
                             "lost, or rename it if it is a node"
                           : "so it is a node; if it is a margin of means or counts, remove it");
    }
    return matrix->totals > before;
}

static line_sums *last_line(const side_sums *sums)
{
    return &sums->line[sums->side->count - 1];
}

/* The last line may hold totals under a label that we do not know, or under none. */
static void judge_last(so_matrix *matrix, const side_sums *sums, const side_sums *crossing,
                       so_error *error)
{
    const line_sums *line = last_line(sums);
    size_t last = sums->side->count - 1;
    if (!is_ordinary(line) || !holds_sums(line, crossing) || line->right < LEAST_SUMS)
        return;
    size_t others = 0;
    for (size_t i = 0; i < crossing->side->count; i++)
        others += is_ordinary(&crossing->line[i]);
    bool has_labels = sums->side->has_labels;
    bool is_node = has_labels && crossing->side->has_labels
                       ? has_label(crossing->side, sums->side->place[last].label)
                       : others == sums->side->count;
    bool on_both_sides = holds_sums(last_line(crossing), sums);
    if (!on_both_sides && (is_node || (others != last && line->telling < 2)))
        return;
    leave_out(matrix, sums, last);
    if (!has_labels)
        so_parsed_warn(matrix->parsed, 0, error,
                       "the last %s holds the sums of the others, so it was skipped as totals",
                       sums->side == &matrix->rows ? "row" : "column");
}

static void judge(so_matrix *matrix, side_sums *rows, side_sums *columns, so_error *error)
{
    const so_parsed_edge *edges = matrix->parsed->edges;
    read_labels(matrix, rows, columns);
    read_labels(matrix, columns, rows);
    for (size_t e = 0; e < matrix->parsed->edge_count; e++) {
        line_sums *row = &rows->line[edges[e].source], *column = &columns->line[edges[e].target];
        add_term(row, column, edges[e].weight);
        add_term(column, row, edges[e].weight);
    }
    for (size_t e = 0; e < matrix->parsed->edge_count; e++) {
        line_sums *row = &rows->line[edges[e].source], *column = &columns->line[edges[e].target];
        test_sum(row, column, edges[e].weight);
        test_sum(column, row, edges[e].weight);
    }
    count_filled(rows);
    count_filled(columns);
    bool has_warned = false;
    bool in_rows = judge_labelled(matrix, rows, columns, &has_warned, error);
    bool in_columns = judge_labelled(matrix, columns, rows, &has_warned, error);
    if (!in_rows)
        judge_last(matrix, rows, columns, error);
    if (!in_columns)
        judge_last(matrix, columns, rows, error);
}

bool so_remove_totals(so_matrix *matrix, so_error *error)
{
    so_arena arena = {0};
    side_sums rows = {.side = &matrix->rows,
                      .line = SO_TAKE(&arena, matrix->rows.count, line_sums)};
    side_sums columns = {.side = &matrix->columns,
                         .line = SO_TAKE(&arena, matrix->columns.count, line_sums)};
    bool ok = !arena.failed || so_fail_memory(error);
    if (ok && matrix->rows.count > 0 && matrix->columns.count > 0) {
        judge(matrix, &rows, &columns, error);
        so_matrix_compact(matrix);
    }
    so_arena_free(&arena);
    return ok;
}

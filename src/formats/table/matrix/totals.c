/* The rows and columns of a matrix that hold totals and not weights. A line is a row or a column.
 * It is left out if its numbers are the sums of the rest, or if its label says so and the other
 * side has no place for it as a node. A label alone is never enough: SUM is a region of the brain.
 */
#include "formats/table/matrix/matrix.h"

#include "formats/table/headings.h"

#include <math.h>

/* With no label to say so, it takes this many sums to show a line of totals. */
enum { LEAST_SUMS = 3 };

bool so_labels_summary(const char *label)
{
    return so_has_term(label, SO_TERM_TOTAL) ||
           so_is_one_of(label, SO_TERM_TOTAL "|" SO_TERM_SUMMARY);
}

typedef struct {
    bool is_labelled; /* as totals are */
    bool is_surplus;  /* that, and it is no node, so it counts in no sum */

    double sum, size; /* of its weights and their magnitudes */
    size_t terms;
    bool has_fractions;

    size_t right, wrong; /* how many of its numbers are the sum of the rest of the crossing line */
    size_t telling;      /* how many of the right ones have several terms */
    size_t ordinary;     /* how many of them are in lines that are not labelled as totals */
} line_sums;

typedef struct {
    so_matrix_side *side;
    line_sums *line;
    size_t ordinary, filled; /* lines that are not labelled as totals, and those with a sum */
} side_sums;

/* Whether the other side has a line for the same node: by its label, or by its place if either side
 * is only numbered. */
static bool is_node(const so_matrix *matrix, const so_matrix_side *side, size_t place,
                    size_t lines_across)
{
    const so_matrix_side *other = side == &matrix->rows ? &matrix->columns : &matrix->rows;
    for (size_t i = 0; side->has_labels && other->has_labels && i < other->count; i++)
        if (other->place[i].label == side->place[place].label)
            return true;
    return lines_across == side->count && !(side->has_labels && other->has_labels &&
                                            !so_numbering_of(so_matrix_label(matrix, other, 0), 0));
}

/* Fractions may have been rounded after they were summed, but only a label earns that latitude. */
static inline void test_sum(line_sums *line, const line_sums *crossing, double weight)
{
    if (crossing->is_surplus)
        return;
    double rest = line->is_surplus ? crossing->sum : crossing->sum - weight;
    double slack = line->is_labelled ? 1e-2 : 1e-5;
    bool is_right =
        fabs(weight - rest) <= (crossing->has_fractions ? slack : 1e-12) * crossing->size;
    line->right += is_right;
    line->wrong += !is_right;
    line->telling += is_right && crossing->terms > 2;
    line->ordinary += is_right && !crossing->is_labelled;
}

static inline void add_term(line_sums *line, const line_sums *crossing, double weight)
{
    if (crossing->is_surplus)
        return;
    line->sum += weight;
    line->size += fabs(weight);
    line->terms++;
    line->has_fractions |= weight != floor(weight);
}

static bool holds_sums(const line_sums *line, const side_sums *crossing)
{
    return line->wrong == 0 && line->right > 0 && line->ordinary >= crossing->filled;
}

static void judge(so_matrix *matrix, const side_sums *sums, const side_sums *crossing,
                  bool *has_warned, so_error *error)
{
    size_t last = sums->side->count - 1, before = matrix->totals;
    const line_sums *last_across = &crossing->line[crossing->side->count - 1];
    for (size_t i = 0; i <= last; i++) {
        const line_sums *line = &sums->line[i];
        const char *label = so_matrix_label(matrix, sums->side, i);
        bool is_proved = holds_sums(line, crossing), is_total = is_proved || line->is_surplus;
        /* The last line may hold totals under a label that we do not know, or under none. */
        if (!line->is_labelled)
            is_total = is_proved && i == last && matrix->totals == before &&
                       line->right >= LEAST_SUMS &&
                       (holds_sums(last_across, sums) ||
                        (!is_node(matrix, sums->side, i, crossing->ordinary) &&
                         (crossing->ordinary == last || line->telling >= 2)));
        sums->side->place[i].is_left_out = is_total;
        matrix->totals += is_total;
        if (is_total && !label)
            so_parsed_warn(matrix->parsed, 0, error,
                           "the last %s holds the sums of the others, so it was skipped as totals",
                           sums->side == &matrix->rows ? "row" : "column");
        if (!line->is_labelled || is_proved || line->wrong + line->right == 0 || *has_warned)
            continue;
        /* A margin of means or counts has a number for every line that it crosses. */
        if (is_total)
            *has_warned = !so_is_one_of(label, SO_TERM_SUMMARY) || last < crossing->side->count;
        else
            *has_warned = (i == last || so_labels_summary(label)) && last_across->is_labelled &&
                          line->wrong + line->right > crossing->filled;
        if (*has_warned)
            so_parsed_warn(
                matrix->parsed, sums->side->place[i].line, error,
                "the numbers of '%.40s' are not the sums of the rest, %s", label,
                is_total ? "but were skipped as totals; check that no row or column is "
                           "lost, or rename it if it is a node"
                         : "so it is a node; if it is a margin of means or counts, remove it");
    }
}

static void add_up(const so_matrix *matrix, side_sums sides[2])
{
    for (side_sums *sums = sides; sums < sides + 2; sums++)
        for (size_t i = 0; sums->side->has_labels && i < sums->side->count; i++) {
            const char *label = so_matrix_label(matrix, sums->side, i);
            bool is_summary = so_labels_summary(label);
            sums->line[i].is_labelled = is_summary || so_is_one_of(label, SO_TERM_PERHAPS_TOTAL);
            sums->line[i].is_surplus =
                (is_summary || (sums->line[i].is_labelled && i + 1 == sums->side->count)) &&
                !is_node(matrix, sums->side, i, sides[sums == sides].side->count);
        }
    line_sums *rows = sides[0].line, *columns = sides[1].line;
    const so_parsed_edge *edges = matrix->parsed->edges;
    for (size_t e = 0; e < matrix->parsed->edge_count; e++) {
        add_term(&rows[edges[e].source], &columns[edges[e].target], edges[e].weight);
        add_term(&columns[edges[e].target], &rows[edges[e].source], edges[e].weight);
    }
    for (size_t e = 0; e < matrix->parsed->edge_count; e++) {
        test_sum(&rows[edges[e].source], &columns[edges[e].target], edges[e].weight);
        test_sum(&columns[edges[e].target], &rows[edges[e].source], edges[e].weight);
    }
    for (side_sums *sums = sides; sums < sides + 2; sums++)
        for (const line_sums *line = sums->line; line < sums->line + sums->side->count; line++) {
            sums->ordinary += !line->is_labelled;
            sums->filled += !line->is_labelled && fabs(line->sum) > 1e-9 * line->size;
        }
}

bool so_remove_totals(so_matrix *matrix, so_error *error)
{
    so_arena arena = {0};
    side_sums sides[2] = {
        {.side = &matrix->rows, .line = SO_TAKE(&arena, matrix->rows.count, line_sums)},
        {.side = &matrix->columns, .line = SO_TAKE(&arena, matrix->columns.count, line_sums)}};
    bool ok = !arena.failed || so_fail_memory(error), has_warned = false;
    if (ok && matrix->rows.count > 0 && matrix->columns.count > 0) {
        add_up(matrix, sides);
        judge(matrix, &sides[0], &sides[1], &has_warned, error);
        judge(matrix, &sides[1], &sides[0], &has_warned, error);
        so_matrix_compact(matrix);
    }
    so_arena_free(&arena);
    return ok;
}

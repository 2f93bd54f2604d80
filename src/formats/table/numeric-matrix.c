#include "formats/table/numeric-matrix.h"

#include "base/grouping.h"
#include "formats/limits.h"
#include "formats/table/matrix/matrix.h"

#include <math.h>

static bool check_size(const so_parsed_graph *parsed, const so_numeric_matrix *matrix,
                       so_error *error)
{
    return SO_MAX(matrix->rows, matrix->columns) <= SO_NODE_LIMIT ||
           so_fail_parsed(parsed, 0, error, "there are over %d nodes", SO_NODE_LIMIT);
}

bool so_numeric_matrix_add(so_parsed_graph *parsed, so_numeric_matrix *matrix, size_t row,
                           size_t column, double weight, so_error *error)
{
    if (row >= matrix->rows || column >= matrix->columns)
        return so_fail_parsed(parsed, 0, error,
                              "row %zu, column %zu is outside the %zu by %zu matrix", row + 1,
                              column + 1, matrix->rows, matrix->columns);
    if (weight == 0)
        return true;
    if (isnan(weight) || (isinf(weight) && row == column)) {
        matrix->missing++;
        return true;
    }
    if (isinf(weight))
        return so_fail_parsed(parsed, 0, error,
                              "the weight in row %zu, column %zu is infinite; write 0 for no edge",
                              row + 1, column + 1);
    so_edge edge = {row, column, weight, SO_UNTYPED};
    /* A symmetric file stores half of its matrix, so `directed` must not lose the other half. */
    so_edge mirror = {column, row, weight, SO_UNTYPED};
    bool adds_mirror = matrix->is_symmetric && parsed->options->directed && row != column;
    return check_size(parsed, matrix, error) &&
           so_parsed_add(parsed, edge, matrix->is_symmetric, error) &&
           (!adds_mirror || so_parsed_add(parsed, mirror, false, error));
}

static bool is_sorted(const so_parsed_graph *parsed)
{
    for (size_t e = 1; e < parsed->edge_count; e++) {
        so_parsed_edge before = parsed->edges[e - 1], edge = parsed->edges[e];
        if (before.source > edge.source ||
            (before.source == edge.source && before.target > edge.target))
            return false;
    }
    return true;
}

static bool sort_by_row(so_parsed_graph *parsed, const so_numeric_matrix *matrix, so_error *error)
{
    so_arena arena = {0};
    so_parsed_edge *edges = parsed->edges;
    so_parsed_edge *in_columns = SO_TAKE(&arena, parsed->edge_count, so_parsed_edge);
    so_grouping by_column = so_grouping_new(&arena, matrix->columns);
    so_grouping by_row = so_grouping_new(&arena, matrix->rows);
    bool ok = !arena.failed || so_fail_memory(error);
    if (ok) {
        for (size_t e = 0; e < parsed->edge_count; e++) {
            so_grouping_count(&by_column, edges[e].target);
            so_grouping_count(&by_row, edges[e].source);
        }
        so_grouping_arrange(&by_column);
        so_grouping_arrange(&by_row);
        for (size_t e = 0; e < parsed->edge_count; e++)
            in_columns[so_grouping_place(&by_column, edges[e].target)] = edges[e];
        for (size_t e = 0; e < parsed->edge_count; e++)
            edges[so_grouping_place(&by_row, in_columns[e].source)] = in_columns[e];
    }
    so_arena_free(&arena);
    return ok;
}

static bool add_side(so_matrix *matrix, so_matrix_side *side, size_t count,
                     const char *const *names, so_error *error)
{
    side->has_labels = names != NULL;
    for (size_t i = 0; i < count; i++)
        if (!so_matrix_extend(matrix, side, names ? names[i] : NULL, 0, error))
            return false;
    return true;
}

bool so_numeric_matrix_complete(so_parsed_graph *parsed, const so_numeric_matrix *numeric,
                                so_error *error)
{
    so_matrix matrix = {.parsed = parsed,
                        .kind = numeric->kind,
                        .is_numeric = true,
                        .is_symmetric = numeric->is_symmetric,
                        .columns_are_sources = numeric->rows_are_targets,
                        .missing = numeric->missing};
    bool ok = check_size(parsed, numeric, error) &&
              (is_sorted(parsed) || sort_by_row(parsed, numeric, error)) &&
              add_side(&matrix, &matrix.rows, numeric->rows, numeric->row_names, error) &&
              add_side(&matrix, &matrix.columns, numeric->columns, numeric->column_names, error) &&
              so_finish_matrix(&matrix, error);
    so_matrix_free(&matrix);
    return ok;
}

#include "formats/table/matrix/matrix.h"

/* Symmetric data, such as tractography, is often saved as one triangle. Between two kinds of node,
 * edges run one way by nature. Returns NULL if the matrix is no triangle. */
static const char *describe_triangle(const so_matrix *matrix)
{
    const so_parsed_graph *parsed = matrix->parsed;
    size_t above = 0, below = 0;
    for (size_t e = 0; e < parsed->edge_count && !(above && below); e++) {
        size_t row = matrix->rows.place[parsed->edges[e].source].node;
        size_t column = matrix->columns.place[parsed->edges[e].target].node;
        above += row < column;
        below += row > column;
    }
    bool has_two_kinds =
        2 * (matrix->rows.count + matrix->columns.count) < 3 * so_parsed_id_count(parsed);
    if (has_two_kinds || (above && below) || above + below < 2)
        return NULL;
    return above ? "no weight is below the diagonal" : "no weight is above the diagonal";
}

static void describe(const so_matrix *matrix)
{
    so_parsed_graph *parsed = matrix->parsed;
    if (parsed->options->node_names && parsed->used_names)
        so_parsed_say(parsed, "named the nodes from the list");
    else if (!matrix->rows.has_labels && !matrix->columns.has_labels)
        so_parsed_say(parsed, "no labels, so the nodes are numbered from 1");
    if (!matrix->is_symmetric)
        so_parsed_say(parsed, "%s are sources%s", matrix->columns_are_sources ? "columns" : "rows",
                      matrix->is_headed ? ", as its headings say" : " (`transpose` if not)");
    if (parsed->decimal == SO_DECIMAL_COMMA)
        so_parsed_say(parsed, "decimal commas");
    if (matrix->totals)
        so_parsed_say(parsed, "skipped %zu line%s of totals", SO_COUNTED(matrix->totals));
    if (matrix->remarks)
        so_parsed_say(parsed, "skipped %zu row%s of labels or remarks",
                      SO_COUNTED(matrix->remarks));
    if (matrix->respelled)
        so_parsed_say(parsed, "matched %zu column%s to a row despite case, zeros or punctuation",
                      SO_COUNTED(matrix->respelled));
    if (matrix->missing)
        so_parsed_say(parsed, "took %zu missing value%s as no edge", SO_COUNTED(matrix->missing));
}

bool so_finish_matrix(so_matrix *matrix, so_error *error)
{
    so_matrix_compact(matrix);
    if (!matrix->is_symmetric && !so_remove_totals(matrix, error))
        return false;
    if (matrix->rows.count == 0 || matrix->columns.count == 0)
        return so_fail_parsed(matrix->parsed, 0, error, "the matrix has no weights");
    so_parsed_say(matrix->parsed, "%zu by %zu matrix (%s)", matrix->rows.count,
                  matrix->columns.count, matrix->kind);
    if (!so_name_matrix(matrix, error))
        return false;
    const char *triangle = describe_triangle(matrix);
    for (size_t e = 0; e < matrix->parsed->edge_count; e++) {
        so_parsed_edge *edge = &matrix->parsed->edges[e];
        size_t row = matrix->rows.place[edge->source].node;
        size_t column = matrix->columns.place[edge->target].node;
        if (matrix->columns_are_sources)
            so_parsed_set_ends(edge, column, row);
        else
            so_parsed_set_ends(edge, row, column);
    }
    describe(matrix);
    return so_weigh_directions(matrix->parsed, triangle, error) &&
           so_parsed_complete(matrix->parsed, error);
}

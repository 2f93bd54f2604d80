#include "formats/table/matrix/finish-matrix.h"

#include "formats/table/matrix/matrix-names.h"
#include "formats/table/matrix/totals.h"

static bool check_filled(const so_matrix *matrix, so_error *error)
{
    return (matrix->rows.count > 0 && matrix->columns.count > 0) ||
           so_fail_parsed(matrix->parsed, 0, error, "the matrix has no weights");
}

/* Whether most rows are columns too. Between two kinds of node, edges run one way by nature. */
static bool has_one_kind_of_node(const so_matrix *matrix)
{
    size_t nodes = so_parsed_id_count(matrix->parsed);
    size_t on_both_sides = matrix->rows.count + matrix->columns.count - nodes;
    return matrix->rows.count + matrix->columns.count > nodes && 2 * on_both_sides >= nodes;
}

/* Symmetric data, such as tractography, is often saved as one triangle. Gap junctions have a rule
 * of their own. */
static void warn_if_triangular(const so_matrix *matrix, so_error *error)
{
    const so_parsed_graph *parsed = matrix->parsed;
    if (parsed->options->directed || parsed->options->undirected || matrix->is_symmetric ||
        parsed->assumed_type == SO_ELECTRICAL || !has_one_kind_of_node(matrix))
        return;
    size_t above = 0, below = 0;
    for (size_t e = 0; e < parsed->edge_count && !(above && below); e++) {
        size_t row = matrix->rows.place[parsed->edges[e].source].node;
        size_t column = matrix->columns.place[parsed->edges[e].target].node;
        above += row < column;
        below += row > column;
    }
    if (!(above && below) && above + below > 1)
        so_parsed_warn(parsed, 0, error,
                       "no weight is %s the diagonal; if each stands for both directions, give "
                       "`undirected`, and if not, `directed`",
                       above ? "below" : "above");
}

static void give_edges_their_nodes(const so_matrix *matrix)
{
    so_parsed_graph *parsed = matrix->parsed;
    for (size_t e = 0; e < parsed->edge_count; e++) {
        so_parsed_edge *edge = &parsed->edges[e];
        size_t row = matrix->rows.place[edge->source].node;
        size_t column = matrix->columns.place[edge->target].node;
        if (matrix->columns_are_sources)
            so_parsed_set_ends(edge, column, row);
        else
            so_parsed_set_ends(edge, row, column);
    }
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
    if ((!matrix->is_symmetric && !so_remove_totals(matrix, error)) || !check_filled(matrix, error))
        return false;
    so_parsed_say(matrix->parsed, "%zu by %zu matrix (%s)", matrix->rows.count,
                  matrix->columns.count, matrix->kind);
    if (!so_name_matrix(matrix, error))
        return false;
    warn_if_triangular(matrix, error);
    give_edges_their_nodes(matrix);
    describe(matrix);
    return so_parsed_complete(matrix->parsed, error);
}

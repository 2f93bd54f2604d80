#include "formats/table/matrix/matrix.h"

#include "formats/limits.h"

#include <stdlib.h>

bool so_matrix_extend(so_matrix *matrix, so_matrix_side *side, const char *label, size_t line,
                      so_error *error)
{
    if (side->count >= SO_NODE_LIMIT)
        return so_fail_parsed(matrix->parsed, line, error, "there are over %d nodes",
                              SO_NODE_LIMIT);
    if (!SO_RESERVE(side->place, side->capacity, side->count + 1, error))
        return false;
    so_matrix_place *added = &side->place[side->count++];
    *added = (so_matrix_place){.line = line, .node = side->count - 1};
    return !label || so_names_add(&matrix->labels, label, &added->label, error);
}

/* Puts each place's new number in its `node`, and returns how many are left out. */
static size_t renumber(so_matrix_side *side)
{
    size_t kept = 0;
    for (size_t i = 0; i < side->count; i++)
        side->place[i].node = side->place[i].is_left_out ? SO_NOT_FOUND : kept++;
    return side->count - kept;
}

static void close_up(so_matrix_side *side)
{
    size_t kept = 0;
    for (size_t i = 0; i < side->count; i++)
        if (!side->place[i].is_left_out)
            side->place[kept++] = side->place[i];
    side->count = kept;
}

void so_matrix_compact(so_matrix *matrix)
{
    so_parsed_graph *parsed = matrix->parsed;
    if (renumber(&matrix->rows) + renumber(&matrix->columns) == 0)
        return;
    size_t kept = 0;
    for (size_t e = 0; e < parsed->edge_count; e++) {
        so_parsed_edge edge = parsed->edges[e];
        const so_matrix_place *row = &matrix->rows.place[edge.source];
        const so_matrix_place *column = &matrix->columns.place[edge.target];
        if (row->is_left_out || column->is_left_out)
            continue;
        so_parsed_set_ends(&edge, row->node, column->node);
        parsed->edges[kept++] = edge;
    }
    parsed->edge_count = kept;
    close_up(&matrix->rows);
    close_up(&matrix->columns);
}

void so_matrix_free(so_matrix *matrix)
{
    so_names_free(&matrix->labels);
    free(matrix->rows.place);
    free(matrix->columns.place);
}

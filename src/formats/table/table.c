#include "formats/table/table.h"

#include "formats/table/matrix/matrix-layout.h"

/* A row of networkx's adjacency list has a node, and then all its targets. */
static bool read_neighbours(so_parsed_graph *parsed, const so_row *row, so_error *error)
{
    so_edge edge = {.weight = 1, .type = SO_UNTYPED};
    if (!so_parsed_id(parsed, row->cell[0], row->line, &edge.source, error))
        return false;
    for (size_t i = 1; i < row->count; i++) {
        if (*row->cell[i] == '{')
            return so_fail_parsed(parsed, row->line, error,
                                  "this is networkx's adjacency list of several lines a node; save "
                                  "the graph with write_edgelist or write_graphml");
        if (!so_parsed_id(parsed, row->cell[i], row->line, &edge.target, error) ||
            !so_parsed_add(parsed, edge, false, error))
            return false;
    }
    return true;
}

static bool read_adjacency_list(so_parsed_graph *parsed, so_rows *rows, so_error *error)
{
    so_parsed_say(parsed, "networkx's adjacency list (%s), so each weight is 1", rows->kind);
    for (so_row row; so_rows_next(rows, &row, error);) {
        if (row.count == 0)
            return so_parsed_complete(parsed, error);
        if (*row.cell[0] != '#' && !read_neighbours(parsed, &row, error))
            return false;
    }
    return false;
}

bool so_read_rows(so_parsed_graph *parsed, so_rows *rows, so_error *error)
{
    const so_read_options *options = parsed->options;
    if (rows->is_typed)
        parsed->decimal = SO_DECIMAL_POINT;
    if (options->format == SO_READ_EDGES ||
        (options->format == SO_READ_ANY && options->columns.any))
        return so_read_edge_list(parsed, rows, error);
    /* Only the comments that networkx writes tell its adjacency list from edges with weights. */
    if (options->format == SO_READ_ANY && strstr(rows->comments, "# GMT "))
        return read_adjacency_list(parsed, rows, error);
    so_matrix_layout layout;
    bool is_matrix;
    return so_find_matrix(parsed, rows, &layout, &is_matrix, error) &&
           (is_matrix ? so_read_matrix(parsed, rows, &layout, error)
                      : so_read_edge_list(parsed, rows, error));
}

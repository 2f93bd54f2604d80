#include "formats/table/edge-list/adjacency-list.h"

bool so_is_adjacency_list(const so_rows *rows)
{
    return strstr(rows->comments, "# GMT ") != NULL;
}

static bool read_row(so_parsed_graph *parsed, const so_row *row, so_error *error)
{
    so_edge edge = {.weight = 1, .type = SO_UNTYPED};
    if (*row->cell[0] == '#')
        return true;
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

bool so_read_adjacency_list(so_parsed_graph *parsed, so_rows *rows, so_error *error)
{
    so_parsed_say(parsed, "networkx's adjacency list (%s), so each weight is 1", rows->kind);
    for (so_row row; so_rows_next(rows, &row, error);) {
        if (row.count == 0)
            return so_parsed_complete(parsed, error);
        if (!read_row(parsed, &row, error))
            return false;
    }
    return false;
}

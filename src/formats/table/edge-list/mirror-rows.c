#include "formats/table/edge-list/mirror-rows.h"

#include <stdlib.h>

bool so_mirror_rows_add(so_mirror_rows *mirrors, const char *receiver, const char *sender,
                        size_t line, so_error *error)
{
    if (!SO_RESERVE(mirrors->row, mirrors->capacity, mirrors->count + 1, error))
        return false;
    struct so_mirror_row *row = &mirrors->row[mirrors->count++];
    row->line = line;
    return so_names_add(&mirrors->names, receiver, &row->receiver, error) &&
           so_names_add(&mirrors->names, sender, &row->sender, error);
}

static bool has_edge(const so_mirror_rows *mirrors, const struct so_mirror_row *row,
                     const so_network *nodes, const so_hash_table *edges)
{
    size_t source = so_network_find_node(nodes, so_names_at(&mirrors->names, row->sender));
    size_t target = so_network_find_node(nodes, so_names_at(&mirrors->names, row->receiver));
    return source != SO_NOT_FOUND && target != SO_NOT_FOUND &&
           so_hash_table_get(edges, so_pair_key(source, target, SO_CHEMICAL));
}

bool so_mirror_rows_check(const so_mirror_rows *mirrors, const so_parsed_graph *parsed,
                          so_error *error)
{
    so_hash_table edges = {0};
    if (mirrors->count == 0)
        return true;
    if (!so_hash_table_reserve(&edges, parsed->edge_count, error))
        return false;
    for (size_t e = 0; e < parsed->edge_count; e++) {
        so_parsed_edge edge = parsed->edges[e];
        so_hash_table_add(&edges, so_pair_key(edge.source, edge.target, edge.type), 1);
    }
    size_t lost = 0, line = 0;
    for (size_t i = 0; i < mirrors->count; i++)
        if (!has_edge(mirrors, &mirrors->row[i], parsed->ids, &edges) && lost++ == 0)
            line = mirrors->row[i].line;
    so_hash_table_free(&edges);
    if (lost)
        so_parsed_warn(parsed, line, error,
                       "this Receive row was skipped, but no Send row gives its edge (%zu such in "
                       "all); write each as a Send row, with its two names swapped",
                       lost);
    return true;
}

void so_mirror_rows_free(so_mirror_rows *mirrors)
{
    so_names_free(&mirrors->names);
    free(mirrors->row);
    *mirrors = (so_mirror_rows){0};
}

/* Rows of type R or Receive repeat another row from the other side, and so are skipped. These check
 * that they do. Start from {0}. */
#include "formats/table/edge-list/edge-layout.h"

#include "formats/normalise-name.h"

#include <stdlib.h>

static bool add_name(so_mirror_rows *mirrors, const char *name, size_t *index, so_error *error)
{
    return so_names_add(&mirrors->names, so_normalise_name(&mirrors->scratch, name), index, error);
}

bool so_mirror_rows_add(so_mirror_rows *mirrors, const char *receiver, const char *sender,
                        size_t line, so_error *error)
{
    if (!SO_RESERVE(mirrors->row, mirrors->capacity, mirrors->count + 1, error))
        return false;
    struct so_mirror_row *row = &mirrors->row[mirrors->count++];
    row->line = line;
    return add_name(mirrors, receiver, &row->receiver, error) &&
           add_name(mirrors, sender, &row->sender, error);
}

bool so_mirror_rows_check(so_mirror_rows *mirrors, const so_parsed_graph *parsed, so_error *error)
{
    if (mirrors->count == 0)
        return true;
    so_hash_table edges = {0};
    size_t lost = 0, line = 0;
    bool ok = so_hash_table_reserve(&edges, parsed->edge_count, error);
    for (size_t e = 0, source, target; ok && e < parsed->edge_count; e++) {
        so_parsed_edge edge = parsed->edges[e];
        ok = add_name(mirrors, so_network_node_name(parsed->ids, edge.source), &source, error) &&
             add_name(mirrors, so_network_node_name(parsed->ids, edge.target), &target, error);
        if (ok)
            so_hash_table_add(&edges, so_pair_key(source, target, edge.type), 1);
    }
    for (size_t i = 0; ok && i < mirrors->count; i++) {
        const struct so_mirror_row *row = &mirrors->row[i];
        if (!so_hash_table_get(&edges, so_pair_key(row->sender, row->receiver, SO_CHEMICAL)) &&
            lost++ == 0)
            line = row->line;
    }
    so_hash_table_free(&edges);
    if (lost)
        so_parsed_warn(parsed, line, error,
                       "this Receive row was skipped, but no Send row gives its edge (%zu such in "
                       "all); write each as a Send row, with its two names swapped",
                       lost);
    return ok;
}

void so_mirror_rows_free(so_mirror_rows *mirrors)
{
    so_names_free(&mirrors->names);
    so_text_free(&mirrors->scratch);
    free(mirrors->row);
    *mirrors = (so_mirror_rows){0};
}

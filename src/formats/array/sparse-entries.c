/* The entries of a sparse matrix. Those at one place add up, in SciPy as in MATLAB. */
#include "formats/array/array-file.h"

#include "formats/limits.h"
#include "formats/parsed-graph.h"

bool so_take_entries(so_array_file *file, size_t rows, size_t columns, double count,
                     so_weighted_pairs *entries, so_error *error)
{
    size_t nodes = SO_MAX(rows, columns);
    if (nodes > SO_NODE_LIMIT)
        return so_fail_at(error, file->name, 0, "there are over %d nodes", SO_NODE_LIMIT);
    *entries = (so_weighted_pairs){.nodes = nodes};
    entries->pair = so_array_file_take(file, count * sizeof(so_weighted_pair), error);
    return entries->pair != NULL;
}

bool so_add_entries(so_parsed_graph *parsed, so_numeric_matrix *matrix, so_weighted_pairs *entries,
                    so_error *error)
{
    bool has_names = matrix->row_names || parsed->options->node_names;
    size_t mentions = has_names ? entries->nodes : 2 * entries->count;
    if (!so_check_node_count(parsed, entries->nodes, mentions, 0, error) ||
        !so_weighted_pairs_sum(entries, error))
        return false;
    for (size_t k = 0; k < entries->count; k++) {
        so_weighted_pair entry = entries->pair[k];
        if (!so_numeric_matrix_add(parsed, matrix, entry.from, entry.to, entry.weight, error))
            return false;
    }
    return true;
}

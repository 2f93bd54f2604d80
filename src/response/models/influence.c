#include "response/models/models.h"

#include <math.h>

bool so_input_shares(const so_network *network, double gain, bool by_source, so_neighbours *shares,
                     so_arena *arena, so_error *error)
{
    size_t nodes = so_network_node_count(network), count = so_network_edge_count(network);
    const so_edge *edges = so_network_edges(network);
    so_arena scratch = {0};
    so_weighted_pairs pairs = so_weighted_pairs_take(&scratch, nodes, count);
    double *input = SO_TAKE(&scratch, nodes, double);
    bool ok = !scratch.failed || so_fail_memory(error);
    for (const so_edge *edge = edges; ok && edge < edges + count; edge++) {
        input[edge->target] += fabs(edge->weight);
        if (by_source)
            so_add_directed_pair(&pairs, edge->source, edge->target, edge->weight);
        else
            so_add_directed_pair(&pairs, edge->target, edge->source, edge->weight);
        if (isinf(input[edge->target]))
            ok = so_fail(error, SO_BAD_DATA, "%s: the weights into '%s' are too large to add up",
                         so_network_label(network), so_network_node_name(network, edge->target));
    }
    ok = ok && so_matrix_of(&pairs, shares, arena, error);
    for (size_t row = 0; ok && row < nodes; row++)
        for (size_t k = shares->start[row]; k < shares->start[row + 1]; k++)
            shares->weight[k] =
                shares->weight[k] / input[by_source ? shares->neighbour[k] : row] * gain;
    so_arena_free(&scratch);
    return ok;
}

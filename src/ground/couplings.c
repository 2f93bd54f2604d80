#include "ground/couplings.h"

#include <math.h>

/* Adds up the scope's |weight|, which bounds every sum that the search makes. */
static double list_pairs(const so_scope *scope, so_weighted_pairs *pairs)
{
    double strength = 0;
    for (size_t k = 0; k < scope->edge_count; k++) {
        so_edge edge = so_scope_edge(scope, k);
        strength += fabs(edge.weight);
        if (edge.source != edge.target)
            so_add_undirected_pair(pairs, edge.source, edge.target, edge.weight);
    }
    return strength;
}

bool so_couplings_of_scope(const so_scope *scope, so_couplings *couplings, so_arena *arena,
                           so_error *error)
{
    so_arena scratch = {0};
    so_weighted_pairs pairs =
        so_weighted_pairs_take(&scratch, scope->node_count, scope->edge_count);
    bool ok = (!scratch.failed || so_fail_memory(error)) &&
              (isfinite(8 * list_pairs(scope, &pairs)) ||
               so_fail(error, SO_BAD_DATA, "%s: the weights are too large to add; scale them down",
                       so_network_label(scope->network))) &&
              so_neighbours_of(&pairs, couplings, arena, error);
    so_arena_free(&scratch);
    return ok;
}

bool so_couplings_of_component(const so_couplings *couplings, const size_t *member, size_t count,
                               const size_t *place, so_couplings *part, so_arena *arena,
                               so_error *error)
{
    size_t size = 0;
    for (size_t n = 0; n < count; n++)
        size += couplings->start[member[n] + 1] - couplings->start[member[n]];
    *part = so_neighbours_take(arena, count, size);
    if (arena->failed)
        return so_fail_memory(error);
    for (uint32_t n = 0; n < count; n++) {
        part->start[n + 1] = part->start[n];
        for (size_t k = couplings->start[member[n]]; k < couplings->start[member[n] + 1]; k++)
            so_add_neighbour(part, n, (uint32_t)place[couplings->neighbour[k]],
                             couplings->weight[k]);
    }
    return true;
}

double so_couplings_energy(const so_couplings *couplings, const so_spin *state)
{
    double twice = 0;
    for (size_t node = 0; node < couplings->nodes; node++) {
        double field = 0;
        for (size_t k = couplings->start[node]; k < couplings->start[node + 1]; k++)
            field += couplings->weight[k] * state[couplings->neighbour[k]];
        twice -= field * state[node];
    }
    return twice / 2;
}

double so_couplings_strength(const so_couplings *couplings, size_t node)
{
    double strength = 0;
    for (size_t k = couplings->start[node]; k < couplings->start[node + 1]; k++)
        strength += fabs(couplings->weight[k]);
    return strength;
}

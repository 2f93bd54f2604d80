#include "ground/couplings.h"

#include <math.h>

bool so_glass_extract(const so_glass *glass, const size_t *member, size_t count,
                      const size_t *place, so_glass *part, so_arena *arena, so_error *error)
{
    size_t size = 0;
    for (size_t n = 0; n < count; n++)
        size += glass->start[member[n] + 1] - glass->start[member[n]];
    *part = so_neighbours_take(arena, count, size);
    if (arena->failed)
        return so_fail_memory(error);
    for (uint32_t n = 0; n < count; n++) {
        part->start[n + 1] = part->start[n];
        for (size_t k = glass->start[member[n]]; k < glass->start[member[n] + 1]; k++)
            so_add_neighbour(part, n, (uint32_t)place[glass->neighbour[k]], glass->weight[k]);
    }
    return true;
}

double so_glass_energy(const so_glass *glass, const so_spin *state)
{
    double twice = 0;
    for (size_t node = 0; node < glass->nodes; node++) {
        double field = 0;
        for (size_t k = glass->start[node]; k < glass->start[node + 1]; k++)
            field += glass->weight[k] * state[glass->neighbour[k]];
        twice -= field * state[node];
    }
    return twice / 2;
}

double so_glass_strength(const so_glass *glass, size_t node)
{
    double strength = 0;
    for (size_t k = glass->start[node]; k < glass->start[node + 1]; k++)
        strength += fabs(glass->weight[k]);
    return strength;
}

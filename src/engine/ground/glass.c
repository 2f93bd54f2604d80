#include "engine/ground/glass.h"

#include <math.h>

static bool allocate(so_glass *glass, size_t nodes, size_t size, so_arena *arena, so_error *error)
{
    *glass = (so_glass){nodes, SO_TAKE(arena, nodes + 2, size_t), SO_TAKE(arena, size, uint32_t),
                        SO_TAKE(arena, size, double)};
    return !arena->failed || so_fail_memory(error);
}

static void add_half(so_glass *glass, uint32_t node, uint32_t neighbour, double coupling)
{
    size_t at = glass->start[node + 1]++;
    glass->neighbour[at] = neighbour;
    glass->coupling[at] = coupling;
}

bool so_glass_from_links(so_links *links, so_glass *glass, so_arena *arena, so_error *error)
{
    if (!so_links_merge(links, error) ||
        !allocate(glass, links->nodes, 2 * links->count, arena, error))
        return false;
    const so_link *end = links->link + links->count;
    for (const so_link *link = links->link; link < end; link++) {
        glass->start[link->from + 2]++;
        glass->start[link->to + 2]++;
    }
    for (size_t node = 2; node <= glass->nodes; node++)
        glass->start[node] += glass->start[node - 1];
    for (const so_link *link = links->link; link < end; link++) {
        add_half(glass, link->from, link->to, link->weight);
        add_half(glass, link->to, link->from, link->weight);
    }
    return true;
}

bool so_glass_contract(const so_glass *glass, const size_t *group, const so_spin *sign,
                       size_t groups, so_glass *smaller, so_arena *arena, so_error *error)
{
    so_arena scratch = {0};
    so_links links = so_links_take(&scratch, groups, so_glass_size(glass) / 2);
    for (size_t node = 0; !scratch.failed && node < glass->nodes; node++)
        for (size_t k = glass->start[node]; k < glass->start[node + 1]; k++) {
            size_t other = glass->neighbour[k];
            if (group[node] < group[other])
                so_link_undirected(&links, group[node], group[other],
                                   sign[node] * sign[other] * glass->coupling[k]);
        }
    bool ok =
        scratch.failed ? so_fail_memory(error) : so_glass_from_links(&links, smaller, arena, error);
    so_arena_free(&scratch);
    return ok;
}

bool so_glass_extract(const so_glass *glass, const size_t *member, size_t count,
                      const size_t *place, so_glass *part, so_arena *arena, so_error *error)
{
    size_t size = 0;
    for (size_t n = 0; n < count; n++)
        size += glass->start[member[n] + 1] - glass->start[member[n]];
    if (!allocate(part, count, size, arena, error))
        return false;
    for (uint32_t n = 0; n < count; n++) {
        part->start[n + 1] = part->start[n];
        for (size_t k = glass->start[member[n]]; k < glass->start[member[n] + 1]; k++)
            add_half(part, n, (uint32_t)place[glass->neighbour[k]], glass->coupling[k]);
    }
    return true;
}

double so_glass_energy(const so_glass *glass, const so_spin *state)
{
    double twice = 0;
    for (size_t node = 0; node < glass->nodes; node++) {
        double field = 0;
        for (size_t k = glass->start[node]; k < glass->start[node + 1]; k++)
            field += glass->coupling[k] * state[glass->neighbour[k]];
        twice -= field * state[node];
    }
    return twice / 2;
}

double so_glass_strength(const so_glass *glass, size_t node)
{
    double strength = 0;
    for (size_t k = glass->start[node]; k < glass->start[node + 1]; k++)
        strength += fabs(glass->coupling[k]);
    return strength;
}

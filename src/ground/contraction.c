/* Union-find with signs. Until `finish`, group[node] is a lower node of its group, or itself. */
#include "ground/contraction.h"

#include <math.h>

static so_ties untied(size_t nodes, so_arena *arena)
{
    so_ties ties = {SO_TAKE(arena, nodes, size_t), SO_TAKE(arena, nodes, so_spin), 0};
    for (size_t node = 0; !arena->failed && node < nodes; node++) {
        ties.group[node] = node;
        ties.sign[node] = 1;
    }
    return ties;
}

/* Multiplies `sign` by the node's sign against its root, and halves the path there. */
static size_t root_of(so_ties *ties, size_t node, int *sign)
{
    while (ties->group[node] != node) {
        size_t above = ties->group[node];
        ties->sign[node] = (so_spin)(ties->sign[node] * ties->sign[above]);
        ties->group[node] = ties->group[above];
        *sign *= ties->sign[node];
        node = ties->group[node];
    }
    return node;
}

/* Does nothing to nodes that are tied already. */
static void tie(so_ties *ties, size_t a, size_t b, bool alike)
{
    int sign = alike ? 1 : -1;
    a = root_of(ties, a, &sign);
    b = root_of(ties, b, &sign);
    if (a != b) {
        ties->group[SO_MAX(a, b)] = SO_MIN(a, b);
        ties->sign[SO_MAX(a, b)] = (so_spin)sign;
    }
}

static so_ties finish(so_ties ties, size_t nodes, const so_arena *arena)
{
    for (size_t node = 0; !arena->failed && node < nodes; node++) {
        size_t above = ties.group[node];
        ties.sign[node] = (so_spin)(ties.sign[node] * ties.sign[above]);
        ties.group[node] = above == node ? ties.group_count++ : ties.group[above];
    }
    return ties;
}

so_ties so_tie_components(const so_glass *glass, so_arena *arena)
{
    so_ties ties = untied(glass->nodes, arena);
    for (size_t node = 0; !arena->failed && node < glass->nodes; node++)
        for (size_t k = glass->start[node]; k < glass->start[node + 1]; k++)
            if (glass->neighbour[k] < node)
                tie(&ties, node, glass->neighbour[k], glass->weight[k] > 0);
    return finish(ties, glass->nodes, arena);
}

/* The ties form trees in which each node follows its parent. Setting the nodes from the roots out
 * satisfies them all, and no step of that can raise the energy. */
so_ties so_tie_dominated(const so_glass *glass, so_arena *arena)
{
    so_ties ties = untied(glass->nodes, arena);
    for (size_t node = 0; !arena->failed && node < glass->nodes; node++) {
        double strength = so_glass_strength(glass, node);
        for (size_t k = glass->start[node]; k < glass->start[node + 1]; k++)
            if (2 * fabs(glass->weight[k]) >= strength) {
                tie(&ties, node, glass->neighbour[k], glass->weight[k] > 0);
                break;
            }
    }
    return finish(ties, glass->nodes, arena);
}

so_ties so_tie_agreeing(const so_glass *glass, const uint32_t *history, unsigned samples,
                        so_arena *arena)
{
    uint32_t all = UINT32_MAX >> (32 - samples);
    so_ties ties = untied(glass->nodes, arena);
    for (size_t node = 0; !arena->failed && node < glass->nodes; node++)
        for (size_t k = glass->start[node]; k < glass->start[node + 1]; k++) {
            uint32_t unlike = history[node] ^ history[glass->neighbour[k]];
            if (unlike == 0 || unlike == all)
                tie(&ties, node, glass->neighbour[k], unlike == 0);
        }
    return finish(ties, glass->nodes, arena);
}

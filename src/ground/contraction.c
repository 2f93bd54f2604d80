/* Union-find with signs. Until `number_groups`, group[node] is a lower node of its group, or
 * itself. */
#include "ground/solver.h"

#include <math.h>

static so_contraction singletons(size_t nodes, so_arena *arena)
{
    so_contraction contraction = {SO_TAKE(arena, nodes, size_t), SO_TAKE(arena, nodes, so_spin), 0};
    for (size_t node = 0; !arena->failed && node < nodes; node++) {
        contraction.group[node] = node;
        contraction.sign[node] = 1;
    }
    return contraction;
}

/* Multiplies `sign` by the node's sign against its root, and halves the path there. */
static size_t root_of(so_contraction *contraction, size_t node, int *sign)
{
    while (contraction->group[node] != node) {
        size_t above = contraction->group[node];
        contraction->sign[node] = (so_spin)(contraction->sign[node] * contraction->sign[above]);
        contraction->group[node] = contraction->group[above];
        *sign *= contraction->sign[node];
        node = contraction->group[node];
    }
    return node;
}

/* Does nothing to nodes that are in one group already. */
static void merge(so_contraction *contraction, size_t a, size_t b, bool alike)
{
    int sign = alike ? 1 : -1;
    a = root_of(contraction, a, &sign);
    b = root_of(contraction, b, &sign);
    if (a != b) {
        contraction->group[SO_MAX(a, b)] = SO_MIN(a, b);
        contraction->sign[SO_MAX(a, b)] = (so_spin)sign;
    }
}

static so_contraction number_groups(so_contraction contraction, size_t nodes, const so_arena *arena)
{
    for (size_t node = 0; !arena->failed && node < nodes; node++) {
        size_t above = contraction.group[node];
        contraction.sign[node] = (so_spin)(contraction.sign[node] * contraction.sign[above]);
        contraction.group[node] =
            above == node ? contraction.group_count++ : contraction.group[above];
    }
    return contraction;
}

so_contraction so_contract_components(const so_couplings *couplings, so_arena *arena)
{
    so_contraction contraction = singletons(couplings->nodes, arena);
    for (size_t node = 0; !arena->failed && node < couplings->nodes; node++)
        for (size_t k = couplings->start[node]; k < couplings->start[node + 1]; k++)
            if (couplings->neighbour[k] < node)
                merge(&contraction, node, couplings->neighbour[k], couplings->weight[k] > 0);
    return number_groups(contraction, couplings->nodes, arena);
}

/* The chosen couplings form trees, in which each node's largest coupling leads to its parent. Take
 * any ground state and, from the roots outwards, flip each node that fails that coupling. No such
 * flip can raise the energy, so the result is a ground state that satisfies them all. */
so_contraction so_contract_dominated(const so_couplings *couplings, so_arena *arena)
{
    so_contraction contraction = singletons(couplings->nodes, arena);
    for (size_t node = 0; !arena->failed && node < couplings->nodes; node++) {
        double strength = so_couplings_strength(couplings, node);
        for (size_t k = couplings->start[node]; k < couplings->start[node + 1]; k++)
            if (2 * fabs(couplings->weight[k]) >= strength) {
                merge(&contraction, node, couplings->neighbour[k], couplings->weight[k] > 0);
                break;
            }
    }
    return number_groups(contraction, couplings->nodes, arena);
}

so_contraction so_contract_agreeing(const so_couplings *couplings, const uint32_t *history,
                                    unsigned samples, so_arena *arena)
{
    uint32_t all = UINT32_MAX >> (32 - samples);
    so_contraction contraction = singletons(couplings->nodes, arena);
    for (size_t node = 0; !arena->failed && node < couplings->nodes; node++)
        for (size_t k = couplings->start[node]; k < couplings->start[node + 1]; k++) {
            uint32_t unlike = history[node] ^ history[couplings->neighbour[k]];
            if (unlike == 0 || unlike == all)
                merge(&contraction, node, couplings->neighbour[k], unlike == 0);
        }
    return number_groups(contraction, couplings->nodes, arena);
}

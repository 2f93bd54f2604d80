#include "network/weighted-pairs.h"

#include "base/grouping.h"

#include <float.h>
#include <math.h>

so_weighted_pairs so_weighted_pairs_take(so_arena *arena, size_t nodes, size_t capacity)
{
    arena->failed |= nodes > INT32_MAX;
    return (so_weighted_pairs){.pair = SO_TAKE(arena, capacity, so_weighted_pair), .nodes = nodes};
}

static bool is_sorted(const so_weighted_pairs *pairs)
{
    const so_weighted_pair *pair = pairs->pair;
    for (size_t k = 1; k < pairs->count; k++)
        if (pair[k - 1].from > pair[k].from ||
            (pair[k - 1].from == pair[k].from && pair[k - 1].to > pair[k].to))
            return false;
    return true;
}

static bool sort(so_weighted_pairs *pairs, so_error *error)
{
    so_arena arena = {0};
    so_weighted_pair *pair = pairs->pair,
                     *halfway = SO_TAKE(&arena, pairs->count, so_weighted_pair);
    so_grouping by_to = so_grouping_new(&arena, pairs->nodes);
    so_grouping by_from = so_grouping_new(&arena, pairs->nodes);
    bool ok = !arena.failed || so_fail_memory(error);
    if (ok) {
        for (size_t k = 0; k < pairs->count; k++) {
            so_grouping_count(&by_to, pair[k].to);
            so_grouping_count(&by_from, pair[k].from);
        }
        so_grouping_arrange(&by_to);
        so_grouping_arrange(&by_from);
        for (size_t k = 0; k < pairs->count; k++)
            halfway[so_grouping_place(&by_to, pair[k].to)] = pair[k];
        for (size_t k = 0; k < pairs->count; k++)
            pair[so_grouping_place(&by_from, halfway[k].from)] = halfway[k];
    }
    so_arena_free(&arena);
    return ok;
}

bool so_weighted_pairs_sum(so_weighted_pairs *pairs, so_error *error)
{
    if (!is_sorted(pairs) && !sort(pairs, error))
        return false;
    so_weighted_pair *pair = pairs->pair;
    size_t kept = 0;
    for (size_t k = 0; k < pairs->count;) {
        so_weighted_pair sum = {pair[k].from, pair[k].to, 0};
        double rounding = 0;
        for (; k < pairs->count && pair[k].from == sum.from && pair[k].to == sum.to; k++) {
            sum.weight += pair[k].weight;
            rounding += 4 * DBL_EPSILON * fabs(pair[k].weight);
        }
        if (isfinite(rounding) && fabs(sum.weight) <= rounding)
            sum.weight = 0;
        pair[kept++] = sum;
    }
    pairs->count = kept;
    return true;
}

bool so_weighted_pairs_merge(so_weighted_pairs *pairs, so_error *error)
{
    if (!so_weighted_pairs_sum(pairs, error))
        return false;
    size_t kept = 0;
    for (size_t k = 0; k < pairs->count; k++)
        if (pairs->pair[k].weight != 0)
            pairs->pair[kept++] = pairs->pair[k];
    pairs->count = kept;
    return true;
}

size_t *so_pair_starts(const so_weighted_pairs *pairs, so_arena *arena)
{
    size_t *start = SO_TAKE(arena, pairs->nodes + 1, size_t);
    for (size_t k = 0; start && k < pairs->count; k++)
        start[pairs->pair[k].from + 1]++;
    for (size_t node = 0; start && node < pairs->nodes; node++)
        start[node + 1] += start[node];
    return start;
}

so_neighbours so_neighbours_take(so_arena *arena, size_t nodes, size_t entries)
{
    return (so_neighbours){nodes, SO_TAKE(arena, nodes + 2, size_t),
                           SO_TAKE(arena, entries, uint32_t), SO_TAKE(arena, entries, double)};
}

bool so_neighbours_of(so_weighted_pairs *pairs, so_neighbours *neighbours, so_arena *arena,
                      so_error *error)
{
    if (!so_weighted_pairs_merge(pairs, error))
        return false;
    *neighbours = so_neighbours_take(arena, pairs->nodes, 2 * pairs->count);
    if (arena->failed)
        return so_fail_memory(error);
    const so_weighted_pair *end = pairs->pair + pairs->count;
    so_grouping by_node = {pairs->nodes, neighbours->start};
    for (const so_weighted_pair *pair = pairs->pair; pair < end; pair++) {
        so_grouping_count(&by_node, pair->from);
        so_grouping_count(&by_node, pair->to);
    }
    so_grouping_arrange(&by_node);
    for (const so_weighted_pair *pair = pairs->pair; pair < end; pair++) {
        so_add_neighbour(neighbours, pair->from, pair->to, pair->weight);
        so_add_neighbour(neighbours, pair->to, pair->from, pair->weight);
    }
    return true;
}

size_t so_renumber_groups(size_t *group, size_t nodes, size_t *number)
{
    size_t count = 0;
    for (size_t k = 0; k < nodes; k++)
        number[k] = SO_NOT_FOUND;
    for (size_t node = 0; node < nodes; node++) {
        if (number[group[node]] == SO_NOT_FOUND)
            number[group[node]] = count++;
        group[node] = number[group[node]];
    }
    return count;
}

bool so_neighbours_between(const so_neighbours *fine, const size_t *group, const signed char *sign,
                           size_t groups, so_neighbours *coarse, so_arena *arena, so_error *error)
{
    so_arena scratch = {0};
    so_weighted_pairs pairs =
        so_weighted_pairs_take(&scratch, groups, fine->start[fine->nodes] / 2);
    for (size_t node = 0; !scratch.failed && node < fine->nodes; node++)
        for (size_t k = fine->start[node]; k < fine->start[node + 1]; k++) {
            size_t other = fine->neighbour[k];
            if (group[node] < group[other])
                so_add_undirected_pair(&pairs, group[node], group[other],
                                       (sign ? sign[node] * sign[other] : 1) * fine->weight[k]);
        }
    bool ok =
        scratch.failed ? so_fail_memory(error) : so_neighbours_of(&pairs, coarse, arena, error);
    so_arena_free(&scratch);
    return ok;
}

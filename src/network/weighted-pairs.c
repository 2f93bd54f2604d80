#include "network/weighted-pairs.h"

#include <float.h>
#include <math.h>
#include <string.h>

so_weighted_pairs so_weighted_pairs_take(so_arena *arena, size_t nodes, size_t capacity)
{
    arena->failed |= nodes > INT32_MAX;
    return (so_weighted_pairs){.link = SO_TAKE(arena, capacity, so_weighted_pair), .nodes = nodes};
}

static void counting_sort(const so_weighted_pairs *in, bool by_from, size_t *start,
                          so_weighted_pair *out)
{
    memset(start, 0, (in->nodes + 1) * sizeof *start);
    for (size_t k = 0; k < in->count; k++)
        start[1 + (by_from ? in->link[k].from : in->link[k].to)]++;
    for (size_t node = 1; node < in->nodes; node++)
        start[node] += start[node - 1];
    for (size_t k = 0; k < in->count; k++)
        out[start[by_from ? in->link[k].from : in->link[k].to]++] = in->link[k];
}

static bool sort(so_weighted_pairs *links, so_error *error)
{
    so_arena arena = {0};
    so_weighted_pairs by_to = {SO_TAKE(&arena, links->count, so_weighted_pair), links->count,
                               links->nodes};
    size_t *start = SO_TAKE(&arena, links->nodes + 1, size_t);
    bool ok = !arena.failed || so_fail_memory(error);
    if (ok) {
        counting_sort(links, false, start, by_to.link);
        counting_sort(&by_to, true, start, links->link);
    }
    so_arena_free(&arena);
    return ok;
}

bool so_weighted_pairs_merge(so_weighted_pairs *links, so_error *error)
{
    if (!sort(links, error))
        return false;
    so_weighted_pair *link = links->link;
    size_t kept = 0;
    for (size_t k = 0; k < links->count;) {
        so_weighted_pair sum = {link[k].from, link[k].to, 0};
        double size = 0;
        for (; k < links->count && link[k].from == sum.from && link[k].to == sum.to; k++) {
            sum.weight += link[k].weight;
            size += fabs(link[k].weight);
        }
        if (fabs(sum.weight) > 4 * DBL_EPSILON * size)
            link[kept++] = sum;
    }
    links->count = kept;
    return true;
}

so_neighbours so_neighbours_take(so_arena *arena, size_t nodes, size_t entries)
{
    return (so_neighbours){nodes, SO_TAKE(arena, nodes + 2, size_t),
                           SO_TAKE(arena, entries, uint32_t), SO_TAKE(arena, entries, double)};
}

bool so_neighbours_of(so_weighted_pairs *links, so_neighbours *neighbours, so_arena *arena,
                      so_error *error)
{
    if (!so_weighted_pairs_merge(links, error))
        return false;
    *neighbours = so_neighbours_take(arena, links->nodes, 2 * links->count);
    if (arena->failed)
        return so_fail_memory(error);
    const so_weighted_pair *end = links->link + links->count;
    for (const so_weighted_pair *link = links->link; link < end; link++) {
        neighbours->start[link->from + 2]++;
        neighbours->start[link->to + 2]++;
    }
    for (size_t node = 2; node <= links->nodes; node++)
        neighbours->start[node] += neighbours->start[node - 1];
    for (const so_weighted_pair *link = links->link; link < end; link++) {
        so_add_neighbour(neighbours, link->from, link->to, link->weight);
        so_add_neighbour(neighbours, link->to, link->from, link->weight);
    }
    return true;
}

bool so_neighbours_between(const so_neighbours *fine, const size_t *group, const signed char *sign,
                           size_t groups, so_neighbours *coarse, so_arena *arena, so_error *error)
{
    so_arena scratch = {0};
    so_weighted_pairs links =
        so_weighted_pairs_take(&scratch, groups, fine->start[fine->nodes] / 2);
    for (size_t node = 0; !scratch.failed && node < fine->nodes; node++)
        for (size_t k = fine->start[node]; k < fine->start[node + 1]; k++) {
            size_t other = fine->neighbour[k];
            if (group[node] < group[other])
                so_add_undirected_pair(&links, group[node], group[other],
                                       (sign ? sign[node] * sign[other] : 1) * fine->weight[k]);
        }
    bool ok =
        scratch.failed ? so_fail_memory(error) : so_neighbours_of(&links, coarse, arena, error);
    so_arena_free(&scratch);
    return ok;
}

/* Each pair is listed at its end of lower degree. No list is then longer than the square root of
 * twice the pairs, and each triangle is met once, from its lowest corner. */
#include "network/measure/algorithms.h"

#include "base/grouping.h"

typedef struct {
    uint32_t node;
    uint8_t kind;
} neighbour;

static bool is_listed_at_from(so_weighted_pair pair, const size_t *degree)
{
    return degree[pair.from] != degree[pair.to] ? degree[pair.from] < degree[pair.to]
                                                : pair.from < pair.to;
}

static void list_neighbours(const so_weighted_pairs *pairs, const uint8_t *reversed, size_t *degree,
                            const so_grouping *by_node, neighbour *higher)
{
    const so_weighted_pair *pair = pairs->pair;
    for (size_t k = 0; k < pairs->count; k++) {
        degree[pair[k].from]++;
        degree[pair[k].to]++;
    }
    for (size_t k = 0; k < pairs->count; k++)
        so_grouping_count(by_node, is_listed_at_from(pair[k], degree) ? pair[k].from : pair[k].to);
    so_grouping_arrange(by_node);
    for (size_t k = 0; k < pairs->count; k++) {
        uint8_t kind = (uint8_t)pair[k].weight;
        if (is_listed_at_from(pair[k], degree))
            higher[so_grouping_place(by_node, pair[k].from)] = (neighbour){pair[k].to, kind};
        else
            higher[so_grouping_place(by_node, pair[k].to)] =
                (neighbour){pair[k].from, reversed[kind]};
    }
}

/* kind_from_a is 0 for the nodes that `a` does not list, before and after. */
static void count_from(size_t a, const size_t *start, const neighbour *higher, uint8_t *kind_from_a,
                       so_triangle_counts *counts)
{
    const neighbour *first = higher + start[a], *end = higher + start[a + 1];
    for (const neighbour *b = first; b < end; b++)
        kind_from_a[b->node] = b->kind;
    for (const neighbour *b = first; b < end; b++) {
        const neighbour *last = higher + start[b->node + 1];
        for (const neighbour *c = higher + start[b->node]; c < last; c++)
            if (kind_from_a[c->node])
                counts->count[b->kind][kind_from_a[c->node]][c->kind]++;
    }
    for (const neighbour *b = first; b < end; b++)
        kind_from_a[b->node] = 0;
}

bool so_count_triangles(const so_weighted_pairs *pairs, const uint8_t reversed[SO_PAIR_KINDS],
                        so_triangle_counts *counts, so_error *error)
{
    so_arena arena = {0};
    size_t *degree = SO_TAKE(&arena, pairs->nodes, size_t);
    so_grouping by_node = so_grouping_new(&arena, pairs->nodes);
    neighbour *higher = SO_TAKE(&arena, pairs->count, neighbour);
    uint8_t *kind_from_a = SO_TAKE(&arena, pairs->nodes, uint8_t);
    bool ok = !arena.failed || so_fail_memory(error);
    *counts = (so_triangle_counts){0};
    if (ok)
        list_neighbours(pairs, reversed, degree, &by_node, higher);
    for (size_t a = 0; ok && a < pairs->nodes; a++)
        count_from(a, by_node.start, higher, kind_from_a, counts);
    so_arena_free(&arena);
    return ok;
}

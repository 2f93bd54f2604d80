/* The one counting sort. It puts items in the order of their groups, keeps the order within each
 * group, and takes linear time. The caller makes two passes over its items:
 *
 *     so_grouping by_source = so_grouping_new(arena, nodes);
 *     for (size_t e = 0; e < count; e++)
 *         so_grouping_count(&by_source, edges[e].source);
 *     so_grouping_arrange(&by_source);
 *     for (size_t e = 0; e < count; e++)
 *         sorted[so_grouping_place(&by_source, edges[e].source)] = edges[e];
 *
 * Group g is then the places from start[g] up to, and without, start[g + 1]. */
#ifndef SO_BASE_GROUPING_H
#define SO_BASE_GROUPING_H

#include "base/memory.h"

#include <stdlib.h>

typedef struct {
    size_t groups;
    size_t *start;
} so_grouping;

/* The memory is the arena's: test its `failed` before use. */
static inline so_grouping so_grouping_new(so_arena *arena, size_t groups)
{
    return (so_grouping){groups, SO_TAKE(arena, groups + 2, size_t)};
}

/* Counts sit two places up. Summing them leaves each group's first place one up, and placing its
 * items then advances that to the first place of the next group, where it belongs. */
static inline void so_grouping_count(const so_grouping *grouping, size_t group)
{
    grouping->start[group + 2]++;
}

static inline void so_grouping_arrange(const so_grouping *grouping)
{
    for (size_t group = 0; group < grouping->groups; group++)
        grouping->start[group + 2] += grouping->start[group + 1];
}

static inline size_t so_grouping_place(const so_grouping *grouping, size_t group)
{
    return grouping->start[group + 1]++;
}

/* For keys that are not small whole numbers: an item's number, and what it is sorted by. */
typedef struct {
    double key;
    size_t item;
} so_keyed;

static inline int so_compare_keyed(const void *first, const void *second)
{
    const so_keyed *a = first, *b = second;
    return a->key != b->key ? SO_ORDER(a->key, b->key) : SO_ORDER(a->item, b->item);
}

/* The least key first, and of equal keys the least item. No key may be NAN. */
static inline void so_sort_keyed(so_keyed *list, size_t count)
{
    if (count > 1)
        qsort(list, count, sizeof *list, so_compare_keyed);
}

#endif

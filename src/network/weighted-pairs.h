/* Weighted pairs of nodes, for algorithms that want one weight a pair. */
#ifndef SO_NETWORK_WEIGHTED_PAIRS_H
#define SO_NETWORK_WEIGHTED_PAIRS_H

#include "base/memory.h"

#include <selfopt/network.h>

/* How many values so_edge_type has. To sum edges by type too, a pair may run from the source to
 * SO_EDGE_TYPES x target + type. */
enum { SO_EDGE_TYPES = SO_ELECTRICAL + 1 };

typedef struct {
    uint32_t from, to;
    double weight;
} so_weighted_pair;

typedef struct {
    so_weighted_pair *pair;
    size_t count, nodes;
} so_weighted_pairs;

/* Room for `capacity` pairs, from the arena. More nodes than a pair can name set its `failed`. */
so_weighted_pairs so_weighted_pairs_take(so_arena *arena, size_t nodes, size_t capacity);

static inline void so_add_directed_pair(so_weighted_pairs *pairs, size_t from, size_t to,
                                        double weight)
{
    pairs->pair[pairs->count++] = (so_weighted_pair){(uint32_t)from, (uint32_t)to, weight};
}

static inline void so_add_undirected_pair(so_weighted_pairs *pairs, size_t a, size_t b,
                                          double weight)
{
    so_add_directed_pair(pairs, SO_MIN(a, b), SO_MAX(a, b), weight);
}

/* The one merge of parallel edges. Sorts by `from` and then `to`, and sums the weights of each
 * pair of nodes in the order they were added, in linear time. A sum that cancels to within
 * rounding is exactly 0. */
bool so_weighted_pairs_sum(so_weighted_pairs *pairs, so_error *error);

/* The same, and then drops the pairs whose sum is 0. */
bool so_weighted_pairs_merge(so_weighted_pairs *pairs, so_error *error);

/* For sorted pairs: those from node n are start[n] up to, and without, start[n + 1]. The memory is
 * the arena's, and NULL means that there is none. */
size_t *so_pair_starts(const so_weighted_pairs *pairs, so_arena *arena);

/* Undirected pairs, by node. Node n's are those from start[n] up to, and without, start[n + 1],
 * and each is listed at both its ends. */
typedef struct {
    size_t nodes;
    size_t *start;
    uint32_t *neighbour;
    double *weight;
} so_neighbours;

/* Merges the undirected pairs, which hold no loop. The memory is the arena's. */
bool so_neighbours_of(so_weighted_pairs *pairs, so_neighbours *neighbours, so_arena *arena,
                      so_error *error);

/* Numbers the groups from 0 as they are met, and counts them. Each must be below `nodes`, and
 * `number` is room for that many. */
size_t so_renumber_groups(size_t *group, size_t nodes, size_t *number);

/* The pairs between groups of nodes, each times the signs of its ends unless `sign` is NULL. */
bool so_neighbours_between(const so_neighbours *fine, const size_t *group, const signed char *sign,
                           size_t groups, so_neighbours *coarse, so_arena *arena, so_error *error);

/* For filling them in by hand. Adding advances start[node + 1], which must begin at start[node]. */
so_neighbours so_neighbours_take(so_arena *arena, size_t nodes, size_t entries);

static inline void so_add_neighbour(so_neighbours *all, size_t node, uint32_t other, double weight)
{
    size_t at = all->start[node + 1]++;
    all->neighbour[at] = other;
    all->weight[at] = weight;
}

#endif

/* Counting triangles by what joins their corners. igraph can only list them, at 24 bytes each. */
#ifndef SO_NETWORK_MEASURE_TRIANGLES_H
#define SO_NETWORK_MEASURE_TRIANGLES_H

#include "network/weighted-pairs.h"

/* The weight of each undirected pair stands for its kind, from 1 to 3. */
enum { SO_PAIR_KINDS = 4 };

/* Of triangles with the corners a, b and c, by the kinds of (a, b), (a, c) and (b, c). Each
 * triangle counts once, with its corners in no set order. */
typedef struct {
    uint64_t count[SO_PAIR_KINDS][SO_PAIR_KINDS][SO_PAIR_KINDS];
} so_triangle_counts;

/* The pairs are distinct and hold no loop. A pair whose kind is k, seen from `from`, has the kind
 * reversed[k] seen from `to`. The time is at most in proportion to the pairs to the power 1.5. */
bool so_count_triangles(const so_weighted_pairs *pairs, const uint8_t reversed[SO_PAIR_KINDS],
                        so_triangle_counts *counts, so_error *error);

#endif

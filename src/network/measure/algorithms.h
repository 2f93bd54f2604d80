/* The graph algorithms that are our own, since igraph's are too slow for a whole brain. */
#ifndef SO_NETWORK_MEASURE_ALGORITHMS_H
#define SO_NETWORK_MEASURE_ALGORITHMS_H

#include "base/random.h"
#include "network/scopes.h"
#include "network/weighted-pairs.h"

/* Shortest paths: directed, unweighted, and kept inside a scope. An edge of weight 0 is no step. */

enum { SO_MOST_EXACT_PATH_NODES = 10000, SO_SAMPLED_PATH_SOURCES = 1024 };

/* Fills sources[] with the nodes to follow paths from, and counts them: every node, or a sample
 * where there are too many and `random` is not NULL. It needs room for all the nodes. */
size_t so_choose_sources(size_t nodes, so_random *random, size_t *sources);

typedef struct {
    double mean;          /* over ordered pairs of different nodes that have a path; else NAN */
    uint64_t unreachable; /* ordered pairs that have none */
    double efficiency;    /* the mean of 1 / length over all those pairs, with 0 for no path */
    bool sampled;         /* these are estimates */
} so_paths;

/* With a NULL `random`, it never samples. Each 64 sources share one search, which crosses an edge
 * once for each distance at which any of them reaches it. */
bool so_measure_paths(const so_scope *scope, so_random *random, so_paths *paths, so_error *error);

/* The same along sorted directed pairs, from the `count` sources that so_choose_sources gave. */
bool so_measure_paths_along(const so_weighted_pairs *edges, const size_t *sources, size_t count,
                            so_paths *paths, so_error *error);

/* Betweenness on directed, unweighted edges. igraph searches from one node at a time, which takes
 * about ten times as long in a large network. */

/* Sets score[node] to the sum, over the `count` different sources and all targets, of the share of
 * their shortest paths that cross the node. The edges are sorted, with no loop and none twice. The
 * time is in proportion to edges times sources. Threads change no bit of the result. */
bool so_betweenness(const so_weighted_pairs *edges, const size_t *sources, size_t count,
                    size_t threads, double *score, so_error *error);

/* Counting triangles by what joins their corners. igraph can only list them, at 24 bytes each. */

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

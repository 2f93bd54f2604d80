/* The forms of a network that graph measures are defined on. The simple graph has one edge for each
 * ordered pair of different nodes that the network joins by a weight other than 0, and its weight
 * is the sum of |weight|. The skeleton is the same without direction. */
#ifndef SO_NETWORK_MEASURE_SIMPLE_GRAPH_H
#define SO_NETWORK_MEASURE_SIMPLE_GRAPH_H

#include "base/random.h"
#include "network/igraph-calls.h"

#include <selfopt/network.h>

typedef struct {
    bool has_type, exact;
    so_edge_type type;
    uint64_t seed, threads;
} so_measure_settings;

static inline bool so_is_of_measured_type(so_edge edge, so_measure_settings settings)
{
    return !settings.has_type || edge.type == settings.type;
}

static inline bool so_is_measured(so_edge edge, so_measure_settings settings)
{
    return edge.weight != 0 && so_is_of_measured_type(edge, settings);
}

/* A power of two near the largest |weight|. Weights in that unit keep their bits, and sums of them
 * cannot overflow. */
double so_weight_unit(const so_network *network);

/* The edges of the simple graph, sorted, with their weights in that unit. The memory is the
 * arena's. Where `number` is not NULL it renumbers the nodes, below `nodes`, and the edges of a
 * node whose number is SO_NOT_FOUND are left out. */
bool so_simple_edges(const so_network *network, so_measure_settings settings, const size_t *number,
                     size_t nodes, so_weighted_pairs *edges, so_arena *arena, so_error *error);

/* The same pairs in the same order, with sums of signed weights, which may be 0. */
bool so_signed_edges(const so_network *network, so_measure_settings settings, const size_t *number,
                     size_t nodes, so_weighted_pairs *edges, so_arena *arena, so_error *error);

/* The share of the ordered pairs of different nodes that are such edges, or 0 if there are none. */
double so_density(const so_weighted_pairs *edges);

/* Whether the network, whose simple edges these are, seems to have been saved from a run with an
 * edge for every pair that learned. */
bool so_has_learned_all_pairs(const so_network *network, const so_weighted_pairs *edges);

typedef struct {
    const so_network *network;
    so_measure_settings settings;
    size_t nodes;
    so_weighted_pairs edges, skeleton;
    size_t *degree;                /* in the skeleton, by node */
    size_t *sources, source_count; /* the nodes that paths are followed from: all, or a sample */
    so_arena arena;                /* measures may take from it too */

    /* Valid after so_simple_graph_to_igraph. Edge k is pair k of `edges`, or of `skeleton`. */
    igraph_t directed, undirected;
    igraph_vector_t reals; /* room for igraph's results */
    igraph_vector_int_t integers;
    bool in_igraph, has_directed, has_undirected;
} so_simple_graph;

/* Free the graph even on failure. */
bool so_simple_graph_init(so_simple_graph *graph, const so_network *network,
                          so_measure_settings settings, so_error *error);

/* Makes the igraph forms, and holds igraph's lock until the graph is freed. */
bool so_simple_graph_to_igraph(so_simple_graph *graph, so_error *error);

void so_simple_graph_free(so_simple_graph *graph);

#endif

/* The measures of a whole network. A new one is a function and a row of COLUMNS. */
#include "network/measure/measures.h"

#include "network/measure/algorithms.h"

#include <math.h>

static bool density(so_simple_graph *graph, double *value, so_error *error)
{
#if IGRAPH_VERSION_MAJOR >= 1
    return graph->nodes < 2 ||
           so_igraph_ok(igraph_density(&graph->directed, NULL, value, false), error);
#else
    return graph->nodes < 2 || so_igraph_ok(igraph_density(&graph->directed, value, false), error);
#endif
}

static bool reciprocity(so_simple_graph *graph, double *value, so_error *error)
{
    return graph->edges.count == 0 || so_igraph_ok(igraph_reciprocity(&graph->directed, value, true,
                                                                      IGRAPH_RECIPROCITY_DEFAULT),
                                                   error);
}

static bool clustering(so_simple_graph *graph, double *value, so_error *error)
{
    return graph->nodes == 0 ||
           so_igraph_ok(igraph_transitivity_avglocal_undirected(&graph->undirected, value,
                                                                IGRAPH_TRANSITIVITY_ZERO),
                        error);
}

static bool transitivity(so_simple_graph *graph, double *value, so_error *error)
{
    return so_igraph_ok(
        igraph_transitivity_undirected(&graph->undirected, value, IGRAPH_TRANSITIVITY_NAN), error);
}

static bool degrees_vary(const so_simple_graph *graph)
{
    size_t seen = 0;
    for (size_t node = 0; node < graph->nodes; node++) {
        if (seen > 0 && graph->degree[node] > 0 && graph->degree[node] != seen)
            return true;
        seen = SO_MAX(seen, graph->degree[node]);
    }
    return false;
}

/* Where every edge joins the same degrees the correlation is 0 / 0, which rounding could hide. */
static bool assortativity(so_simple_graph *graph, double *value, so_error *error)
{
    return !degrees_vary(graph) ||
           so_igraph_ok(igraph_assortativity_degree(&graph->undirected, value, false), error);
}

/* igraph searches from one node at a time, which takes tens of times as long. */
static bool efficiency(so_simple_graph *graph, double *value, so_error *error)
{
    so_paths paths;
    if (!so_measure_paths_along(&graph->edges, graph->sources, graph->source_count, &paths, error))
        return false;
    *value = paths.efficiency;
    return true;
}

static bool largest_strong(so_simple_graph *graph, double *value, so_error *error)
{
    igraph_vector_int_t *sizes = &graph->integers;
    if (!so_igraph_ok(
            igraph_connected_components(&graph->directed, NULL, sizes, NULL, IGRAPH_STRONG), error))
        return false;
    *value = graph->nodes > 0 ? (double)igraph_vector_int_max(sizes) : 0;
    return true;
}

enum { POSITIVE = 1, NEGATIVE = 2 };

/* The pairs whose weights, in both directions, do not sum to 0, with the sign of that sum. */
static bool sign_pairs(so_simple_graph *graph, so_weighted_pairs *pairs, so_error *error)
{
    size_t count = so_network_edge_count(graph->network);
    const so_edge *edge = so_network_edges(graph->network);
    double unit = so_weight_unit(graph->network);
    *pairs = so_weighted_pairs_take(&graph->arena, graph->nodes, count);
    if (graph->arena.failed)
        return so_fail_memory(error);
    for (size_t e = 0; e < count; e++)
        if (edge[e].source != edge[e].target && so_is_measured(edge[e], graph->settings))
            so_add_undirected_pair(pairs, edge[e].source, edge[e].target, edge[e].weight / unit);
    if (!so_weighted_pairs_merge(pairs, error))
        return false;
    for (size_t k = 0; k < pairs->count; k++)
        pairs->pair[k].weight = pairs->pair[k].weight > 0 ? POSITIVE : NEGATIVE;
    return true;
}

static bool frustrated(so_simple_graph *graph, double *value, so_error *error)
{
    static const uint8_t same_both_ways[SO_PAIR_KINDS] = {0, POSITIVE, NEGATIVE};
    so_weighted_pairs pairs;
    so_triangle_counts triangles;
    if (!sign_pairs(graph, &pairs, error) ||
        !so_count_triangles(&pairs, same_both_ways, &triangles, error))
        return false;
    uint64_t all = 0, odd = 0;
    for (int ab = POSITIVE; ab <= NEGATIVE; ab++)
        for (int ac = POSITIVE; ac <= NEGATIVE; ac++)
            for (int bc = POSITIVE; bc <= NEGATIVE; bc++) {
                int negatives = (ab == NEGATIVE) + (ac == NEGATIVE) + (bc == NEGATIVE);
                all += triangles.count[ab][ac][bc];
                odd += negatives % 2 == 1 ? triangles.count[ab][ac][bc] : 0;
            }
    *value = all > 0 ? (double)odd / (double)all : NAN;
    return true;
}

/* The sum of w(i, j) w(j, i) over the sum of w(i, j)^2, where w is the signed sum. */
static bool symmetry(so_simple_graph *graph, double *value, so_error *error)
{
    so_weighted_pairs sums;
    if (!so_signed_edges(graph->network, graph->settings, NULL, graph->nodes, &sums, &graph->arena,
                         error))
        return false;
    size_t *next = so_pair_starts(&sums, &graph->arena);
    if (!next)
        return so_fail_memory(error);

    /* The pairs are sorted, so the reverses that lie in any one node's row are asked for in the
     * row's own order, and next[node] only ever moves forward. */
    double products = 0, squares = 0;
    for (size_t k = 0; k < sums.count; k++) {
        so_weighted_pair pair = sums.pair[k];
        const so_weighted_pair *reverse = sums.pair + next[pair.to], *end = sums.pair + sums.count;
        while (reverse < end && reverse->from == pair.to && reverse->to < pair.from)
            reverse++;
        next[pair.to] = (size_t)(reverse - sums.pair);
        if (reverse < end && reverse->from == pair.to && reverse->to == pair.from)
            products += pair.weight * reverse->weight;
        squares += pair.weight * pair.weight;
    }
    if (squares > 0)
        *value = products / squares;
    return true;
}

static bool sampled(so_simple_graph *graph, double *value, so_error *error)
{
    (void)error;
    *value = graph->source_count < graph->nodes;
    return true;
}

static const so_measure_column COLUMNS[] = {
    {"density", .compute = density},
    {"reciprocity", .compute = reciprocity},
    {"clustering", .compute = clustering},
    {"transitivity", .compute = transitivity},
    {"assortativity", .compute = assortativity},
    {"efficiency", .compute = efficiency},
    {"largest_strong", .compute = largest_strong, .is_count = true},
    {"frustrated", .compute = frustrated},
    {"sampled", .compute = sampled, .is_count = true},
    {"symmetry", .compute = symmetry},
    {0}};

static bool name_row(so_simple_graph *graph, so_names *rows, so_error *error)
{
    return so_names_add(rows, "", NULL, error) && so_simple_graph_to_igraph(graph, error);
}

const so_measure_table so_network_table = {NULL, COLUMNS, name_row, NULL};

#include "network/measure/simple-graph.h"

#include "base/label.h"
#include "network/clusters.h"
#include "network/history.h"
#include "network/measure/algorithms.h"

#include <math.h>

double so_weight_unit(const so_network *network)
{
    double largest = so_largest_weight(network);
    return largest > 0 ? ldexp(1, ilogb(largest)) : 1;
}

static bool sum_edges(const so_network *network, so_measure_settings settings, bool keeps_signs,
                      const size_t *number, size_t nodes, so_weighted_pairs *edges, so_arena *arena,
                      so_error *error)
{
    size_t count = so_network_edge_count(network);
    const so_edge *edge = so_network_edges(network);
    double unit = so_weight_unit(network);
    *edges = so_weighted_pairs_take(arena, nodes, count);
    if (arena->failed)
        return so_fail_memory(error);
    for (size_t e = 0; e < count; e++) {
        size_t from = number ? number[edge[e].source] : edge[e].source;
        size_t to = number ? number[edge[e].target] : edge[e].target;
        if (from != to && from != SO_NOT_FOUND && to != SO_NOT_FOUND &&
            so_is_measured(edge[e], settings))
            so_add_directed_pair(edges, from, to,
                                 (keeps_signs ? edge[e].weight : fabs(edge[e].weight)) / unit);
    }
    return so_weighted_pairs_sum(edges, error);
}

bool so_simple_edges(const so_network *network, so_measure_settings settings, const size_t *number,
                     size_t nodes, so_weighted_pairs *edges, so_arena *arena, so_error *error)
{
    return sum_edges(network, settings, false, number, nodes, edges, arena, error);
}

bool so_signed_edges(const so_network *network, so_measure_settings settings, const size_t *number,
                     size_t nodes, so_weighted_pairs *edges, so_arena *arena, so_error *error)
{
    return sum_edges(network, settings, true, number, nodes, edges, arena, error);
}

double so_density(const so_weighted_pairs *edges)
{
    double nodes = (double)edges->nodes;
    return nodes > 1 ? (double)edges->count / (nodes * (nodes - 1)) : 0;
}

/* A pair stays unjoined only if its updates cancel, which at worst happens to about half of them.
 */
bool so_has_learned_all_pairs(const so_network *network, const so_weighted_pairs *edges)
{
    size_t original_count;
    so_network_scored_edges(network, &original_count);
    if (so_network_has_original(network) && edges->count <= original_count)
        return false;
    return so_label_find(so_network_label(network), "learned", NULL) && so_density(edges) > 0.45;
}

static bool make_skeleton(so_simple_graph *graph, so_error *error)
{
    const so_weighted_pair *edge = graph->edges.pair;
    graph->skeleton = so_weighted_pairs_take(&graph->arena, graph->nodes, graph->edges.count);
    graph->degree = SO_TAKE(&graph->arena, graph->nodes, size_t);
    if (graph->arena.failed)
        return so_fail_memory(error);
    for (size_t k = 0; k < graph->edges.count; k++)
        so_add_undirected_pair(&graph->skeleton, edge[k].from, edge[k].to, edge[k].weight);
    if (!so_weighted_pairs_sum(&graph->skeleton, error))
        return false;
    for (size_t k = 0; k < graph->skeleton.count; k++) {
        graph->degree[graph->skeleton.pair[k].from]++;
        graph->degree[graph->skeleton.pair[k].to]++;
    }
    return true;
}

bool so_simple_graph_init(so_simple_graph *graph, const so_network *network,
                          so_measure_settings settings, so_error *error)
{
    size_t nodes = so_network_node_count(network);
    *graph = (so_simple_graph){.network = network, .settings = settings, .nodes = nodes};
    so_random random = so_random_stream(settings.seed, "measure", so_network_label(network),
                                        so_network_replicate(network), 0);
    graph->sources = SO_TAKE(&graph->arena, nodes, size_t);
    if (!graph->sources)
        return so_fail_memory(error);
    graph->source_count = so_choose_sources(nodes, settings.exact ? NULL : &random, graph->sources);
    return so_simple_edges(network, settings, NULL, nodes, &graph->edges, &graph->arena, error) &&
           make_skeleton(graph, error);
}

bool so_simple_graph_to_igraph(so_simple_graph *graph, so_error *error)
{
    so_igraph_enter();
    graph->in_igraph = true;
    graph->has_directed = so_igraph_from_pairs(&graph->edges, true, &graph->directed, error);
    graph->has_undirected = graph->has_directed && so_igraph_from_pairs(&graph->skeleton, false,
                                                                        &graph->undirected, error);
    return graph->has_undirected && so_igraph_ok(igraph_vector_init(&graph->reals, 0), error) &&
           so_igraph_ok(igraph_vector_int_init(&graph->integers, 0), error);
}

/* igraph lets a zeroed vector be destroyed, but not a zeroed graph. */
void so_simple_graph_free(so_simple_graph *graph)
{
    if (graph->has_directed)
        igraph_destroy(&graph->directed);
    if (graph->has_undirected)
        igraph_destroy(&graph->undirected);
    if (graph->in_igraph) {
        igraph_vector_destroy(&graph->reals);
        igraph_vector_int_destroy(&graph->integers);
        so_igraph_leave();
    }
    so_arena_free(&graph->arena);
}

/* The measures of each node. A new one is a function and a row of COLUMNS. */
#include "network/measure/measures.h"

#include "base/threads.h"
#include "network/measure/algorithms.h"

#include <math.h>

static const double DAMPING = 0.85;

/* These two copy out the result of an igraph call. They take the status of the call that filled
 * graph->reals or graph->integers. */
static bool take_reals(igraph_error_t status, const so_simple_graph *graph, double *value,
                       so_error *error)
{
    if (!so_igraph_ok(status, error))
        return false;
    igraph_vector_copy_to(&graph->reals, value);
    return true;
}

static bool take_integers(igraph_error_t status, const so_simple_graph *graph, double *value,
                          so_error *error)
{
    if (!so_igraph_ok(status, error))
        return false;
    for (size_t node = 0; node < graph->nodes; node++)
        value[node] = (double)VECTOR(graph->integers)[node];
    return true;
}

static bool count_partners(so_simple_graph *graph, const igraph_t *form, igraph_neimode_t direction,
                           double *value, so_error *error)
{
    return take_integers(
        igraph_degree(form, &graph->integers, igraph_vss_all(), direction, IGRAPH_LOOPS), graph,
        value, error);
}

static bool in_partners(so_simple_graph *graph, double *value, so_error *error)
{
    return count_partners(graph, &graph->directed, IGRAPH_IN, value, error);
}

static bool out_partners(so_simple_graph *graph, double *value, so_error *error)
{
    return count_partners(graph, &graph->directed, IGRAPH_OUT, value, error);
}

static bool partners(so_simple_graph *graph, double *value, so_error *error)
{
    return count_partners(graph, &graph->undirected, IGRAPH_ALL, value, error);
}

/* Paths from a sample of the nodes are scaled up to stand for those from all of them. */
static bool betweenness(so_simple_graph *graph, double *value, so_error *error)
{
    if (!so_betweenness(&graph->edges, graph->sources, graph->source_count,
                        so_thread_count(graph->settings.threads), value, error))
        return false;
    for (size_t node = 0; node < graph->nodes; node++)
        value[node] *= (double)graph->nodes / (double)graph->source_count;
    return true;
}

static bool pagerank(so_simple_graph *graph, double *value, so_error *error)
{
    igraph_vector_t weights;
    if (!so_igraph_ok(igraph_vector_init(&weights, igraph_ecount(&graph->directed)), error))
        return false;
    for (size_t k = 0; k < graph->edges.count; k++)
        VECTOR(weights)[k] = graph->edges.pair[k].weight;
#if IGRAPH_VERSION_MAJOR >= 1
    igraph_error_t status =
        igraph_pagerank(&graph->directed, &weights, &graph->reals, NULL, DAMPING, true,
                        igraph_vss_all(), IGRAPH_PAGERANK_ALGO_PRPACK, NULL);
#else
    igraph_error_t status =
        igraph_pagerank(&graph->directed, IGRAPH_PAGERANK_ALGO_PRPACK, &graph->reals, NULL,
                        igraph_vss_all(), true, DAMPING, &weights, NULL);
#endif
    igraph_vector_destroy(&weights);
    return take_reals(status, graph, value, error);
}

static bool clustering(so_simple_graph *graph, double *value, so_error *error)
{
    return take_reals(igraph_transitivity_local_undirected(&graph->undirected, &graph->reals,
                                                           igraph_vss_all(),
                                                           IGRAPH_TRANSITIVITY_ZERO),
                      graph, value, error);
}

static bool core(so_simple_graph *graph, double *value, so_error *error)
{
    return take_integers(igraph_coreness(&graph->undirected, &graph->integers, IGRAPH_ALL), graph,
                         value, error);
}

static size_t cluster_of(const so_simple_graph *graph, size_t node)
{
    return so_network_cluster_of(graph->network, node) - 1;
}

/* 1 - the sum over clusters of the squared share of the node's weight that goes to each. */
static bool participation(so_simple_graph *graph, double *value, so_error *error)
{
    if (so_network_cluster_count(graph->network) == 0)
        return true;
    so_arena arena = {0};
    so_weighted_pairs to_cluster =
        so_weighted_pairs_take(&arena, graph->nodes, 2 * graph->skeleton.count);
    double *total = SO_TAKE(&arena, graph->nodes, double);
    bool ok = !arena.failed || so_fail_memory(error);
    for (size_t k = 0; ok && k < graph->skeleton.count; k++) {
        so_weighted_pair pair = graph->skeleton.pair[k];
        so_add_directed_pair(&to_cluster, pair.from, cluster_of(graph, pair.to), pair.weight);
        so_add_directed_pair(&to_cluster, pair.to, cluster_of(graph, pair.from), pair.weight);
    }
    ok = ok && so_weighted_pairs_merge(&to_cluster, error);
    const so_weighted_pair *share = to_cluster.pair;
    for (size_t k = 0; ok && k < to_cluster.count; k++) {
        total[share[k].from] += share[k].weight;
        value[share[k].from] = 1;
    }
    for (size_t k = 0; ok && k < to_cluster.count; k++)
        value[share[k].from] -= pow(share[k].weight / total[share[k].from], 2);
    so_arena_free(&arena);
    return ok;
}

typedef struct {
    double size, mean, squares; /* the last is the sum of squared deviations */
} cluster_spread;

static bool within_cluster_z(so_simple_graph *graph, double *value, so_error *error)
{
    size_t clusters = so_network_cluster_count(graph->network);
    double *inside = SO_TAKE(&graph->arena, graph->nodes, double);
    cluster_spread *spread = SO_TAKE(&graph->arena, clusters, cluster_spread);
    if (graph->arena.failed)
        return so_fail_memory(error);
    if (clusters == 0)
        return true;
    for (size_t k = 0; k < graph->skeleton.count; k++) {
        so_weighted_pair pair = graph->skeleton.pair[k];
        if (cluster_of(graph, pair.from) == cluster_of(graph, pair.to)) {
            inside[pair.from] += pair.weight;
            inside[pair.to] += pair.weight;
        }
    }
    for (size_t node = 0; node < graph->nodes; node++) { /* Welford's running sums */
        cluster_spread *own = &spread[cluster_of(graph, node)];
        double deviation = inside[node] - own->mean;
        own->mean += deviation / ++own->size;
        own->squares += deviation * (inside[node] - own->mean);
    }
    for (size_t node = 0; node < graph->nodes; node++) {
        cluster_spread own = spread[cluster_of(graph, node)];
        double deviation = sqrt(own.squares / own.size);
        if (deviation > 1e-12 * own.mean) /* less than that is rounding among equal sums */
            value[node] = (inside[node] - own.mean) / deviation;
    }
    return true;
}

static void sum_weights(const so_simple_graph *graph, igraph_neimode_t direction, double *value)
{
    double unit = so_weight_unit(graph->network);
    memset(value, 0, graph->nodes * sizeof *value);
    for (size_t k = 0; k < graph->edges.count; k++) {
        so_weighted_pair edge = graph->edges.pair[k];
        value[direction == IGRAPH_IN ? edge.to : edge.from] += edge.weight * unit;
    }
}

static bool in_strength(so_simple_graph *graph, double *value, so_error *error)
{
    (void)error;
    sum_weights(graph, IGRAPH_IN, value);
    return true;
}

static bool out_strength(so_simple_graph *graph, double *value, so_error *error)
{
    (void)error;
    sum_weights(graph, IGRAPH_OUT, value);
    return true;
}

static bool sampled(so_simple_graph *graph, double *value, so_error *error)
{
    (void)error;
    for (size_t node = 0; node < graph->nodes; node++)
        value[node] = graph->source_count < graph->nodes;
    return true;
}

static const so_measure_column COLUMNS[] = {
    {"in_partners", .compute = in_partners, .is_count = true},
    {"out_partners", .compute = out_partners, .is_count = true},
    {"betweenness", .compute = betweenness},
    {"pagerank", .compute = pagerank},
    {"clustering", .compute = clustering},
    {"core", .compute = core, .is_count = true},
    {"participation", .compute = participation},
    {"within_cluster_z", .compute = within_cluster_z},
    {"partners", .compute = partners, .is_count = true},
    {"in_strength", .compute = in_strength},
    {"out_strength", .compute = out_strength},
    {"sampled", .compute = sampled, .is_count = true},
    {0}};

static bool name_rows(so_simple_graph *graph, so_names *rows, so_error *error)
{
    for (size_t node = 0; node < graph->nodes; node++)
        if (!so_names_add(rows, so_network_node_name(graph->network, node), NULL, error))
            return false;
    return so_simple_graph_to_igraph(graph, error);
}

const so_measure_table so_nodes_table = {"node", COLUMNS, name_rows, NULL};

/* The measures of each scope, which so-info(1) describes. */
#include "network/measure/measures.h"

#include "network/clusters.h"
#include "network/measure/algorithms.h"

#include <math.h>

enum {
    NODES,
    EDGES,
    INHIBITORY,
    INTER,
    MEAN_OUT_DEGREE,
    MEAN_PATH,
    UNREACHABLE,
    RATE,
    SAMPLED,
    ELECTRICAL,
    LOOPS,
    MODULARITY,
    COLUMN_COUNT
};

static const so_measure_column COLUMNS[COLUMN_COUNT + 1] = {
    [NODES] = {.name = "nodes", .is_count = true},
    [EDGES] = {.name = "edges", .is_count = true},
    [INHIBITORY] = {.name = "inhibitory", .is_count = true},
    [INTER] = {.name = "inter", .is_count = true},
    [MEAN_OUT_DEGREE] = {.name = "mean_out_degree"},
    [MEAN_PATH] = {.name = "mean_path"},
    [UNREACHABLE] = {.name = "unreachable", .is_count = true},
    [RATE] = {.name = "rate"},
    [SAMPLED] = {.name = "sampled", .is_count = true},
    [ELECTRICAL] = {.name = "electrical", .is_count = true},
    [LOOPS] = {.name = "loops", .is_count = true},
    [MODULARITY] = {.name = "modularity"}};

static void count_edges(const so_scope *scope, double *value)
{
    const so_edge *edges = so_network_edges(scope->network);
    for (size_t k = 0; k < scope->edge_count; k++) {
        so_edge edge = edges[scope->edge[k]];
        value[INHIBITORY] += edge.weight < 0;
        value[INTER] += so_is_between_clusters(scope->network, edge);
        value[ELECTRICAL] += edge.type == SO_ELECTRICAL;
        value[LOOPS] += edge.source == edge.target;
    }
}

static bool fill_row(const so_scope *scope, so_random *random, so_measures *measures,
                     so_error *error)
{
    so_paths paths;
    if (!so_measure_paths(scope, random, &paths, error))
        return false;
    bool is_whole = scope->index == 0;
    double nodes = (double)scope->node_count, edges = (double)scope->edge_count;
    double value[COLUMN_COUNT] = {[NODES] = nodes,
                                  [EDGES] = edges,
                                  [MEAN_OUT_DEGREE] = nodes > 0 ? edges / nodes : NAN,
                                  [MEAN_PATH] = paths.mean,
                                  [UNREACHABLE] = (double)paths.unreachable,
                                  [RATE] = is_whole ? so_network_scaled_rate(scope->network)
                                                    : so_scaled_rate(scope->edge_count),
                                  [SAMPLED] = paths.sampled,
                                  [MODULARITY] = NAN};
    count_edges(scope, value);
    if (is_whole && !so_modularity(scope->network, &value[MODULARITY], error))
        return false;
    for (size_t column = 0; column < COLUMN_COUNT; column++)
        *so_measures_at(measures, scope->index, column) = value[column];
    return true;
}

static bool fill(const so_measure_request *request, so_measures *measures, so_error *error)
{
    const so_network *network = request->network;
    size_t count = so_network_scope_count(network);
    so_random random = so_random_stream(request->settings.seed, "info", so_network_label(network),
                                        so_network_replicate(network), 0);
    so_arena arena = {0};
    const so_scope *scopes = so_scopes_of(network, &arena);
    bool ok = scopes || so_fail_memory(error);
    for (size_t at = 0; ok && at < count; at++)
        ok = so_names_add(&measures->rows, so_network_scope_name(network, at), NULL, error);
    ok = ok && so_measures_reserve(measures, error);
    for (size_t at = 0; ok && at < count; at++)
        ok = fill_row(&scopes[at], request->settings.exact ? NULL : &random, measures, error);
    so_arena_free(&arena);
    return ok;
}

const so_measure_table so_scopes_table = {"scope", COLUMNS, NULL, fill};

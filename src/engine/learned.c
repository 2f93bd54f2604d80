#include "engine/learned.h"

#include "base/memory.h"
#include "base/number.h"
#include "network/adjacency.h"

/* Some 4 GB as a stream. */
static const double MOST_EDGES = 1e8;

static bool adds_pairs(const so_protocol *protocol, bool existing_only)
{
    return !existing_only && protocol->plastic != SO_PLASTIC_EXISTING && protocol->rate != 0 &&
           protocol->cycles[SO_LEARNING] > 0;
}

bool so_learned_plan(const so_network *network, const so_protocol *protocol, bool existing_only,
                     double *bytes, so_error *error)
{
    double nodes = (double)so_network_node_count(network);
    double pairs = adds_pairs(protocol, existing_only) ? nodes * nodes : 0;
    *bytes = 2 * sizeof(so_edge) * (pairs + (double)so_network_edge_count(network));
    return pairs <= MOST_EDGES ||
           so_fail(error, SO_BAD_DATA,
                   "the learned network would have %s edges, and the limit is %s; save only the "
                   "real edges, with `save-edges existing`",
                   so_rounded(pairs, 3).text, so_rounded(MOST_EDGES, 3).text);
}

static bool add_pairs(const so_dynamics *dynamics, void *run, const so_network *network,
                      bool with_loops, so_network *learned, so_error *error)
{
    size_t nodes = so_network_node_count(network);
    const so_edge *edges = so_network_edges(network);
    so_arena arena = {0};
    so_adjacency out = so_edges_by_source(network, &arena);
    double *weights = SO_TAKE(&arena, nodes, double);
    bool ok = !arena.failed || so_fail_memory(error);
    for (size_t source = 0; ok && source < nodes; source++) {
        dynamics->get_pairs(run, source, weights);
        for (size_t k = out.start[source]; k < out.start[source + 1]; k++)
            weights[edges[out.edge[k]].target] = 0;
        for (size_t target = 0; ok && target < nodes; target++)
            if (weights[target] != 0 && (with_loops || target != source))
                ok = so_network_add_edge(
                    learned, (so_edge){source, target, weights[target], SO_UNTYPED}, error);
    }
    so_arena_free(&arena);
    return ok;
}

bool so_learned_report(const so_dynamics *dynamics, void *run, const so_network *network,
                       const so_protocol *protocol, const so_observer *observer, so_error *error)
{
    so_arena arena = {0};
    double *weights = SO_TAKE(&arena, so_network_edge_count(network), double);
    so_network *learned = so_network_copy(network, error);
    bool ok = learned && (weights || so_fail_memory(error));
    if (ok) {
        dynamics->get_edges(run, weights);
        for (size_t e = 0; e < so_network_edge_count(network); e++)
            so_network_set_weight(learned, e, weights[e]);
    }
    if (ok && adds_pairs(protocol, observer->existing_only))
        ok = add_pairs(dynamics, run, network, protocol->plastic == SO_PLASTIC_ALL, learned, error);
    ok = ok && observer->on_learned(observer->context, learned, error);
    so_network_free(learned);
    so_arena_free(&arena);
    return ok;
}

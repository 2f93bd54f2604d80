#include "engine/run-spec.h"

#include "network/adjacency.h"
#include "network/clusters.h"

#include <math.h>
#include <stdlib.h>

/* How far a program's own rule may take a weight beyond the size that Hebb's could give it. */
static const double OWN_RULE_ROOM = 1000;

static so_freedom freedom_of_real_edge(const so_rules *rules, double original_weight)
{
    if (!rules->has[SO_KEEP_SIGNS])
        return SO_FREE;
    if (original_weight == 0)
        return SO_FIXED;
    return original_weight > 0 ? SO_STAYS_POSITIVE : SO_STAYS_NEGATIVE;
}

/* For a run in which only existing edges learn. A learned network may have edges that its original
 * lacks; those do not count as existing, and stay fixed. The others are matched with the original's
 * by their ends, and parallel edges in order. */
static bool find_freedoms(so_run_spec *spec, so_error *error)
{
    const so_edge *edges = so_network_edges(spec->network);
    const so_edge *originals = so_network_edges(spec->original);
    so_arena scratch = {0};
    so_adjacency own = so_edges_by_source(spec->network, &scratch), real = own;
    if (spec->original != spec->network)
        real = so_edges_by_source(spec->original, &scratch);
    spec->freedoms = malloc(so_network_edge_count(spec->network) + 1);
    bool ok = (spec->freedoms && !scratch.failed) || so_fail_memory(error);
    for (size_t node = 0; ok && node < so_network_node_count(spec->network); node++) {
        size_t next = real.start[node], end = real.start[node + 1];
        for (size_t k = own.start[node]; k < own.start[node + 1]; k++) {
            size_t target = edges[own.edge[k]].target;
            so_freedom freedom = SO_FIXED;
            while (next < end && originals[real.edge[next]].target < target)
                next++;
            if (next < end && originals[real.edge[next]].target == target)
                freedom = freedom_of_real_edge(spec->rules, originals[real.edge[next++]].weight);
            spec->freedoms[own.edge[k]] = (uint8_t)freedom;
        }
    }
    so_arena_free(&scratch);
    return ok;
}

bool so_run_spec_open(so_run_spec *spec, const so_network *network, const so_protocol *protocol,
                      const so_run_options *options, so_error *error)
{
    options = so_options_or_defaults(options);
    *spec = (so_run_spec){.network = network,
                          .original = network,
                          .protocol = *protocol,
                          .options = options,
                          .rules = &options->rules};
    if (!so_rules_check(spec->rules, protocol, error))
        return false;
    spec->reciprocate = spec->rules->reciprocate_is_auto ? so_suited_reciprocation(network)
                                                         : spec->rules->reciprocate;
    bool keeps_signs = spec->rules->has[SO_KEEP_SIGNS],
         continues = so_network_has_original(network);
    if (keeps_signs)
        spec->protocol.plastic = SO_PLASTIC_EXISTING;
    if (continues && !(spec->original = so_network_copy_original(network, error)))
        return false;
    if (keeps_signs || (continues && protocol->plastic == SO_PLASTIC_EXISTING))
        return find_freedoms(spec, error);
    return true;
}

void so_run_spec_close(so_run_spec *spec)
{
    if (spec->original != spec->network)
        so_network_free((so_network *)spec->original);
    free(spec->freedoms);
}

so_freedom so_edge_freedom(const so_run_spec *spec, size_t edge)
{
    if (spec->freedoms)
        return (so_freedom)spec->freedoms[edge];
    if (spec->protocol.plastic != SO_PLASTIC_OTHERS)
        return SO_FREE;
    const so_edge *ends = &so_network_edges(spec->network)[edge];
    return so_pair_freedom(spec, ends->source, ends->target);
}

bool so_pairs_learn(const so_run_spec *spec)
{
    const so_protocol *protocol = &spec->protocol;
    return protocol->plastic != SO_PLASTIC_EXISTING && protocol->cycles[SO_LEARNING] > 0 &&
           (protocol->rate != 0 || spec->rules->own);
}

double so_own_rule_limit(const so_run_spec *spec)
{
    double largest = so_largest_weight(spec->network) +
                     fabs(spec->protocol.rate) * (double)spec->protocol.cycles[SO_LEARNING];
    return OWN_RULE_ROOM * (largest > 0 ? largest : 1);
}

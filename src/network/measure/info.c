#include "network/measure/info.h"

#include "base/records.h"
#include "network/clusters.h"
#include "network/measure/paths.h"

#include <math.h>

enum { DIGITS = 8 };

const char so_info_header[] = "network\treplicate\tscope\tnodes\tedges\tinhibitory\tinter\t"
                              "mean_out_degree\tmean_path\tunreachable\trate\tsampled\t"
                              "electrical\tloops\tmodularity";

typedef struct {
    size_t inhibitory, inter, electrical, loops;
} edge_counts;

static edge_counts count_edges(const so_scope *scope)
{
    const so_edge *edges = so_network_edges(scope->network);
    edge_counts counts = {0};
    for (size_t k = 0; k < scope->edge_count; k++) {
        so_edge edge = edges[scope->edge[k]];
        counts.inhibitory += edge.weight < 0;
        counts.inter += so_is_between_clusters(scope->network, edge);
        counts.electrical += edge.type == SO_ELECTRICAL;
        counts.loops += edge.source == edge.target;
    }
    return counts;
}

void so_put_scope_key(so_text *text, const so_network *network, size_t scope)
{
    so_put_field(text, so_network_label(network));
    so_put_char(text, '\t');
    so_put_count(text, so_network_replicate(network));
    so_put_char(text, '\t');
    so_put_field(text, so_network_scope_name(network, scope));
}

void so_put_measure(so_text *text, double value, int digits)
{
    so_put_char(text, '\t');
    if (isnan(value))
        so_put(text, "NA");
    else
        so_put_rounded(text, value, digits);
}

static void put_count(so_text *text, uint64_t count)
{
    so_put_char(text, '\t');
    so_put_count(text, count);
}

static void put_row(so_text *text, const so_scope *scope, so_paths paths, double modularity)
{
    edge_counts counts = count_edges(scope);
    double nodes = (double)scope->node_count;
    so_put_scope_key(text, scope->network, scope->index);
    put_count(text, scope->node_count);
    put_count(text, scope->edge_count);
    put_count(text, counts.inhibitory);
    put_count(text, counts.inter);
    so_put_measure(text, nodes > 0 ? (double)scope->edge_count / nodes : NAN, DIGITS);
    so_put_measure(text, paths.mean, DIGITS);
    put_count(text, paths.unreachable);
    so_put_measure(text, so_scaled_rate(scope->edge_count), DIGITS);
    put_count(text, paths.sampled);
    put_count(text, counts.electrical);
    put_count(text, counts.loops);
    so_put_measure(text, modularity, DIGITS);
    so_put_char(text, '\n');
}

bool so_put_info(so_text *text, const so_network *network, bool exact, uint64_t seed,
                 so_error *error)
{
    so_random random =
        so_random_stream(seed, "info", so_network_label(network), so_network_replicate(network), 0);
    so_arena arena = {0};
    const so_scope *scopes = so_scopes_of(network, &arena);
    double modularity;
    bool ok = (scopes || so_fail_memory(error)) && so_modularity(network, &modularity, error);
    for (size_t at = 0; ok && at < so_network_scope_count(network); at++) {
        so_paths paths;
        ok = so_measure_paths(&scopes[at], exact ? NULL : &random, &paths, error);
        if (ok)
            put_row(text, &scopes[at], paths, at == 0 ? modularity : NAN);
    }
    so_arena_free(&arena);
    return ok;
}

#include "network/fingerprint.h"

#include "base/memory.h"
#include "base/random.h"
#include "base/records.h"
#include "network/history.h"

static uint64_t hash_weight(uint64_t hash, double weight)
{
    uint64_t bits;
    weight += 0.0; /* -0 is 0 */
    memcpy(&bits, &weight, sizeof bits);
    return so_hash(hash, bits);
}

static uint64_t hash_membership(uint64_t hash, const so_network *network, size_t node)
{
    hash =
        so_hash_string(hash, so_network_scope_name(network, so_network_cluster_of(network, node)));
    return so_hash_string(hash,
                          so_network_scope_name(network, so_network_parent_of(network, node)));
}

/* A sum of hashes is the same in any order, and still counts parallel edges. */
bool so_network_fingerprint(const so_network *network, so_fingerprint *fingerprint, so_error *error)
{
    if (!so_network_check_weights(network, error))
        return false;
    so_arena arena = {0};
    size_t nodes = so_network_node_count(network);
    uint64_t *name = SO_TAKE(&arena, nodes, uint64_t);
    if (arena.failed)
        return so_fail_memory(error);
    *fingerprint = (so_fingerprint){0};
    for (size_t node = 0; node < nodes; node++) {
        name[node] = so_hash_string(0, so_network_node_name(network, node));
        fingerprint->wiring += name[node];
        if (so_network_cluster_count(network) > 0)
            fingerprint->clusters += hash_membership(name[node], network, node);
    }
    size_t count;
    const so_edge *edges = so_network_scored_edges(network, &count);
    for (size_t e = 0; e < count; e++) {
        uint64_t source = so_hash(0, name[edges[e].source]);
        fingerprint->wiring += hash_weight(so_hash(source, name[edges[e].target]), edges[e].weight);
    }
    so_arena_free(&arena);
    return true;
}

bool so_network_provenance(const so_network *network, so_provenance *provenance, so_error *error)
{
    const so_history *history = so_network_history(network);
    *provenance = (so_provenance){.draw_count = history->draw_count, .draws = history->draws};
    return so_network_fingerprint(network, &provenance->fingerprint, error);
}

bool so_results_mark_network(so_results *results, const char *label, const so_network *network,
                             so_error *error)
{
    so_provenance provenance;
    if (!so_network_provenance(network, &provenance, error))
        return false;
    so_results_put_marks(results, &(so_run_name){.label = label ? label : so_network_label(network),
                                                 .replicate = so_network_replicate(network),
                                                 .provenance = &provenance});
    return true;
}

/* Making connections reciprocal without changing the energy of any state. */
#include <selfopt/rewire.h>

#include "base/number.h"
#include "network/internal.h"
#include "network/weighted-pairs.h"

/* Adds to `to` the edges of one type that `from` has once it is symmetrised. */
static bool add_type(so_network *to, const so_network *from, so_edge_type type, double fraction,
                     so_error *error)
{
    so_arena arena = {0};
    so_weighted_pairs sums = so_weighted_pairs_take(&arena, from->nodes.count, from->edge_count);
    so_weighted_pairs parts =
        so_weighted_pairs_take(&arena, from->nodes.count, 2 * from->edge_count);
    bool ok = !arena.failed || so_fail_memory(error);
    for (const so_edge *edge = from->edges; ok && edge < from->edges + from->edge_count; edge++)
        if (edge->type == type)
            so_add_directed_pair(&sums, edge->source, edge->target, edge->weight);

    /* Parallel edges are summed first, so that each direction then adds just two numbers, and a
     * fraction of 1 gives both directions the same bits. */
    ok = ok && so_weighted_pairs_sum(&sums, error);
    for (size_t k = 0; ok && k < sums.count; k++) {
        so_weighted_pair sum = sums.pair[k];
        double moved = sum.from == sum.to ? 0 : sum.weight * (fraction / 2);
        so_add_directed_pair(&parts, sum.from, sum.to, sum.weight - moved);
        so_add_directed_pair(&parts, sum.to, sum.from, moved);
    }
    ok = ok && so_weighted_pairs_merge(&parts, error);
    for (size_t k = 0; ok && k < parts.count; k++) {
        so_weighted_pair pair = parts.pair[k];
        ok = so_network_add_edge(to, (so_edge){pair.from, pair.to, pair.weight, type}, error);
    }
    so_arena_free(&arena);
    return ok;
}

/* A copy with the network's own edges symmetrised, which carries no original. */
static so_network *symmetrise_edges(const so_network *network, double fraction, so_error *error)
{
    so_network *result = so_network_copy_nodes(network, error);
    bool ok = result != NULL;
    for (so_edge_type type = SO_UNTYPED; ok && type <= SO_ELECTRICAL; type++)
        ok = add_type(result, network, type, fraction, error);
    return so_network_if(ok, result);
}

static bool symmetrise_original(so_network *result, const so_network *network, double fraction,
                                so_error *error)
{
    so_network *original = so_network_copy_original(network, error);
    so_network *symmetrised = original ? symmetrise_edges(original, fraction, error) : NULL;
    bool ok = symmetrised && so_network_set_original(result, symmetrised, error);
    so_network_free(symmetrised);
    so_network_free(original);
    return ok;
}

so_network *so_symmetrise(const so_network *network, double fraction, so_error *error)
{
    if (!(fraction >= 0 && fraction <= 1)) {
        so_error_set(error, SO_BAD_USAGE, "`symmetrise` takes a number from 0 to 1");
        return NULL;
    }
    so_network *result = symmetrise_edges(network, fraction, error);
    if (!result)
        return NULL;
    so_network_hold_rates(result, network);
    bool ok = (!network->has_original || symmetrise_original(result, network, fraction, error)) &&
              so_network_extend_label(result, "symmetrise", so_exact(fraction).text, error);
    return so_network_if(ok, result);
}

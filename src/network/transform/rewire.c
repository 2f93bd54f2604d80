/* The settings of a null model, and the steps of making one. */
#include <selfopt/rewire.h>

#include "base/label.h"
#include "network/clusters.h"
#include "network/internal.h"
#include "network/transform/rewiring.h"

#include <math.h>
#include <stdlib.h>

struct so_rewiring {
    bool within_clusters, keep_partners, keep_strengths;
    uint64_t swaps, seed;
};

so_rewiring *so_rewiring_new(so_error *error)
{
    return SO_NEW(so_rewiring, error, .swaps = 10, .seed = 1);
}

void so_rewiring_set_within_clusters(so_rewiring *rewiring, bool within_clusters)
{
    rewiring->within_clusters = within_clusters;
}

void so_rewiring_set_partners(so_rewiring *rewiring, bool keep_partners)
{
    rewiring->keep_partners = keep_partners;
}

void so_rewiring_set_strengths(so_rewiring *rewiring, bool keep_strengths)
{
    rewiring->keep_strengths = keep_strengths;
}

void so_rewiring_set_swaps(so_rewiring *rewiring, uint64_t swaps)
{
    rewiring->swaps = swaps;
}

void so_rewiring_set_seed(so_rewiring *rewiring, uint64_t seed)
{
    rewiring->seed = seed;
}

void so_rewiring_free(so_rewiring *rewiring)
{
    free(rewiring);
}

static void warn_if_stuck(const so_network *network, const so_swap_pools *pools,
                          const so_error *error)
{
    size_t moved = 0, count = pools->bundle_count;
    for (const so_bundle *bundle = pools->bundle; bundle < pools->bundle + count; bundle++) {
        so_edge was = network->edges[bundle->leader];
        moved += was.source != bundle->source || was.target != bundle->target;
    }
    if (2 * moved <= count)
        so_warn(error,
                "%s: %s of the edges moved, since few swaps are possible, so the null model is "
                "much like the network itself; thin it first with so-select",
                network->label, moved == 0 ? "none" : "at most half");
}

/* Warns where the null model would differ from the network in more than its user expects. */
static void warn_of_unfit_input(const so_network *network, const so_rewiring *rewiring,
                                const so_error *error)
{
    bool has_chemical = false, has_silent = false;
    for (size_t e = 0; e < network->edge_count; e++) {
        has_chemical |= network->edges[e].type == SO_CHEMICAL;
        has_silent |= network->edges[e].weight == 0;
    }
    so_label_part symmetrised;
    if (has_chemical && !rewiring->keep_partners &&
        so_label_find(network->label, "symmetrise", &symmetrised) &&
        !so_span_is(symmetrised.value, "0"))
        so_warn(error,
                "%s: chemical edges move one by one, so the null model loses the symmetry; to keep "
                "it, use `partners`",
                network->label);
    if (has_silent && rewiring->keep_partners)
        so_warn(error,
                "%s: edges of weight 0 count as partners here, but not in so-measure; drop them "
                "first with so-select --min-weight",
                network->label);
}

static bool rewire(so_network *network, const so_rewiring *rewiring, so_rewired *outcome,
                   so_arena *arena, so_error *error)
{
    so_random random =
        so_random_stream(rewiring->seed, "rewire", network->label, network->replicate, 0);
    so_network_note_draw(network, "rewire", random);
    if (so_network_has_original(network)) {
        so_note(error,
                "%s: the weights from before learning fit no other wiring, so they are dropped",
                network->label);
        if (!so_network_set_original(network, NULL, error))
            return false;
    }
    warn_of_unfit_input(network, rewiring, error);
    so_swap_pools pools;
    if (!so_make_swap_pools(network, rewiring->within_clusters, rewiring->keep_partners, &pools,
                            arena, error) ||
        !so_swap_ends(&pools, rewiring->swaps, &random, &outcome->swaps, error))
        return false;
    warn_if_stuck(network, &pools, error);
    return (!rewiring->keep_strengths ||
            so_restore_strengths(network, &pools, &random, outcome, error)) &&
           so_move_edges(network, &pools, error);
}

/* Such as "/rewire", or "/rewire=partners+strengths". */
static bool extend_label(so_network *network, const so_rewiring *rewiring, so_error *error)
{
    char parts[64];
    snprintf(parts, sizeof parts, "%s%s%s", rewiring->within_clusters ? "+within-clusters" : "",
             rewiring->keep_partners ? "+partners" : "",
             rewiring->keep_strengths ? "+strengths" : "");
    return so_network_extend_label(network, "rewire", *parts ? parts + 1 : NULL, error);
}

bool so_rewire(so_network *network, const so_rewiring *rewiring, so_rewired *outcome,
               so_error *error)
{
    if (!so_network_check_weights(network, error) ||
        (rewiring->within_clusters && !so_require_clusters(network, "`within-clusters`", error)))
        return false;
    if (network->nodes.count > SO_MOST_REWIRED || network->edge_count > SO_MOST_REWIRED)
        return so_fail(error, SO_BAD_DATA, "%s: rewiring takes at most %d nodes and as many edges",
                       network->label, SO_MOST_REWIRED);
    so_arena arena = {0};
    so_rewired found = {0, NAN, NAN, NAN};
    bool ok =
        rewire(network, rewiring, &found, &arena, error) && extend_label(network, rewiring, error);
    so_arena_free(&arena);
    if (outcome)
        *outcome = found;
    return ok;
}

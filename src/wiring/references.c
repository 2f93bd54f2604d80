#include "wiring/internal.h"

#include "network/fingerprint.h"
#include "network/history.h"

#include <inttypes.h>
#include <stdlib.h>

typedef struct so_reference_network {
    so_network *network;
    so_fingerprint fingerprint;
} reference;

bool so_references_add(so_references *references, const so_network *network, so_error *error)
{
    reference added;
    if (!SO_RESERVE(references->items, references->capacity, references->count + 1, error) ||
        !so_network_fingerprint(network, &added.fingerprint, error) ||
        !(added.network = so_network_copy(network, error)))
        return false;
    references->items[references->count++] = added;
    return true;
}

/* Whether the network was learned from the reference, or both were learned from one network. */
static bool is_related(const reference *candidate, const so_network *network)
{
    uint64_t origin = so_network_history(network)->learned_from;
    return origin != 0 && (origin == candidate->fingerprint.wiring ||
                           origin == so_network_history(candidate->network)->learned_from);
}

/* The higher, the better the reference suits the network, and 0 if nothing speaks for it. */
static int fitness(const reference *candidate, const so_network *network)
{
    return 2 * is_related(candidate, network) +
           (so_network_replicate(candidate->network) == so_network_replicate(network));
}

/* A fingerprint does not cover learned weights, so only networks without them can be twins. */
static bool are_twins(const reference *a, const reference *b)
{
    return a->fingerprint.wiring == b->fingerprint.wiring && !so_network_has_original(a->network) &&
           !so_network_has_original(b->network);
}

const so_network *so_reference_for(const so_references *references, const so_network *network,
                                   so_error *error)
{
    const reference *best = references->items;
    bool is_tied = false;
    for (const reference *other = best + 1; other < references->items + references->count;
         other++) {
        int advantage = fitness(other, network) - fitness(best, network);
        if (advantage > 0) {
            best = other;
            is_tied = false;
        } else if (advantage == 0 && !are_twins(other, best)) {
            is_tied = true;
        }
    }
    if (is_tied) {
        so_error_set(
            error, SO_BAD_DATA,
            "%s, replicate %" PRIu64 ": no single one of the %zu networks in `reference` is the "
            "one that it was learned from, or has its replicate; give only the one to measure from",
            so_network_label(network), so_network_replicate(network), references->count);
        return NULL;
    }
    bool only_one_learned = so_network_history(network)->learned_from &&
                            !so_network_history(best->network)->learned_from;
    if (only_one_learned && !is_related(best, network))
        so_warn(error,
                "%s was not learned from the reference %s, so the change is not that of learning "
                "alone; give the network that was run as `reference`",
                so_network_label(network), so_network_label(best->network));
    return best->network;
}

void so_references_free(so_references *references)
{
    for (size_t k = 0; k < references->count; k++)
        so_network_free(references->items[k].network);
    free(references->items);
}

/* Thinning a network to a density, by keeping its strongest connections. */
#include "base/names.h"
#include "base/number.h"
#include "base/random.h"
#include "select/edges.h"

#include <float.h>
#include <gsl/gsl_statistics_ulong.h>
#include <math.h>

_Static_assert(sizeof(unsigned long) == sizeof(uint64_t), "GSL selects among unsigned longs");

/* A connection's rank is one number, so that it can be found by selection rather than by sorting.
 * From the top it holds the weight as a float, which makes sums that differ only by rounding tie; a
 * hash of the two names, which breaks ties without favouring a part of the file; and the direction,
 * so that the two directions of a symmetric pair are neighbours. */
enum { TIE_BITS = 33 };

typedef struct {
    so_connections connections;
    unsigned long *rank; /* by connection */
    unsigned long least; /* the lowest rank that is kept */
} ranking;

static unsigned long rank_of(so_weighted_pair pair, const uint64_t *name_hash)
{
    float weight = (float)SO_MIN(pair.weight, FLT_MAX);
    uint32_t bits;
    memcpy(&bits, &weight, sizeof bits);
    uint64_t from = name_hash[pair.from], to = name_hash[pair.to];
    return (uint64_t)bits << TIE_BITS | so_hash(0, from + to) >> 32 << 1 | (from < to);
}

static bool is_kept(const void *context, so_edge edge)
{
    const ranking *self = context;
    return self->rank[so_find_connection(&self->connections, edge.source, edge.target)] >=
           self->least;
}

static void note_ties(const so_network *network, const unsigned long *ranks, size_t count,
                      unsigned long least, const so_error *error)
{
    size_t tied = 0, kept = 0;
    for (size_t k = 0; k < count; k++)
        if (ranks[k] >> TIE_BITS == least >> TIE_BITS) {
            tied++;
            kept += ranks[k] >= least;
        }
    if (kept < tied && so_network_replicate(network) == 1)
        so_note(error,
                "%s: %zu connections tie for the last place, and %zu of them were kept, chosen by "
                "lot",
                so_network_label(network), tied, kept);
}

/* Sets self->least. Loops are ranked too, but they take none of the places. */
static bool rank_connections(ranking *self, const so_network *network, double density,
                             so_arena *arena, so_error *error)
{
    const so_weighted_pairs *pairs = &self->connections.pairs;
    size_t nodes = so_network_node_count(network), count = 0;
    uint64_t *name_hash = SO_TAKE(arena, nodes, uint64_t);
    unsigned long *rivals = SO_TAKE(arena, pairs->count, unsigned long), unpaired = 0;
    self->rank = SO_TAKE(arena, pairs->count, unsigned long);
    if (arena->failed)
        return so_fail_memory(error);
    for (size_t node = 0; node < nodes; node++)
        name_hash[node] = so_hash_string(0, so_network_node_name(network, node));
    for (size_t k = 0; k < pairs->count; k++) {
        so_weighted_pair pair = pairs->pair[k];
        if (pair.weight == 0)
            continue;
        self->rank[k] = rank_of(pair, name_hash);
        if (pair.from != pair.to) {
            rivals[count++] = self->rank[k];
            unpaired ^= self->rank[k] >> 1;
        }
    }
    double possible = (double)nodes * ((double)nodes - 1);
    size_t wanted = (size_t)round(density * possible * (1 + 0x1p-50));
    if (wanted > count)
        so_warn(error, "%s: its density is only %s, so `density %s` cannot be reached",
                so_network_label(network), so_rounded((double)count / possible, 4).text,
                so_exact(density).text);
    wanted = SO_MIN(wanted, count);
    if (unpaired == 0) /* a symmetric network stays symmetric */
        wanted -= wanted % 2;
    if (wanted == 0)
        return so_fail_at(error, so_network_label(network), 0, "`density %s` would leave no edge",
                          so_exact(density).text);
    self->least = wanted == count ? 1 : gsl_stats_ulong_select(rivals, 1, count, count - wanted);
    note_ties(network, rivals, count, self->least, error);
    return true;
}

bool so_thin_to_density(so_network **network, double density, so_error *error)
{
    so_arena arena = {0};
    ranking self;
    bool ok = so_list_connections(*network, false, &self.connections, &arena, error) &&
              rank_connections(&self, *network, density, &arena, error) &&
              so_replace_network(network, so_copy_edges_if(*network, is_kept, &self, false, error));
    so_arena_free(&arena);
    return ok && so_network_extend_label(*network, "density", so_exact(density).text, error);
}

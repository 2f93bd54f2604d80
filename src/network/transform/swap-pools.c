#include "network/transform/rewiring.h"

#include "base/grouping.h"
#include "base/hash-table.h"
#include "network/clusters.h"
#include "network/internal.h"
#include "network/weighted-pairs.h"

#include <math.h>
#include <stdlib.h>

/* Two weights that differ by the first share are equal but for rounding, even in single precision.
 * A network is nearly symmetric if nearly all its edges have a reverse within the second. */
static const double ROUNDING = 1e-6, CLOSE = 0.01, NEARLY_ALL = 0.9;

/* A cluster has a one-way pool and a mutual pool for each type. */
enum { POOLS_PER_CLUSTER = 2 * SO_EDGE_TYPES };

typedef struct {
    const so_network *network;
    bool within_clusters, by_partner;
    uint32_t *leader; /* by edge */
    bool *is_mutual;  /* by leader */
} bundler;

/* An edge that may pair up with its reverse, filed under its lower node. */
typedef struct {
    uint32_t higher_node, edge;
    double weight;
    so_edge_type type;
    bool descends;
} candidate;

static int compare_candidates(const void *first, const void *second)
{
    const candidate *a = first, *b = second;
    if (a->higher_node != b->higher_node)
        return SO_ORDER(a->higher_node, b->higher_node);
    if (a->type != b->type)
        return SO_ORDER(a->type, b->type);
    if (a->descends != b->descends)
        return SO_ORDER(a->descends, b->descends);
    return a->weight != b->weight ? SO_ORDER(a->weight, b->weight) : SO_ORDER(a->edge, b->edge);
}

static size_t count_parallel(const candidate *next, size_t count, candidate like, bool descends)
{
    size_t length = 0;
    while (length < count && next[length].higher_node == like.higher_node &&
           next[length].type == like.type && next[length].descends == descends)
        length++;
    return length;
}

/* Parallel edges are matched in order of weight, so that equal weights find each other. */
static void pair_up(const bundler *self, candidate *next, size_t count)
{
    qsort(next, count, sizeof *next, compare_candidates);
    while (count > 0) {
        size_t up = count_parallel(next, count, *next, false);
        size_t down = count_parallel(next + up, count - up, *next, true);
        for (size_t k = 0; k < SO_MIN(up, down); k++) {
            uint32_t leader = SO_MIN(next[k].edge, next[up + k].edge);
            self->leader[next[k].edge] = self->leader[next[up + k].edge] = leader;
            self->is_mutual[leader] = true;
        }
        next += up + down;
        count -= up + down;
    }
}

static bool may_pair(so_edge edge)
{
    return edge.type != SO_CHEMICAL && edge.source != edge.target;
}

/* Untyped edges stay in pairs if every one has a reverse that is equal but for rounding. Where that
 * is only nearly so, the network may be undirected all the same, and the user must decide. */
static void unpair_untyped_unless_symmetric(const bundler *self, const so_error *error)
{
    const so_edge *edges = self->network->edges;
    size_t untyped = 0, equal = 0, close = 0;
    for (uint32_t e = 0; e < self->network->edge_count; e++) {
        if (edges[e].type != SO_UNTYPED || !may_pair(edges[e]))
            continue;
        untyped++;
        if (self->leader[e] == e)
            continue;
        double difference = fabs(edges[e].weight - edges[self->leader[e]].weight);
        equal += difference <= ROUNDING * fabs(edges[e].weight) ? 2 : 0;
        close += difference <= CLOSE * fabs(edges[e].weight) ? 2 : 0;
    }
    if (equal == untyped)
        return;
    if ((double)close >= NEARLY_ALL * (double)untyped)
        so_warn(
            error,
            "%s is nearly symmetric, but %zu of its %zu untyped edges have no equal reverse, so "
            "its null model is directed; if it is meant to be undirected, use `partners`",
            self->network->label, untyped - equal, untyped);
    for (uint32_t e = 0; e < self->network->edge_count; e++)
        if (edges[e].type == SO_UNTYPED) {
            self->leader[e] = e;
            self->is_mutual[e] = false;
        }
}

static bool bundle_with_reverses(const bundler *self, so_error *error)
{
    const so_edge *edges = self->network->edges;
    size_t count = self->network->edge_count;
    so_arena arena = {0};
    so_grouping by_node = so_grouping_new(&arena, self->network->nodes.count);
    candidate *candidates = SO_TAKE(&arena, count, candidate);
    bool ok = !arena.failed || so_fail_memory(error);
    if (ok) {
        for (uint32_t e = 0; e < count; e++) {
            self->leader[e] = e;
            if (may_pair(edges[e]))
                so_grouping_count(&by_node, SO_MIN(edges[e].source, edges[e].target));
        }
        so_grouping_arrange(&by_node);
        for (uint32_t e = 0; e < count; e++)
            if (may_pair(edges[e]))
                candidates[so_grouping_place(&by_node, SO_MIN(edges[e].source, edges[e].target))] =
                    (candidate){(uint32_t)SO_MAX(edges[e].source, edges[e].target), e,
                                edges[e].weight, edges[e].type, edges[e].source > edges[e].target};
        for (const size_t *start = by_node.start; start < by_node.start + by_node.groups; start++)
            pair_up(self, candidates + start[0], start[1] - start[0]);
        unpair_untyped_unless_symmetric(self, error);
    }
    so_arena_free(&arena);
    return ok;
}

static bool bundle_by_partner(const bundler *self, so_error *error)
{
    const so_edge *edges = self->network->edges;
    so_hash_table first_edge = {0}; /* of each pair */
    if (!so_hash_table_reserve(&first_edge, self->network->edge_count, error))
        return false;
    for (uint32_t e = 0; e < self->network->edge_count; e++) {
        uint64_t source = edges[e].source, target = edges[e].target;
        uint64_t pair = SO_MIN(source, target) << 32 | SO_MAX(source, target);
        uint32_t leader = self->leader[e] = (uint32_t)so_hash_table_number(&first_edge, pair, e);
        self->is_mutual[leader] |= source != edges[leader].source;
    }
    so_hash_table_free(&first_edge);
    return true;
}

static bool leads_a_moving_bundle(const bundler *self, uint32_t e)
{
    so_edge edge = self->network->edges[e];
    return self->leader[e] == e && edge.source != edge.target &&
           !(self->within_clusters && so_is_between_clusters(self->network, edge));
}

static size_t pool_of(const bundler *self, uint32_t leader)
{
    so_edge edge = self->network->edges[leader];
    size_t cluster = self->within_clusters ? so_network_cluster_of(self->network, edge.source) : 0;
    size_t layer = self->by_partner ? 0 : edge.type;
    return cluster * POOLS_PER_CLUSTER + 2 * layer + self->is_mutual[leader];
}

/* A one-way bundle blocks its reverse wherever two opposite ones would read as one mutual. */
static void describe_pools(const bundler *self, const so_grouping *by_pool, so_swap_pools *pools)
{
    for (size_t k = 0; k < pools->pool_count; k++) {
        unsigned layer = (unsigned)(k % POOLS_PER_CLUSTER / 2);
        bool is_mutual = k % 2 == 1;
        pools->pool[k] = (so_swap_pool){
            pools->bundle + by_pool->start[k], by_pool->start[k + 1] - by_pool->start[k], layer,
            is_mutual, .blocks_reverse = is_mutual || self->by_partner || layer == SO_ELECTRICAL};
    }
    pools->bundle_count = by_pool->start[pools->pool_count];
}

bool so_make_swap_pools(const so_network *network, bool within_clusters, bool by_partner,
                        so_swap_pools *pools, so_arena *arena, so_error *error)
{
    size_t edges = network->edge_count;
    size_t pool_count = (1 + network->partition.cluster_count) * POOLS_PER_CLUSTER;
    *pools = (so_swap_pools){.bundle = SO_TAKE(arena, edges, so_bundle),
                             .pool = SO_TAKE(arena, pool_count, so_swap_pool),
                             .pool_count = pool_count,
                             .leader = SO_TAKE(arena, edges, uint32_t)};
    bundler self = {network, within_clusters, by_partner, pools->leader,
                    SO_TAKE(arena, edges, bool)};
    so_grouping by_pool = so_grouping_new(arena, pool_count);
    if (arena->failed)
        return so_fail_memory(error);
    if (!(by_partner ? bundle_by_partner(&self, error) : bundle_with_reverses(&self, error)))
        return false;
    for (uint32_t e = 0; e < edges; e++)
        if (leads_a_moving_bundle(&self, e))
            so_grouping_count(&by_pool, pool_of(&self, e));
    so_grouping_arrange(&by_pool);
    for (uint32_t e = 0; e < edges; e++)
        if (leads_a_moving_bundle(&self, e))
            pools->bundle[so_grouping_place(&by_pool, pool_of(&self, e))] =
                (so_bundle){(uint32_t)network->edges[e].source, (uint32_t)network->edges[e].target,
                            e & SO_MOST_REWIRED, false};
    describe_pools(&self, &by_pool, pools);
    return true;
}

/* Leaders move last, since the other edges take their direction from where the leader was. */
bool so_move_edges(so_network *network, const so_swap_pools *pools, so_error *error)
{
    so_arena arena = {0};
    so_bundle *led_by = SO_TAKE(&arena, network->edge_count, so_bundle);
    if (!led_by)
        return so_fail_memory(error);
    for (size_t k = 0; k < pools->bundle_count; k++)
        led_by[pools->bundle[k].leader] = pools->bundle[k];
    for (size_t e = network->edge_count; e-- > 0;) {
        so_edge *edge = &network->edges[e];
        so_bundle bundle = led_by[pools->leader[e]];
        if (bundle.source == bundle.target) /* in no pool */
            continue;
        bool opposes_leader = edge->source != network->edges[pools->leader[e]].source;
        if (opposes_leader != bundle.is_turned)
            bundle = so_turned(bundle);
        edge->source = bundle.source;
        edge->target = bundle.target;
    }
    so_arena_free(&arena);
    return true;
}

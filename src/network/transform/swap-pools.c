#include "network/transform/swap-pools.h"

#include "network/clusters.h"
#include "network/internal.h"

#include <stdlib.h>

enum { POOLS_PER_CLUSTER = 2 * (SO_ELECTRICAL + 1) };

/* An edge that may have a reverse, filed under its lower node. */
typedef struct {
    uint32_t other, edge;
    double weight;
    so_edge_type type;
    bool descends;
} half;

static int order(double a, double b)
{
    return (a > b) - (a < b);
}

static int compare_halves(const void *first, const void *second)
{
    const half *a = first, *b = second;
    return a->other != b->other         ? order(a->other, b->other)
           : a->type != b->type         ? order(a->type, b->type)
           : a->descends != b->descends ? order(a->descends, b->descends)
           : a->weight != b->weight     ? order(a->weight, b->weight)
                                        : order(a->edge, b->edge);
}

static size_t run_length(const half *halves, size_t count, half like, bool descends)
{
    size_t length = 0;
    while (length < count && halves[length].other == like.other &&
           halves[length].type == like.type && halves[length].descends == descends)
        length++;
    return length;
}

/* Parallel edges are matched in order of weight, so that equal weights find each other. */
static void match(half *halves, size_t count, uint32_t *reverse)
{
    qsort(halves, count, sizeof *halves, compare_halves);
    while (count > 0) {
        size_t up = run_length(halves, count, *halves, false);
        size_t down = run_length(halves + up, count - up, *halves, true);
        for (size_t k = 0; k < SO_MIN(up, down); k++) {
            reverse[halves[k].edge] = halves[up + k].edge;
            reverse[halves[up + k].edge] = halves[k].edge;
        }
        halves += up + down;
        count -= up + down;
    }
}

static bool may_pair(so_edge edge)
{
    return edge.type != SO_CHEMICAL && edge.source != edge.target;
}

static void find_reverses(const so_network *network, uint32_t *reverse, so_arena *arena)
{
    const so_edge *edges = network->edges;
    size_t *start = SO_TAKE(arena, network->nodes.count + 2, size_t);
    half *halves = SO_TAKE(arena, network->edge_count, half);
    if (arena->failed)
        return;
    for (uint32_t e = 0; e < network->edge_count; e++) {
        reverse[e] = e;
        start[2 + SO_MIN(edges[e].source, edges[e].target)] += may_pair(edges[e]);
    }
    for (size_t node = 2; node <= network->nodes.count; node++)
        start[node] += start[node - 1];
    for (uint32_t e = 0; e < network->edge_count; e++)
        if (may_pair(edges[e]))
            halves[start[1 + SO_MIN(edges[e].source, edges[e].target)]++] =
                (half){(uint32_t)SO_MAX(edges[e].source, edges[e].target), e, edges[e].weight,
                       edges[e].type, edges[e].source > edges[e].target};
    for (size_t node = 0; node < network->nodes.count; node++)
        match(halves + start[node], start[node + 1] - start[node], reverse);
}

static void unpair_untyped_unless_symmetric(const so_network *network, uint32_t *reverse)
{
    const so_edge *edges = network->edges;
    bool is_symmetric = true;
    for (uint32_t e = 0; is_symmetric && e < network->edge_count; e++)
        if (edges[e].type == SO_UNTYPED && may_pair(edges[e]))
            is_symmetric = reverse[e] != e && edges[reverse[e]].weight == edges[e].weight;
    for (uint32_t e = 0; !is_symmetric && e < network->edge_count; e++)
        if (edges[e].type == SO_UNTYPED)
            reverse[e] = e;
}

/* SO_NOT_FOUND for an edge that stays, or that moves with an earlier one. */
static size_t pool_of(const so_network *network, bool within_clusters, uint32_t e, uint32_t reverse)
{
    so_edge edge = network->edges[e];
    if (edge.source == edge.target || reverse < e ||
        (within_clusters && so_is_between_clusters(network, edge)))
        return SO_NOT_FOUND;
    size_t cluster = within_clusters ? so_network_cluster_of(network, edge.source) : 0;
    return cluster * POOLS_PER_CLUSTER + 2 * (size_t)edge.type + (reverse != e);
}

static void fill_pools(so_wires *wires, const so_network *network, bool within_clusters,
                       const uint32_t *reverse)
{
    const so_edge *edges = network->edges;
    size_t pool;
    for (uint32_t e = 0; e < network->edge_count; e++)
        if ((pool = pool_of(network, within_clusters, e, reverse[e])) != SO_NOT_FOUND)
            wires->start[2 + pool]++;
    for (pool = 2; pool <= wires->pool_count; pool++)
        wires->start[pool] += wires->start[pool - 1];
    for (uint32_t e = 0; e < network->edge_count; e++)
        if ((pool = pool_of(network, within_clusters, e, reverse[e])) != SO_NOT_FOUND)
            wires->wire[wires->start[1 + pool]++] =
                (so_wire){(uint32_t)edges[e].source, (uint32_t)edges[e].target, e, reverse[e]};
}

so_wires so_wires_of(const so_network *network, bool within_clusters, so_arena *arena)
{
    size_t pools = (1 + network->partition.cluster_count) * POOLS_PER_CLUSTER;
    so_wires wires = {SO_TAKE(arena, network->edge_count, so_wire),
                      SO_TAKE(arena, pools + 2, size_t), pools};
    so_arena scratch = {0};
    uint32_t *reverse = SO_TAKE(&scratch, network->edge_count, uint32_t);
    find_reverses(network, reverse, &scratch);
    arena->failed |= scratch.failed;
    if (!arena->failed) {
        unpair_untyped_unless_symmetric(network, reverse);
        fill_pools(&wires, network, within_clusters, reverse);
    }
    so_arena_free(&scratch);
    return wires;
}

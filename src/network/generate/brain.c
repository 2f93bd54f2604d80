/* Chung and Lu's model: each end of an edge falls on a node in proportion to that node's appeal. */
#include "network/generate/generate.h"

#include "base/hash-table.h"
#include "network/history.h"
#include "network/weighted-pairs.h"

#include <math.h>

/* The logarithm of a node's appeal is normal, with a part that sending and receiving share and a
 * part of their own. These are the standard deviations of the parts. */
static const double SHARED_SPREAD = 1, OWN_SPREAD = 0.5;

/* An edge has k synapses or more with chance k^-TAIL. */
static const double TAIL = 1.2;

enum { EDGES_BETWEEN_REPORTS = 1 << 16 };

/* Box and Muller's transform. */
static double draw_normal(so_random *random)
{
    double radius = sqrt(-2 * log(so_random_unit(random)));
    return radius * cos(2 * M_PI * so_random_unit(random));
}

/* Fills both arrays with running totals of the nodes' appeal. */
static void draw_appeal(so_random *random, size_t nodes, double *sending, double *receiving)
{
    double sent = 0, received = 0;
    for (size_t node = 0; node < nodes; node++) {
        double shared = SHARED_SPREAD * draw_normal(random);
        sending[node] = sent += exp(shared + OWN_SPREAD * draw_normal(random));
        receiving[node] = received += exp(shared + OWN_SPREAD * draw_normal(random));
    }
}

/* Finds, by bisection, the first node whose running total reaches a random share of the whole. */
static size_t draw_node(so_random *random, const double *running_total, size_t nodes)
{
    double point = so_random_unit(random) * running_total[nodes - 1];
    size_t first = 0;
    for (size_t left = nodes; left > 1; left -= left / 2)
        first += running_total[first + left / 2 - 1] < point ? left / 2 : 0;
    return first;
}

static bool draw_pairs(so_weighted_pairs *pairs, size_t count, so_random *random, so_arena *arena,
                       so_error *error)
{
    size_t nodes = pairs->nodes;
    double *sending = SO_TAKE(arena, nodes, double), *receiving = SO_TAKE(arena, nodes, double);
    if (arena->failed)
        return so_fail_memory(error);
    so_hash_table joined = {0};
    if (!so_hash_table_reserve(&joined, count, error))
        return false;
    draw_appeal(random, nodes, sending, receiving);
    while (pairs->count < count) {
        if (pairs->count % EDGES_BETWEEN_REPORTS == 0)
            so_report_stage("drawing edges", (double)pairs->count, (double)count);
        uint64_t source = draw_node(random, sending, nodes);
        uint64_t target = draw_node(random, receiving, nodes);
        /* Drawing again by appeal would take very long to fill a dense network. */
        while (source == target || so_hash_table_get(&joined, source << 32 | target)) {
            source = so_random_below(random, nodes);
            target = so_random_below(random, nodes);
        }
        so_hash_table_add(&joined, source << 32 | target, 1);
        double synapses = floor(pow(so_random_unit(random), -1 / TAIL));
        so_add_directed_pair(pairs, source, target, fmin(synapses, SO_BRAIN_CLIP) / SO_BRAIN_CLIP);
    }
    so_hash_table_free(&joined);
    return true;
}

bool so_wire_brain(so_network *network, size_t edges, so_random *random, so_error *error)
{
    so_arena arena = {0};
    so_weighted_pairs pairs = so_weighted_pairs_take(&arena, so_network_node_count(network), edges);
    bool ok =
        draw_pairs(&pairs, edges, random, &arena, error) && so_weighted_pairs_sum(&pairs, error);
    for (size_t k = 0; ok && k < pairs.count; k++) {
        so_weighted_pair pair = pairs.pair[k];
        ok = so_network_add_edge(network, (so_edge){pair.from, pair.to, pair.weight, SO_CHEMICAL},
                                 error);
    }
    so_network_set_units(network, SO_BRAIN_CLIP, 0);
    so_arena_free(&arena);
    return ok;
}

#include "../holds.h"

#include "network/clusters.h"
#include "network/generate/generate.h"

#include <selfopt/rewire.h>

#include <gsl/gsl_statistics_double.h>

#include <math.h>
#include <stdlib.h>

enum { NODES = 40, TYPES = 3 };

typedef struct {
    int edges[TYPES][NODES][NODES];
    int in[TYPES][NODES], out[TYPES][NODES];
    int paired_gaps;
} census;

static census *count(const so_network *network)
{
    census *counts = calloc(1, sizeof *counts);
    for (size_t e = 0; e < so_network_edge_count(network); e++) {
        so_edge edge = so_network_edges(network)[e];
        counts->edges[edge.type][edge.source][edge.target]++;
        counts->out[edge.type][edge.source]++;
        counts->in[edge.type][edge.target]++;
    }
    for (size_t i = 0; i < NODES; i++)
        for (size_t j = 0; j < i; j++)
            counts->paired_gaps +=
                SO_MIN(counts->edges[SO_ELECTRICAL][i][j], counts->edges[SO_ELECTRICAL][j][i]);
    return counts;
}

enum { WITHIN_CLUSTERS = 1, PARTNERS = 2, STRENGTHS = 4 };

static so_rewired outcome;

static so_network *rewired(const so_network *network, unsigned flags, uint64_t seed)
{
    so_network *copy = so_network_copy(network, &error);
    so_rewiring *rewiring = so_rewiring_new(&error);
    so_rewiring_set_within_clusters(rewiring, flags & WITHIN_CLUSTERS);
    so_rewiring_set_partners(rewiring, flags & PARTNERS);
    so_rewiring_set_strengths(rewiring, flags & STRENGTHS);
    so_rewiring_set_seed(rewiring, seed);
    HOLDS(so_rewire(copy, rewiring, &outcome, &error));
    so_rewiring_free(rewiring);
    return copy;
}

/* Loops, parallel edges and one-way gap junctions, with most gap junctions paired. */
static so_network *awkward(so_random *random)
{
    size_t edges = 20 + so_random_below(random, 600);
    so_network *network = random_network(random, NODES, edges, 0);
    for (size_t e = 0; e < edges; e++) {
        so_edge edge = so_network_edges(network)[e];
        if (edge.type == SO_ELECTRICAL && so_random_below(random, 5) > 0)
            HOLDS(so_network_add_edge(
                network, (so_edge){edge.target, edge.source, edge.weight, edge.type}, &error));
    }
    add_random_clusters(network, random, 3);
    return network;
}

static void check_edges(const so_network *before, const so_network *after, unsigned flags)
{
    bool within_clusters = flags & WITHIN_CLUSTERS;
    ck_assert_uint_eq(so_network_edge_count(before), so_network_edge_count(after));
    for (size_t e = 0; e < so_network_edge_count(before); e++) {
        so_edge a = so_network_edges(before)[e], b = so_network_edges(after)[e];
        bool stayed = a.source == b.source && a.target == b.target;
        HOLDS(a.weight == b.weight && a.type == b.type);
        HOLDS(a.source == a.target ? stayed : b.source != b.target);
        HOLDS(a.type != SO_CHEMICAL || a.source == b.source || flags & (PARTNERS | STRENGTHS));
        if (within_clusters && so_is_between_clusters(before, a))
            HOLDS(stayed);
        else if (within_clusters)
            HOLDS(!so_is_between_clusters(after, b) && so_network_cluster_of(before, a.source) ==
                                                           so_network_cluster_of(after, b.source));
    }
}

START_TEST(degrees_weights_types_and_pairs_are_kept)
{
    so_random random = test_random(1);
    for (uint64_t trial = 0; trial < 200; trial++) {
        unsigned flags = (trial % 2 ? WITHIN_CLUSTERS : 0) | (trial < 10 ? STRENGTHS : 0);
        so_network *network = awkward(&random), *copy = rewired(network, flags, trial);
        census *before = count(network), *after = count(copy);
        check_edges(network, copy, flags);
        HOLDS(memcmp(before->in, after->in, sizeof before->in) == 0);
        HOLDS(memcmp(before->out, after->out, sizeof before->out) == 0);
        HOLDS(before->paired_gaps == after->paired_gaps);
        for (size_t at = 0; at < (size_t)TYPES * NODES * NODES; at++) {
            size_t type = at / NODES / NODES, i = at / NODES % NODES, j = at % NODES;
            HOLDS(after->edges[type][i][j] <= SO_MAX(1, before->edges[type][i][j]));
        }
        free(before);
        free(after);
        so_network_free(copy);
        so_network_free(network);
    }
}
END_TEST

/* By node: its partners that only send, that only receive, and that do both. */
static void count_partners(const so_network *network, int partners[NODES][4])
{
    bool joined[NODES][NODES] = {{0}};
    for (size_t e = 0; e < so_network_edge_count(network); e++)
        joined[so_network_edges(network)[e].source][so_network_edges(network)[e].target] = true;
    for (size_t i = 0; i < NODES; i++)
        for (size_t j = 0; j < NODES; j++)
            partners[i][joined[j][i] + 2 * joined[i][j]] += i != j;
}

START_TEST(partners_are_kept_in_number_and_lost_in_name)
{
    so_random random = test_random(2);
    for (uint64_t trial = 0; trial < 100; trial++) {
        unsigned flags = PARTNERS | (trial % 2 ? WITHIN_CLUSTERS : 0) | (trial < 6 ? STRENGTHS : 0);
        so_network *network = awkward(&random), *copy = rewired(network, flags, trial);
        int before[NODES][4] = {{0}}, after[NODES][4] = {{0}};
        count_partners(network, before);
        count_partners(copy, after);
        check_edges(network, copy, flags);
        HOLDS(memcmp(before, after, sizeof before) == 0);
        HOLDS(flags & WITHIN_CLUSTERS || outcome.swaps > so_network_edge_count(network));
        so_network_free(copy);
        so_network_free(network);
    }
}
END_TEST

typedef struct {
    double strength[2][NODES]; /* in, and out */
    int negative_out[NODES];   /* of the chemical edges */
} totals;

static totals sum_edges(const so_network *network)
{
    totals sums = {0};
    for (size_t e = 0; e < so_network_edge_count(network); e++) {
        so_edge edge = so_network_edges(network)[e];
        double weight = edge.source == edge.target ? 0 : fabs(edge.weight);
        sums.strength[0][edge.target] += weight;
        sums.strength[1][edge.source] += weight;
        sums.negative_out[edge.source] += edge.type == SO_CHEMICAL && edge.weight < 0;
    }
    return sums;
}

static double strength_error(const totals *before, const totals *after)
{
    double squares = 0, mean = gsl_stats_mean(before->strength[0], 1, NODES);
    for (size_t side = 0; side < 2; side++)
        for (size_t node = 0; node < NODES; node++)
            squares += pow(after->strength[side][node] - before->strength[side][node], 2);
    return sqrt(squares / (2 * NODES)) / mean;
}

START_TEST(strengths_come_back_as_closely_as_is_reported)
{
    so_random random = test_random(3);
    for (uint64_t trial = 0; trial < 12; trial++) {
        unsigned flags = trial % 2 ? PARTNERS : 0;
        so_network *network = awkward(&random), *plain = rewired(network, flags, trial);
        HOLDS(isnan(outcome.strength_error));
        so_network *annealed = rewired(network, flags | STRENGTHS, trial);
        totals before = sum_edges(network), unfitted = sum_edges(plain),
               after = sum_edges(annealed);
        ck_assert_double_eq_tol(outcome.strength_error, strength_error(&before, &after), 1e-9);
        ck_assert_double_lt(outcome.strength_error, strength_error(&before, &unfitted) / 2);
        ck_assert_double_eq_tol(
            outcome.in_correlation,
            gsl_stats_correlation(before.strength[0], 1, after.strength[0], 1, NODES), 1e-9);
        ck_assert_double_eq_tol(
            outcome.out_correlation,
            gsl_stats_correlation(before.strength[1], 1, after.strength[1], 1, NODES), 1e-9);
        HOLDS(flags ||
              memcmp(before.negative_out, after.negative_out, sizeof after.negative_out) == 0);
        so_network_free(annealed);
        so_network_free(plain);
        so_network_free(network);
    }
}
END_TEST

START_TEST(a_symmetric_network_stays_so_and_forgets_its_wiring)
{
    so_network *network =
        so_generate(&(so_recipe){"sparse", .nodes = NODES, .degree = 4}, 1, &error);
    so_network *copy = rewired(network, 0, 1);
    double weight[NODES][NODES] = {{0}};
    census *before = count(network);
    size_t edges = so_network_edge_count(copy), kept = 0;
    for (const so_edge *edge = so_network_edges(copy); edge < so_network_edges(copy) + edges;
         edge++) {
        weight[edge->source][edge->target] = edge->weight;
        kept += (size_t)before->edges[SO_UNTYPED][edge->source][edge->target];
    }
    for (size_t at = 0; at < (size_t)NODES * NODES; at++)
        HOLDS(weight[at / NODES][at % NODES] == weight[at % NODES][at / NODES]);
    ck_assert_uint_lt(kept, edges / 3);
    free(before);
    so_network_free(copy);
    so_network_free(network);
}
END_TEST

/* Rewires a ring many times, and holds the wirings that come out against an even spread. */
static void check_even(size_t nodes, so_edge_type type, size_t wirings)
{
    enum { EACH = 100, MOST_WIRINGS = 70 };
    so_network *ring = empty_network(nodes);
    for (size_t node = 0; node < nodes; node++) {
        size_t next = (node + 1) % nodes;
        HOLDS(so_network_add_edge(ring, (so_edge){node, next, 1, type}, &error));
        HOLDS(type == SO_CHEMICAL ||
              so_network_add_edge(ring, (so_edge){next, node, 1, type}, &error));
    }
    uint64_t seen[MOST_WIRINGS] = {0};
    double times[MOST_WIRINGS] = {0}, chi_square = 0;
    for (uint64_t seed = 0; seed < EACH * wirings; seed++) {
        so_network *copy = rewired(ring, 0, seed);
        uint64_t matrix = 0;
        for (size_t e = 0; e < so_network_edge_count(copy); e++)
            matrix |= (uint64_t)1 << (8 * so_network_edges(copy)[e].source +
                                      so_network_edges(copy)[e].target);
        size_t at = 0;
        while (at < wirings && seen[at] && seen[at] != matrix)
            at++;
        HOLDS(at < wirings);
        seen[at] = matrix;
        times[at]++;
        so_network_free(copy);
    }
    for (size_t at = 0; at < wirings; at++)
        chi_square += pow(times[at] - EACH, 2) / EACH;
    ck_assert_double_lt(chi_square, (double)wirings + 4 * sqrt(2 * (double)wirings));
    so_network_free(ring);
}

START_TEST(every_wiring_is_equally_likely)
{
    check_even(5, SO_CHEMICAL, 44);   /* the derangements of five */
    check_even(6, SO_ELECTRICAL, 70); /* 60 hexagons and 10 pairs of triangles */
}
END_TEST

int main(void)
{
    return RUN_TESTS(
        degrees_weights_types_and_pairs_are_kept, partners_are_kept_in_number_and_lost_in_name,
        strengths_come_back_as_closely_as_is_reported,
        a_symmetric_network_stays_so_and_forgets_its_wiring, every_wiring_is_equally_likely);
}

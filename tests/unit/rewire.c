#include "holds.h"

#include "network/clusters.h"
#include "network/generate/generate.h"
#include "network/transform/rewire.h"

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

static so_network *rewired(const so_network *network, bool within_clusters, uint64_t seed)
{
    so_network *copy = so_network_copy(network, &error);
    HOLDS(so_rewire(copy, &(so_rewiring){within_clusters, 10, seed}, &error));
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

static void check_edges(const so_network *before, const so_network *after, bool within_clusters)
{
    ck_assert_uint_eq(so_network_edge_count(before), so_network_edge_count(after));
    for (size_t e = 0; e < so_network_edge_count(before); e++) {
        so_edge a = so_network_edges(before)[e], b = so_network_edges(after)[e];
        bool stayed = a.source == b.source && a.target == b.target;
        HOLDS(a.weight == b.weight && a.type == b.type);
        HOLDS(a.source == a.target ? stayed : b.source != b.target);
        HOLDS(a.type != SO_CHEMICAL || a.source == b.source);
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
        so_network *network = awkward(&random), *copy = rewired(network, trial % 2, trial);
        census *before = count(network), *after = count(copy);
        check_edges(network, copy, trial % 2);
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

START_TEST(a_symmetric_network_stays_so_and_forgets_its_wiring)
{
    so_network *network =
        so_generate(&(so_recipe){"sparse", .nodes = NODES, .degree = 4}, 1, &error);
    so_network *copy = rewired(network, false, 1);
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
        so_network *copy = rewired(ring, false, seed);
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
    return RUN_TESTS(degrees_weights_types_and_pairs_are_kept,
                     a_symmetric_network_stays_so_and_forgets_its_wiring,
                     every_wiring_is_equally_likely);
}

#include "../holds.h"

#include "network/clusters.h"
#include "select/signs/signs.h"

#include <math.h>

enum { NODES = 30, EDGES = 400 };

static so_network *clustered(uint64_t seed)
{
    so_random random = test_random(seed);
    so_network *network = random_network(&random, NODES, EDGES, 44);
    add_random_clusters(network, &random, 2);
    return network;
}

/* A copy under the policy, in which nothing but signs has changed. */
static so_network *inhibited(const so_network *network, so_sign_rule rule)
{
    so_network *copy = so_network_copy(network, &error);
    ASSERT_OK(so_set_signs(copy, &rule, &error));
    for (size_t e = 0; e < so_network_edge_count(network); e++) {
        so_edge a = so_network_edges(network)[e], b = so_network_edges(copy)[e];
        HOLDS(a.source == b.source && a.target == b.target && a.type == b.type &&
              fabs(a.weight) == fabs(b.weight));
    }
    return copy;
}

static size_t count_negative(const so_network *network)
{
    size_t count = 0;
    for (size_t e = 0; e < so_network_edge_count(network); e++)
        count += signbit(so_network_edges(network)[e].weight) != 0;
    return count;
}

static bool is_eligible(const so_network *network, so_sign_rule rule, size_t e)
{
    so_edge edge = so_network_edges(network)[e];
    return !(rule.spare_gaps && edge.type == SO_ELECTRICAL) &&
           (rule.policy == SO_INHIBIT_UNIFORM ||
            so_is_between_clusters(network, edge) == (rule.policy == SO_INHIBIT_INTER));
}

static void check_draws(const so_network *network, so_sign_rule rule)
{
    enum { DRAWS = 400, WANTED = 80 };
    double times[EDGES] = {0}, eligible = 0;
    for (rule.seed = 0; rule.seed < DRAWS; rule.seed++) {
        so_network *copy = inhibited(network, rule);
        HOLDS(count_negative(copy) == WANTED);
        for (size_t e = 0; e < EDGES; e++)
            times[e] += so_network_edges(copy)[e].weight < 0;
        so_network_free(copy);
    }
    for (size_t e = 0; e < EDGES; e++)
        eligible += is_eligible(network, rule, e);
    for (size_t e = 0; e < EDGES; e++) {
        double chance = is_eligible(network, rule, e) ? WANTED / eligible : 0;
        HOLDS(fabs(times[e] - DRAWS * chance) <= 4.5 * sqrt(DRAWS * chance * (1 - chance)));
    }
}

START_TEST(edges_are_drawn_evenly_from_the_eligible)
{
    so_network *network = clustered(1);
    for (so_policy policy = SO_INHIBIT_UNIFORM; policy <= SO_INHIBIT_INTRA; policy++)
        for (int spare_gaps = 0; spare_gaps < 2; spare_gaps++)
            check_draws(network, (so_sign_rule){policy, 0.2, .spare_gaps = spare_gaps});
    so_network_free(network);
}
END_TEST

START_TEST(neurons_are_drawn_whole_and_no_more_than_needed)
{
    for (uint64_t seed = 0; seed < 50; seed++) {
        so_network *network = clustered(seed);
        so_network *copy = inhibited(network, (so_sign_rule){SO_INHIBIT_NEURON, .fraction = 0.3});
        size_t negative[NODES] = {0}, positive[NODES] = {0}, largest = 0;
        for (size_t e = 0; e < EDGES; e++) {
            so_edge edge = so_network_edges(copy)[e];
            HOLDS(edge.type != SO_ELECTRICAL || edge.weight > 0);
            (edge.weight < 0 ? negative : positive)[edge.source] += edge.type != SO_ELECTRICAL;
        }
        for (size_t node = 0; node < NODES; node++) {
            HOLDS(negative[node] == 0 || positive[node] == 0);
            largest = SO_MAX(largest, negative[node]);
        }
        ck_assert(count_negative(copy) >= 120 && count_negative(copy) - largest < 120);
        so_network_free(copy);
        so_network_free(network);
    }
}
END_TEST

START_TEST(the_count_rounds_a_half_up)
{
    for (size_t edges = 5; edges < 300; edges += 5) {
        so_random random = test_random(edges);
        so_network *network = random_network(&random, 5, edges, 0);
        for (size_t percent = 0; percent <= 100; percent += 7) {
            so_network *copy = inhibited(
                network, (so_sign_rule){SO_INHIBIT_UNIFORM, .fraction = (double)percent / 100});
            HOLDS(count_negative(copy) == (percent * edges + 50) / 100);
            so_network_free(copy);
        }
        so_network_free(network);
    }
}
END_TEST

START_TEST(none_clears_signs_and_zero_takes_none)
{
    so_network *network = clustered(1);
    so_network_set_weight(network, 0, 0);
    so_network *copy = inhibited(network, (so_sign_rule){.policy = SO_INHIBIT_NONE});
    ck_assert_uint_eq(count_negative(copy), 0);
    ck_assert_str_eq(so_network_label(copy), "test/inhibit=none");
    ASSERT_FAILS(so_inhibit(copy, SO_INHIBIT_UNIFORM, 1, 1, &error),
                 "only 399 to draw from; the largest possible `fraction` is 0.9975");
    so_network_free(copy);
    so_network_free(network);
}
END_TEST

int main(void)
{
    return RUN_TESTS(edges_are_drawn_evenly_from_the_eligible,
                     neurons_are_drawn_whole_and_no_more_than_needed, the_count_rounds_a_half_up,
                     none_clears_signs_and_zero_takes_none);
}

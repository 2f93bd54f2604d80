#include "../holds.h"

#include <math.h>
#include <stdio.h>

enum { NODES = 24, EDGES = 150 };

static so_network *clustered(so_random *random)
{
    so_network *network = random_network(random, NODES, EDGES, 0);
    add_random_clusters(network, random, 6);
    so_network_set_replicate(network, 7);
    return network;
}

/* The plain twin: builds the lesioned network node by node and edge by edge. */
static so_network *rebuild_without(const so_network *intact, const bool *removed, const char *label)
{
    so_network *network = so_network_new(label, &error);
    const char *cluster[NODES], *parent[NODES];
    size_t image[NODES];
    for (size_t node = 0; node < NODES; node++) {
        if (removed[node])
            continue;
        HOLDS(
            so_network_add_node(network, so_network_node_name(intact, node), &image[node], &error));
        cluster[image[node]] = so_network_scope_name(intact, so_network_cluster_of(intact, node));
        parent[image[node]] = so_network_scope_name(intact, so_network_parent_of(intact, node));
    }
    for (size_t e = 0; e < EDGES; e++) {
        so_edge edge = so_network_edges(intact)[e];
        if (removed[edge.source] || removed[edge.target])
            continue;
        edge.source = image[edge.source];
        edge.target = image[edge.target];
        HOLDS(so_network_add_edge(network, edge, &error));
    }
    HOLDS(so_network_set_clusters(network, cluster, parent, &error));
    so_network_set_replicate(network, so_network_replicate(intact));
    return network;
}

static void check_rates(const so_network *lesioned, const so_network *intact)
{
    HOLDS(so_network_scaled_rate(lesioned) == so_network_scaled_rate(intact));
    HOLDS(so_network_auto_rate(lesioned, 1000) == so_network_auto_rate(intact, 1000));
    HOLDS(so_network_auto_cap(lesioned) == so_network_auto_cap(intact));
}

/* Frees the lesioned network. */
static void check_lesion(so_network *lesioned, const so_network *intact, const bool *removed,
                         const char *label)
{
    ASSERT_OK(lesioned);
    so_network *expected = rebuild_without(intact, removed, label);
    assert_same_network(lesioned, expected);
    check_rates(lesioned, intact);
    so_network_free(expected);
    so_network_free(lesioned);
}

START_TEST(a_lesion_removes_its_nodes_and_changes_nothing_else)
{
    for (uint64_t seed = 0; seed < 24; seed++) {
        so_random random = test_random(seed);
        so_network *intact = clustered(&random);
        bool removed[NODES] = {0};
        for (size_t node = 1; node < NODES; node++)
            removed[node] = so_random_below(&random, 23) < seed;
        check_lesion(so_lesion_nodes(intact, removed, "x", &error), intact, removed,
                     "test/lesion=x");
        memset(removed, true, sizeof removed);
        ASSERT_FAILS(so_lesion_nodes(intact, removed, "x", &error), "would leave no node");
        so_network_free(intact);
    }
}
END_TEST

START_TEST(a_screen_is_the_control_and_then_each_node)
{
    so_random random = test_random(1);
    so_network *intact = clustered(&random);
    so_screen *screen = so_screen_new(&error);
    so_screen_set_each(screen, true);
    ASSERT_OK(so_screen_plan(screen, intact, &error));
    ck_assert_uint_eq(so_screen_count(screen), 1 + NODES);
    check_lesion(so_screen_network(screen, 0, &error), intact, (bool[NODES]){0},
                 "test/lesion=none");
    for (size_t node = 0; node < NODES; node++) {
        bool removed[NODES] = {0};
        char label[32];
        removed[node] = true;
        snprintf(label, sizeof label, "test/lesion=n%zu", node);
        check_lesion(so_screen_network(screen, 1 + node, &error), intact, removed, label);
    }
    ASSERT_FAILS(so_screen_network(screen, 1 + NODES, &error), "none numbered 25");
    ASSERT_OK(so_screen_add_nodes(screen, "n1,ghost", &error));
    ASSERT_FAILS(so_screen_plan(screen, intact, &error), "'ghost'");
    ck_assert_uint_eq(so_screen_count(screen), 0);
    so_screen_free(screen);
    so_network_free(intact);
}
END_TEST

START_TEST(a_factor_changes_its_own_synapses_alone)
{
    so_random random = test_random(2);
    so_network *intact = clustered(&random);
    for (so_synapses synapses = 0; so_synapses_names[synapses]; synapses++)
        for (int halves = 0; halves < 4; halves++) {
            so_network *scaled = so_lesion_synapses(intact, synapses, halves / 2.0, &error);
            HOLDS(scaled && so_network_edge_count(scaled) == EDGES);
            for (size_t e = 0; e < EDGES; e++) {
                so_edge edge = so_network_edges(intact)[e];
                bool is_scaled[] = {edge.type != SO_ELECTRICAL, edge.type == SO_ELECTRICAL,
                                    edge.weight > 0, edge.weight < 0};
                double weight = so_network_edges(scaled)[e].weight;
                HOLDS(weight == (is_scaled[synapses] ? edge.weight * (halves / 2.0) : edge.weight));
                HOLDS(weight != 0 || !signbit(weight));
            }
            check_rates(scaled, intact);
            so_network_free(scaled);
        }
    ASSERT_FAILS(so_lesion_synapses(intact, SO_CHEMICAL_SYNAPSES, -1, &error), "from 0 up");
    ASSERT_FAILS(so_lesion_synapses(intact, SO_CHEMICAL_SYNAPSES, NAN, &error), "from 0 up");
    ASSERT_FAILS(so_lesion_synapses(intact, SO_CHEMICAL_SYNAPSES, INFINITY, &error), "overflow");
    so_network_free(intact);
}
END_TEST

enum { SHAMS = 20, SEEDS = 40 };

/* Each of `total` things was drawn about as often as any other, `size` at a time. */
static void check_even(const double *times, size_t total, size_t size)
{
    double chance = (double)size / (double)total, expected = SHAMS * SEEDS * chance;
    for (size_t i = 0; i < total; i++)
        HOLDS(fabs(times[i] - expected) < 4.5 * sqrt(expected * (1 - chance)));
}

START_TEST(shams_have_the_size_of_their_lesion_and_fall_anywhere)
{
    so_random random = test_random(3);
    so_network *intact = clustered(&random);
    so_screen *screen = so_screen_new(&error);
    ASSERT_OK(so_screen_add_nodes(screen, "n0,n1,n2,n1", &error));
    ASSERT_OK(so_screen_add_scale(screen, SO_ELECTRICAL_SYNAPSES, 0, &error));
    so_screen_set_shams(screen, SHAMS);
    double times_removed[NODES] = {0}, times_silenced[EDGES] = {0};
    size_t gaps = 0;
    for (size_t e = 0; e < EDGES; e++)
        gaps += so_network_edges(intact)[e].type == SO_ELECTRICAL;
    for (uint64_t replicate = 1; replicate <= SEEDS; replicate++) {
        so_screen_set_seed(screen, replicate);
        so_network_set_replicate(intact, replicate);
        HOLDS(so_screen_plan(screen, intact, &error) && so_screen_count(screen) == 3 + 2 * SHAMS);
        for (size_t sham = 1; sham <= SHAMS; sham++) {
            so_network *cut = so_screen_network(screen, 1 + sham, &error);
            so_network *scaled = so_screen_network(screen, 2 + SHAMS + sham, &error);
            HOLDS(so_network_node_count(cut) == NODES - 3 &&
                  so_network_replicate(cut) == replicate);
            for (size_t node = 0; node < NODES; node++)
                times_removed[node] +=
                    so_network_find_node(cut, so_network_node_name(intact, node)) == SO_NOT_FOUND;
            size_t silenced = 0;
            for (size_t e = 0; e < EDGES; e++) {
                silenced += so_network_edges(scaled)[e].weight == 0;
                times_silenced[e] += so_network_edges(scaled)[e].weight == 0;
            }
            HOLDS(silenced == gaps);
            check_rates(cut, intact);
            check_rates(scaled, intact);
            so_network_free(cut);
            so_network_free(scaled);
        }
    }
    check_even(times_removed, NODES, 3);
    check_even(times_silenced, EDGES, gaps);
    so_screen_free(screen);
    so_network_free(intact);
}
END_TEST

int main(void)
{
    return RUN_TESTS(a_lesion_removes_its_nodes_and_changes_nothing_else,
                     a_screen_is_the_control_and_then_each_node,
                     a_factor_changes_its_own_synapses_alone,
                     shams_have_the_size_of_their_lesion_and_fall_anywhere);
}

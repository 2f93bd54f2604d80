/* What depends on a network's content alone: its fingerprint, its rates, and sound weights. */
#include "../holds.h"

#include "network/fingerprint.h"
#include "network/sample.h"

#include <math.h>
#include <stdlib.h>

enum { NODES = 12, EDGES = 40 };

static so_fingerprint fingerprint(const so_network *network)
{
    so_fingerprint found;
    HOLDS(so_network_fingerprint(network, &found, &error));
    return found;
}

static so_network *parsed(const char *records)
{
    char text[400];
    snprintf(text, sizeof text, "#selfopt-network\t1\nnetwork\tx\t1\n%s#end\n", records);
    FILE *file = fmemopen(text, strlen(text), "r");
    so_reader *reader = so_reader_new(file, "in", &error);
    so_network *network;
    so_reader_next(reader, &network, &error);
    so_reader_free(reader);
    fclose(file);
    return network;
}

static so_network *through_a_stream(const so_network *network)
{
    FILE *file = tmpfile();
    so_writer *writer = so_writer_new(file, "out", &error);
    ASSERT_OK(so_writer_add(writer, network, &error) && so_writer_finish(writer, &error));
    so_writer_free(writer);
    rewind(file);
    so_reader *reader = so_reader_new(file, "in", &error);
    so_network *back;
    ASSERT_OK(so_reader_next(reader, &back, &error));
    so_reader_free(reader);
    fclose(file);
    return back;
}

/* The same content under another label, with the nodes and the edges in another order. */
static so_network *reordered(const so_network *network, so_random *random)
{
    so_network *copy = so_network_new("other", &error);
    size_t order[EDGES], image[NODES];
    const char *cluster[NODES], *parent[NODES];
    for (size_t k = 0; k < EDGES; k++)
        order[k] = k;
    for (size_t k = 0; k < NODES; k++) {
        size_t node = so_draw_next(random, order, k, NODES);
        HOLDS(so_network_add_node(copy, so_network_node_name(network, node), &image[node], &error));
        cluster[k] = so_network_scope_name(network, so_network_cluster_of(network, node));
        parent[k] = so_network_scope_name(network, so_network_parent_of(network, node));
    }
    for (size_t k = 0; k < EDGES; k++) {
        so_edge edge = so_network_edges(network)[so_draw_next(random, order, k, EDGES)];
        edge.source = image[edge.source];
        edge.target = image[edge.target];
        HOLDS(so_network_add_edge(copy, edge, &error));
    }
    HOLDS(so_network_set_clusters(copy, cluster, parent, &error));
    return copy;
}

START_TEST(a_fingerprint_ignores_order_label_and_storage)
{
    so_random random = test_random(1);
    for (int trial = 0; trial < 50; trial++) {
        so_network *network = random_network(&random, NODES, EDGES, trial % 2 ? 0 : 4);
        add_random_clusters(network, &random, 4);
        so_network *copy = reordered(network, &random), *stored = through_a_stream(copy);
        so_fingerprint before = fingerprint(network), after = fingerprint(stored);
        HOLDS(before.wiring == after.wiring && before.clusters == after.clusters);
        so_network_free(stored);
        so_network_free(copy);
        so_network_free(network);
    }
}
END_TEST

static so_fingerprint fingerprint_of(const char *nodes, const char *edges)
{
    char records[200];
    snprintf(records, sizeof records, "%s%s", nodes, edges);
    so_network *network = parsed(records);
    ASSERT_OK(network);
    so_fingerprint found = fingerprint(network);
    so_network_free(network);
    return found;
}

#define EDGE(source, target, weight) "edge\t" #source "\t" #target "\t" #weight "\tchemical\n"

START_TEST(a_fingerprint_tells_any_change_of_wiring_or_clusters)
{
    const char *nodes = "node\ta\nnode\tb\n";
    const char *edges[] = {"",
                           "node\tc\n",
                           EDGE(a, b, 1),
                           EDGE(b, a, 1),
                           EDGE(a, b, -1),
                           EDGE(a, b, 1.0000000000000002),
                           EDGE(a, b, 2),
                           EDGE(a, b, 1) EDGE(a, b, 1),
                           EDGE(a, a, 1),
                           EDGE(b, b, 1),
                           EDGE(a, b, 1) EDGE(b, a, 2),
                           EDGE(a, b, 2) EDGE(b, a, 1)};
    for (size_t i = 0; i < SO_COUNT(edges); i++)
        for (size_t j = 0; j < i; j++)
            HOLDS(fingerprint_of(nodes, edges[i]).wiring != fingerprint_of(nodes, edges[j]).wiring);
    const char *clustered[] = {nodes, "node\ta\t1\nnode\tb\t1\n", "node\ta\t1\nnode\tb\t2\n",
                               "node\ta\t2\nnode\tb\t1\n", "node\ta\t1\tp\nnode\tb\t2\tp\n"};
    for (size_t i = 0; i < SO_COUNT(clustered); i++)
        for (size_t j = 0; j < i; j++) {
            so_fingerprint a = fingerprint_of(clustered[i], EDGE(a, b, 1));
            so_fingerprint b = fingerprint_of(clustered[j], EDGE(a, b, 1));
            HOLDS(a.wiring == b.wiring && a.clusters != b.clusters);
        }
    HOLDS(fingerprint_of(nodes, EDGE(a, b, 0)).wiring ==
          fingerprint_of(nodes, EDGE(a, b, -0.0)).wiring);
}
END_TEST

/* Stored traces and ground tables hold these numbers, so they may never change. */
START_TEST(a_fingerprint_is_the_same_in_every_release)
{
    so_text mark = {0};
    so_provenance provenance = {
        .fingerprint = fingerprint_of("node\ta\t1\tp\nnode\tb\t2\n", EDGE(a, b, -0.5))};
    so_put_provenance(&mark, "x", 1, &provenance);
    ck_assert_str_eq(so_text_string(&mark),
                     "#fingerprint\tx\t1\te26dfb3491b5d660\td204ff7c05203275\n");
    so_text_free(&mark);
}
END_TEST

/* The scaled rate, in units of the sum of |weight| / (nodes^2 x 1,000). It frees the network. */
static double scaled_rate_without_units(so_network *network)
{
    double ratio = 2 * so_network_scaled_rate(network) / so_network_auto_rate(network, 1000);
    so_network_free(network);
    return ratio;
}

static so_network *generated(const char *kind)
{
    so_recipe *recipe = so_recipe_new(kind, &error);
    so_network *network = so_generate(recipe, 1, &error);
    so_recipe_free(recipe);
    return network;
}

/* The values come from an independent calculation. */
START_TEST(the_auto_rate_has_its_known_values)
{
    so_network *worm = so_read_network("jarrell", &error);
    ck_assert_double_eq_tol(so_network_auto_rate(worm, 500), 2 * 637.318 / (279 * 279 * 500),
                            1e-10);
    ck_assert_double_eq_tol(scaled_rate_without_units(worm), 1.2, 0.05);
    ck_assert_double_eq_tol(scaled_rate_without_units(generated("sparse")), 0.87, 0.005);
    ck_assert_double_eq_tol(scaled_rate_without_units(generated("random")), 0.01, 0.005);
    ck_assert_double_eq_tol(scaled_rate_without_units(generated("signed-modular")), 0.11, 0.005);
    ck_assert_double_eq_tol(scaled_rate_without_units(generated("spatial")), 0.99, 0.1);
}
END_TEST

static bool have_equal_rates(const so_network *a, const so_network *b)
{
    return so_network_scaled_rate(a) == so_network_scaled_rate(b) &&
           so_network_auto_rate(a, 7) == so_network_auto_rate(b, 7) &&
           so_network_auto_cap(a) == so_network_auto_cap(b);
}

START_TEST(held_rates_survive_copies_streams_and_a_second_lesion)
{
    so_random random = test_random(2);
    so_network *intact = random_network(&random, NODES, EDGES, 0);
    const bool keep[NODES] = {true, true, true, true, true};
    so_network *part = so_network_subnetwork(intact, keep, &error), *empty = empty_network(0);
    HOLDS(!have_equal_rates(part, intact));
    so_network_hold_rates(part, intact);
    so_network_hold_rates(empty, part);
    so_network *held[] = {part, so_network_copy(part, &error), through_a_stream(part),
                          through_a_stream(empty), empty};
    so_network *subnetwork = so_network_subnetwork(part, keep, &error);
    HOLDS(!have_equal_rates(subnetwork, intact));
    for (size_t k = 0; k < SO_COUNT(held); k++) {
        HOLDS(have_equal_rates(held[k], intact));
        so_network_free(held[k]);
    }
    so_network_free(subnetwork);
    so_network_free(intact);
    ASSERT_FAILS(parsed("#intact\t3\t4\n"), "in:3: expected, with tabs between: #intact");
    ASSERT_FAILS(parsed("#intact\t3\t4\tnan\t1\n"), "in:3: expected");
}
END_TEST

static void assert_nothing_uses(so_network *network, const char *cause)
{
    FILE *file = tmpfile();
    so_writer *writer = so_writer_new(file, "out", &error);
    so_model *model = so_hopfield_model(&(so_hopfield){0}, &error);
    so_ground_search *search = so_ground_search_new(&error);
    so_measurement *triads = so_measurement_new(SO_MEASURE_TRIADS, &error);
    so_rewiring *rewiring = so_rewiring_new(&error);
    so_detection *detection = so_detection_new(SO_LEIDEN, &error);
    so_protocol protocol = so_protocol_defaults(network);
    ASSERT_FAILS(so_writer_add(writer, network, &error), cause);
    ASSERT_FAILS(so_network_copy(network, &error), cause);
    ASSERT_FAILS(so_run(model, network, &protocol, &(so_observer){0}, &error), cause);
    ASSERT_FAILS(so_find_ground(network, search, &error), cause);
    ASSERT_FAILS(so_measure(triads, network, &error), cause);
    ASSERT_FAILS(so_rewire(network, rewiring, NULL, &error), cause);
    ASSERT_FAILS(so_network_detect_clusters(network, detection, &error), cause);
    so_detection_free(detection);
    so_rewiring_free(rewiring);
    so_measurement_free(triads);
    so_ground_search_free(search);
    so_model_free(model);
    so_writer_free(writer);
    fclose(file);
}

START_TEST(a_weight_that_is_not_finite_is_refused_and_reported)
{
    const double weights[] = {NAN, INFINITY, -INFINITY};
    for (size_t k = 0; k < SO_COUNT(weights); k++) {
        so_network *network = parsed("node\ta\nnode\tb\n" EDGE(a, b, 1) EDGE(b, a, 0.5));
        so_network_set_weight(network, 1, weights[k]);
        so_network_set_weight(network, 0, 2);
        HOLDS(so_network_edges(network)[1].weight == 0.5);
        assert_nothing_uses(network, "x: the weight from 'b' to 'a' is not a finite number");
        so_network_free(network);
    }
}
END_TEST

int main(void)
{
    return RUN_TESTS(a_fingerprint_ignores_order_label_and_storage,
                     a_fingerprint_tells_any_change_of_wiring_or_clusters,
                     a_fingerprint_is_the_same_in_every_release, the_auto_rate_has_its_known_values,
                     held_rates_survive_copies_streams_and_a_second_lesion,
                     a_weight_that_is_not_finite_is_refused_and_reported);
}

#include "../holds.h"

#include "network/clusters.h"
#include "network/community/methods.h"

#include <selfopt/community.h>
#include <selfopt/igraph.h>

#include <math.h>

enum { MODULES = 6, SIZE = 25, NODES = MODULES * SIZE };

/* Nodes are dealt round the modules. Pairs within one are joined twenty times as often, and the
 * signs are random, so that only |weight| shows the modules. */
static so_network *planted(uint64_t seed, double scale)
{
    so_random random = test_random(seed);
    so_network *network = empty_network(NODES);
    size_t module[NODES];
    for (size_t i = 0; i < NODES; i++) {
        module[i] = i % MODULES;
        for (size_t j = 0; j < NODES; j++) {
            so_edge edge = {i, j, scale * so_random_between(&random, -1, 1), SO_UNTYPED};
            if (so_random_unit(&random) < (i % MODULES == j % MODULES ? 0.4 : 0.02))
                HOLDS(so_network_add_edge(network, edge, &error));
        }
    }
    ASSERT_OK(so_number_clusters(network, module, &error));
    return network;
}

static char note[sizeof error.message];

static void keep_note(void *context, const char *text)
{
    (void)context;
    snprintf(note, sizeof note, "%s", text);
}

/* A resolution of 0 leaves the default. */
static void detect(so_network *network, so_detection_method method, double resolution)
{
    so_detection *detection = so_detection_new(method, &error);
    error.on_note = keep_note;
    ASSERT_OK(resolution == 0 || so_detection_set_resolution(detection, resolution, &error));
    ASSERT_OK(so_network_detect_clusters(network, detection, &error));
    so_detection_free(detection);
}

START_TEST(detection_refuses_settings_that_mean_nothing)
{
    so_detection *leiden = so_detection_new(SO_LEIDEN, &error);
    so_detection *infomap = so_detection_new(SO_INFOMAP, &error);
    ASSERT_FAILS(so_detection_set_resolution(leiden, NAN, &error), "above 0");
    ASSERT_FAILS(so_detection_set_resolution(leiden, 0, &error), "above 0");
    ASSERT_FAILS(so_detection_set_resolution(infomap, 2, &error), "needs `detect leiden`");
    ASSERT_FAILS(so_detection_set_signed(infomap, true, &error), "needs `detect leiden`");
    so_detection_free(leiden);
    so_detection_free(infomap);
}
END_TEST

START_TEST(both_methods_recover_planted_modules_at_any_scale)
{
    static const double scales[] = {1, 1e-200, 1e200};
    for (uint64_t seed = 0; seed < 12; seed++) {
        so_network *network = planted(seed, scales[seed % 3]);
        detect(network, seed % 2 ? SO_INFOMAP : SO_LEIDEN, 0);
        for (size_t node = 0; node < NODES; node++)
            HOLDS(so_network_cluster_of(network, node) == 1 + node % MODULES);
        HOLDS(strstr(note, "adjusted Rand index 1 and normalised mutual information 1"));
        so_network_free(network);
    }
}
END_TEST

START_TEST(resolution_sets_the_number_of_clusters_and_the_largest_is_first)
{
    so_network *network = planted(1, 1);
    detect(network, SO_LEIDEN, 0.01);
    HOLDS(strstr(note, "1 cluster, modularity 0;"));
    ck_assert_uint_eq(so_network_cluster_count(network), 1);
    detect(network, SO_LEIDEN, 10);
    ck_assert_uint_gt(so_network_cluster_count(network), MODULES);
    size_t size[NODES + 2] = {0};
    for (size_t node = 0; node < NODES; node++)
        size[so_network_cluster_of(network, node)]++;
    for (size_t cluster = 1; cluster <= NODES; cluster++)
        HOLDS(size[cluster] >= size[cluster + 1]);
    so_network_free(network);
}
END_TEST

static void compare_maps(const so_weighted_pairs *pairs, double tolerance, so_arena *arena)
{
    so_random random = test_random(1);
    double size[NODES], stated, theirs, ours;
    size_t group[NODES];
    so_random_walk walk;
    for (size_t node = 0; node < NODES; node++)
        size[node] = (double)(1 + node % 2);
    ASSERT_OK(so_walk_on(pairs, size, &walk, arena, &error));
    ASSERT_OK(so_infomap(pairs, size, &random, group, &stated, &error));
    ASSERT_OK(so_map_length(&walk, group, &theirs, &error));
    ASSERT_OK(so_shorten_map(&walk, 1, &random, group, &error));
    ASSERT_OK(so_map_length(&walk, group, &ours, &error));
    ck_assert_double_lt(ours / theirs, 1 + tolerance);
    if (so_infomap_shares_our_walk()) {
        ck_assert_double_eq_tol(theirs, stated, 1e-7);
        ck_assert_double_gt(ours / theirs, 1 - tolerance);
    }
}

START_TEST(the_bounded_search_shortens_igraphs_map_about_as_well)
{
    for (uint64_t seed = 0; seed < 8; seed++) {
        so_random random = test_random(seed);
        so_network *network = seed % 2 ? planted(seed, 1) : random_network(&random, NODES, 400, 0);
        so_arena arena = {0};
        so_weighted_pairs pairs =
            so_weighted_pairs_take(&arena, NODES, so_network_edge_count(network));
        for (size_t e = 0; e < so_network_edge_count(network); e++) {
            so_edge edge = so_network_edges(network)[e];
            so_add_directed_pair(&pairs, edge.source, edge.target, fabs(edge.weight));
        }
        ASSERT_OK(so_weighted_pairs_merge(&pairs, &error));
        compare_maps(&pairs, seed % 2 ? 1e-7 : 0.02, &arena);
        so_arena_free(&arena);
        so_network_free(network);
    }
}
END_TEST

/* By the definition, on a symmetric matrix whose diagonal holds each loop twice. */
enum { SMALL = 8 };
static double plain_signed_modularity(double weight[SMALL][SMALL], const size_t *group)
{
    double strength[2][SMALL] = {0}, total[2] = {0}, sum = 0;
    for (size_t i = 0; i < SMALL; i++)
        for (size_t j = 0; j < SMALL; j++) {
            strength[weight[i][j] < 0][i] += fabs(weight[i][j]);
            total[weight[i][j] < 0] += fabs(weight[i][j]);
        }
    for (size_t i = 0; i < SMALL; i++)
        for (size_t j = 0; j < SMALL; j++)
            if (group[i] == group[j])
                sum += weight[i][j] - strength[0][i] * strength[0][j] / total[0] +
                       strength[1][i] * strength[1][j] / total[1];
    return sum / (total[0] + total[1]);
}

/* Tries every way to group the nodes from `node` on. */
static double best_signed_modularity(double weight[SMALL][SMALL], size_t *group, size_t node,
                                     size_t groups)
{
    if (node == SMALL)
        return plain_signed_modularity(weight, group);
    double best = -INFINITY;
    for (group[node] = 0; group[node] <= groups; group[node]++)
        best = fmax(
            best, best_signed_modularity(weight, group, node + 1, SO_MAX(groups, group[node] + 1)));
    return best;
}

START_TEST(the_signed_search_reports_its_modularity_and_mostly_finds_the_best)
{
    so_random random = test_random(1);
    int optimal = 0;
    for (int trial = 0; trial < 20; trial++) {
        so_arena arena = {0};
        so_weighted_pairs pairs = so_weighted_pairs_take(&arena, SMALL, (size_t)SMALL * SMALL);
        double weight[SMALL][SMALL] = {0}, modularity;
        for (size_t i = 0; i < SMALL; i++)
            for (size_t j = i; j < SMALL; j++) {
                double drawn = so_random_between(&random, -1, 1.5);
                so_add_undirected_pair(&pairs, i, j, drawn);
                weight[i][j] += drawn;
                weight[j][i] += drawn;
            }
        size_t group[SMALL];
        ASSERT_OK(so_signed_leiden(&pairs, 1, &random, group, &modularity, &error));
        ck_assert_double_eq_tol(modularity, plain_signed_modularity(weight, group), 1e-12);
        optimal += modularity > best_signed_modularity(weight, group, 0, 0) - 1e-12;
        so_arena_free(&arena);
    }
    ck_assert_int_ge(optimal, 18);
}
END_TEST

START_TEST(signed_detection_finds_modules_that_only_the_signs_show)
{
    so_random random = test_random(1);
    so_network *network = random_network(&random, NODES, 6000, 0);
    for (size_t e = 0; e < so_network_edge_count(network); e++) {
        so_edge edge = so_network_edges(network)[e];
        bool is_inside = edge.source % MODULES == edge.target % MODULES;
        so_network_set_weight(network, e, copysign(edge.weight, is_inside ? 1 : -1));
    }
    so_detection *detection = so_detection_new(SO_LEIDEN, &error);
    ASSERT_OK(so_detection_set_signed(detection, true, &error));
    ASSERT_OK(so_network_detect_clusters(network, detection, &error));
    for (size_t node = 0; node < NODES; node++)
        HOLDS(so_network_cluster_of(network, node) == 1 + node % MODULES);
    so_detection_free(detection);
    so_network_free(network);
}
END_TEST

START_TEST(agreement_has_its_textbook_values)
{
    /* Of 15 pairs, 6 are together in a, 3 in b, and 2 in both. */
    const size_t a[] = {0, 0, 0, 1, 1, 1}, b[] = {0, 0, 1, 1, 2, 2}, one[6] = {0};
    so_agreement agreement;
    ASSERT_OK(so_compare_groups(a, b, 6, &agreement, &error));
    ck_assert_double_eq_tol(agreement.adjusted_rand, (2 - 1.2) / (4.5 - 1.2), 1e-12);
    ck_assert_double_eq_tol(agreement.mutual_information, 4.0 / 3 * log(2) / log(6), 1e-12);
    ASSERT_OK(so_compare_groups(one, one, 6, &agreement, &error));
    ck_assert(agreement.adjusted_rand == 1 && agreement.mutual_information == 1);
}
END_TEST

static double igraphs_modularity(const so_network *network)
{
    igraph_t graph;
    igraph_vector_t weights;
    igraph_vector_int_t membership;
    ASSERT_OK(so_network_to_igraph(network, &graph, &error));
    igraph_vector_init(&weights, igraph_ecount(&graph));
    igraph_vector_int_init(&membership, igraph_vcount(&graph));
    for (size_t e = 0; e < so_network_edge_count(network); e++)
        VECTOR(weights)[e] = fabs(so_network_edges(network)[e].weight);
    for (size_t node = 0; node < so_network_node_count(network); node++)
        VECTOR(membership)[node] = (igraph_integer_t)so_network_cluster_of(network, node);
    double modularity;
    igraph_modularity(&graph, &membership, &weights, 1, false, &modularity);
    igraph_vector_destroy(&weights);
    igraph_vector_int_destroy(&membership);
    igraph_destroy(&graph);
    return modularity;
}

START_TEST(modularity_matches_igraph)
{
    so_random random = test_random(1);
    for (size_t clusters = 1; clusters < 20; clusters++) {
        so_network *network = random_network(&random, 25, 120, 0);
        add_random_clusters(network, &random, clusters);
        double modularity;
        ASSERT_OK(so_modularity(network, &modularity, &error));
        ck_assert_double_eq_tol(modularity, igraphs_modularity(network), 1e-12);
        so_network_free(network);
    }
}
END_TEST

START_TEST(a_shuffle_keeps_sizes_and_favours_no_node)
{
    enum { DRAWS = 3000, FEW = 5 };
    double times_small[FEW] = {0};
    for (uint64_t seed = 0; seed < DRAWS; seed++) {
        so_network *network = empty_network(FEW);
        HOLDS(so_number_clusters(network, (size_t[]){0, 0, 1, 1, 1}, &error) &&
              so_shuffle_clusters(network, seed, &error));
        size_t small = 0;
        for (size_t node = 0; node < FEW; node++) {
            small += so_network_cluster_of(network, node) == 1;
            times_small[node] += so_network_cluster_of(network, node) == 1;
        }
        HOLDS(small == 2);
        so_network_free(network);
    }
    for (size_t node = 0; node < FEW; node++)
        ck_assert_double_eq_tol(times_small[node], 0.4 * DRAWS, 4 * sqrt(0.24 * DRAWS));
}
END_TEST

typedef struct {
    const so_network *whole;
    size_t scope;
} progress;

static bool check_part(void *context, so_network *part)
{
    progress *seen = context;
    bool keep[NODES];
    const char *cluster[NODES];
    seen->scope++;
    for (size_t node = 0, count = 0; node < NODES; node++)
        if ((keep[node] = so_network_in_scope(seen->whole, node, seen->scope)))
            cluster[count++] =
                so_network_scope_name(seen->whole, so_network_cluster_of(seen->whole, node));
    so_network *plain = so_network_subnetwork(seen->whole, keep, &error);
    ASSERT_OK(so_network_set_clusters(plain, cluster, NULL, &error));
    ASSERT_OK(so_network_extend_label(plain, "cluster",
                                      so_network_scope_name(seen->whole, seen->scope), &error));
    assert_same_network(part, plain);
    so_network_free(plain);
    so_network_free(part);
    return true;
}

START_TEST(isolating_matches_a_plain_subnetwork)
{
    so_random random = test_random(1);
    so_network *network = random_network(&random, NODES, 2000, 0);
    add_random_clusters(network, &random, 7);
    so_network_set_replicate(network, 3);
    progress seen = {network, 0};
    ASSERT_OK(so_isolate(network, "c0,all,p1", check_part, &seen, &error));
    ck_assert_uint_eq(seen.scope, 7 + 4);
    so_network_free(network);
}
END_TEST

int main(void)
{
    return RUN_TESTS(detection_refuses_settings_that_mean_nothing,
                     both_methods_recover_planted_modules_at_any_scale,
                     resolution_sets_the_number_of_clusters_and_the_largest_is_first,
                     the_bounded_search_shortens_igraphs_map_about_as_well,
                     the_signed_search_reports_its_modularity_and_mostly_finds_the_best,
                     signed_detection_finds_modules_that_only_the_signs_show,
                     agreement_has_its_textbook_values, modularity_matches_igraph,
                     a_shuffle_keeps_sizes_and_favours_no_node,
                     isolating_matches_a_plain_subnetwork);
}

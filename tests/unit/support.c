#include "support.h"

#include <stdlib.h>

so_error error;

static void clear_error(void)
{
    error = (so_error){0};
}

int run_tests(const TTest *const *tests)
{
    TCase *group = tcase_create("unit");
    tcase_set_timeout(group, 300);
    tcase_add_checked_fixture(group, clear_error, NULL);
    for (; *tests; tests++)
        tcase_add_test(group, *tests);
    Suite *suite = suite_create("selfopt");
    suite_add_tcase(suite, group);
    SRunner *runner = srunner_create(suite);
    srunner_set_tap(runner, "-");
    srunner_run_all(runner, CK_SILENT);
    srunner_free(runner);
    return EXIT_SUCCESS; /* the failures are in the TAP */
}

so_random test_random(uint64_t seed)
{
    return so_random_stream(seed, "test", "test", 1, 1);
}

so_network *empty_network(size_t nodes)
{
    so_network *network = so_network_new("test", &error);
    ASSERT_OK(network);
    for (size_t node = 0; node < nodes; node++) {
        char name[32];
        snprintf(name, sizeof name, "n%zu", node);
        ASSERT_OK(so_network_add_node(network, name, NULL, &error));
    }
    return network;
}

so_network *random_network(so_random *random, size_t nodes, size_t edges, unsigned denominator)
{
    so_network *network = empty_network(nodes);
    bool ok = true;
    for (size_t e = 0; ok && e < edges; e++) {
        so_edge edge;
        edge.source = so_random_below(random, nodes);
        edge.target = so_random_below(random, nodes);
        edge.type = (so_edge_type)so_random_below(random, 3);
        edge.weight = denominator ? (double)(1 + so_random_below(random, denominator)) / denominator
                                  : so_random_unit(random);
        if (so_random_below(random, 2))
            edge.weight = -edge.weight;
        ok = so_network_add_edge(network, edge, &error);
    }
    ASSERT_OK(ok);
    return network;
}

void add_random_clusters(so_network *network, so_random *random, size_t clusters)
{
    size_t nodes = so_network_node_count(network);
    so_arena arena = {0};
    const char **cluster = SO_TAKE(&arena, nodes, const char *);
    const char **parent = SO_TAKE(&arena, nodes, const char *);
    for (size_t node = 0; node < nodes; node++) {
        size_t chosen = so_random_below(random, clusters);
        char *names = SO_TAKE(&arena, 64, char);
        snprintf(names, 32, "c%zu", chosen);
        snprintf(names + 32, 32, "p%zu", chosen / 2);
        cluster[node] = names;
        parent[node] = names + 32;
    }
    ASSERT_OK(so_network_set_clusters(network, cluster, parent, &error));
    so_arena_free(&arena);
}

void assert_same_edges(const so_edge *a, const so_edge *b, size_t count)
{
    for (size_t e = 0; e < count; e++) {
        so_edge x = a[e], y = b[e];
        if (x.source != y.source || x.target != y.target || x.type != y.type ||
            x.weight != y.weight)
            ck_abort_msg("edge %zu differs: %zu %zu %.17g against %zu %zu %.17g", e, x.source,
                         x.target, x.weight, y.source, y.target, y.weight);
    }
}

void assert_same_network(const so_network *a, const so_network *b)
{
    ck_assert_str_eq(so_network_label(a), so_network_label(b));
    ck_assert_uint_eq(so_network_replicate(a), so_network_replicate(b));
    ck_assert_uint_eq(so_network_node_count(a), so_network_node_count(b));
    ck_assert_uint_eq(so_network_edge_count(a), so_network_edge_count(b));
    ck_assert_uint_eq(so_network_scope_count(a), so_network_scope_count(b));
    for (size_t scope = 0; scope < so_network_scope_count(a); scope++)
        ck_assert_str_eq(so_network_scope_name(a, scope), so_network_scope_name(b, scope));
    for (size_t node = 0; node < so_network_node_count(a); node++) {
        ck_assert_str_eq(so_network_node_name(a, node), so_network_node_name(b, node));
        ck_assert(so_network_cluster_of(a, node) == so_network_cluster_of(b, node) &&
                  so_network_parent_of(a, node) == so_network_parent_of(b, node));
    }
    assert_same_edges(so_network_edges(a), so_network_edges(b), so_network_edge_count(a));
}

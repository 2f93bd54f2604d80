#include "../holds.h"

#include "network/measure/algorithms.h"
#include "network/measure/simple-graph.h"
#include "network/sample.h"

#include <math.h>

enum { MOST = 150, FAR = 1000 };

/* The plain twin: Floyd and Warshall, on the network itself. */
static so_paths plain_paths(const so_network *network, size_t scope)
{
    static int distance[MOST][MOST];
    size_t nodes = so_network_node_count(network), reached = 0, unreachable = 0, sum = 0;
    for (size_t at = 0; at < nodes * nodes; at++)
        distance[at / nodes][at % nodes] = FAR;
    for (size_t e = 0; e < so_network_edge_count(network); e++)
        distance[so_network_edges(network)[e].source][so_network_edges(network)[e].target] = 1;
    for (size_t via = 0; via < nodes; via++)
        for (size_t i = 0; so_network_in_scope(network, via, scope) && i < nodes; i++)
            for (size_t j = 0; j < nodes; j++)
                distance[i][j] = SO_MIN(distance[i][j], distance[i][via] + distance[via][j]);
    for (size_t i = 0; i < nodes; i++)
        for (size_t j = 0; so_network_in_scope(network, i, scope) && j < nodes; j++)
            if (i != j && so_network_in_scope(network, j, scope)) {
                *(distance[i][j] < FAR ? &reached : &unreachable) += 1;
                sum += (size_t)distance[i][j] % FAR;
            }
    return (so_paths){.mean = reached ? (double)sum / (double)reached : NAN,
                      .unreachable = unreachable};
}

static so_paths measured(const so_network *network, size_t scope, so_random *random)
{
    so_arena arena = {0};
    so_paths paths;
    ASSERT_OK(so_measure_paths(&so_scopes_of(network, &arena)[scope], random, &paths, &error));
    so_arena_free(&arena);
    return paths;
}

START_TEST(paths_match_floyd_and_warshall)
{
    so_random random = test_random(1);
    for (int trial = 0; trial < 60; trial++) {
        size_t nodes = 1 + so_random_below(&random, MOST);
        so_network *network =
            random_network(&random, nodes, so_random_below(&random, 8 * nodes), 0);
        add_random_clusters(network, &random, 1 + so_random_below(&random, 4));
        for (size_t scope = 0; scope < so_network_scope_count(network); scope++) {
            so_paths ours = measured(network, scope, &random), plain = plain_paths(network, scope);
            ck_assert(ours.mean == plain.mean || (isnan(ours.mean) && isnan(plain.mean)));
            ck_assert(ours.unreachable == plain.unreachable && !ours.sampled);
        }
        so_network_free(network);
    }
}
END_TEST

START_TEST(a_sample_is_marked_and_close)
{
    so_random random = test_random(2);
    so_network *network = random_network(&random, SO_MOST_EXACT_PATH_NODES + 1, 25000, 0);
    so_paths sampled = measured(network, 0, &random), exact = measured(network, 0, NULL);
    ck_assert(sampled.sampled && !exact.sampled && sampled.mean != exact.mean);
    ck_assert_double_eq_tol(sampled.mean / exact.mean, 1, 0.02);
    ck_assert_double_eq_tol((double)sampled.unreachable / (double)exact.unreachable, 1, 0.15);
    so_network_free(network);
}
END_TEST

/* The plain twin: Brandes's algorithm from one source, with a pass over all edges at each distance.
 */
static void add_plain_dependencies(const so_weighted_pairs *edges, size_t source, double *score)
{
    so_arena arena = {0};
    double *paths = SO_TAKE(&arena, edges->nodes, double);
    double *dependency = SO_TAKE(&arena, edges->nodes, double);
    size_t *level = SO_TAKE(&arena, edges->nodes, size_t), deepest = 1; /* 0 is not reached */
    const so_weighted_pair *end = edges->pair + edges->count;
    paths[source] = 1;
    level[source] = 1;
    for (size_t at = 1; at <= deepest; at++)
        for (const so_weighted_pair *e = edges->pair; e < end; e++)
            if (level[e->from] == at && (level[e->to] == 0 || level[e->to] == at + 1)) {
                deepest = level[e->to] = at + 1;
                paths[e->to] += paths[e->from];
            }
    for (size_t at = deepest; at > 1; at--)
        for (const so_weighted_pair *e = edges->pair; e < end; e++)
            if (level[e->from] == at && level[e->to] == at + 1)
                dependency[e->from] += paths[e->from] / paths[e->to] * (1 + dependency[e->to]);
    for (size_t node = 0; node < edges->nodes; node++)
        score[node] += dependency[node];
    so_arena_free(&arena);
}

/* Frees the network. */
static void check_betweenness(so_network *network, size_t count, so_random *random)
{
    size_t nodes = so_network_node_count(network);
    so_arena arena = {0};
    so_weighted_pairs edges;
    ASSERT_OK(
        so_simple_edges(network, (so_measure_settings){0}, NULL, nodes, &edges, &arena, &error));
    size_t *sources = SO_TAKE(&arena, nodes, size_t);
    double *plain = SO_TAKE(&arena, nodes, double), *alone = SO_TAKE(&arena, nodes, double);
    double *threaded = SO_TAKE(&arena, nodes, double);
    so_choose_sources(nodes, NULL, sources);
    for (size_t k = 0; k < count; k++)
        add_plain_dependencies(&edges, so_draw_next(random, sources, k, nodes), plain);
    ASSERT_OK(so_betweenness(&edges, sources, count, 1, alone, &error));
    ASSERT_OK(so_betweenness(&edges, sources, count, 3, threaded, &error));
    for (size_t node = 0; node < nodes; node++)
        HOLDS(fabs(alone[node] - plain[node]) <= 1e-12 * plain[node] &&
              threaded[node] == alone[node]);
    so_arena_free(&arena);
    so_network_free(network);
}

START_TEST(betweenness_matches_plain_brandes_on_any_threads)
{
    so_random random = test_random(3);
    for (int trial = 0; trial < 60; trial++) {
        size_t nodes = 1 + so_random_below(&random, MOST);
        size_t edges = so_random_below(&random, (trial % 2 ? 2 : 8) * nodes);
        check_betweenness(random_network(&random, nodes, edges, 0),
                          1 + so_random_below(&random, nodes), &random);
    }
    so_recipe *with_hubs = so_recipe_new("brain", &error);
    so_recipe_set_nodes(with_hubs, 3000);
    so_recipe_set_degree(with_hubs, 8);
    check_betweenness(so_generate(with_hubs, 1, &error), 61, &random);
    so_recipe_free(with_hubs);
}
END_TEST

START_TEST(a_program_reads_measures_by_name)
{
    so_network *chain = empty_network(3);
    ASSERT_OK(so_network_add_edge(chain, (so_edge){0, 1, 1, SO_CHEMICAL}, &error) &&
              so_network_add_edge(chain, (so_edge){1, 2, 1, SO_CHEMICAL}, &error));
    so_measurement *of_nodes = so_measurement_new(SO_MEASURE_NODES, &error);
    so_measurement *of_whole = so_measurement_new(SO_MEASURE_NETWORK, &error);
    so_measures *nodes = so_measure(of_nodes, chain, &error);
    so_measures *whole = so_measure(of_whole, chain, &error);
    ASSERT_FAILS(so_measure_overlap(of_nodes, chain, chain, &error), "other measures one");
    so_network_free(chain);
    ck_assert_double_eq(so_measures_get(nodes, "n1", "betweenness"), 1);
    ck_assert_double_eq(so_measures_column(nodes, "out_partners")[2], 0);
    ck_assert_double_eq(so_measures_get(whole, NULL, "efficiency"), (1 + 1 + 0.5) / 6);
    ck_assert(isnan(so_measures_get(nodes, "n3", "core")) && !so_measures_column(nodes, "none"));
    char rows[200] = "";
    FILE *file = fmemopen(rows, sizeof rows, "w");
    ASSERT_OK(so_measures_write(whole, file, "rows", &error));
    fclose(file);
    ck_assert_str_eq(strchr(rows, '\t'), "\t1\t0.33333333\t0\t0\t0\t-1\t0.41666667\t1\tNA\t0\t0\n");
    so_measures_free(whole);
    so_measures_free(nodes);
    so_measurement_free(of_whole);
    so_measurement_free(of_nodes);
}
END_TEST

int main(void)
{
    return RUN_TESTS(paths_match_floyd_and_warshall, a_sample_is_marked_and_close,
                     betweenness_matches_plain_brandes_on_any_threads,
                     a_program_reads_measures_by_name);
}

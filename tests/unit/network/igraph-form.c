#include "../holds.h"

#include <selfopt/igraph.h>

#include <math.h>

START_TEST(a_network_comes_back_whole)
{
    so_igraph_use_attributes();
    so_random random = test_random(1);
    for (size_t trial = 0; trial < 20; trial++) {
        so_network *network =
            trial ? random_network(&random, trial, 4 * trial, 0) : empty_network(0);
        if (trial % 2)
            add_random_clusters(network, &random, 3);
        so_network_set_replicate(network, trial + 1);
        igraph_t graph;
        ASSERT_OK(so_network_to_igraph(network, &graph, &error));
        HOLDS(igraph_is_directed(&graph));
        HOLDS(!trial || strcmp(VAS(&graph, "name", 0), "n0") == 0);
        HOLDS(!trial || EAN(&graph, "weight", 1) == so_network_edges(network)[1].weight);
        so_network *back = so_network_from_igraph(&graph, NULL, &error);
        ASSERT_OK(back);
        assert_same_network(network, back);
        igraph_destroy(&graph);
        so_network_free(back);
        so_network_free(network);
    }
}
END_TEST

START_TEST(without_attributes_vectors_carry_the_weights_and_clusters)
{
    igraph_set_attribute_table(NULL);
    so_random random = test_random(2);
    so_network *network = random_network(&random, 9, 30, 0);
    igraph_t graph;
    igraph_vector_t weights;
    igraph_vector_int_t membership;
    igraph_vector_init(&weights, 0);
    igraph_vector_int_init(&membership, 0);
    ASSERT_FAILS(so_network_to_igraph_vectors(network, NULL, &membership, &error), "clusters");
    add_random_clusters(network, &random, 3);
    ASSERT_OK(so_network_to_igraph(network, &graph, &error));
    ASSERT_OK(so_network_to_igraph_vectors(network, &weights, &membership, &error));
    so_network *back = so_network_from_igraph(&graph, &weights, &error);
    ck_assert_str_eq(so_network_node_name(back, 8), "8");
    for (size_t node = 0; node < 9; node++)
        HOLDS((size_t)VECTOR(membership)[node] + 1 == so_network_cluster_of(network, node));
    for (size_t e = 0; e < 30; e++) {
        so_edge a = so_network_edges(network)[e], b = so_network_edges(back)[e];
        HOLDS(a.source == b.source && a.target == b.target && a.weight == b.weight);
    }
    igraph_vector_pop_back(&weights);
    ASSERT_FAILS(so_network_from_igraph(&graph, &weights, &error), "29 weights for 30 edges");
    igraph_vector_int_destroy(&membership);
    igraph_vector_destroy(&weights);
    igraph_destroy(&graph);
    so_network_free(back);
    so_network_free(network);
}
END_TEST

START_TEST(an_undirected_graph_gains_reverses_and_bad_attributes_are_refused)
{
    so_igraph_use_attributes();
    igraph_t graph;
    igraph_small(&graph, 2, IGRAPH_UNDIRECTED, 0, 1, 1, 1, -1);
    so_network *network = so_network_from_igraph(&graph, NULL, &error);
    const so_edge *edges = so_network_edges(network);
    HOLDS(so_network_edge_count(network) == 3 && edges[0].source == edges[2].target);
    so_network_free(network);
    SETEAN(&graph, "weight", 0, 2); /* igraph gives the other edge NaN */
    ASSERT_FAILS(so_network_from_igraph(&graph, NULL, &error), "not a finite number");
    SETEAS(&graph, "type", 0, "gap");
    ASSERT_FAILS(so_network_from_igraph(&graph, NULL, &error), "the type 'gap'");
    SETVAS(&graph, "name", 0, "a");
    SETVAS(&graph, "name", 1, "a");
    ASSERT_FAILS(so_network_from_igraph(&graph, NULL, &error), "both named 'a'");
    igraph_destroy(&graph);
}
END_TEST

int main(void)
{
    return RUN_TESTS(a_network_comes_back_whole,
                     without_attributes_vectors_carry_the_weights_and_clusters,
                     an_undirected_graph_gains_reverses_and_bad_attributes_are_refused);
}

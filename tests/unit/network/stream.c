#include "../support.h"

#include "network/adjacency.h"
#include "network/history.h"

#include <stdlib.h>

static char *written(so_network **networks, size_t count, size_t *length)
{
    char *text;
    FILE *file = open_memstream(&text, length);
    so_writer *writer = so_writer_new(file, "memory", &error);
    ASSERT_OK(so_writer_add_command(writer, "so-test 'a\tb'", &error));
    for (size_t i = 0; i < count; i++)
        ASSERT_OK(so_writer_add(writer, networks[i], &error));
    ASSERT_OK(so_writer_finish(writer, &error));
    so_writer_free(writer);
    fclose(file);
    return text;
}

static void assert_same_history(const so_network *a, const so_network *b)
{
    const so_history *x = so_network_history(a), *y = so_network_history(b);
    ck_assert(x->unit == y->unit && x->clip == y->clip && x->learned_from == y->learned_from);
    ck_assert_uint_eq(x->draw_count, y->draw_count);
    for (size_t k = 0; k < x->draw_count; k++) {
        ck_assert_str_eq(x->draws[k].stage, y->draws[k].stage);
        ck_assert(x->draws[k].id == y->draws[k].id);
    }
    size_t count, other_count;
    const so_edge *edges = so_network_scored_edges(a, &count);
    const so_edge *other_edges = so_network_scored_edges(b, &other_count);
    ck_assert(so_network_has_original(a) == so_network_has_original(b) && count == other_count);
    assert_same_edges(edges, other_edges, count);
}

/* Reads to the end, comparing with `expected` unless it is NULL. */
static bool reads(const char *text, size_t length, so_network **expected, size_t count)
{
    FILE *file = fmemopen((void *)text, length, "r");
    so_reader *reader = so_reader_new(file, "in", &error);
    so_network *network;
    size_t seen = 0;
    bool ok;
    for (; (ok = so_reader_next(reader, &network, &error)) && network; seen++) {
        if (expected) {
            assert_same_network(network, expected[seen % count]);
            assert_same_history(network, expected[seen % count]);
        }
        so_network_free(network);
    }
    ck_assert(!ok || !expected || seen == count);
    so_reader_free(reader);
    fclose(file);
    return ok;
}

START_TEST(streams_keep_networks_whole)
{
    for (uint64_t seed = 0; seed < 20; seed++) {
        so_random random = test_random(seed);
        so_network *networks[] = {random_network(&random, 1 + seed, 5 * seed, 0), empty_network(0),
                                  random_network(&random, 12, 40, 44)};
        const char *awkward[] = {"#end", "a\tb", "=1+1", "100%", "\"q\"", "x\r\n", " ", "é", "-1"};
        for (size_t i = 0; i < SO_COUNT(awkward); i++)
            ASSERT_OK(so_network_add_node(networks[0], awkward[i], NULL, &error));
        ASSERT_OK(so_network_extend_label(networks[0], awkward[seed % 9], "#selfopt-", &error));
        so_network_set_replicate(networks[2], seed + 1);
        add_random_clusters(networks[2], &random, 5);
        so_network *original = random_network(&random, 12, seed, 44);
        ASSERT_OK(so_network_set_original(networks[2], original, &error));
        so_network_free(original);
        so_network_set_history(networks[2],
                               &(so_history){.unit = 44.5, .clip = 7, .learned_from = seed});
        for (uint64_t draw = 0; draw < seed; draw++)
            so_network_note_draw(networks[2], "rewire", test_random(draw));
        size_t length;
        char *text = written(networks, 3, &length);
        ASSERT_OK(reads(text, length, networks, 3));
        free(text);
        for (size_t i = 0; i < 3; i++)
            so_network_free(networks[i]);
    }
}
END_TEST

START_TEST(every_cut_is_noticed)
{
    so_random random = test_random(1);
    so_network *networks[] = {random_network(&random, 3, 5, 44), random_network(&random, 2, 2, 0)};
    size_t length;
    char *text = written(networks, 2, &length), *joined = malloc(2 * length);
    for (size_t cut = 1; cut + 1 < length; cut++) {
        ck_assert_msg(!reads(text, cut, networks, 2), "a cut at %zu passed", cut);
        memcpy(joined, text, cut);
        memcpy(joined + cut, text, length);
        ck_assert_msg(!reads(joined, cut + length, NULL, 0), "a cut at %zu passed, joined", cut);
    }
    free(joined);
    free(text);
    so_network_free(networks[0]);
    so_network_free(networks[1]);
}
END_TEST

START_TEST(faults_name_their_line)
{
    const char *cases[][2] = {
        {"edge\ta\ta\tone\tchemical", "in:4: the weight 'one' is not a finite number"},
        {"edge\ta\ta\tnan\tchemical", "in:4: the weight 'nan'"},
        {"edge\ta\tb\t1\tchemical", "in:4: no node record before this edge lists 'b'"},
        {"edge\ta\ta\t1\tgap", "in:4: the type 'gap'"},
        {"edge\ta\ta\t1", "in:4: this record has 4 fields"},
        {"node\ta", "in:4: node 'a' is listed twice"},
        {"node\tb\t1", "in:4: node 'b' has a cluster"},
        {"node\t", "in:4: a node's name is empty"},
        {"node\t5%", "in:4: a % is not followed"},
        {"network\tx\t0", "in:4: the replicate '0'"},
        {"network\tx\t2\nnode\ta\tall", "in:4: a cluster is called 'all'"},
        {"network\tx\t2\nnode\ta\t1\t1", "in:4: '1' is both a cluster and a parent"},
        {"network\tx\t2\nnode\ta\t1\t2\nnode\tb\t1", "in:4: node 'b' gives cluster '1' another"},
        {"#units\t0\t0", "in:4: expected, with tabs between: #units UNIT CLIP"},
        {"#drawn\trewire:12", "in:4: expected, with tabs between: #drawn"},
        {"original\ta\tb\t1\tchemical", "in:4: no node record before this edge lists 'b'"},
        {"vertex\tb", "in:4: 'vertex' is not a record"}};
    for (size_t i = 0; i < SO_COUNT(cases); i++) {
        char text[200];
        snprintf(text, sizeof text, "#selfopt-network\t1\nnetwork\tx\t1\nnode\ta\n%s\n#end\n",
                 cases[i][0]);
        ASSERT_FAILS(reads(text, strlen(text), NULL, 0), cases[i][1]);
    }
    ASSERT_FAILS(reads("a,b\n", 4, NULL, 0), "pipe it through so-read");
    ASSERT_FAILS(reads("\xff\xfe#\0s\0", 6, NULL, 0), "it is UTF-16");
    ASSERT_FAILS(reads("\x1f\x8b\b\0", 4, NULL, 0), "it is compressed");
    const char saved_on_windows[] = "\xef\xbb\xbf#selfopt-network\t1\r\n#end\r\n";
    ASSERT_OK(reads(saved_on_windows, strlen(saved_on_windows), NULL, 0));
    ASSERT_FAILS(reads("#selfopt-network\t2\n", 19, NULL, 0), "upgrade selfopt");
}
END_TEST

START_TEST(names_are_read_and_written_up_to_their_limit)
{
    const char *starts[] = {"node\t", "node\ta\t", "node\ta\tb\t"};
    for (size_t field = 0; field < SO_COUNT(starts); field++)
        for (int length = 4096; length <= 4097; length++) {
            char text[4200];
            snprintf(text, sizeof text, "#selfopt-network\t1\nnetwork\tx\t1\n%s%0*d\n#end\n",
                     starts[field], length, 0);
            if (length == 4096)
                ASSERT_OK(reads(text, strlen(text), NULL, 0));
            else
                ASSERT_FAILS(reads(text, strlen(text), NULL, 0), "over the limit of 4096 bytes");
        }
    char name[4098] = {0};
    so_network *network = empty_network(0);
    so_writer *writer = so_writer_new(stdout, "out", &error);
    ASSERT_OK(so_network_add_node(network, memset(name, 'n', 4097), NULL, &error));
    ASSERT_FAILS(so_writer_add(writer, network, &error), "over the limit of 4096 bytes");
    so_writer_free(writer);
    so_network_free(network);
}
END_TEST

START_TEST(a_subnetwork_keeps_the_edges_among_its_nodes)
{
    so_random random = test_random(3);
    so_network *whole = random_network(&random, 30, 200, 0);
    add_random_clusters(whole, &random, 4);
    bool keep[30];
    size_t inside = 0, scope = so_network_find_scope(whole, "p1");
    for (size_t node = 0; node < 30; node++)
        keep[node] = so_network_in_scope(whole, node, scope);
    for (size_t e = 0; e < 200; e++)
        inside +=
            keep[so_network_edges(whole)[e].source] && keep[so_network_edges(whole)[e].target];
    so_network *part = so_network_subnetwork(whole, keep, &error);
    ck_assert_uint_eq(so_network_edge_count(part), inside);
    ck_assert_uint_eq(so_network_cluster_count(part), 2);
    ck_assert_str_eq(so_network_scope_name(part, 1), "c2");
    so_network_free(part);
    so_network_free(whole);
}
END_TEST

START_TEST(the_original_goes_with_a_subnetwork_and_sets_the_rates)
{
    so_random random = test_random(5);
    so_network *original = random_network(&random, 9, 30, 44);
    so_network *learned = random_network(&random, 9, 81, 0), *other = empty_network(8);
    ASSERT_FAILS(so_network_set_original(learned, other, &error), "the same nodes");
    ASSERT_OK(so_network_set_original(learned, original, &error));
    ck_assert(so_network_auto_rate(learned, 10) == so_network_auto_rate(original, 10));
    ck_assert(so_network_scaled_rate(learned) == so_network_scaled_rate(original));

    const bool keep[9] = {true, false, true, true, false, true, true, true, false};
    so_network *part = so_network_subnetwork(learned, keep, &error);
    so_network *found = so_network_copy_original(part, &error);
    so_network *expected = so_network_subnetwork(original, keep, &error);
    assert_same_network(found, expected);
    ck_assert(so_network_has_original(part) && !so_network_has_original(found));
    so_network *all[] = {original, learned, other, part, found, expected};
    for (size_t k = 0; k < SO_COUNT(all); k++)
        so_network_free(all[k]);
}
END_TEST

START_TEST(adjacency_lists_each_edge_once_in_order)
{
    so_random random = test_random(4);
    so_network *network = random_network(&random, 9, 150, 0);
    const so_edge *edges = so_network_edges(network);
    so_arena arena = {0};
    so_adjacency out = so_edges_by_source(network, &arena);
    size_t k = 0;
    for (size_t pair = 0; pair < 81; pair++) {
        ck_assert(pair % 9 || out.start[pair / 9] == k);
        for (size_t e = 0; e < 150; e++)
            if (edges[e].source == pair / 9 && edges[e].target == pair % 9)
                ck_assert_uint_eq(out.edge[k++], e);
    }
    ck_assert_uint_eq(out.start[9], 150);
    so_arena_free(&arena);
    so_network_free(network);
}
END_TEST

int main(void)
{
    return RUN_TESTS(streams_keep_networks_whole, every_cut_is_noticed, faults_name_their_line,
                     names_are_read_and_written_up_to_their_limit,
                     a_subnetwork_keeps_the_edges_among_its_nodes,
                     the_original_goes_with_a_subnetwork_and_sets_the_rates,
                     adjacency_lists_each_edge_once_in_order);
}

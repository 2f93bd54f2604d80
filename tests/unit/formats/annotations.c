#include "../holds.h"

#include "formats/annotations/internal.h"
#include "network/sample.h"

#include <stdio.h>
#include <stdlib.h>

enum { NODES = 20, COLUMNS = 4 };

static so_node_table *table_of(const char *text)
{
    so_input input;
    HOLDS(so_input_open_memory(&input, "table", text, strlen(text), &error));
    so_node_table *table = so_node_table_from_input(&input, NULL, false, &error);
    so_input_close(&input);
    ck_assert_msg(table, "%s\n%s", error.message, text);
    return table;
}

static so_network *network_of(const char *const *names)
{
    so_network *network = so_network_new("test", &error);
    for (; *names; names++)
        HOLDS(so_network_add_node(network, *names, NULL, &error));
    return network;
}

static void shuffle(size_t *order, size_t count, so_random *random)
{
    for (size_t i = 0; i < count; i++)
        order[i] = i;
    for (size_t i = 0; i < count; i++)
        so_draw_next(random, order, i, count);
}

/* The names, the groups, counts and remarks, in any order of rows and of columns, with any
 * separator, perhaps with an index and quotes. Some rows are about other nodes. */
static void write_table(so_text *text, const size_t *group_of, so_random *random)
{
    static const char *const name_headings[] = {"node", "Root ID", "bodyId", "thing"};
    const char *headings[COLUMNS] = {name_headings[so_random_below(random, 4)], "kind", "synapses",
                                     so_random_below(random, 2) ? "label" : "notes"};
    char separator = ",;\t"[so_random_below(random, 3)];
    bool has_index = so_random_below(random, 2);
    const char *quote = so_random_below(random, 2) ? "\"" : "";
    size_t rows[NODES + 5], columns[COLUMNS];
    shuffle(rows, SO_COUNT(rows), random);
    shuffle(columns, COLUMNS, random);
    for (size_t k = 0; k < COLUMNS; k++) {
        if (k > 0 || has_index)
            so_put_char(text, separator);
        so_put_format(text, "%s%s%s", quote, headings[columns[k]], quote);
    }
    for (size_t row = 0; row < SO_COUNT(rows); row++) {
        char cells[COLUMNS][32];
        snprintf(cells[0], sizeof cells[0], so_random_below(random, 4) ? "n%zu" : "N0%zu",
                 rows[row]);
        snprintf(cells[1], sizeof cells[1], "g%zu", group_of[rows[row] % NODES]);
        snprintf(cells[2], sizeof cells[2], "%zu", (size_t)so_random_below(random, 30));
        snprintf(cells[3], sizeof cells[3], *quote ? "a; b,\nc|%zu" : "remark %zu", row);
        so_put_char(text, '\n');
        if (has_index)
            so_put_format(text, "%zu", row);
        for (size_t k = 0; k < COLUMNS; k++) {
            if (k > 0 || has_index)
                so_put_char(text, separator);
            so_put_format(text, "%s%s%s", quote, cells[columns[k]], quote);
        }
    }
}

START_TEST(any_layout_gives_the_groups_that_were_written)
{
    so_network *network = empty_network(NODES);
    for (uint64_t seed = 0; seed < 400; seed++) {
        so_random random = test_random(seed);
        size_t group_of[NODES], members = 0;
        for (size_t node = 0; node < NODES; node++)
            group_of[node] = 8 + so_random_below(&random, 4);
        so_text text = {0};
        write_table(&text, group_of, &random);
        so_node_table *table = table_of(so_text_string(&text));
        so_groups *groups = so_groups_new(table, "kind", network, &error);
        ck_assert_msg(groups, "%s\n%s", error.message, so_text_string(&text));
        for (size_t group = 0, count, last = 0; group < so_groups_count(groups); group++) {
            size_t number = strtoul(so_groups_name(groups, group) + 1, NULL, 10);
            const size_t *nodes = so_groups_nodes(groups, group, &count);
            HOLDS(number > last && so_groups_find(groups, so_groups_name(groups, group)) == group);
            for (size_t k = 0; k < count; k++)
                HOLDS(group_of[nodes[k]] == number && so_groups_of(groups, nodes[k]) == group &&
                      (k == 0 || nodes[k - 1] < nodes[k]));
            members += count;
            last = number;
        }
        HOLDS(members == NODES);
        so_groups_free(groups);
        so_node_table_free(table);
        so_text_free(&text);
    }
    so_network_free(network);
}
END_TEST

static void check_selection(const so_network *network, const char *names, const char *expected)
{
    bool selected[8] = {0};
    ASSERT_OK(so_select_nodes(network, names, selected, &error));
    for (size_t node = 0; node < so_network_node_count(network); node++)
        ck_assert_msg(selected[node] == (expected[node] == 'x'), "%s: node %zu", names, node);
}

START_TEST(a_name_is_a_node_before_it_is_a_class)
{
    so_network *network = network_of(
        (const char *[]){"SMDDL", "smdvr", "VB1", "AVAL", "AVA", "a,b", "ab", "AB", NULL});
    check_selection(network, "SMD", "xx......");
    check_selection(network, "SMDV, vb", ".xx.....");
    check_selection(network, "AVA", "....x...");
    check_selection(network, "VB01,a,b", "..x..x..");
    bool selected[8] = {0};
    ASSERT_FAILS(so_select_nodes(network, "Ab", selected, &error), "could be node 'ab' or 'AB'");
    ASSERT_FAILS(so_select_nodes(network, "RIA,VB,VB0", selected, &error), "'RIA', 'VB0'");
    ASSERT_FAILS(so_select_nodes(network, "VB,", selected, &error), "''");
    so_network_free(network);
}
END_TEST

/* The matcher takes the table apart by hand, with buffers of a fixed size. */
START_TEST(each_class_of_the_worm_stands_for_its_members)
{
    so_node_table *worm = so_node_table_read("worm", &error);
    so_network *network = so_network_new("worm", &error);
    for (size_t row = 0; row < so_node_table_row_count(worm); row++)
        HOLDS(so_network_add_node(network, so_node_table_cell(worm, row, 0), NULL, &error));
    so_groups *classes = so_groups_new(worm, "class", network, &error);
    ck_assert_uint_eq(so_network_node_count(network), 395);
    ck_assert_uint_eq(so_groups_count(classes), 143);
    for (size_t class = 0; class < 143; class ++) {
        bool selected[395] = {0};
        HOLDS(so_select_nodes(network, so_groups_name(classes, class), selected, &error));
        for (size_t node = 0; node < 395; node++)
            HOLDS(selected[node] == (so_groups_of(classes, node) == class));
    }
    so_groups_free(classes);
    so_network_free(network);
    so_node_table_free(worm);
}
END_TEST

START_TEST(cells_are_found_by_heading)
{
    so_node_table *table = table_of("My cells\nNode;Soma size;note\n n1 ;1,5;NA\nNA;big;x\n");
    so_network *network = empty_network(2);
    ASSERT_OK(so_node_table_match(table, network, SO_UNKNOWN_IGNORED, &error));
    ck_assert_uint_eq(so_node_table_matched_count(table), 1);
    ck_assert_uint_eq(so_node_table_find_column(table, "size|soma_size"), 1);
    ck_assert_uint_eq(so_node_table_find_column(table, "size"), SO_NOT_FOUND);
    ck_assert_str_eq(so_node_table_cell(table, 0, 2), "");
    ck_assert_str_eq(so_node_table_cell(table, 1, 0), "NA");
    double size;
    ck_assert(so_node_table_number(table, 0, 1, &size, &error) && size == 1.5);
    ASSERT_FAILS(so_node_table_number(table, 1, 1, &size, &error), "table:4:");
    ASSERT_FAILS(so_node_table_match(table, network, SO_UNKNOWN_REFUSED, &error),
                 "table:4: 1 name");
    so_network_free(network);
    so_node_table_free(table);
}
END_TEST

START_TEST(a_failed_partition_leaves_the_clusters)
{
    so_network *network = empty_network(3);
    so_node_table *whole = table_of("n0,a\nn1,a\nn2,b\n"), *part = table_of("n0,x\nn1,y\n");
    ASSERT_OK(so_cluster_by_table(network, whole, NULL, &error));
    ASSERT_FAILS(so_cluster_by_table(network, part, NULL, &error), "no cluster for 'n2'");
    ASSERT_FAILS(so_cluster_from(network, "sohn", &error), "lists no node");
    so_network *a = so_isolate_cluster(network, "a", &error);
    ck_assert_uint_eq(so_network_node_count(a), 2);
    ck_assert_str_eq(so_network_label(a), "test/cluster=a");
    ASSERT_FAILS(so_isolate_cluster(network, "x", &error), "choose from a, b");
    so_network_free(a);
    so_node_table_free(whole);
    so_node_table_free(part);
    so_network_free(network);
}
END_TEST

int main(void)
{
    return RUN_TESTS(any_layout_gives_the_groups_that_were_written,
                     a_name_is_a_node_before_it_is_a_class,
                     each_class_of_the_worm_stands_for_its_members, cells_are_found_by_heading,
                     a_failed_partition_leaves_the_clusters);
}

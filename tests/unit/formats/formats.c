/* Properties of the readers and writers. The shell tests have a fixture for each quirk. */
#include "../support.h"

#include "base/number.h"
#include "formats/read.h"
#include "formats/table/rows.h"
#include "network/history.h"

#include <selfopt/write.h>

static bool keep_copy(void *copy, const so_network *network, so_error *failure)
{
    *(so_network **)copy = so_network_copy(network, failure);
    return true;
}

static so_network *read_text(so_text *text, const so_read_options *options)
{
    so_input input;
    so_network *network = NULL;
    ASSERT_OK(so_input_open_memory(&input, "test", text->bytes, text->length, &error));
    ASSERT_OK(so_read_input(&input, options, keep_copy, &network, &error));
    so_input_close(&input);
    so_text_free(text);
    return network;
}

static so_network *write_and_read(const so_network *network, const char *format_name)
{
    so_text text = {0};
    FILE *file = open_memstream(&text.bytes, &text.length);
    so_exporter *exporter = so_exporter_new(file, "test", format_name, &error);
    ASSERT_OK(exporter && so_exporter_add(exporter, network, &error) &&
              so_exporter_finish(exporter, &error));
    so_exporter_free(exporter);
    fclose(file);
    return read_text(&text, &(so_read_options){0});
}

static const char *awkward_name(so_random *random, so_text *name)
{
    static const char *const pieces[] = {"<",  ">",  "&",  "&amp;", "&#38;", "\"",    "'",
                                         "\t", "\n", "\r", "#",     "=",     "%",     "%41",
                                         "\\", " ",  ",",  "*",     "[",     "]]>",   "é",
                                         "𝛼",  "a",  "7",  "NA",    "1e+20", "\u00a0"};
    name->length = 0;
    for (uint64_t count = 1 + so_random_below(random, 4); count > 0; count--)
        so_put(name, pieces[so_random_below(random, SO_COUNT(pieces))]);
    return so_text_string(name);
}

static void add_awkward_clusters(so_network *network, so_random *random)
{
    so_text names[3] = {0};
    const char *cluster[16], *parent[16];
    for (size_t i = 0; i < SO_COUNT(names); i++) {
        awkward_name(random, &names[i]);
        so_put_char(&names[i], (char)('x' + i));
    }
    for (size_t node = 0; node < so_network_node_count(network); node++) {
        size_t which = so_random_below(random, 2);
        cluster[node] = so_text_string(&names[which]);
        parent[node] = which ? so_text_string(&names[2]) : NULL;
    }
    ASSERT_OK(so_network_set_clusters(network, cluster, parent, &error));
    for (size_t i = 0; i < SO_COUNT(names); i++)
        so_text_free(&names[i]);
}

/* With loops, parallel edges, lone nodes, one-way gap junctions, and weights of every size. */
static so_network *awkward_network(so_random *random)
{
    static const double scales[] = {1, 1, 1, 0, 1e-300, 1e-9, 81, 1e300};
    so_text name = {0};
    so_network *network = so_network_new(awkward_name(random, &name), &error);
    so_network_set_replicate(network, so_random_bits(random) | 1);
    for (uint64_t count = so_random_below(random, 16); count > 0; count--)
        ASSERT_OK(so_network_add_node(network, awkward_name(random, &name), NULL, &error));
    size_t nodes = so_network_node_count(network);
    for (uint64_t count = so_random_below(random, 3 * nodes); count > 0; count--) {
        so_edge edge = {.source = so_random_below(random, nodes)};
        edge.target = so_random_below(random, nodes);
        edge.weight = so_random_between(random, -1, 1);
        edge.weight = edge.weight * scales[so_random_below(random, SO_COUNT(scales))] + 0.0;
        edge.type = (so_edge_type)so_random_below(random, 3);
        ASSERT_OK(so_network_add_edge(network, edge, &error));
    }
    if (so_random_below(random, 2))
        add_awkward_clusters(network, random);
    so_text_free(&name);
    return network;
}

START_TEST(each_format_reads_back_unchanged)
{
    static const char *const formats[] = {"edges", "graphml", "gexf", "gml", "pajek"};
    so_random random = test_random(1);
    for (int trial = 0; trial < 200; trial++) {
        so_network *network = awkward_network(&random);
        for (size_t i = 0; i < SO_COUNT(formats); i++) {
            so_network *again = write_and_read(network, formats[i]);
            assert_same_network(network, again);
            so_network_free(again);
        }
        so_network_free(network);
    }
}
END_TEST

static so_network *summed_in_order(const so_network *network)
{
    so_network *summed = so_network_copy_nodes(network, &error);
    size_t nodes = so_network_node_count(network);
    for (size_t cell = 0; cell < nodes * nodes; cell++) {
        so_edge sum = {cell / nodes, cell % nodes, 0, SO_UNTYPED};
        for (size_t e = 0; e < so_network_edge_count(network); e++) {
            so_edge edge = so_network_edges(network)[e];
            sum.weight += edge.source == sum.source && edge.target == sum.target ? edge.weight : 0;
        }
        ASSERT_OK(sum.weight == 0 || so_network_add_edge(summed, sum, &error));
    }
    return summed;
}

START_TEST(a_matrix_reads_back_summed)
{
    so_random random = test_random(2);
    for (int trial = 0; trial < 200; trial++) {
        so_network *network = awkward_network(&random);
        so_network *expected = summed_in_order(network), *again = write_and_read(network, "matrix");
        assert_same_network(expected, again);
        so_network_free(network);
        so_network_free(expected);
        so_network_free(again);
    }
}
END_TEST

/* The plain twin of the queue of ends: each name is looked up as it comes. */
START_TEST(an_edge_list_numbers_its_nodes_as_they_come)
{
    so_random random = test_random(3);
    so_network *expected = so_network_new("test", &error);
    so_text text = {0};
    so_put(&text, "source,target,weight\n");
    for (int row = 0; row < 20000; row++) {
        size_t end[2];
        for (size_t side = 0; side < 2; side++) {
            char name[64];
            int number = (int)so_random_below(&random, 3000);
            snprintf(name, sizeof name, "%0*dx", number % 31, number);
            ASSERT_OK(so_network_add_node(expected, name, &end[side], &error));
            so_put_format(&text, "%s,", name);
        }
        so_edge edge = {end[0], end[1], (double)so_random_below(&random, 5) / 4, SO_UNTYPED};
        so_put_format(&text, "%s\n", so_exact(edge.weight).text);
        ASSERT_OK(edge.weight == 0 || so_network_add_edge(expected, edge, &error));
    }
    so_network *network = read_text(&text, &(so_read_options){0});
    assert_same_network(expected, network);
    so_network_free(network);
    so_network_free(expected);
}
END_TEST

/* Writes random cells as RFC 4180 does, and expects the same cells back. */
START_TEST(lines_split_into_the_cells_they_were_made_of)
{
    static const char *const pieces[] = {"a", "bc", "¬", "-", "0123456", "x y", ",", "\"", "a\nb"};
    enum { NEED_NO_QUOTES = 6 };
    so_random random = test_random(4);
    so_text text = {0}, twin = {0}, ours = {0};
    for (int line = 0; line < 10000; line++) {
        for (uint64_t cells = so_random_below(&random, 6); cells > 0; cells--) {
            bool is_quoted = line % 2 && so_random_below(&random, 2);
            so_put(&text, so_random_below(&random, 4) ? "" : " ");
            so_put(&text, is_quoted ? "\"" : "");
            for (uint64_t count = so_random_below(&random, 4); count > 0; count--) {
                const char *piece =
                    pieces[so_random_below(&random, is_quoted ? SO_COUNT(pieces) : NEED_NO_QUOTES)];
                so_put(&twin, piece);
                so_put(&text, *piece == '"' ? "\"\"" : piece);
            }
            so_put(&text, is_quoted ? "\"" : "");
            so_put(&text, so_random_below(&random, 4) ? "," : " ,");
            so_put_char(&twin, '|');
        }
        so_put(&text, "z\n");
        so_put(&twin, "z|\n");
    }

    so_input input;
    so_rows rows = {.input = &input, .separator = ','};
    ASSERT_OK(so_input_open_memory(&input, "test", text.bytes, text.length, &error));
    ASSERT_OK(so_rows_open(&rows, &error));
    for (so_row row; so_rows_next(&rows, &row, &error) && row.count > 0; so_put_char(&ours, '\n'))
        for (size_t i = 0; i < row.count; i++)
            so_put_format(&ours, "%s|", row.cell[i]);
    ck_assert(strcmp(so_text_string(&ours), so_text_string(&twin)) == 0);
    so_rows_close(&rows);
    so_input_close(&input);
    so_text_free(&text);
    so_text_free(&twin);
    so_text_free(&ours);
}
END_TEST

START_TEST(one_call_loads_a_connectome)
{
    so_network *worm = so_read_network("jarrell", &error);
    ASSERT_OK(worm);
    ck_assert_str_eq(so_network_label(worm), "jarrell");
    ck_assert_uint_eq(so_network_edge_count(worm), 5588);
    so_network_free(worm);
    ASSERT_FAILS(so_read_network("no/such.csv", &error), "no/such.csv: No such file");
}
END_TEST

int main(void)
{
    return RUN_TESTS(each_format_reads_back_unchanged, a_matrix_reads_back_summed,
                     an_edge_list_numbers_its_nodes_as_they_come,
                     lines_split_into_the_cells_they_were_made_of, one_call_loads_a_connectome);
}

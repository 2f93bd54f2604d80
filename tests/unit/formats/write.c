/* The public interface for writing. formats.c holds each format's text against its reader. */
#include "../support.h"

#include <selfopt/read.h>
#include <selfopt/write.h>

#include <math.h>
#include <stdlib.h>
#include <unistd.h>

START_TEST(a_file_reads_back_and_outlives_a_refusal)
{
    char folder[] = "write-XXXXXX", path[64];
    ck_assert(mkdtemp(folder));
    snprintf(path, sizeof path, "%s/a.GraphML", folder);
    so_random random = test_random(1);
    so_network *network = random_network(&random, 12, 40, 0), *unfit = empty_network(1);
    add_random_clusters(network, &random, 4);
    ASSERT_OK(so_write_network(network, path, NULL, &error));
    ASSERT_OK(so_network_add_node(unfit, "\x01", NULL, &error));
    ASSERT_FAILS(so_write_network(unfit, path, NULL, &error), "control character");
    ASSERT_FAILS(so_write_network(network, path, "xlsx", &error), "no format 'xlsx'");
    so_network *again = so_read_network(path, &error);
    ASSERT_OK(again);
    assert_same_network(network, again);
    ck_assert(unlink(path) == 0 && rmdir(folder) == 0);
    ASSERT_FAILS(so_write_network(network, path, "gml", &error), "a.GraphML");
    so_network_free(network);
    so_network_free(again);
    so_network_free(unfit);
}
END_TEST

START_TEST(the_extension_is_that_of_the_file_and_not_its_folder)
{
    ck_assert_str_eq(so_write_format_for("a.b/worm.gv", &error), "dot");
    ck_assert_str_eq(so_write_format_for("worms.gml/worm", &error), "edges");
}
END_TEST

START_TEST(each_format_takes_as_many_networks_as_it_says)
{
    so_random random = test_random(2);
    so_network *network = random_network(&random, 3, 5, 4),
               *unfit = random_network(&random, 3, 5, 4);
    so_network_set_weight(unfit, 2, NAN);
    for (size_t i = 0; so_write_format_name(i); i++) {
        const char *format = so_write_format_name(i);
        FILE *file = tmpfile();
        so_exporter *exporter = so_exporter_new(file, "test", format, &error);
        ASSERT_FAILS(so_exporter_add(exporter, unfit, &error), "weight");
        if (!so_write_format_holds_several(format))
            ASSERT_FAILS(so_exporter_finish(exporter, &error), "needs a network");
        ASSERT_OK(so_exporter_add(exporter, network, &error));
        if (so_write_format_holds_several(format))
            ASSERT_OK(so_exporter_add(exporter, network, &error));
        else
            ASSERT_FAILS(so_exporter_add(exporter, network, &error), "only one network");
        ASSERT_OK(so_exporter_finish(exporter, &error));
        so_exporter_free(exporter);
        fclose(file);
    }
    so_network_free(network);
    so_network_free(unfit);
}
END_TEST

int main(void)
{
    return RUN_TESTS(a_file_reads_back_and_outlives_a_refusal,
                     the_extension_is_that_of_the_file_and_not_its_folder,
                     each_format_takes_as_many_networks_as_it_says);
}

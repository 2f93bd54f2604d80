#include "cli/values.h"

#include <selfopt/measure.h>

#include <stdlib.h>

/* By so_measure_kind, and by so_edge_type. */
static const char *const KINDS[] = {"network", "nodes", "triads", "rich-club", "overlap", NULL};
static const char *const TYPES[] = {"untyped", "chemical", "electrical", "all", NULL};
enum { ALL_TYPES = 3 };

static cli_choice type = {TYPES, ALL_TYPES};
static bool exact, with_first;
static uint64_t seed = 1, threads;
static so_measurement *measurement;

static const cli_option options[] = {
    CLI_OPTION("type", "TYPE", cli_word, &type,
               "measure only chemical, electrical or untyped edges (all)"),
    CLI_OPTION("with-first", NULL, cli_flag, &with_first,
               "in overlap, compare each network with the first alone"),
    CLI_OPTION("exact", NULL, cli_flag, &exact, "follow every path, even above 10,000 nodes"),
    CLI_SEED(&seed),
    CLI_THREADS(&threads),
    {0}};

static bool begin(cli *app)
{
    return cli_begin(app, "measure", so_measurement_header(measurement)) &&
           so_text_flush(&app->text, app->file, app->file_name, &app->error);
}

/* Frees the measures. */
static bool write_rows(cli *app, so_measures *measures)
{
    bool ok = measures && begin(app) &&
              so_measures_write(measures, app->file, app->file_name, &app->error);
    so_measures_free(measures);
    return ok;
}

static bool measure_each(cli *app)
{
    bool ok = true;
    for (so_network *network; ok && (network = cli_next_network(app)); so_network_free(network))
        ok = write_rows(app, so_measure(measurement, network, &app->error));
    return ok && cli_ok(app) && begin(app);
}

static bool measure_pairs(cli *app)
{
    so_network **earlier = NULL;
    size_t kept = 0, capacity = 0, seen = 0;
    bool ok = true;
    for (so_network *network; ok && (network = cli_next_network(app)); seen++) {
        for (size_t k = 0; ok && k < kept; k++)
            ok = write_rows(app, so_measure_overlap(measurement, earlier[k], network, &app->error));
        ok = ok && SO_RESERVE(earlier, capacity, kept + 1, &app->error);
        if (ok && (kept == 0 || !with_first))
            earlier[kept++] = network;
        else
            so_network_free(network);
    }
    while (kept > 0)
        so_network_free(earlier[--kept]);
    free(earlier);
    return ok && cli_ok(app) &&
           (seen >= 2 ||
            so_fail(&app->error, SO_BAD_DATA,
                    "overlap compares networks, and the input has %zu; give two or more", seen));
}

static bool run(cli *app)
{
    cli_choice kind = {KINDS, 0};
    const char *word = cli_shift(app);
    if (!word || !cli_word(word, &kind, &(so_error){0}))
        return cli_fail_usage(app, "first say what to measure: network, nodes, triads, "
                                   "rich-club or overlap");
    if (with_first && kind.chosen != SO_MEASURE_OVERLAP)
        return cli_fail_usage(app, "--with-first is for overlap alone");
    measurement = so_measurement_new((so_measure_kind)kind.chosen, &app->error);
    if (!measurement)
        return false;
    so_measurement_set_exact(measurement, exact);
    so_measurement_set_seed(measurement, seed);
    so_measurement_set_threads(measurement, threads);
    bool ok = (type.chosen == ALL_TYPES ||
               so_measurement_set_type(measurement, (so_edge_type)type.chosen, &app->error)) &&
              (kind.chosen == SO_MEASURE_OVERLAP ? measure_pairs(app) : measure_each(app));
    so_measurement_free(measurement);
    return ok;
}

int main(int argc, char **argv)
{
    const cli_tool tool = {"so-measure", "KIND [FILE]...",
                           "Take graph measures of networks. KIND is network, nodes, triads,\n"
                           "rich-club or overlap.",
                           options, NULL};
    return cli_main(&tool, argc, argv, run);
}

#include "base/phases.h"
#include "cli/results.h"
#include "cli/values.h"

#include <selfopt/measure.h>
#include <selfopt/wiring.h>

#include <stdlib.h>

/* The first five are numbered as so_measure_kind. */
enum { NETWORK, NODES, TRIADS, RICH_CLUB, OVERLAP, EDGES, PATHS };
static const char *const KINDS[] = {"network", "nodes", "triads", "rich-club",
                                    "overlap", "edges", "paths",  NULL};

/* By so_edge_type. */
static const char *const TYPES[] = {"untyped", "chemical", "electrical", "all", NULL};
enum { ALL_TYPES = 3 };

static cli_choice type = {TYPES, ALL_TYPES}, phase = {so_phase_names, SO_PHASE_COUNT};
static const char *from, *to, *groups_source, *reference_path, *states_path;
static bool exact, with_first;
static uint64_t top = 10, steps, seed = 1, threads;

static const cli_option options[] = {
    CLI_OPTION("type", "TYPE", cli_word, &type,
               "measure only chemical, electrical or untyped edges (all)"),
    CLI_OPTION("from", "LIST", cli_text, &from, "in edges and paths, the nodes to start from"),
    CLI_OPTION("to", "LIST", cli_text, &to, "in edges and paths, the nodes to end at"),
    CLI_OPTION("groups", "TABLE", cli_text, &groups_source, "the table for column=value (worm)"),
    CLI_OPTION("reference", "FILE", cli_text, &reference_path,
               "give each edge's change from these networks"),
    CLI_OPTION("states", "FILE", cli_text, &states_path,
               "give the share of these states that satisfy it"),
    CLI_OPTION("phase", "PHASE", cli_word, &phase,
               "take only the states before, learning or after"),
    CLI_OPTION("top", "N", cli_positive_count, &top, "list the N strongest paths (10)"),
    CLI_OPTION("steps", "N", cli_positive_count, &steps, "take only paths of up to N edges"),
    CLI_OPTION("with-first", NULL, cli_flag, &with_first,
               "in overlap, compare each network with the first alone"),
    CLI_OPTION("exact", NULL, cli_flag, &exact, "follow every path, even above 10,000 nodes"),
    CLI_SEED(&seed),
    CLI_THREADS(&threads),
    {0}};

static bool check_usage(cli *app, size_t kind)
{
    static const struct {
        const char *option;
        size_t first_kind, last_kind;
    } USES[] = {{"from", EDGES, PATHS},   {"to", EDGES, PATHS},
                {"groups", EDGES, PATHS}, {"reference", EDGES, EDGES},
                {"states", EDGES, EDGES}, {"top", PATHS, PATHS},
                {"steps", PATHS, PATHS},  {"with-first", OVERLAP, OVERLAP}};
    for (size_t k = 0; k < SO_COUNT(USES); k++) {
        size_t first = USES[k].first_kind, last = USES[k].last_kind;
        if (cli_given(app, USES[k].option) && (kind < first || kind > last))
            return cli_fail_usage(app, "--%s is for %s%s alone", USES[k].option, KINDS[first],
                                  first < last ? " and paths" : "");
    }
    if (cli_given(app, "phase") && !states_path)
        return cli_fail_usage(app, "--phase needs --states");
    if (kind == PATHS && (!from || !to))
        return cli_fail_usage(app, "paths need both --from and --to");
    return true;
}

/* Frees the measures. */
static bool put_rows(cli *app, so_measures *measures, so_results *results)
{
    bool ok = measures && cli_pass_commands(app, results) &&
              so_measures_put(measures, results, &app->error);
    so_measures_free(measures);
    return ok;
}

static bool measure_each(cli *app, const so_measurement *measurement, so_results *results)
{
    bool ok = true;
    for (so_network *network; ok && (network = cli_next_network(app)); so_network_free(network))
        ok = put_rows(app, so_measure(measurement, network, &app->error), results);
    return ok && cli_ok(app);
}

static bool measure_pairs(cli *app, const so_measurement *measurement, so_results *results)
{
    so_network **earlier = NULL;
    size_t kept = 0, capacity = 0, seen = 0;
    bool ok = true;
    for (so_network *network; ok && (network = cli_next_network(app)); seen++) {
        for (size_t k = 0; ok && k < kept; k++)
            ok = put_rows(app, so_measure_overlap(measurement, earlier[k], network, &app->error),
                          results);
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

static bool measure(cli *app, size_t kind, so_results *results)
{
    so_measurement *measurement = so_measurement_new((so_measure_kind)kind, &app->error);
    if (!measurement)
        return false;
    so_measurement_set_exact(measurement, exact);
    so_measurement_set_seed(measurement, seed);
    so_measurement_set_threads(measurement, threads);
    bool ok = (type.chosen == ALL_TYPES ||
               so_measurement_set_type(measurement, (so_edge_type)type.chosen, &app->error)) &&
              (kind == OVERLAP ? measure_pairs : measure_each)(app, measurement, results) &&
              cli_pass_commands(app, results) &&
              so_measurement_finish(measurement, results, &app->error);
    so_measurement_free(measurement);
    return ok;
}

static bool read_references(so_wiring *wiring, FILE *file, const char *name, so_error *error)
{
    so_reader *reader = so_reader_new(file, name, error);
    so_network *network = NULL;
    size_t count = 0;
    bool ok = reader != NULL;
    for (; ok && (ok = so_reader_next(reader, &network, error)) && network; count++) {
        ok = so_wiring_add_reference(wiring, network, error);
        so_network_free(network);
    }
    so_reader_free(reader);
    return ok && (count > 0 || so_fail(error, SO_BAD_DATA, "%s holds no network", name));
}

static bool read_states(so_wiring *wiring, FILE *file, const char *name, so_error *error)
{
    return so_wiring_read_states(wiring, file, name, so_phase_names[phase.chosen], error);
}

/* A NULL path reads nothing, and "-" is standard input. */
static bool read_file(so_wiring *wiring, const char *path,
                      bool (*read)(so_wiring *, FILE *, const char *, so_error *), so_error *error)
{
    if (!path)
        return true;
    if (strcmp(path, "-") == 0)
        return read(wiring, stdin, "stdin", error);
    FILE *file = fopen(path, "rb");
    if (!file)
        return so_fail_errno(error, path);
    bool ok = read(wiring, file, path, error);
    fclose(file);
    return ok;
}

static bool list_wiring(cli *app, size_t kind, so_results *results)
{
    so_error *error = &app->error;
    so_node_table *groups = NULL;
    so_wiring *wiring =
        so_wiring_new(kind == EDGES ? SO_WIRING_EDGES : SO_WIRING_PATHS, results, error);
    bool ok = wiring && (!groups_source || (groups = so_node_table_read(groups_source, error))) &&
              (type.chosen == ALL_TYPES ||
               so_wiring_set_type(wiring, (so_edge_type)type.chosen, error)) &&
              read_file(wiring, reference_path, read_references, error) &&
              read_file(wiring, states_path, read_states, error);
    if (ok) {
        so_wiring_set_ends(wiring, from, to, groups);
        so_wiring_set_limits(wiring, top, steps);
    }
    for (so_network *network; ok && (network = cli_next_network(app)); so_network_free(network))
        ok = cli_pass_commands(app, results) && so_wiring_add(wiring, network, error);
    ok = ok && cli_ok(app) && cli_pass_commands(app, results) && so_wiring_finish(wiring, error);
    so_wiring_free(wiring);
    so_node_table_free(groups);
    return ok;
}

static bool run(cli *app)
{
    cli_choice kind = {KINDS, 0};
    const char *word = cli_shift(app);
    if (!word || !cli_word(word, &kind, &(so_error){0}))
        return cli_fail_usage(app, "first say what to measure: network, nodes, edges, paths, "
                                   "triads, rich-club or overlap");
    so_results *results =
        check_usage(app, kind.chosen) ? cli_open_results(app, app->output_path) : NULL;
    bool ok = results && (kind.chosen >= EDGES ? list_wiring : measure)(app, kind.chosen, results);
    so_results_free(results);
    return ok;
}

int main(int argc, char **argv)
{
    const cli_tool tool = {
        "so-measure", "KIND [FILE]...",
        "Take graph measures of networks. KIND is network, nodes, edges, paths,\n"
        "triads, rich-club or overlap.",
        options, NULL};
    return cli_main(&tool, argc, argv, run);
}

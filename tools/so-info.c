#include "cli/results.h"
#include "cli/values.h"

#include <selfopt/measure.h>

static bool exact;
static uint64_t seed = 1;

static const cli_option options[] = {
    CLI_OPTION("exact", NULL, cli_flag, &exact, "measure every path, even above 10,000 nodes"),
    CLI_SEED(&seed),
    {0}};

static bool describe_each(cli *app, const so_measurement *scopes, so_results *results)
{
    bool ok = true;
    for (so_network *network; ok && (network = cli_next_network(app)); so_network_free(network)) {
        so_measures *measures = so_measure(scopes, network, &app->error);
        ok = measures && cli_pass_commands(app, results) &&
             so_measures_put(measures, results, &app->error);
        so_measures_free(measures);
    }
    return ok && cli_ok(app) && cli_pass_commands(app, results) &&
           so_measurement_finish(scopes, results, &app->error);
}

static bool run(cli *app)
{
    so_measurement *scopes = so_measurement_new(SO_MEASURE_SCOPES, &app->error);
    if (!scopes)
        return false;
    so_measurement_set_exact(scopes, exact);
    so_measurement_set_seed(scopes, seed);
    so_results *results = cli_open_results(app, app->output_path);
    bool ok = results && describe_each(app, scopes, results);
    so_results_free(results);
    so_measurement_free(scopes);
    return ok;
}

int main(int argc, char **argv)
{
    const cli_tool tool = {"so-info", "[FILE]...",
                           "Measure each network, and each of its clusters.", options, NULL};
    return cli_main(&tool, argc, argv, run);
}

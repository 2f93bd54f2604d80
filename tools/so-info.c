#include "cli/values.h"

#include <selfopt/measure.h>

static bool exact;
static uint64_t seed = 1;

static const cli_option options[] = {
    CLI_OPTION("exact", NULL, cli_flag, &exact, "measure every path, even above 10,000 nodes"),
    CLI_SEED(&seed),
    {0}};

static bool describe(cli *app, const so_measurement *scopes, const so_network *network)
{
    so_measures *measures = so_measure(scopes, network, &app->error);
    bool ok = measures && cli_begin(app, "info", so_measurement_header(scopes)) &&
              so_text_flush(&app->text, app->file, app->file_name, &app->error) &&
              so_measures_write(measures, app->file, app->file_name, &app->error);
    so_measures_free(measures);
    return ok;
}

static bool run(cli *app)
{
    so_measurement *scopes = so_measurement_new(SO_MEASURE_SCOPES, &app->error);
    if (!scopes)
        return false;
    so_measurement_set_exact(scopes, exact);
    so_measurement_set_seed(scopes, seed);
    bool ok = true;
    for (so_network *network; ok && (network = cli_next_network(app)); so_network_free(network))
        ok = describe(app, scopes, network);
    ok = ok && cli_ok(app) && cli_begin(app, "info", so_measurement_header(scopes));
    so_measurement_free(scopes);
    return ok;
}

int main(int argc, char **argv)
{
    const cli_tool tool = {"so-info", "[FILE]...",
                           "Measure each network, and each of its clusters.", options, NULL};
    return cli_main(&tool, argc, argv, run);
}

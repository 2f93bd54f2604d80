#include "cli/values.h"
#include "network/measure/info.h"

static bool exact;
static uint64_t seed = 1;

static const cli_option options[] = {
    CLI_OPTION("exact", NULL, cli_flag, &exact, "measure every path, even above 10,000 nodes"),
    CLI_SEED(&seed),
    {0}};

static bool run(cli *app)
{
    for (so_network *network; (network = cli_next_network(app));) {
        bool ok = cli_begin(app, "info", so_info_header) &&
                  so_put_info(&app->text, network, exact, seed, &app->error) && cli_spill(app);
        so_network_free(network);
        if (!ok)
            return false;
    }
    return cli_ok(app) && cli_begin(app, "info", so_info_header);
}

int main(int argc, char **argv)
{
    const cli_tool tool = {"so-info", "[FILE]...",
                           "Measure each network, and each of its clusters.", options, NULL};
    return cli_main(&tool, argc, argv, run);
}

#include "cli/values.h"
#include "network/transform/rewire.h"

static so_rewiring rewiring = {.swaps = 10, .seed = 1};
static uint64_t replicates = 1;

static const cli_option options[] = {
    CLI_OPTION("within-clusters", NULL, cli_flag, &rewiring.within_clusters,
               "rewire each cluster by itself, and keep the edges between"),
    CLI_OPTION("swaps", "N", cli_positive_count, &rewiring.swaps,
               "swaps to try for each edge (10)"),
    CLI_REPLICATES(&replicates),
    CLI_SEED(&rewiring.seed),
    {0}};

static bool change(cli *app, so_network **network)
{
    return so_rewire(*network, &rewiring, &app->error);
}

static bool run(cli *app)
{
    return cli_filter(app, replicates, change);
}

int main(int argc, char **argv)
{
    const cli_tool tool = {"so-rewire", "[FILE]...",
                           "Rewire networks at random, keeping degrees, weights and types.",
                           options, NULL};
    return cli_main(&tool, argc, argv, run);
}

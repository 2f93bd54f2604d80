#include "cli/values.h"
#include "network/generate/generate.h"

static so_recipe recipe = {.seed = 1};
static uint64_t replicates = 1;

static const cli_option options[] = {
    CLI_OPTION("nodes", "N", cli_positive_count, &recipe.nodes,
               "the number of nodes (100; 30 for sr, ar, sm and am)"),
    CLI_OPTION("module-size", "K", cli_positive_count, &recipe.module_size,
               "the nodes in a module (5; 3 for sm and am)"),
    CLI_OPTION("between", "P", cli_real, &recipe.between, "the weight between modules (0.01)"),
    CLI_OPTION("degree", "D", cli_positive_real, &recipe.degree, "the mean degree of sparse (8)"),
    CLI_REPLICATES(&replicates),
    CLI_SEED(&recipe.seed),
    {0}};

static bool run(cli *app)
{
    if (app->operand_count != 1)
        return cli_fail_usage(app, "name one kind of network, such as modular");
    recipe.kind = cli_shift(app);
    recipe.has_between = cli_given(app, "between");
    bool ok = true;
    for (uint64_t made = 0; ok && made < replicates; made++) {
        so_network *network = so_generate(&recipe, made + 1, &app->error);
        ok = network && cli_write_network(app, network);
        so_network_free(network);
    }
    return ok;
}

int main(int argc, char **argv)
{
    const cli_tool tool = {"so-generate", "KIND",
                           "Make synthetic networks. KIND is spatial, modular, random,\n"
                           "signed-modular, sparse, weak, block, sr, ar, sm or am.",
                           options, NULL};
    return cli_main(&tool, argc, argv, run);
}

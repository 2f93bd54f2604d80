#include "cli/values.h"

#include <selfopt/generate.h>

static uint64_t nodes, module_size, replicates = 1, seed = 1;
static double between, degree;

static const cli_option options[] = {
    CLI_OPTION("nodes", "N", cli_positive_count, &nodes,
               "the number of nodes (100; 30 for sr, ar, sm and am; 1000 for brain)"),
    CLI_OPTION("module-size", "K", cli_positive_count, &module_size,
               "the nodes in a module (5; 3 for sm and am)"),
    CLI_OPTION("between", "P", cli_real, &between, "the weight between modules (0.01)"),
    CLI_OPTION("degree", "D", cli_positive_real, &degree,
               "the mean degree of sparse (8) or brain (20)"),
    CLI_REPLICATES(&replicates),
    CLI_SEED(&seed),
    {0}};

static bool run(cli *app)
{
    if (app->operand_count != 1)
        return cli_fail_usage(app, "name one kind of network, such as modular");
    so_recipe *recipe = so_recipe_new(cli_shift(app), &app->error);
    if (!recipe)
        return false;
    so_recipe_set_nodes(recipe, nodes);
    so_recipe_set_module_size(recipe, module_size);
    so_recipe_set_degree(recipe, degree);
    if (cli_given(app, "between"))
        so_recipe_set_between(recipe, between);
    so_recipe_set_seed(recipe, seed);
    bool ok = true;
    for (uint64_t made = 0; ok && made < replicates; made++) {
        so_network *network = so_generate(recipe, made + 1, &app->error);
        ok = network && cli_write_network(app, network);
        so_network_free(network);
    }
    so_recipe_free(recipe);
    return ok;
}

int main(int argc, char **argv)
{
    const cli_tool tool = {"so-generate", "KIND",
                           "Make synthetic networks. KIND is spatial, modular, random,\n"
                           "signed-modular, sparse, weak, block, sr, ar, sm, am or brain.",
                           options, NULL};
    return cli_main(&tool, argc, argv, run);
}

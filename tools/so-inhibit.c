#include "cli/values.h"
#include "formats/annotations/sign-table.h"

static so_inhibition inhibition = {.fraction = 0.3, .seed = 1};
static cli_choice policy = {so_policy_names, SO_INHIBIT_UNIFORM};
static const char *table_source;
static uint64_t replicates = 1;
static so_sign_table signs;

static const cli_option options[] = {
    CLI_OPTION("policy", "NAME", cli_word, &policy, "how to choose the negative edges (uniform)"),
    CLI_OPTION("fraction", "F", cli_fraction, &inhibition.fraction,
               "the share of all edges to make negative (0.3)"),
    CLI_OPTION("spare-gaps", NULL, cli_flag, &inhibition.spare_gaps, "keep gap junctions positive"),
    CLI_OPTION("table", "FILE", cli_text, &table_source,
               "transmitters or predicted signs (the worm's)"),
    CLI_OPTION("inhibitory", "LIST", cli_text, &inhibition.inhibitory,
               "the transmitters that inhibit (GABA)"),
    CLI_REPLICATES(&replicates),
    CLI_SEED(&inhibition.seed),
    {0}};

static bool allow(cli *app, const char *option, bool applies)
{
    return applies || !cli_given(app, option) ||
           cli_fail_usage(app, "--policy %s takes no --%s; leave it out",
                          so_policy_names[inhibition.policy], option);
}

static bool change(cli *app, so_network **network)
{
    return so_policy_follows_table(inhibition.policy)
               ? so_inhibit_by_table(*network, &inhibition, &signs, &app->error)
               : so_inhibit(*network, &inhibition, &app->error);
}

static bool run(cli *app)
{
    inhibition.policy = (so_policy)policy.chosen;
    bool has_table = so_policy_follows_table(inhibition.policy);
    bool ok = allow(app, "fraction", so_policy_draws(inhibition.policy)) &&
              allow(app, "table", has_table) &&
              allow(app, "inhibitory", inhibition.policy == SO_INHIBIT_TRANSMITTER) &&
              (!has_table || so_sign_table_read(&signs, table_source, &inhibition, &app->error)) &&
              cli_filter(app, replicates, change);
    so_sign_table_free(&signs);
    return ok;
}

int main(int argc, char **argv)
{
    const cli_tool tool = {"so-inhibit", "[FILE]...",
                           "Set the sign of every edge anew. The policies are none, uniform,\n"
                           "inter, intra, neuron, transmitter and predicted.",
                           options, NULL};
    return cli_main(&tool, argc, argv, run);
}

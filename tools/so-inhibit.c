#include "cli/values.h"
#include "network/inhibit.h"

static so_inhibition inhibition = {.fraction = 0.3, .seed = 1};
static cli_choice policy = {so_policy_names, SO_INHIBIT_UNIFORM};
static uint64_t replicates = 1;

static const cli_option options[] = {
    CLI_OPTION("policy", "NAME", cli_word, &policy,
               "none, uniform, inter, intra or neuron (uniform)"),
    CLI_OPTION("fraction", "F", cli_fraction, &inhibition.fraction,
               "the share of all edges to make negative (0.3)"),
    CLI_OPTION("spare-gaps", NULL, cli_flag, &inhibition.spare_gaps, "keep gap junctions positive"),
    CLI_REPLICATES(&replicates),
    CLI_SEED(&inhibition.seed),
    {0}};

static bool change(cli *app, so_network **network)
{
    return so_inhibit(*network, &inhibition, &app->error);
}

static bool run(cli *app)
{
    inhibition.policy = (so_policy)policy.chosen;
    if (so_policy_follows_table(inhibition.policy))
        return cli_fail_usage(app, "that policy needs a table");
    if (cli_given(app, "fraction") && !so_policy_draws(inhibition.policy))
        return cli_fail_usage(app, "--policy %s takes no --fraction; leave it out",
                              so_policy_names[inhibition.policy]);
    return cli_filter(app, replicates, change);
}

int main(int argc, char **argv)
{
    const cli_tool tool = {"so-inhibit", "[FILE]...",
                           "Set the sign of every edge anew, by a policy.", options, NULL};
    return cli_main(&tool, argc, argv, run);
}

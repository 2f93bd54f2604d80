#include "cli/values.h"

#include <selfopt/inhibit.h>

static const char *policy_names[16];
static cli_choice policy = {policy_names, SO_INHIBIT_UNIFORM};
static double fraction = 0.3, flip;
static bool spares_gaps;
static const char *table_source, *column, *inhibitory;
static uint64_t replicates = 1, seed = 1;
static so_inhibition *inhibition;

static const cli_option options[] = {
    CLI_OPTION("policy", "NAME", cli_word, &policy, "how to choose the negative edges (uniform)"),
    CLI_OPTION("fraction", "F", cli_fraction, &fraction,
               "the share of all edges to make negative (0.3)"),
    CLI_OPTION("flip", "P", cli_fraction, &flip, "then flip each chemical sign with this chance"),
    CLI_OPTION("spare-gaps", NULL, cli_flag, &spares_gaps, "keep gap junctions positive"),
    CLI_OPTION("table", "FILE", cli_text, &table_source,
               "transmitters or predicted signs (the worm's)"),
    CLI_OPTION("column", "NAME", cli_text, &column, "the column of the table that holds them"),
    CLI_OPTION("inhibitory", "LIST", cli_text, &inhibitory, "the transmitters that inhibit (GABA)"),
    CLI_REPLICATES(&replicates),
    CLI_SEED(&seed),
    {0}};

static bool allow(cli *app, const char *option, bool applies)
{
    return applies || !cli_given(app, option) ||
           cli_fail_usage(app, "--policy %s takes no --%s; leave it out",
                          policy_names[policy.chosen], option);
}

static bool has_signs(const so_network *network)
{
    for (size_t e = 0; e < so_network_edge_count(network); e++)
        if (so_network_edges(network)[e].weight < 0)
            return true;
    return false;
}

static bool change(cli *app, so_network **network)
{
    if (cli_given(app, "flip") && !cli_given(app, "policy") && has_signs(*network))
        so_warn(&app->error, "the network's signs are replaced by uniform ones before the flips; "
                             "to flip its own, give --policy keep");
    return so_inhibition_apply(inhibition, *network, &app->error);
}

static bool run(cli *app)
{
    so_policy chosen = (so_policy)policy.chosen;
    so_node_table *table = NULL;
    bool ok = allow(app, "fraction", so_policy_draws(chosen)) &&
              allow(app, "spare-gaps", chosen != SO_INHIBIT_KEEP) &&
              allow(app, "table", so_policy_follows_table(chosen)) &&
              allow(app, "column", so_policy_follows_table(chosen)) &&
              allow(app, "inhibitory", chosen == SO_INHIBIT_TRANSMITTER || table_source) &&
              (!table_source || (table = so_node_table_read(table_source, &app->error))) &&
              (inhibition = so_inhibition_new(chosen, &app->error));
    if (ok) {
        so_inhibition_set_fraction(inhibition, fraction);
        so_inhibition_set_seed(inhibition, seed);
        so_inhibition_set_spare_gaps(inhibition, spares_gaps);
        so_inhibition_set_table(inhibition, table, column);
        so_inhibition_set_inhibitory(inhibition, inhibitory);
        if (cli_given(app, "flip"))
            so_inhibition_set_flip(inhibition, flip);
        ok = cli_filter(app, replicates, change);
    }
    so_inhibition_free(inhibition);
    so_node_table_free(table);
    return ok;
}

int main(int argc, char **argv)
{
    const cli_tool tool = {"so-inhibit", "[FILE]...",
                           "Set the sign of every edge anew. The policies are none, uniform,\n"
                           "inter, intra, neuron, transmitter, predicted and keep. Unless spared,\n"
                           "gap junctions may be drawn negative too, each direction by itself.",
                           options, NULL};
    for (size_t k = 0; k + 1 < SO_COUNT(policy_names); k++)
        policy_names[k] = so_policy_name((so_policy)k);
    return cli_main(&tool, argc, argv, run);
}

#include "cli/values.h"

#include <selfopt/select.h>

static const char *nodes, *drop, *groups_source;
static uint64_t upstream, downstream;
static cli_choice type = {(const char *const[]){"all", "chemical", "electrical", NULL}, 0};
static double min_weight, density;
static so_selection *selection;

static bool parse_density(const char *text, void *target, so_error *error)
{
    return (cli_fraction(text, target, error) && *(double *)target > 0) ||
           cli_expected(error, "a number above 0 and at most 1");
}

/* A second list would replace the first, where the user surely wants both. */
static bool parse_nodes(const char *text, void *target, so_error *error)
{
    if (*(const char **)target)
        return cli_expected(error, "the option's only value; give one list, with commas");
    return cli_text(text, target, error);
}

static const cli_option options[] = {
    CLI_OPTION("nodes", "LIST", parse_nodes, &nodes, "keep these nodes, such as RIA,role=motor"),
    CLI_OPTION("drop", "LIST", parse_nodes, &drop, "drop these nodes"),
    CLI_OPTION("groups", "TABLE", cli_text, &groups_source, "the columns for COLUMN=VALUE (worm)"),
    CLI_OPTION("upstream", "N", cli_count, &upstream,
               "add the nodes up to N steps before them (0)"),
    CLI_OPTION("downstream", "N", cli_count, &downstream,
               "add the nodes up to N steps after them (0)"),
    CLI_OPTION("type", "TYPE", cli_word, &type, "keep only chemical or electrical edges (all)"),
    CLI_OPTION("min-weight", "X", cli_nonnegative_real, &min_weight,
               "drop edges whose |weight| is below X"),
    CLI_OPTION("density", "F", parse_density, &density,
               "keep the strongest connections, up to this density"),
    {0}};

static bool change(cli *app, so_network **network)
{
    return so_select(selection, network, &app->error);
}

static bool run(cli *app)
{
    if (!nodes && (upstream > 0 || downstream > 0))
        return cli_fail_usage(app, "--upstream and --downstream need --nodes to start from");
    if (!nodes && !drop && !cli_given(app, "type") && !cli_given(app, "min-weight") && density == 0)
        return cli_fail_usage(app, "give --nodes, --drop, --type, --min-weight or --density");
    so_node_table *groups = NULL;
    bool ok = (!groups_source || (groups = so_node_table_read(groups_source, &app->error))) &&
              (selection = so_selection_new(nodes, drop, groups, &app->error));
    if (ok) {
        so_selection_set_steps(selection, (size_t)upstream, (size_t)downstream);
        so_selection_set_edges(selection, (so_edge_type)type.chosen, min_weight, density);
        ok = cli_filter(app, 1, change);
    }
    so_selection_free(selection);
    so_node_table_free(groups);
    return ok;
}

int main(int argc, char **argv)
{
    const cli_tool tool = {
        "so-select", "[FILE]...",
        "Keep some nodes and their neighbours, and thin the edges. A LIST holds\n"
        "names, classes and COLUMN=VALUE, or is a file. No weight is changed.",
        options, NULL};
    return cli_main(&tool, argc, argv, run);
}

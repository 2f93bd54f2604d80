#include "cli/values.h"

#include <selfopt/select.h>

static const char *groups_source, *column;
static so_node_table *groups;

static const cli_option options[] = {
    CLI_OPTION("groups", "TABLE", cli_text, &groups_source,
               "a table with a row for each node (worm)"),
    CLI_OPTION("column", "NAME", cli_text, &column,
               "merge by this column, or by cluster (the worm's class)"),
    {0}};

static bool change(cli *app, so_network **network)
{
    so_network *collapsed = so_collapse(*network, groups, column, &app->error);
    so_network_free(*network);
    *network = collapsed;
    return collapsed != NULL;
}

static bool run(cli *app)
{
    /* The table is read once, so that its notes are given once for the whole stream. */
    if (!groups_source)
        groups_source = "worm";
    if (!column && strcmp(groups_source, "worm") == 0)
        column = "class";
    groups = so_node_table_read(groups_source, &app->error);
    bool ok = groups && cli_filter(app, 1, change);
    so_node_table_free(groups);
    return ok;
}

int main(int argc, char **argv)
{
    const cli_tool tool = {"so-collapse", "[FILE]...",
                           "Merge the nodes that share a class, pair, role, cluster or cell type.\n"
                           "Edges are summed by source, target, type and sign.",
                           options, NULL};
    return cli_main(&tool, argc, argv, run);
}

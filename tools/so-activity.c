#include "base/phases.h"
#include "cli/progress.h"
#include "cli/results.h"
#include "cli/values.h"

#include <selfopt/activity.h>

#include <math.h>

static const char *nodes, *groups_source, *column, *relative_to;
static bool phases[SO_PHASE_COUNT], pairs, partial;
static double least = -INFINITY;
static so_activity *activity;

static bool parse_phases(const char *text, void *target, so_error *error)
{
    (void)target;
    while (text) {
        char word[16];
        cli_choice phase = {so_phase_names, 0};
        cli_split(&text, ',', word, sizeof word);
        if (!cli_word(word, &phase, error))
            return false;
        phases[phase.chosen] = true;
    }
    return true;
}

static const cli_option options[] = {
    CLI_OPTION("nodes", "LIST", cli_text, &nodes, "take only the nodes of this selector"),
    CLI_OPTION("groups", "TABLE", cli_text, &groups_source, "average over the groups of a table"),
    CLI_OPTION("column", "NAME", cli_text, &column, "the column for --groups"),
    CLI_OPTION("relative-to", "NODE", cli_text, &relative_to, "multiply by this node's state"),
    CLI_OPTION("phase", "LIST", parse_phases, NULL, "take only these phases"),
    CLI_OPTION("pairs", NULL, cli_flag, &pairs, "write co-activity, as networks"),
    CLI_OPTION("threshold", "X", cli_real, &least, "keep the pairs with at least this much"),
    CLI_OPTION("partial", NULL, cli_flag, &partial, "go on although runs are missing"),
    {0}};

static bool check_options(cli *app)
{
    if (column && !groups_source)
        return cli_fail_usage(app, "--column needs --groups");
    if (pairs && relative_to)
        return cli_fail_usage(app,
                              "--pairs takes no --relative-to: a mirror image has the same pairs");
    return pairs || !cli_given(app, "threshold") ||
           cli_fail_usage(app, "--threshold needs --pairs");
}

static bool copy_commands(cli *app)
{
    for (size_t i = 0; i < so_activity_command_count(activity); i++)
        if (!so_names_add(&app->commands, so_activity_command(activity, i), NULL, &app->error))
            return false;
    return true;
}

static bool write_network(void *app, const so_network *network, so_error *error)
{
    (void)error;
    return copy_commands(app) && cli_write_network(app, network);
}

static bool measure(cli *app, so_node_table *groups)
{
    so_activity_set_nodes(activity, nodes);
    so_activity_set_groups(activity, groups, column);
    so_activity_set_relative_to(activity, relative_to);
    so_activity_set_partial(activity, partial);
    so_activity_set_progress(activity, cli_progress);
    for (so_phase phase = SO_BEFORE; phase <= SO_AFTER; phase++)
        if (phases[phase])
            so_activity_add_phase(activity, phase);
    const char *name;
    for (FILE *file; (file = cli_next_input(app, &name));)
        if (!so_activity_read(activity, file, name, &app->error))
            return false;
    return cli_ok(app) && so_activity_finish(activity, &app->error) &&
           (!pairs || (copy_commands(app) && cli_begin_networks(app)));
}

static bool run(cli *app)
{
    so_node_table *groups = NULL;
    so_results *results = NULL;
    if (!check_options(app) ||
        (groups_source && !(groups = so_node_table_read(groups_source, &app->error))))
        return false;
    if (pairs)
        activity = so_activity_new_pairs(write_network, app, least, &app->error);
    else if ((results = cli_open_results(app, app->output_path)))
        activity = so_activity_new(results, &app->error);
    bool ok = activity && measure(app, groups);
    so_activity_free(activity);
    so_results_free(results);
    so_node_table_free(groups);
    return ok;
}

int main(int argc, char **argv)
{
    static const cli_tool tool = {
        .name = "so-activity",
        .operands = "[STATES]...",
        .summary = "Give the mean state of each node or group, or the co-activity of each pair,\n"
                   "from a table that --states wrote.",
        .options = options};
    return cli_main(&tool, argc, argv, run);
}

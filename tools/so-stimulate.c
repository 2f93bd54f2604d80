#include "cli/results.h"
#include "cli/values.h"

#include <selfopt/response.h>

/* By so_response_model. */
static const char *const MODELS[] = {"influence", "conductance", "traversal", NULL};

static cli_choice model = {MODELS, SO_INFLUENCE};
static so_text nodes;
static const char *stimuli, *groups, *column;
static bool each, pairs;
static double gain;
static uint64_t steps, trials, seed = 1, threads;
static so_stimulation *stimulation;

/* A repeated option adds to its list. */
static bool add_to_list(const char *text, void *target, so_error *error)
{
    so_text *list = target;
    if (!cli_text(text, &text, error))
        return false;
    so_put_format(list, "%s%s", list->length ? "," : "", text);
    return !list->failed || so_fail_memory(error);
}

static const cli_option options[] = {
    CLI_OPTION("model", "MODEL", cli_word, &model,
               "influence, conductance or traversal (influence)"),
    CLI_OPTION("nodes", "LIST", add_to_list, &nodes, "drive these nodes together"),
    CLI_OPTION("each", NULL, cli_flag, &each, "drive each item of the list, or each node, in turn"),
    CLI_OPTION("stimuli", "FILE", cli_text, &stimuli, "take the stimuli from a table"),
    CLI_OPTION("pairs", NULL, cli_flag, &pairs,
               "write a network of every node's effect on the others"),
    CLI_OPTION("groups", "TABLE", cli_text, &groups, "the table that describes the nodes (worm)"),
    CLI_OPTION("column", "NAME", cli_text, &column, "put this column's groups in place of nodes"),
    CLI_OPTION("gain", "X", cli_positive_real, &gain,
               "the share of influence that a step passes on (0.5)"),
    CLI_OPTION("steps", "N", cli_positive_count, &steps,
               "follow N steps (influence: all; traversal: 14)"),
    CLI_OPTION("trials", "N", cli_positive_count, &trials, "average N traversals (1000)"),
    CLI_SEED(&seed),
    CLI_THREADS(&threads),
    {0}};

static bool add_rows(const so_network *network, so_results *results, so_error *error)
{
    return so_stimulate(stimulation, network, results, error);
}

static bool replace_by_pairs(cli *app, so_network **network)
{
    so_network *responses = so_stimulate_pairs(stimulation, *network, &app->error);
    so_network_free(*network);
    *network = responses;
    return responses != NULL;
}

static bool run(cli *app)
{
    so_node_table *table = groups ? so_node_table_read(groups, &app->error) : NULL;
    if (table || !groups)
        stimulation = so_stimulation_new((so_response_model)model.chosen, &app->error);
    bool ok = stimulation != NULL;
    if (ok) {
        so_stimulation_set_nodes(stimulation, nodes.length ? so_text_string(&nodes) : NULL, each);
        so_stimulation_set_groups(stimulation, table, column);
        so_stimulation_set_spread(stimulation, gain, steps);
        so_stimulation_set_trials(stimulation, trials, seed);
        so_stimulation_set_threads(stimulation, threads);
    }
    ok = ok && (!stimuli || so_stimulation_read_stimuli(stimulation, stimuli, &app->error)) &&
         (pairs ? cli_filter(app, 1, replace_by_pairs) : cli_tabulate(app, add_rows));
    so_stimulation_free(stimulation);
    so_node_table_free(table);
    return ok;
}

int main(int argc, char **argv)
{
    const cli_tool tool = {"so-stimulate", "[FILE]...",
                           "Say what happens elsewhere in a network when some nodes are driven.",
                           options, NULL};
    return cli_main(&tool, argc, argv, run);
}

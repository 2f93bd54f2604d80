#include "cli/results.h"
#include "cli/values.h"

#include <selfopt/validate.h>

#include <math.h>

/* By so_validation_rows. */
static const char *const ROWS[] = {"network", "threshold", "pair", NULL};

static cli_choice by = {ROWS, SO_VALIDATE_BY_NETWORK};
static const char *data = "randi", *positions;
static double threshold = NAN;
static uint64_t min_trials = 4;
static so_validation *validation;

static const cli_option options[] = {
    CLI_OPTION("data", "TABLE", cli_text, &data,
               "randi, randi-unc31 or a file of responses (randi)"),
    CLI_OPTION("by", "ROW", cli_word, &by,
               "write a row for each network, threshold or pair (network)"),
    CLI_OPTION("threshold", "X", cli_real, &threshold,
               "a pair responds if its response is larger than X in size"),
    CLI_OPTION("min-trials", "N", cli_count, &min_trials,
               "rho takes pairs with N trials or more (4)"),
    CLI_OPTION("positions", "TABLE", cli_text, &positions,
               "the cells' x, y and z (worm-positions)"),
    {0}};

static bool add_rows(const so_network *network, so_results *results, so_error *error)
{
    return so_validate(validation, network, results, error);
}

static bool run(cli *app)
{
    if (threshold < 0)
        return cli_fail_usage(app, "--threshold is the size of a response, so it is 0 or more");
    so_node_table *table = positions ? so_node_table_read(positions, &app->error) : NULL;
    if (table || !positions)
        validation = so_validation_new(data, (so_validation_rows)by.chosen, &app->error);
    if (validation) {
        so_validation_set_positions(validation, table);
        so_validation_set_limits(validation, threshold, min_trials);
    }
    bool ok = validation && cli_tabulate(app, add_rows);
    so_validation_free(validation);
    so_node_table_free(table);
    return ok;
}

int main(int argc, char **argv)
{
    const cli_tool tool = {"so-validate", "[FILE]...",
                           "Score networks as predictions of measured responses.", options, NULL};
    return cli_main(&tool, argc, argv, run);
}

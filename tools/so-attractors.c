#include "cli/progress.h"
#include "cli/results.h"
#include "cli/values.h"

#include <selfopt/attractors.h>

/* By so_attractors_table. */
static const char *const groupings[] = {"label", "run", "attractor", NULL};
static cli_choice by = {groupings, 0};
static bool each_stimulus, partial;

static const cli_option options[] = {
    CLI_OPTION("by", "label|run|attractor", cli_word, &by, "give rows for each of these (label)"),
    CLI_OPTION("each-stimulus", NULL, cli_flag, &each_stimulus, "take each stimulus by itself"),
    CLI_OPTION("partial", NULL, cli_flag, &partial, "go on although shards or runs are missing"),
    {0}};

static bool count(cli *app, so_attractors *attractors)
{
    so_attractors_set_each_stimulus(attractors, each_stimulus);
    so_attractors_set_partial(attractors, partial);
    so_attractors_set_progress(attractors, cli_progress);
    const char *name;
    for (FILE *file; (file = cli_next_input(app, &name));)
        if (!so_attractors_read(attractors, file, name, &app->error))
            return false;
    return cli_ok(app) && so_attractors_finish(attractors, &app->error);
}

static bool run(cli *app)
{
    cli_forget_operands(app);
    so_results *results = cli_open_results(app, app->output_path);
    so_attractors *attractors =
        results ? so_attractors_new((so_attractors_table)by.chosen, results, &app->error) : NULL;
    bool ok = attractors && count(app, attractors);
    so_attractors_free(attractors);
    so_results_free(results);
    return ok;
}

int main(int argc, char **argv)
{
    static const cli_tool tool = {
        .name = "so-attractors",
        .operands = "[TRACE]...",
        .summary = "Count the attractors of each phase, and measure their basins.",
        .options = options};
    return cli_main(&tool, argc, argv, run);
}

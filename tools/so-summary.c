#include "cli/progress.h"
#include "cli/results.h"
#include "cli/values.h"

#include <selfopt/summary.h>

enum { MOST_OUTPUTS = 4 };

typedef struct {
    so_summary_table table;
    const char *path;
    so_results *results;
} output;

static const char *const groupings[] = {"label", "run", NULL};
static cli_choice by = {groupings, 0};
static bool effect, histogram, each_stimulus, partial;
static double target_energy;
static so_names ground_paths;
static output outputs[MOST_OUTPUTS];
static size_t output_count = 1;

static bool parse_also(const char *text, void *target, so_error *error)
{
    (void)target;
    char word[32];
    cli_choice table = {so_summary_table_names, 0};
    cli_split(&text, '=', word, sizeof word);
    if (!cli_word(word, &table, error))
        return cli_expected(error, "TABLE=FILE, where TABLE is %s", error->message);
    if (!text || !*text)
        return cli_expected(error, "TABLE=FILE");
    if (output_count == MOST_OUTPUTS)
        return cli_expected(error, "allowed: give --also at most %d times", MOST_OUTPUTS - 1);
    outputs[output_count++] = (output){.table = (so_summary_table)table.chosen, .path = text};
    return true;
}

static bool parse_ground(const char *text, void *target, so_error *error)
{
    return so_names_add(target, text, NULL, error);
}

static const cli_option options[] = {
    CLI_OPTION("effect", NULL, cli_flag, &effect, "give the change from before learning to after"),
    CLI_OPTION("by", "label|run", cli_word, &by, "pool the runs of a label, or list each (label)"),
    CLI_OPTION("histogram", NULL, cli_flag, &histogram, "count how often each score occurs"),
    CLI_OPTION("each-stimulus", NULL, cli_flag, &each_stimulus, "give each stimulus its own rows"),
    CLI_OPTION("target", "ENERGY", cli_real, &target_energy,
               "find each run's first cycle at or below ENERGY"),
    CLI_OPTION("ground", "FILE", parse_ground, &ground_paths,
               "compare with a table from so-ground"),
    CLI_UNRECORDED("also", "TABLE=FILE", parse_also, NULL, "write another table in the same pass"),
    CLI_OPTION("partial", NULL, cli_flag, &partial, "go on although shards or runs are missing"),
    {0}};

static so_summary_table main_table(void)
{
    if (histogram)
        return SO_HISTOGRAM_TABLE;
    if (effect)
        return by.chosen ? SO_RUN_EFFECTS_TABLE : SO_EFFECT_TABLE;
    return by.chosen ? SO_RUNS_TABLE : SO_SUMMARY_TABLE;
}

static bool open_outputs(cli *app, so_summary *summary)
{
    outputs[0] = (output){.table = main_table(), .path = app->output_path};
    for (output *out = outputs; out < outputs + output_count; out++) {
        out->results = cli_open_results(app, out->path);
        if (!out->results || !so_summary_add_table(summary, out->table, out->results, &app->error))
            return false;
    }
    return true;
}

static bool read_grounds(cli *app, so_summary *summary, const char *ground_path)
{
    if (strcmp(ground_path, "-") == 0)
        return so_summary_read_grounds(summary, stdin, "stdin", &app->error);
    FILE *file = fopen(ground_path, "rb");
    if (!file)
        return so_fail_errno(&app->error, ground_path);
    bool ok = so_summary_read_grounds(summary, file, ground_path, &app->error);
    fclose(file);
    return ok;
}

static bool summarise(cli *app, so_summary *summary)
{
    if (cli_given(app, "target"))
        so_summary_set_target(summary, target_energy);
    so_summary_set_each_stimulus(summary, each_stimulus);
    so_summary_set_partial(summary, partial);
    so_summary_set_progress(summary, cli_progress);
    bool ok = open_outputs(app, summary);
    for (size_t i = 0; ok && i < ground_paths.count; i++)
        ok = read_grounds(app, summary, so_names_at(&ground_paths, i));
    const char *name;
    for (FILE *file; ok && (file = cli_next_input(app, &name));)
        ok = so_summary_read(summary, file, name, &app->error);
    return ok && cli_ok(app) && so_summary_finish(summary, &app->error);
}

static bool run(cli *app)
{
    if (histogram && (effect || by.chosen))
        return cli_fail_usage(app, "--histogram is a table of its own; to have it beside another, "
                                   "write --also histogram=FILE");
    cli_forget_operands(app);
    so_summary *summary = so_summary_new(&app->error);
    bool ok = summary && summarise(app, summary);
    so_summary_free(summary);
    for (size_t i = 0; i < output_count; i++)
        so_results_free(outputs[i].results);
    return ok;
}

int main(int argc, char **argv)
{
    static const cli_tool tool = {
        .name = "so-summary",
        .operands = "[TRACE]...",
        .summary = "Summarise traces for each label, rate, scope and phase.\n"
                   "The tables are summary, runs, effect, run-effects and histogram.",
        .options = options};
    return cli_main(&tool, argc, argv, run);
}

#include "analysis/pooled-table.h"
#include "cli/output.h"
#include "cli/progress.h"
#include "cli/values.h"

enum { MOST_OUTPUTS = 4 };

typedef struct {
    so_report report;
    const char *path, *name;
    FILE *file;
} output;

static const char *const groupings[] = {"label", "run", NULL};
static cli_choice by = {groupings, 0};
static bool effect, histogram, partial;
static const char *ground_path;
static so_summary summary;
static output outputs[MOST_OUTPUTS];
static size_t output_count = 1;

static bool parse_also(const char *text, void *target, so_error *error)
{
    (void)target;
    char word[32];
    cli_choice table = {so_report_words, 0};
    cli_split(&text, '=', word, sizeof word);
    if (!cli_word(word, &table, error))
        return cli_expected(error, "TABLE=FILE, where TABLE is %s", error->message);
    if (!text || !*text)
        return cli_expected(error, "TABLE=FILE");
    if (output_count == MOST_OUTPUTS)
        return cli_expected(error, "allowed: give --also at most %d times", MOST_OUTPUTS - 1);
    outputs[output_count++] = (output){.report = (so_report)table.chosen, .path = text};
    return true;
}

static const cli_option options[] = {
    CLI_OPTION("effect", NULL, cli_flag, &effect, "give the change from before learning to after"),
    CLI_OPTION("by", "label|run", cli_word, &by, "pool the runs of a label, or list each (label)"),
    CLI_OPTION("histogram", NULL, cli_flag, &histogram, "count how often each score occurs"),
    CLI_OPTION("target", "ENERGY", cli_real, &summary.target,
               "find each run's first cycle at or below ENERGY"),
    CLI_OPTION("ground", "FILE", cli_text, &ground_path, "compare with a table from so-ground"),
    CLI_UNRECORDED("also", "TABLE=FILE", parse_also, NULL, "write another table in the same pass"),
    CLI_OPTION("partial", NULL, cli_flag, &partial, "go on although shards are missing"),
    {0}};

static bool open_outputs(cli *app)
{
    if (histogram && (effect || by.chosen))
        return cli_fail_usage(app, "--histogram is a table of its own; to have it beside another, "
                                   "write --also histogram=FILE");
    so_report pooled = effect ? SO_REPORT_EFFECT : SO_REPORT_SUMMARY;
    so_report listed = effect ? SO_REPORT_RUN_EFFECTS : SO_REPORT_RUNS;
    outputs[0].report = histogram ? SO_REPORT_HISTOGRAM : by.chosen ? listed : pooled;
    outputs[0].path = app->output_path;
    for (output *out = outputs; out < outputs + output_count; out++) {
        so_report_prepare(out->report, &summary);
        out->file = cli_output_open(out->path, &out->name, &app->error);
        if (!out->file)
            return false;
    }
    return true;
}

static bool read_grounds(cli *app, so_grounds *grounds)
{
    bool is_standard = strcmp(ground_path, "-") == 0;
    FILE *file = is_standard ? stdin : fopen(ground_path, "rb");
    if (!file)
        return so_fail_errno(&app->error, ground_path);
    so_tsv table;
    bool ok = so_tsv_open(&table, file, is_standard ? "stdin" : ground_path, "ground", &app->error);
    table.records.commands = &app->commands;
    ok = ok && so_grounds_read(grounds, &table, &app->error);
    so_tsv_close(&table);
    if (!is_standard)
        fclose(file);
    summary.grounds = grounds;
    return ok;
}

static bool read_traces(cli *app)
{
    so_trace trace = {.on_row = so_summary_add, .context = &summary, .on_progress = cli_progress};
    const char *name;
    for (FILE *file; cli_ok(app) && (file = cli_next_input(app, &name));) {
        so_tsv table;
        if (so_tsv_open(&table, file, name, "trace", &app->error))
            so_trace_read(&trace, &table, &app->error);
        so_tsv_close(&table);
    }
    bool ok = cli_ok(app) && so_trace_finish(&trace, partial, &app->commands, &app->error);
    so_trace_free(&trace);
    return ok && so_summary_finish(&summary, &app->error);
}

static bool run(cli *app)
{
    so_grounds grounds = {0};
    summary.has_target = cli_given(app, "target");
    cli_forget_operands(app);
    bool ok = open_outputs(app) && (!ground_path || read_grounds(app, &grounds)) &&
              read_traces(app) && cli_record_command(app);
    for (const output *out = outputs; ok && out < outputs + output_count; out++)
        ok = so_report_write(out->report, &summary, &app->commands, out->file, out->name,
                             &app->error);
    so_summary_free(&summary);
    so_grounds_free(&grounds);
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

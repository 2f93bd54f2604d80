#include "cli/results.h"
#include "cli/values.h"

#include <selfopt/compare.h>

enum { MOST_FILTERS = 16, COLUMN_SIZE = 256 };

static const char *measures, *against, *trend, *filters[MOST_FILTERS];
static size_t filter_count;
static bool paired;

static bool parse_where(const char *text, void *target, so_error *error)
{
    (void)target;
    if (filter_count == MOST_FILTERS)
        return cli_expected(error, "allowed: give --where at most %d times", MOST_FILTERS);
    filters[filter_count++] = text;
    return true;
}

static const cli_option options[] = {
    CLI_OPTION("against", "KEY=VALUE", cli_text, &against,
               "the reference, such as lesion=none; KEY and !KEY work too"),
    CLI_OPTION("trend", "KEY", cli_text, &trend,
               "test the slope against this key, such as rate or base"),
    CLI_OPTION("y", "COLUMNS", cli_text, &measures, "compare these columns (the effect, or all)"),
    CLI_OPTION("paired", NULL, cli_flag, &paired, "pair the networks by their replicate"),
    CLI_OPTION("where", "KEY=VALUES", parse_where, NULL, "take only the rows that match"),
    {0}};

static bool configure(cli *app, so_comparison *comparison)
{
    so_comparison_set_paired(comparison, paired);
    bool ok = true;
    for (const char *rest = measures; ok && rest;) {
        char column[COLUMN_SIZE];
        cli_split(&rest, ',', column, sizeof column);
        ok = so_comparison_add_measure(comparison, column, &app->error);
    }
    for (size_t i = 0; ok && i < filter_count; i++)
        ok = so_comparison_add_filter(comparison, filters[i], &app->error);
    return ok;
}

static bool run(cli *app)
{
    if (against && trend)
        return cli_fail_usage(app, "give --against or --trend, and not both");
    if (!against && !trend)
        return cli_fail_usage(app, "name the reference with --against, as in --against "
                                   "lesion=none, or ask for a slope with --trend");
    cli_forget_operands(app);
    so_comparison *comparison = trend ? so_comparison_new_trend(trend, &app->error)
                                      : so_comparison_new(against, &app->error);
    so_results *results =
        comparison && configure(app, comparison) ? cli_open_results(app, app->output_path) : NULL;
    bool ok = results != NULL;
    const char *name;
    for (FILE *file; ok && (file = cli_next_input(app, &name));)
        ok = so_comparison_read(comparison, file, name, &app->error);
    ok = ok && cli_ok(app) && so_comparison_finish(comparison, results, &app->error);
    so_results_free(results);
    so_comparison_free(comparison);
    return ok;
}

int main(int argc, char **argv)
{
    static const cli_tool tool = {
        .name = "so-compare",
        .operands = "[TABLE]...",
        .summary = "Test each condition against a reference, or test for a trend, in a table\n"
                   "with a row for each network or run.",
        .options = options};
    return cli_main(&tool, argc, argv, run);
}

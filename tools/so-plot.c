#include "cli/progress.h"
#include "cli/values.h"
#include "figure/time-series.h"

#include <strings.h>
#include <unistd.h>

static const double POINTS_PER_MILLIMETRE = 72 / 25.4;
static const char *const formats[] = {"png", "svg", "pdf", NULL};
static const char *const scales[] = {"auto", "linear", "log", NULL};

static so_plot plot = {.shown_runs = 10, .x = "rate", .trace.on_progress = cli_progress};
static cli_choice format = {formats, SO_PNG}, measure = {so_measure_words, SO_ENERGY};
static cli_choice x_scale = {scales, SO_SCALE_AUTO};
static uint64_t columns;
static double dpi = 200;

/* Each kind, and the options that it takes of those that not all do. */
static const struct {
    const so_plot_kind *kind;
    const char *options;
} kinds[] = {{&so_trace_plot, " measure show-runs partial share-y x-label y-label "},
             {&so_histogram_plot, " measure partial share-y x-label y-label "},
             {&so_sweep_plot, " x y series panels x-scale y-scale share-y x-label y-label "},
             {&so_states_plot, " majority measure partial share-y x-label y-label "},
             {&so_matrix_plot, " x-label y-label "},
             {&so_network_plot, ""}};

static bool parse_where(const char *text, void *target, so_error *error)
{
    return so_filter_add(target, text) ||
           cli_expected(error, "KEY=VALUE or KEY!=VALUE, given at most 16 times");
}

static bool parse_size(const char *text, void *target, so_error *error)
{
    so_figure *figure = target;
    double size[2];
    if (!cli_pair(text, size, error) || SO_MIN(size[0], size[1]) < 20 ||
        SO_MAX(size[0], size[1]) > 1000)
        return cli_expected(error, "WIDTH:HEIGHT, each from 20 to 1000 millimetres");
    figure->panel_width = size[0] * POINTS_PER_MILLIMETRE;
    figure->panel_height = size[1] * POINTS_PER_MILLIMETRE;
    return true;
}

static bool parse_dpi(const char *text, void *target, so_error *error)
{
    return (cli_real(text, target, error) && dpi >= 30 && dpi <= 2400) ||
           cli_expected(error, "a number from 30 to 2400");
}

static bool parse_shown_runs(const char *text, void *target, so_error *error)
{
    return (cli_count(text, target, error) && plot.shown_runs <= SO_MOST_SHOWN_RUNS) ||
           cli_expected(error, "a whole number from 0 to %d", SO_MOST_SHOWN_RUNS);
}

static bool parse_y_scales(const char *text, void *target, so_error *error)
{
    *(const char **)target = text;
    for (char word[16]; text;) {
        cli_split(&text, ',', word, sizeof word);
        if (!cli_word(word, &(cli_choice){scales + 1, 0}, error))
            return cli_expected(error, "linear or log, or a list of them");
    }
    return true;
}

static const cli_option common_options[] = {
    CLI_OPTION("format", "png|svg|pdf", cli_word, &format, "the format (from the name of -o FILE)"),
    CLI_OPTION("where", "KEY=LIST", parse_where, &plot.filter,
               "draw only what has one of these values, or with != none"),
    CLI_OPTION("title", "TEXT", cli_text, &plot.figure.title, "a title over the figure"),
    CLI_OPTION("titles", "A|B...", cli_text, &plot.titles, "the titles of the panels"),
    CLI_OPTION("columns", "N", cli_positive_count, &columns, "put N panels in a row"),
    CLI_OPTION("panel-size", "W:H", parse_size, &plot.figure, "a panel's size, in millimetres"),
    CLI_OPTION("dpi", "N", parse_dpi, &dpi, "pixels to the inch (200)"),
    {0}};

static const cli_option kind_options[] = {
    CLI_OPTION("x-label", "TEXT", cli_text, &plot.x_label, "the label of the x axis"),
    CLI_OPTION("y-label", "A|B...", cli_text, &plot.y_label, "the labels of the y axes"),
    CLI_OPTION("share-y", NULL, cli_flag, &plot.share_y, "give like panels the same y range"),
    CLI_OPTION("measure", "NAME", cli_word, &measure, "draw energy or satisfied (energy)"),
    CLI_OPTION("partial", NULL, cli_flag, &plot.partial, "go on although shards are missing"),
    CLI_OPTION("show-runs", "N", parse_shown_runs, &plot.shown_runs,
               "trace: draw N single runs under the mean (10)"),
    CLI_OPTION("x", "KEY", cli_text, &plot.x, "sweep: a column or a part of the label (rate)"),
    CLI_OPTION("y", "COLUMNS", cli_text, &plot.y, "sweep: the columns to draw"),
    CLI_OPTION("series", "KEYS", cli_text, &plot.series, "sweep: a curve for each value"),
    CLI_OPTION("panels", "KEYS", cli_text, &plot.panels, "sweep: a panel for each value"),
    CLI_OPTION("x-scale", "SCALE", cli_word, &x_scale, "sweep: auto, linear or log (auto)"),
    CLI_OPTION("y-scale", "SCALES", parse_y_scales, &plot.y_scales,
               "sweep: linear or log (linear)"),
    CLI_OPTION("majority", NULL, cli_flag, &plot.majority,
               "states: mirror each state so that most of it is light"),
    {0}};

static bool choose_kind(cli *app)
{
    const char *name = cli_shift(app), *taken = NULL;
    for (size_t i = 0; name && i < SO_COUNT(kinds); i++)
        if (strcmp(name, kinds[i].kind->name) == 0) {
            plot.kind = kinds[i].kind;
            taken = kinds[i].options;
        }
    if (!taken)
        return cli_fail_usage(app, "name a kind of plot first: trace, histogram, sweep, states, "
                                   "matrix or network");
    for (const cli_option *option = kind_options; option->name; option++) {
        char word[32];
        snprintf(word, sizeof word, " %s ", option->name);
        if (cli_given(app, option->name) && !strstr(taken, word))
            return cli_fail_usage(app, "--%s does not apply to so-plot %s", option->name, name);
    }
    return true;
}

static bool choose_format(cli *app)
{
    const char *path = app->output_path, *dot = path ? strrchr(path, '.') : NULL;
    bool is_standard = !path || strcmp(path, "-") == 0;
    if (is_standard && isatty(STDOUT_FILENO))
        return cli_fail_usage(app, "a figure cannot go to a terminal; name a file with -o");
    for (size_t i = 0; dot && formats[i]; i++)
        if (strcasecmp(dot + 1, formats[i]) == 0) {
            if (cli_given(app, "format") && format.chosen != i)
                return cli_fail_usage(app, "--format %s disagrees with the name %s",
                                      formats[format.chosen], path);
            format.chosen = i;
            return true;
        }
    return !dot || strchr(dot, '/') || cli_given(app, "format") ||
           cli_fail_usage(app, "%s: end the name in .png, .svg or .pdf, or give --format", path);
}

static bool run(cli *app)
{
    plot.measure = (so_measure)measure.chosen;
    plot.x_scale = (so_scale)x_scale.chosen;
    plot.figure.columns = columns;
    if (!choose_kind(app) || !choose_format(app) || !cli_open(app))
        return false;
    const char *name;
    for (FILE *file; cli_ok(app) && (file = cli_next_input(app, &name));)
        so_plot_read(&plot, file, name, &app->error);
    bool ok = cli_ok(app) && so_plot_finish(&plot, &app->error) &&
              so_figure_write(&plot.figure, (so_image_format)format.chosen, dpi, app->file,
                              app->file_name, &app->error);
    so_plot_free(&plot);
    return ok;
}

int main(int argc, char **argv)
{
    static const cli_tool tool = {
        .name = "so-plot",
        .operands = "KIND [FILE]...",
        .summary = "Draw a figure as PNG, SVG or PDF. KIND is one of:\n"
                   "  trace      a score over the cycles, from traces\n"
                   "  histogram  how often each score occurs, from traces\n"
                   "  sweep      results against a rate or a parameter, from so-summary\n"
                   "  states     the nodes' states over time, from --states\n"
                   "  matrix     original and learned weights, from networks\n"
                   "  network    nodes by cluster and edges by sign, from networks",
        .options = common_options,
        .more_options = kind_options};
    return cli_main(&tool, argc, argv, run);
}

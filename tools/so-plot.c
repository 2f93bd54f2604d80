#include "base/number.h"
#include "cli/progress.h"
#include "cli/values.h"
#include "figure/time-series.h"

#include <math.h>
#include <stdlib.h>
#include <strings.h>
#include <unistd.h>

static const char *const formats[] = {"png", "svg", "pdf", NULL};
static const char *const scales[] = {"auto", "linear", "log", NULL};
static const char *const layouts[] = {"ring", "layers", "force", NULL};

static so_plot plot = {.shown_runs = 10, .marked_q = 0.05, .trace.on_progress = cli_progress};
static cli_choice format = {formats, SO_PNG}, measure = {so_traced_measure_words, SO_TRACED_ENERGY};
static cli_choice x_scale = {scales, SO_SCALE_AUTO}, layout = {layouts, SO_RING_LAYOUT};
static uint64_t columns;
static double dpi = 300;
static const char *ground_path;

/* Each kind, and the options that it takes of those that not all do. */
static const struct {
    const so_plot_kind *kind;
    const char *options;
} kinds[] = {
    {&so_trace_plot,
     "measure,ground,show-runs,overlay,series,panels,partial,share-y,x-label,y-label"},
    {&so_histogram_plot, "measure,partial,share-y,x-label,y-label"},
    {&so_sweep_plot, "x,y,baseline,series,panels,q,x-scale,y-scale,share-y,x-label,y-label"},
    {&so_rank_plot, "x,y,baseline,panels,top,bottom,q,x-label,y-label"},
    {&so_scatter_plot, "x,y,series,panels,x-scale,y-scale,share-y,x-label,y-label"},
    {&so_roc_plot, "series,panels,x-label,y-label"},
    {&so_attractors_plot, "ground,partial,share-y,x-label,y-label"},
    {&so_states_plot, "nodes,groups,column,majority,measure,partial,share-y,x-label,y-label"},
    {&so_matrix_plot, "nodes,groups,column,x-label,y-label"},
    {&so_network_plot, "nodes,groups,column,layout"}};

static bool parse_where(const char *text, void *target, so_error *error)
{
    return so_row_filter_add(target, text, error);
}

/* An empty end is left to the data. */
static bool parse_end(const char *text, size_t length, double *end)
{
    char number[64];
    snprintf(number, sizeof number, "%.*s", (int)length, text);
    *end = NAN;
    return length == 0 || (length < sizeof number && so_parse_real(number, end));
}

static bool parse_ranges(const char *text, void *target, so_error *error)
{
    so_ranges *ranges = target;
    for (ranges->count = 0; ranges->count < SO_COUNT(ranges->items); text++) {
        so_range *range = &ranges->items[ranges->count++];
        size_t length = strcspn(text, "|"), low = strcspn(text, ":,|");
        size_t high = SO_MIN(low + 1, length);
        if ((low == length && length > 0) || !parse_end(text, low, &range->low) ||
            !parse_end(text + high, length - high, &range->high) || range->low >= range->high)
            break;
        text += length;
        if (!*text)
            return true;
    }
    return cli_expected(error, "LOW:HIGH, LOW: or :HIGH with LOW below HIGH, or several with | "
                               "between them");
}

static bool parse_colours(const char *text, void *target, so_error *error)
{
    return so_palette_parse(target, text) ||
           cli_expected(error, "up to %d colours, such as #0072b2,firebrick", SO_MOST_COLOURS);
}

static bool parse_renamings(const char *text, void *target, so_error *error)
{
    return so_renamings_add(target, text) ||
           cli_expected(error, "OLD=NEW, or up to %d with | between them", SO_MOST_RENAMINGS);
}

static bool parse_width(const char *text, void *target, so_error *error)
{
    char *unit;
    double *width = target, millimetres = strtod(text, &unit);
    *width = millimetres * SO_POINTS_PER_MILLIMETRE;
    return (millimetres >= 30 && millimetres <= 2000 && (!*unit || strcmp(unit, "mm") == 0)) ||
           cli_expected(error, "from 30 to 2000 millimetres");
}

static bool parse_size(const char *text, void *target, so_error *error)
{
    so_figure *figure = target;
    double size[2];
    if (!cli_pair(text, size, error) || SO_MIN(size[0], size[1]) < 20 ||
        SO_MAX(size[0], size[1]) > 1000)
        return cli_expected(error, "WIDTH:HEIGHT, each from 20 to 1000 millimetres");
    figure->panel_width = size[0] * SO_POINTS_PER_MILLIMETRE;
    figure->panel_height = size[1] * SO_POINTS_PER_MILLIMETRE;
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
    CLI_OPTION("where", "CONDITION", parse_where, &plot.where,
               "draw only KEY=LIST, KEY!=LIST, KEY or !KEY"),
    CLI_OPTION("width", "MM", parse_width, &plot.figure.width, "the figure's width (at most 180)"),
    CLI_OPTION("columns", "N", cli_positive_count, &columns, "put N panels in a row"),
    CLI_OPTION("panel-size", "W:H", parse_size, &plot.figure, "a panel's size, in millimetres"),
    CLI_OPTION("dpi", "N", parse_dpi, &dpi, "pixels to the inch (300)"),
    CLI_OPTION("x-range", "LOW:HIGH", parse_ranges, &plot.x_ranges, "the range of the x axis"),
    CLI_OPTION("y-range", "LOW:HIGH", parse_ranges, &plot.y_ranges, "the range of the y axis"),
    CLI_OPTION("colours", "LIST", parse_colours, &plot.figure.palette, "such as #0072b2,firebrick"),
    CLI_OPTION("font", "FAMILY", cli_text, &plot.font, "the font (Arial, or one like it)"),
    CLI_OPTION("title", "TEXT", cli_text, &plot.figure.title, "a title over the figure"),
    CLI_OPTION("titles", "A|B...", cli_text, &plot.titles, "the titles of the panels"),
    CLI_OPTION("rename", "OLD=NEW", parse_renamings, &plot.figure.renamings,
               "replace words in any label, tick, title or key"),
    CLI_OPTION("no-subtitle", NULL, cli_flag, &plot.no_subtitle, "leave out what all panels share"),
    CLI_OPTION("no-legend", NULL, cli_flag, &plot.no_legend, "leave out the legend"),
    {0}};

static const cli_option kind_options[] = {
    CLI_OPTION("x-label", "TEXT", cli_text, &plot.x_label, "the label of the x axis"),
    CLI_OPTION("y-label", "A|B...", cli_text, &plot.y_label, "the labels of the y axes"),
    CLI_OPTION("share-y", NULL, cli_flag, &plot.share_y, "give like panels the same y range"),
    CLI_OPTION("measure", "NAME", cli_word, &measure, "energy, satisfied or agreement (energy)"),
    CLI_OPTION("partial", NULL, cli_flag, &plot.partial, "go on although runs are missing"),
    CLI_OPTION("show-runs", "N", parse_shown_runs, &plot.shown_runs,
               "trace: draw N single runs under the mean (10)"),
    CLI_OPTION("overlay", NULL, cli_flag, &plot.overlay, "trace: draw all in one panel"),
    CLI_OPTION("series", "KEYS", cli_text, &plot.series, "a curve or a colour for each value"),
    CLI_OPTION("panels", "KEYS", cli_text, &plot.panels, "a panel for each value"),
    CLI_OPTION("x", "KEY", cli_text, &plot.x, "tables: what is compared (what varies)"),
    CLI_OPTION("y", "COLUMNS", cli_text, &plot.y, "tables: the columns to draw"),
    CLI_OPTION("baseline", "LIST", cli_text, &plot.baselines,
               "sweep, rank: columns or numbers to hold them against"),
    CLI_OPTION("q", "LEVEL", cli_fraction, &plot.marked_q, "sweep, rank: mark q below this (0.05)"),
    CLI_OPTION("x-scale", "SCALE", cli_word, &x_scale,
               "sweep, scatter: auto, linear or log (auto)"),
    CLI_OPTION("y-scale", "SCALES", parse_y_scales, &plot.y_scales,
               "sweep, scatter: linear or log (linear)"),
    CLI_OPTION("top", "N", cli_positive_count, &plot.top, "rank: only the N strongest effects"),
    CLI_OPTION("bottom", "N", cli_positive_count, &plot.bottom, "rank: only the N lowest values"),
    CLI_OPTION("ground", "FILE", cli_text, &ground_path,
               "trace, attractors: mark so-ground's energies"),
    CLI_OPTION("nodes", "LIST", cli_text, &plot.nodes.names,
               "states, matrix, network: only these, such as AVA,role=motor"),
    CLI_OPTION("groups", "TABLE", cli_text, &plot.nodes.groups,
               "sort the nodes by a node table or a network's clusters"),
    CLI_OPTION("column", "NAME", cli_text, &plot.nodes.column,
               "the column of that table, or of worm"),
    CLI_OPTION("layout", "NAME", cli_word, &layout, "network: ring, layers or force (ring)"),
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
        return cli_fail_usage(app, "name a kind of plot first: trace, histogram, sweep, rank, "
                                   "scatter, roc, attractors, states, matrix or network");
    for (const cli_option *option = kind_options; option->name; option++)
        if (cli_given(app, option->name) && !so_list_has(taken, option->name))
            return cli_fail_usage(app, "--%s does not apply to so-plot %s", option->name, name);
    if (plot.top > 0 && plot.bottom > 0)
        return cli_fail_usage(app, "give --top or --bottom, but not both");
    if (ground_path && plot.measure != SO_TRACED_ENERGY)
        return cli_fail_usage(app, "--ground marks energies, so it needs --measure energy");
    if (plot.nodes.column && !plot.nodes.groups)
        plot.nodes.groups = "worm";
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

static bool read_grounds(cli *app)
{
    FILE *file = fopen(ground_path, "rb");
    if (!file)
        return so_fail_errno(&app->error, ground_path);
    bool ok = so_plot_read_grounds(&plot, file, ground_path, &app->error);
    fclose(file);
    return ok;
}

static bool run(cli *app)
{
    plot.measure = (so_traced_measure)measure.chosen;
    plot.x_scale = (so_scale)x_scale.chosen;
    plot.layout = (so_layout)layout.chosen;
    plot.figure.columns = columns;
    if (!choose_kind(app) || !choose_format(app) || !cli_open(app))
        return false;
    if (ground_path)
        read_grounds(app);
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
                   "  trace       a score over the cycles, from traces\n"
                   "  histogram   how often each score occurs, from traces\n"
                   "  sweep       results against a rate or a parameter, from tables\n"
                   "  rank        conditions sorted by their effect, from so-compare\n"
                   "  scatter     one column against another, from tables\n"
                   "  roc         hits against false alarms, from so-validate\n"
                   "  attractors  basins against energy, from traces or so-attractors\n"
                   "  states      the nodes' states over time, from --states\n"
                   "  matrix      weights, their change, or co-activity, from networks\n"
                   "  network     nodes and edges, or a chosen circuit, from networks",
        .options = common_options,
        .more_options = kind_options};
    return cli_main(&tool, argc, argv, run);
}

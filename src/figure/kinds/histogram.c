/* How often each score occurs, with one phase over another. */
#include "analysis/tally.h"
#include "figure/panel-groups.h"

#include <math.h>
#include <stdlib.h>

enum { FEWEST_BARS = 15, MOST_BARS = 60 };
enum { NETWORK, RATE, SCOPE, PHASE, MEASURE, VALUE, COUNT, COLUMNS };
static const char *const column_names[COLUMNS] = {"network", "rate",  "scope", "phase",
                                                  "measure", "value", "count"};
static const so_colour colours[SO_PHASES] = {SO_SLATE, SO_ORANGE, SO_BLUE};
static const double opacities[SO_PHASES] = {0.4, 0.45, 0.55};

typedef struct {
    so_subjects subjects;
    so_tally tallies[SO_MOST_PANELS][SO_PHASES];
} histograms;

typedef struct {
    double start, width;
    size_t count;
    bool shown[SO_PHASES];
    double share[SO_PHASES][MOST_BARS + 2];
} bars;

static bool add_trace_row(void *context, const so_trace_row *row, so_error *error)
{
    so_plot *plot = context;
    histograms *self = plot->state;
    const so_route *route = so_subjects_route(&self->subjects, plot, row, error);
    if (!route)
        return error->status == SO_OK;
    double value = plot->measure == SO_ENERGY ? row->score.energy : (double)row->score.satisfied;
    return so_histogram_add(&self->tallies[route->subject][row->phase], value, 1, error);
}

static bool add_counted_row(so_plot *plot, const so_tsv *table, const size_t *column,
                            so_error *error)
{
    histograms *self = plot->state;
    char **field = table->records.field;
    so_run_name name = {.label = field[column[NETWORK]]};
    so_route route;
    so_phase phase;
    double value;
    uint64_t count;
    if (strcmp(field[column[MEASURE]], so_measure_words[plot->measure]) != 0)
        return true;
    return so_tsv_real(table, column[RATE], "rate", &name.rate, error) &&
           so_tsv_phase(table, column[PHASE], &phase, error) &&
           so_tsv_real(table, column[VALUE], "value", &value, error) &&
           so_tsv_count(table, column[COUNT], "count", 0, &count, error) &&
           so_subjects_find(&self->subjects, plot, &name, field[column[SCOPE]], &route, error) &&
           (!route.wanted[phase] ||
            so_histogram_add(&self->tallies[route.subject][phase], value, count, error));
}

static bool read_table(so_plot *plot, so_tsv *table, so_error *error)
{
    size_t column[COLUMNS] = {0};
    plot->trace.on_row = add_trace_row;
    plot->trace.context = plot;
    if (so_tsv_is(table, "trace"))
        return so_trace_read(&plot->trace, table, error);
    if (!so_tsv_is(table, "histogram"))
        return so_plot_refuse_table(plot, table, "trace or histogram", error);
    while (so_tsv_next_row(table, column_names, COLUMNS, column, error))
        if (!add_counted_row(plot, table, column, error))
            return false;
    return error->status == SO_OK;
}

/* Scores often lie on a lattice, such as the even numbers. Bars that held now one of its points and
 * now two would show a comb that is not there, so each holds the same number. */
static void choose_bars(bars *self, const so_bin *bins, size_t count, bool whole)
{
    double range = bins[count - 1].middle - bins[0].middle, step = range, total = 0;
    for (size_t i = 0; i < count; i++) {
        double gap = i > 0 ? bins[i].middle - bins[i - 1].middle : 0;
        step = gap > 1e-7 * range ? fmin(step, gap) : step;
        total += (double)bins[i].count;
    }
    if (!(range > 1e-10 * fabs(bins[0].middle) && isfinite(range)))
        step = whole || bins[0].middle == 0 ? 1 : fabs(bins[0].middle) / 100;
    else if (range < FEWEST_BARS / 2.0 * step)
        step = whole ? fmax(1, floor(range / FEWEST_BARS)) : range / FEWEST_BARS;
    double wanted = fmin(MOST_BARS, fmax(FEWEST_BARS, sqrt(total)));
    self->width = step * fmax(1, ceil(range / step / wanted - 1e-6));
    self->start = bins[0].middle - step / 2;
    self->count = (size_t)fmin(MOST_BARS + 1, (range + step / 2) / self->width) + 1;
}

static bool fit_bars(bars *self, const so_tally *tallies, bool whole, so_error *error)
{
    so_tally all = {0};
    bool ok = true;
    for (size_t phase = 0; ok && phase < SO_PHASES; phase++)
        ok = !self->shown[phase] || so_histogram_merge(&all, &tallies[phase], error);
    so_bin *bins = ok ? so_histogram_bins(&all, error) : NULL;
    if (bins)
        choose_bars(self, bins, all.table.count, whole);
    ok = bins != NULL;
    free(bins);
    so_tally_free(&all);
    return ok;
}

static bool fill_bars(bars *self, const so_tally *tally, double *share, so_error *error)
{
    so_bin *bins = so_histogram_bins(tally, error);
    if (!bins)
        return false;
    double total = 0;
    for (size_t i = 0; i < tally->table.count; i++)
        total += (double)bins[i].count;
    for (size_t i = 0; i < tally->table.count; i++) {
        double place = fmax(0, (bins[i].middle - self->start) / self->width);
        share[(size_t)fmin(place, (double)self->count - 1)] += (double)bins[i].count / total;
    }
    free(bins);
    return true;
}

static void draw(so_canvas *canvas, const so_panel *panel)
{
    const bars *self = panel->data;
    cairo_t *cr = canvas->cr;
    cairo_set_line_width(cr, 0.6);
    for (size_t phase = 0; phase < SO_PHASES; phase++) {
        if (!self->shown[phase])
            continue;
        for (size_t i = 0; i <= self->count; i++) {
            double x = so_axis_place(&panel->x, self->start + (double)i * self->width);
            double before = i > 0 ? self->share[phase][i - 1] : 0;
            cairo_line_to(cr, x, so_axis_place(&panel->y, before));
            cairo_line_to(cr, x,
                          so_axis_place(&panel->y, i < self->count ? self->share[phase][i] : 0));
        }
        so_set_colour(cr, colours[phase], opacities[phase]);
        cairo_fill_preserve(cr);
        so_set_colour(cr, colours[phase], 1);
        cairo_stroke(cr);
    }
}

static bool add_panel(so_plot *plot, bars *self, const so_tally *tallies, so_error *error)
{
    static const char *const names[] = {"before learning", "while learning", "after learning"};
    bool whole = plot->measure == SO_SATISFIED;
    so_panel *panel = so_figure_add(&plot->figure, error);
    if (!panel || !fit_bars(self, tallies, whole, error))
        return false;
    *panel = (so_panel){.x = {.label = so_measure_labels[plot->measure], .whole = whole},
                        .y = {.label = "Share of cycles", .grounded = true},
                        .draw = draw,
                        .data = self};
    double margin = self->count == 1 ? 7 * self->width : 0;
    so_axis_include(&panel->x, self->start - margin);
    so_axis_include(&panel->x, self->start + (double)self->count * self->width + margin);
    so_axis_include(&panel->y, 0);
    for (size_t phase = 0; phase < SO_PHASES; phase++) {
        if (!self->shown[phase])
            continue;
        if (!fill_bars(self, &tallies[phase], self->share[phase], error))
            return false;
        for (size_t i = 0; i < self->count; i++)
            so_axis_include(&panel->y, self->share[phase][i]);
        so_colour colour = so_blend(SO_WHITE, colours[phase], opacities[phase]);
        so_figure_key(&plot->figure, (so_key){names[phase], colour, .has_patch = true});
    }
    return true;
}

static bool make_panels(so_plot *plot, so_error *error)
{
    histograms *self = plot->state;
    so_facts facts[SO_MOST_PANELS];
    size_t count = 0;
    for (size_t subject = 0; subject < self->subjects.keys.count; subject++) {
        const so_tally *tallies = self->tallies[subject];
        bars *bars = so_arena_take(&plot->figure.arena, 1, sizeof *bars);
        if (!bars)
            return so_fail_memory(error);
        for (size_t phase = 0; phase < SO_PHASES; phase++)
            bars->shown[phase] = tallies[phase].table.count > 0;
        if (!bars->shown[SO_BEFORE] && !bars->shown[SO_LEARNING] && !bars->shown[SO_AFTER])
            continue;
        if (bars->shown[SO_AFTER] && !so_filter_mentions(&plot->filter, "phase"))
            bars->shown[SO_LEARNING] = false;
        if (!add_panel(plot, bars, tallies, error))
            return false;
        facts[count++] = self->subjects.facts[subject];
    }
    so_plot_title_panels(plot, facts, count);
    return true;
}

static void release(so_plot *plot)
{
    histograms *self = plot->state;
    for (size_t subject = 0; subject < SO_MOST_PANELS; subject++)
        for (size_t phase = 0; phase < SO_PHASES; phase++)
            so_tally_free(&self->tallies[subject][phase]);
    so_subjects_free(&self->subjects);
}

const so_plot_kind so_histogram_plot = {.name = "histogram",
                                        .state_size = sizeof(histograms),
                                        .read_table = read_table,
                                        .make_panels = make_panels,
                                        .release = release};

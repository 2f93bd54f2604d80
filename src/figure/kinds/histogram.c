/* How often each score occurs, with one phase over another. */
#include "analysis/bounded-counts.h"
#include "figure/panel-groups.h"

#include <math.h>
#include <stdlib.h>

enum { FEWEST_BARS = 15, MOST_BARS = 60 };
enum { NETWORK, RATE, SCOPE, PHASE, MEASURE, VALUE, COUNT, COLUMNS };
static const char *const column_names[COLUMNS] = {"network", "rate",  "scope", "phase",
                                                  "measure", "value", "count"};
static const double opacities[SO_PHASE_COUNT] = {0.4, 0.45, 0.55};

typedef struct {
    so_panel_groups groups;
    so_bounded_counts counts[SO_MOST_PANELS][SO_PHASE_COUNT];
} histograms;

typedef struct {
    double start, width;
    size_t count;
    bool shown[SO_PHASE_COUNT];
    double share[SO_PHASE_COUNT][MOST_BARS + 2];
} bars;

static bool add_trace_row(void *context, const so_trace_row *row, so_error *error)
{
    so_plot *plot = context;
    histograms *self = plot->state;
    const so_route *route = so_panel_groups_route(&self->groups, plot, row, error);
    if (!route)
        return error->status == SO_OK;
    double score;
    return so_plot_score(plot, row, &score, error) &&
           so_histogram_add(&self->counts[route->group][row->phase], score, 1, error);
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
    if (!so_equal(field[column[MEASURE]], so_traced_measure_words[plot->measure]))
        return true;
    if (!so_tsv_real(table, column[RATE], "rate", &name.rate, error))
        return false;
    name.rule = so_tsv_rate_rule(table, name.label, 0, name.rate);
    if (!so_tsv_phase(table, column[PHASE], &phase, error) ||
        !so_tsv_real(table, column[VALUE], "value", &value, error) ||
        !so_tsv_count(table, column[COUNT], "count", 0, &count, error) ||
        !so_panel_groups_find(&self->groups, plot, &name, field[column[SCOPE]], &route, error))
        return false;
    bool is_wanted = so_plot_wants_cycle(plot, so_phase_names[phase], NULL) &&
                     route.group != SO_NOT_FOUND && count > 0;
    return !is_wanted || so_histogram_add(&self->counts[route.group][phase], value, count, error);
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

static bool fit_bars(bars *self, const so_bounded_counts *counts, bool whole, so_error *error)
{
    so_bounded_counts all = {0};
    bool ok = true;
    for (size_t phase = 0; ok && phase < SO_PHASE_COUNT; phase++)
        ok = !self->shown[phase] || so_histogram_merge(&all, &counts[phase], error);
    so_bin *bins = ok ? so_histogram_bins(&all, error) : NULL;
    if (bins)
        choose_bars(self, bins, all.table.count, whole);
    ok = bins != NULL;
    free(bins);
    so_bounded_counts_free(&all);
    return ok;
}

static bool fill_bars(bars *self, const so_bounded_counts *counts, double *share, so_error *error)
{
    so_bin *bins = so_histogram_bins(counts, error);
    if (!bins)
        return false;
    double total = 0;
    for (size_t i = 0; i < counts->table.count; i++)
        total += (double)bins[i].count;
    for (size_t i = 0; i < counts->table.count; i++) {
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
    so_clip_to_ranges(cr, panel);
    so_set_pen(cr, 0.6, SO_SOLID);
    for (size_t phase = 0; phase < SO_PHASE_COUNT; phase++) {
        if (!self->shown[phase])
            continue;
        for (size_t i = 0; i <= self->count; i++) {
            double x = so_axis_place(&panel->x, self->start + (double)i * self->width);
            double before = i > 0 ? self->share[phase][i - 1] : 0;
            cairo_line_to(cr, x, so_axis_place(&panel->y, before));
            cairo_line_to(cr, x,
                          so_axis_place(&panel->y, i < self->count ? self->share[phase][i] : 0));
        }
        so_colour colour = so_phase_key(panel->figure, (so_phase)phase).colour;
        so_set_colour(cr, colour, opacities[phase]);
        cairo_fill_preserve(cr);
        so_set_colour(cr, colour, 1);
        cairo_stroke(cr);
    }
}

/* A group with no cycle in any phase gets no panel. */
static bool add_panel(so_plot *plot, so_metadata about, const so_bounded_counts *counts,
                      so_error *error)
{
    bool has_phase[SO_PHASE_COUNT], shown[SO_PHASE_COUNT];
    for (size_t phase = 0; phase < SO_PHASE_COUNT; phase++)
        has_phase[phase] = counts[phase].table.count > 0;
    if (!so_choose_phases(plot, has_phase, shown))
        return true;
    so_panel *panel = so_plot_add_panel(plot, about, sizeof(bars), error);
    if (!panel)
        return false;
    bars *self = panel->data;
    memcpy(self->shown, shown, sizeof shown);
    if (!fit_bars(self, counts, plot->measure == SO_TRACED_SATISFIED, error))
        return false;
    panel->x = so_plot_score_axis(plot);
    panel->y = (so_axis){.label = "Share of cycles", .from_zero = true};
    panel->draw = draw;

    double margin = self->count == 1 ? 7 * self->width : 0;
    so_axis_include(&panel->x, self->start - margin);
    so_axis_include(&panel->x, self->start + (double)self->count * self->width + margin);
    so_axis_include(&panel->y, 0);
    for (size_t phase = 0; phase < SO_PHASE_COUNT; phase++) {
        if (!self->shown[phase])
            continue;
        if (!fill_bars(self, &counts[phase], self->share[phase], error))
            return false;
        for (size_t i = 0; i < self->count; i++)
            so_axis_include(&panel->y, self->share[phase][i]);
        so_key key = so_phase_key(&plot->figure, (so_phase)phase);
        key.colour = so_blend(SO_WHITE, key.colour, opacities[phase]);
        key.has_patch = true;
        so_figure_key(&plot->figure, key);
    }
    return true;
}

static bool make_panels(so_plot *plot, so_error *error)
{
    histograms *all = plot->state;
    for (size_t group = 0; group < all->groups.keys.count; group++)
        if (!add_panel(plot, all->groups.metadata[group], all->counts[group], error))
            return false;
    return true;
}

static void release(so_plot *plot)
{
    histograms *all = plot->state;
    for (size_t group = 0; group < SO_MOST_PANELS; group++)
        for (size_t phase = 0; phase < SO_PHASE_COUNT; phase++)
            so_bounded_counts_free(&all->counts[group][phase]);
    so_panel_groups_free(&all->groups);
}

const so_plot_kind so_histogram_plot = {.name = "histogram",
                                        .state_size = sizeof(histograms),
                                        .read_table = read_table,
                                        .make_panels = make_panels,
                                        .release = release};

#include "figure/time-series.h"

#include <inttypes.h>
#include <math.h>

/* Past this many dots, a series' single runs are drawn as a raster. */
enum { MOST_DOTS = 8192 };

/* One stage of one series. */
typedef struct {
    const so_time_series *series;
    uint64_t start; /* the cycles of the stages before it */
    size_t shown_runs;
    so_colour colour, run_colour;
    double run_opacity;
} curve;

typedef struct {
    curve *items;
    size_t count;
    size_t first_chain; /* so many items at the start are the stages of the first group */
    bool has_one_series;
} curves;

static double cycle_of_bin(const curve *self, size_t bin)
{
    double middle = ldexp((double)bin + 0.5, (int)self->series->level) - 0.5;
    return (double)(self->start + self->series->first_cycle) + middle;
}

/* Its phases, on the axis that all stages share. */
static so_phase_spans spans_of(const curve *self)
{
    so_phase_spans spans = self->series->spans;
    for (size_t phase = 0; phase < SO_PHASE_COUNT; phase++)
        if (spans.first[phase] > 0) {
            spans.first[phase] += self->start;
            spans.last[phase] += self->start;
        }
    return spans;
}

static double place_of_bin(const so_panel *panel, const curve *self, size_t bin)
{
    return so_axis_place(&panel->x, cycle_of_bin(self, bin));
}

static double bin_spacing(const so_panel *panel, const so_time_series *series)
{
    return ldexp(panel->area.width / (panel->x.high - panel->x.low), (int)series->level);
}

/* One run, with a dot for every cycle, needs no mean. */
static bool is_single_run(const curve *self)
{
    return self->series->runs == 1 && self->shown_runs == 1 && self->series->level == 0;
}

static double dot_radius(const so_panel *panel, const curve *self)
{
    return fmin(1.6, fmax(is_single_run(self) ? 0.55 : 0.42, bin_spacing(panel, self->series) / 4));
}

/* Faint dots as pixels. Each dot dims the light that its pixels let through. */
typedef struct {
    float *light;
    size_t width, height;
    const curve *curve;
} dot_raster;

/* Dims the pixels within `radius` of an upright stroke. */
static void dim(dot_raster *raster, double x, double top, double bottom, double radius)
{
    double reach = radius + 0.5;
    size_t left = (size_t)fmax(0, x - reach), first = (size_t)fmax(0, top - reach);
    size_t right = (size_t)fmax(0, fmin((double)raster->width, x + reach + 1));
    size_t end = (size_t)fmax(0, fmin((double)raster->height, bottom + reach + 1));
    for (size_t row = first; row < end; row++) {
        double y = (double)row + 0.5, dy = SO_MAX(top - y, y - bottom);
        dy = SO_MAX(dy, 0);
        for (size_t column = left; column < right; column++) {
            double dx = (double)column + 0.5 - x, cover = reach - sqrt(dx * dx + dy * dy);
            if (cover > 0)
                raster->light[row * raster->width + column] *= (float)(1 - 0.4 * SO_MIN(cover, 1));
        }
    }
}

static uint32_t dot_pixel(const void *context, size_t column, size_t row)
{
    const dot_raster *raster = context;
    double opacity = raster->curve->run_opacity * (1 - raster->light[row * raster->width + column]);
    if (opacity <= 0)
        return 0;
    return (uint32_t)(255 * opacity + 0.5) << 24 | so_blend(0, raster->curve->run_colour, opacity);
}

static void draw_dot_raster(so_canvas *canvas, const so_panel *panel, const curve *self)
{
    const so_time_series *series = self->series;
    so_box area = panel->area;
    so_arena arena = {0};
    dot_raster raster = {NULL, (size_t)ceil(area.width * canvas->pixels),
                         (size_t)ceil(area.height * canvas->pixels), self};
    raster.light = SO_TAKE(&arena, raster.width * raster.height, float);
    canvas->failed |= !raster.light;
    if (!raster.light)
        return;
    for (size_t i = 0; i < raster.width * raster.height; i++)
        raster.light[i] = 1;
    double across = (double)raster.width / area.width, down = (double)raster.height / area.height;
    double radius = dot_radius(panel, self) * canvas->pixels;
    for (size_t run = 0; run < self->shown_runs; run++)
        for (size_t i = 0; series->single[run] && i < series->bin_count; i++) {
            const so_time_bin *bin = &series->single[run][i];
            if (bin->count > 0)
                dim(&raster, (place_of_bin(panel, self, i) - area.x) * across,
                    (so_axis_place(&panel->y, bin->high) - area.y) * down,
                    (so_axis_place(&panel->y, bin->low) - area.y) * down, radius);
        }
    so_draw_raster(canvas, &(so_raster){raster.width, raster.height, dot_pixel, &raster}, area,
                   area);
    so_arena_free(&arena);
}

static void draw_single_runs(so_canvas *canvas, const so_panel *panel, const curve *self)
{
    const so_time_series *series = self->series;
    if (self->shown_runs > 0 &&
        (series->level > 0 || self->shown_runs * series->bin_count > MOST_DOTS)) {
        draw_dot_raster(canvas, panel, self);
        return;
    }
    double radius = dot_radius(panel, self);
    so_set_colour(canvas->cr, self->run_colour, self->run_opacity);
    for (size_t run = 0; run < self->shown_runs; run++)
        for (size_t i = 0; series->single[run] && i < series->bin_count; i++) {
            const so_time_bin *bin = &series->single[run][i];
            if (bin->count > 0 && so_axis_shows(&panel->y, bin->low))
                so_draw_marker(canvas->cr, SO_DISC, place_of_bin(panel, self, i),
                               so_axis_place(&panel->y, bin->low), radius);
        }
}

/* The line breaks where the learning phase was left out. */
static void draw_mean(cairo_t *cr, const so_panel *panel, const curve *self)
{
    const so_time_series *series = self->series;
    const so_phase_spans *spans = &series->spans;
    size_t break_bin = SO_NOT_FOUND;
    if (!spans->first[SO_LEARNING] && spans->first[SO_AFTER] > spans->last[SO_BEFORE] + 1)
        break_bin = (spans->first[SO_AFTER] - series->first_cycle) >> series->level;
    so_polyline line = {cr, 0};
    so_set_colour(cr, self->colour, 1);
    so_set_pen(cr, fmin(1.2, fmax(0.4, bin_spacing(panel, series))), SO_SOLID);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_BEVEL);
    cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
    for (size_t i = 0; i < series->bin_count; i++) {
        const so_time_bin *bin = &series->all[i];
        if (bin->count == 0)
            continue;
        double x = place_of_bin(panel, self, i);
        double y = so_axis_place(&panel->y, bin->sum / bin->count);
        if (i == break_bin)
            so_polyline_end(&line);
        if (!cairo_has_current_point(cr))
            cairo_move_to(cr, x, y); /* so that a lone point shows as a dot */
        so_polyline_add(&line, x, y);
    }
    so_polyline_end(&line);
}

/* A level across the cycles of a stage, at the mean of its runs. */
static void draw_level(cairo_t *cr, const so_panel *panel, const curve *self, double sum,
                       so_key look)
{
    const curves *all = panel->data;
    double level = sum / (double)self->series->ground_count, y = so_axis_place(&panel->y, level);
    so_set_colour(cr, all->has_one_series ? look.colour : self->colour, 1);
    so_set_pen(cr, 0.8, look.dashes);
    if (so_axis_shows(&panel->y, level))
        so_draw_line(cr, so_axis_place(&panel->x, (double)self->start), y,
                     so_axis_place(&panel->x, (double)(self->start + self->series->cycles)), y);
}

static void draw_marks(cairo_t *cr, const so_panel *panel, const curve *self)
{
    double start = (double)self->start + 0.5, x = so_axis_place(&panel->x, start);
    so_set_colour(cr, SO_INK, 1);
    so_set_pen(cr, 0.5, SO_SOLID);
    if (self->start > 0 && so_axis_shows(&panel->x, start))
        so_draw_line(cr, x, panel->y.start, x, panel->y.end - (panel->has_strip ? SO_STRIP : 0));
    cairo_save(cr);
    so_clip_to_ranges(cr, panel);
    draw_level(cr, panel, self, self->series->ground, so_ground_key(panel->figure, true));
    draw_level(cr, panel, self, self->series->alike, so_alike_key(panel->figure));
    cairo_restore(cr);
}

static void draw(so_canvas *canvas, const so_panel *panel)
{
    const curves *all = panel->data;
    for (size_t i = 0; panel->has_strip && i < all->first_chain; i++) {
        so_phase_spans spans = spans_of(&all->items[i]);
        so_draw_phases(canvas, panel, &spans);
    }
    for (size_t i = 0; i < all->count; i++)
        draw_marks(canvas->cr, panel, &all->items[i]);
    so_clip_to_ranges(canvas->cr, panel);
    for (size_t i = 0; i < all->count; i++)
        draw_single_runs(canvas, panel, &all->items[i]);
    for (size_t i = 0; i < all->count; i++)
        if (!is_single_run(&all->items[i]))
            draw_mean(canvas->cr, panel, &all->items[i]);
}

/* Where there is one series, a second chosen colour is that of its single runs. */
static curve make_curve(const so_time_series_set *set, const so_time_series *stage,
                        so_colour colour)
{
    const so_panel_groups *groups = &set->groups;
    const so_palette *palette = &set->plot->figure.palette;
    curve self = {stage, .shown_runs = SO_MIN(stage->runs, set->plot->shown_runs), .colour = colour,
                  .run_opacity = 0.35};
    for (const so_time_series *earlier = stage->earlier; earlier; earlier = earlier->earlier)
        self.start += earlier->cycles;
    self.run_colour = so_blend(SO_WHITE, self.colour, 0.6);
    if (groups->split.series.count <= 1 && !is_single_run(&self)) {
        self.run_colour = so_palette_colour(palette, 1, palette->count ? self.run_colour : SO_SKY);
        self.colour = so_palette_colour(palette, 0, SO_NAVY);
        self.run_opacity = 0.55;
    }
    if (is_single_run(&self)) {
        self.run_colour = self.colour;
        self.run_opacity = 1;
    }
    return self;
}

/* Among several series, the mean gets only a note, and the key for single runs is grey. */
static void add_keys(so_figure *figure, const curve *self, bool is_one_of_several)
{
    so_arena *arena = &figure->arena;
    unsigned level = self->series->level;
    const char *bins = "", *runs = "", *single = level ? "range of a run" : "single runs";
    if (is_single_run(self))
        return;
    if (level > 0)
        bins = so_arena_format(arena, " over each %" PRIu64 " cycles", (uint64_t)1 << level);
    if (self->series->runs > 1)
        runs = so_arena_format(arena, " of %zu runs", self->series->runs);
    if (self->shown_runs < self->series->runs)
        single = so_arena_format(arena, "%s (the first %zu)", single, self->shown_runs);
    so_figure_key(figure, (so_key){so_arena_format(arena, "%smean%s%s",
                                                   is_one_of_several ? "lines: " : "", runs, bins),
                                   self->colour, .has_line = !is_one_of_several});
    so_colour faint = so_blend(SO_WHITE, is_one_of_several ? SO_GREY : self->run_colour, 0.6);
    if (self->shown_runs > 0)
        so_figure_key(figure,
                      (so_key){single, faint, .has_patch = level > 0, .has_marker = !level});
}

static void add_mark_keys(so_figure *figure, const curve *self, bool has_one_series)
{
    const so_time_series *series = self->series;
    so_key ground = so_ground_key(figure, series->exact_count == series->ground_count);
    so_key alike = so_alike_key(figure);
    if (!has_one_series)
        ground.colour = alike.colour = SO_SLATE;
    if (series->ground_count > 0)
        so_figure_key(figure, ground);
    if (series->ground_count > 0 && !isnan(series->alike))
        so_figure_key(figure, alike);
    if (self->start > 0)
        so_figure_note(figure, "upright line: the learned network is run again");
}

static void include_values(so_panel *panel, const curve *self, so_range window)
{
    const so_time_series *series = self->series;
    so_phase_spans spans = spans_of(self);
    for (size_t phase = 0; phase < SO_PHASE_COUNT; phase++)
        if (spans.first[phase]) {
            so_axis_include(&panel->x, (double)spans.first[phase] - 1);
            so_axis_include(&panel->x, (double)spans.last[phase] + 0.5);
        }
    so_axis_include(&panel->y, series->ground / (double)series->ground_count);
    so_axis_include(&panel->y, series->alike / (double)series->ground_count);
    for (size_t i = 0; i < series->bin_count; i++) {
        if (!so_range_holds(window, cycle_of_bin(self, i)))
            continue;
        so_axis_include(&panel->y, series->all[i].sum / series->all[i].count);
        for (size_t run = 0; run < self->shown_runs; run++)
            if (series->single[run] && series->single[run][i].count > 0) {
                so_axis_include(&panel->y, series->single[run][i].low);
                so_axis_include(&panel->y, series->single[run][i].high);
            }
    }
}

/* The phases are those of the first group's stages, and are marked if all others have the same. */
static void mark_phases(so_panel *panel, const curves *all)
{
    bool is_marked = false, has_learning = false;
    for (size_t i = 0; i < all->count; i++) {
        so_phase_spans spans = spans_of(&all->items[i]);
        bool is_shared = false;
        for (size_t k = 0; k < all->first_chain; k++) {
            so_phase_spans first = spans_of(&all->items[k]);
            is_shared |= memcmp(&first, &spans, sizeof spans) == 0;
        }
        if (!is_shared) {
            so_figure_note(panel->figure, "the series differ in their phases");
            return;
        }
        is_marked |= so_spans_are_marked(&spans);
        has_learning |= spans.first[SO_LEARNING] > 0;
    }
    panel->has_strip = is_marked;
    if (is_marked && has_learning)
        so_figure_key(panel->figure, (so_key){"learning phase", SO_PALE, .has_patch = true});
}

/* An earlier stage that several series go on from is drawn once, in grey. */
static void add_stages(curves *all, const so_time_series_set *set, size_t group)
{
    so_colour colour = so_series_colour(&set->plot->figure.palette, set->groups.series[group]);
    for (const so_time_series *stage = set->series[group]; stage; stage = stage->earlier) {
        size_t place = 0;
        while (place < all->count && all->items[place].series != stage)
            place++;
        all->items[place] = make_curve(set, stage, place < all->count ? SO_SLATE : colour);
        all->count = SO_MAX(all->count, place + 1);
    }
}

bool so_add_trace_panel(const so_time_series_set *set, const size_t *groups, size_t count,
                        so_metadata about, so_error *error)
{
    so_plot *plot = set->plot;
    so_figure *figure = &plot->figure;
    curve *items = SO_TAKE(&figure->arena, set->groups.keys.count, curve);
    if (!items)
        return so_fail_memory(error);
    so_panel *panel = so_plot_add_panel(plot, about, sizeof(curves), error);
    if (!panel)
        return false;
    curves *all = panel->data;
    *all = (curves){items, .has_one_series = set->groups.split.series.count <= 1};
    panel->x = (so_axis){"Cycle", "cycle", .whole = true, .tight = true};
    panel->y = so_plot_score_axis(plot);
    panel->draw = draw;

    for (size_t i = 0; i < count; i++) {
        add_stages(all, set, groups[i]);
        if (i == 0)
            all->first_chain = all->count;
    }
    for (size_t i = 0; i < all->count; i++) {
        include_values(panel, &items[i], so_plot_x_window(plot));
        add_keys(figure, &items[i], !all->has_one_series);
        add_mark_keys(figure, &items[i], all->has_one_series);
    }
    mark_phases(panel, all);
    return true;
}

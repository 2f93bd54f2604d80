#include "figure/time-series.h"

#include <inttypes.h>
#include <math.h>

/* Past this many cycles, neighbours share a bin. Past this many dots, they are drawn as a raster.
 */
enum { BINS = 8192, MOST_SHAPES = 8192 };

typedef struct {
    double count, sum, low, high;
} bin;

typedef struct so_course {
    unsigned level; /* a bin is 2^level cycles */
    size_t used;    /* bins */
    size_t runs, shown;
    so_phase_spans spans;
    bin *all, *single[SO_MOST_SHOWN_RUNS];
} course;

static void merge(bin *into, bin other)
{
    if (into->count == 0)
        *into = other;
    else if (other.count > 0)
        *into = (bin){into->count + other.count, into->sum + other.sum,
                      SO_MIN(into->low, other.low), SO_MAX(into->high, other.high)};
}

static void halve(bin *bins, size_t used)
{
    for (size_t i = 0; bins && i < used; i++) {
        bin old = bins[i];
        bins[i] = (bin){0};
        merge(&bins[i / 2], old);
    }
}

static size_t find_bin(course *self, uint64_t cycle)
{
    for (; (cycle - 1) >> self->level >= BINS; self->level++) {
        halve(self->all, self->used);
        for (size_t run = 0; run < SO_MOST_SHOWN_RUNS; run++)
            halve(self->single[run], self->used);
        self->used = (self->used + 1) / 2;
    }
    size_t index = (cycle - 1) >> self->level;
    self->used = SO_MAX(self->used, index + 1);
    return index;
}

static bool add_to(bin **bins, size_t index, double value, so_arena *arena)
{
    if (!*bins)
        *bins = SO_TAKE(arena, BINS, bin);
    if (*bins)
        merge(&(*bins)[index], (bin){1, value, value, value});
    return *bins != NULL;
}

static bool add_row(void *context, const so_trace_row *row, so_error *error)
{
    so_courses *courses = context;
    so_plot *plot = courses->plot;
    so_arena *arena = &plot->figure.arena;
    const so_route *route = so_subjects_route(&courses->subjects, plot, row, error);
    if (!route)
        return error->status == SO_OK;
    course **self = &courses->courses[route->subject];
    if (!*self && !(*self = SO_TAKE(arena, 1, course)))
        return so_fail_memory(error);
    double value = plot->measure == SO_ENERGY ? row->score.energy : (double)row->score.satisfied;
    size_t index = find_bin(*self, row->cycle);
    so_spans_include(&(*self)->spans, row->phase, row->cycle);
    return (add_to(&(*self)->all, index, value, arena) &&
            (route->run >= plot->shown_runs ||
             add_to(&(*self)->single[route->run], index, value, arena))) ||
           so_fail_memory(error);
}

bool so_courses_read(so_courses *courses, so_plot *plot, so_tsv *trace, so_error *error)
{
    courses->plot = plot;
    plot->trace.on_row = add_row;
    plot->trace.context = courses;
    return so_trace_read(&plot->trace, trace, error);
}

static double place_of_bin(const so_panel *panel, size_t index)
{
    const course *self = panel->data;
    return so_axis_place(&panel->x, ldexp((double)index + 0.5, (int)self->level) + 0.5);
}

/* One run, with a dot for every cycle, needs no mean. */
static bool is_lone(const course *self)
{
    return self->runs == 1 && self->shown == 1 && self->level == 0;
}

static double dot_radius(const so_panel *panel)
{
    const course *self = panel->data;
    double spacing = panel->area.width / (double)self->used;
    return fmin(1.6, fmax(is_lone(self) ? 0.55 : 0.42, spacing / 4));
}

/* The faint runs as pixels: how much light each still lets through. */
typedef struct {
    float *clear;
    size_t width, height;
} veil;

/* Darkens the pixels within `radius` of an upright stroke. */
static void darken(veil *veil, double x, double top, double bottom, double radius)
{
    size_t left = (size_t)fmax(0, x - radius - 0.5), right = (size_t)(x + radius + 0.5);
    size_t first = (size_t)fmax(0, top - radius - 0.5), last = (size_t)(bottom + radius + 0.5);
    for (size_t row = first; row <= SO_MIN(last, veil->height - 1); row++) {
        double y = (double)row + 0.5, dy = y < top ? top - y : y > bottom ? y - bottom : 0;
        for (size_t column = left; column <= SO_MIN(right, veil->width - 1); column++) {
            double dx = (double)column + 0.5 - x, cover = radius + 0.5 - sqrt(dx * dx + dy * dy);
            if (cover > 0)
                veil->clear[row * veil->width + column] *= (float)(1 - 0.4 * SO_MIN(cover, 1));
        }
    }
}

static uint32_t veil_cell(const void *context, size_t column, size_t row)
{
    const veil *veil = context;
    double opacity = 0.6 * (1 - veil->clear[row * veil->width + column]);
    return opacity > 0 ? (uint32_t)(255 * opacity + 0.5) << 24 | so_blend(0, SO_SKY, opacity) : 0;
}

static void draw_veil(so_canvas *canvas, const so_panel *panel)
{
    const course *self = panel->data;
    so_box area = panel->area;
    so_arena arena = {0};
    veil veil = {NULL, (size_t)ceil(area.width * canvas->pixels),
                 (size_t)ceil(area.height * canvas->pixels)};
    veil.clear = SO_TAKE(&arena, veil.width * veil.height, float);
    canvas->failed |= !veil.clear;
    if (!veil.clear)
        return;
    for (size_t i = 0; i < veil.width * veil.height; i++)
        veil.clear[i] = 1;
    double across = (double)veil.width / area.width, down = (double)veil.height / area.height;
    double radius = dot_radius(panel) * canvas->pixels;
    for (size_t run = 0; run < self->shown; run++)
        for (size_t i = 0; self->single[run] && i < self->used; i++) {
            const bin *dot = &self->single[run][i];
            if (dot->count > 0)
                darken(&veil, (place_of_bin(panel, i) - area.x) * across,
                       (so_axis_place(&panel->y, dot->high) - area.y) * down,
                       (so_axis_place(&panel->y, dot->low) - area.y) * down, radius);
        }
    so_draw_raster(canvas, area, veil.width, veil.height, veil_cell, &veil);
    so_arena_free(&arena);
}

static void draw_dots(cairo_t *cr, const so_panel *panel)
{
    const course *self = panel->data;
    so_set_colour(cr, is_lone(self) ? SO_BLUE : SO_SKY, is_lone(self) ? 1 : 0.5);
    for (size_t run = 0; run < self->shown; run++)
        for (size_t i = 0; self->single[run] && i < self->used; i++)
            if (self->single[run][i].count > 0)
                so_draw_marker(cr, SO_DISC, place_of_bin(panel, i),
                               so_axis_place(&panel->y, self->single[run][i].low),
                               dot_radius(panel));
}

/* The line breaks where a whole phase was left out. */
static void draw_mean(cairo_t *cr, const so_panel *panel)
{
    const course *self = panel->data;
    const so_phase_spans *spans = &self->spans;
    bool breaks = !spans->first[SO_LEARNING] && spans->first[SO_AFTER] > spans->last[SO_BEFORE] + 1;
    so_set_colour(cr, SO_NAVY, 1);
    cairo_set_line_width(cr, fmin(1.2, fmax(0.4, panel->area.width / (double)self->used)));
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_BEVEL);
    cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
    for (size_t i = 0, points = 0; i < self->used; i++) {
        if (self->all[i].count == 0)
            continue;
        double x = place_of_bin(panel, i);
        double y = so_axis_place(&panel->y, self->all[i].sum / self->all[i].count);
        if (points++ == 0 || (breaks && i == (spans->first[SO_AFTER] - 1) >> self->level))
            cairo_move_to(cr, x, y);
        cairo_line_to(cr, x, y);
    }
    cairo_stroke(cr);
}

static so_box phase_box(const so_panel *panel, const so_phase_spans *spans, size_t phase)
{
    double left = so_axis_place(&panel->x, (double)spans->first[phase] - 0.5);
    double right = so_axis_place(&panel->x, (double)spans->last[phase] + 0.5);
    return (so_box){left, panel->area.y, right - left, panel->area.height};
}

void so_draw_phase_names(cairo_t *cr, const so_panel *panel, const so_phase_spans *spans)
{
    so_set_font(cr, SO_SMALL_FONT, false);
    for (size_t phase = 0; phase < SO_PHASES; phase++) {
        so_box box = phase_box(panel, spans, phase);
        if (spans->first[phase] && phase == SO_LEARNING) {
            so_set_colour(cr, SO_PALE, 1);
            so_fill_box(cr, (so_box){box.x, box.y - SO_STRIP, box.width, SO_STRIP + box.height});
        }
        so_set_colour(cr, SO_SLATE, 1);
        if (spans->first[phase] && so_text_width(cr, so_phase_words[phase]) + 2 < box.width)
            so_draw_text(cr, so_phase_words[phase],
                         (so_place){box.x + box.width / 2, box.y - SO_STRIP / 2.0, 0.5, 0, 0});
    }
}

static void draw(so_canvas *canvas, const so_panel *panel)
{
    const course *self = panel->data;
    if (panel->has_strip)
        so_draw_phase_names(canvas->cr, panel, &self->spans);
    if (self->level == 0 && self->shown * self->used <= MOST_SHAPES)
        draw_dots(canvas->cr, panel);
    else if (self->shown > 0)
        draw_veil(canvas, panel);
    if (!is_lone(self))
        draw_mean(canvas->cr, panel);
}

static void add_keys(so_figure *figure, const course *self)
{
    so_arena *arena = &figure->arena;
    const char *bins = "", *runs = "", *single = self->level ? "range of a run" : "single runs";
    if (self->level > 0)
        bins = so_arena_format(arena, " over each %" PRIu64 " cycles", (uint64_t)1 << self->level);
    if (self->runs > 1)
        runs = so_arena_format(arena, " of %zu runs", self->runs);
    if (self->shown < self->runs)
        single = so_arena_format(arena, "%s (the first %zu)", single, self->shown);
    if (!is_lone(self))
        so_figure_key(figure, (so_key){so_arena_format(arena, "mean%s%s", runs, bins), SO_NAVY,
                                       .has_line = true});
    if (!is_lone(self) && self->shown > 0)
        so_figure_key(figure, (so_key){single, so_blend(SO_WHITE, SO_SKY, 0.6),
                                       .has_patch = self->level > 0, .has_marker = !self->level});
    if (self->spans.first[SO_LEARNING] && so_spans_are_marked(&self->spans))
        so_figure_key(figure, (so_key){"learning phase", SO_PALE, .has_patch = true});
}

static void include_values(so_panel *panel, const course *self)
{
    for (size_t phase = 0; phase < SO_PHASES; phase++)
        if (self->spans.first[phase]) {
            so_axis_include(&panel->x, (double)self->spans.first[phase] - 1);
            so_axis_include(&panel->x, (double)self->spans.last[phase] + 0.5);
        }
    for (size_t i = 0; i < self->used; i++) {
        so_axis_include(&panel->y, self->all[i].sum / self->all[i].count);
        for (size_t run = 0; run < self->shown; run++)
            if (self->single[run] && self->single[run][i].count > 0) {
                so_axis_include(&panel->y, self->single[run][i].low);
                so_axis_include(&panel->y, self->single[run][i].high);
            }
    }
}

bool so_courses_add_panel(so_courses *courses, size_t subject, so_error *error)
{
    so_plot *plot = courses->plot;
    course *self = courses->courses[subject];
    so_panel *panel = so_figure_add(&plot->figure, error);
    if (!panel)
        return false;
    self->runs = courses->subjects.runs[subject];
    self->shown = SO_MIN(self->runs, plot->shown_runs);
    *panel = (so_panel){
        .x = {.label = "Cycle", .whole = true, .tight = true},
        .y = {.label = so_measure_labels[plot->measure], .whole = plot->measure == SO_SATISFIED},
        .has_strip = so_spans_are_marked(&self->spans),
        .draw = draw,
        .data = self};
    include_values(panel, self);
    add_keys(&plot->figure, self);
    return true;
}

#include "figure/kinds/curves.h"

#include <gsl/gsl_sort_double.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>

static const double MARKER_RADIUS = 2, LEAST_RADIUS = 1.1, CAP = 1.5, NUDGE = 1.5, MOST_NUDGE = 6;

/* One series of a panel. */
typedef struct {
    const so_panel *panel;
    const so_curves *curves;
    const so_point *points, *end;
    so_key look;
} series;

so_key so_series_key(const so_figure *figure, size_t index)
{
    return (so_key){.colour = so_series_colour(&figure->palette, index),
                    .has_marker = true,
                    .marker = (so_marker)(index % SO_CROSS)};
}

bool so_has_cloud(const so_point *points, const so_point *end)
{
    for (const so_point *point = points + 1; point < end; point++)
        if (point->series == point[-1].series && point->x == point[-1].x)
            return true;
    return false;
}

/* The series of a category stand side by side. Others are nudged apart, so that none is hidden. */
static double place_of(const series *self, const so_point *point)
{
    const so_axis *x = &self->panel->x;
    double count = (double)self->curves->series_count;
    double shift = ((double)point->series + 0.5) / count - 0.5;
    if (x->names)
        return so_axis_place(x, point->x + 0.7 * shift);
    return so_axis_place(x, point->x) + shift * fmin(MOST_NUDGE, NUDGE * count);
}

/* An interval with one end unknown, or beyond what the axis shows, runs off the panel. */
static void draw_interval(cairo_t *cr, const so_axis *axis, double x, so_estimate y)
{
    double ends[] = {y.low, y.high}, places[] = {axis->start, axis->end};
    if (isnan(y.low) && isnan(y.high))
        return;
    for (size_t i = 0; i < 2; i++) {
        if (isnan(ends[i]) || (axis->log && ends[i] <= 0 && !axis->has_zero))
            continue;
        double end = axis->log ? fmax(0, ends[i]) : ends[i];
        places[i] = fmin(axis->start, fmax(axis->end, so_axis_place(axis, end)));
        if (so_axis_shows(axis, end))
            so_draw_line(cr, x - CAP, places[i], x + CAP, places[i]);
    }
    so_draw_line(cr, x, places[0], x, places[1]);
}

/* The line breaks at a missing value, and after the 0 of a logarithmic axis. */
static void draw_line(cairo_t *cr, const series *self, bool of_reference)
{
    so_polyline line = {cr, 0};
    cairo_save(cr);
    so_clip_to_ranges(cr, self->panel);
    so_set_pen(cr, 1, of_reference ? SO_DASHED : SO_SOLID);
    for (const so_point *point = self->points; point < self->end; point++) {
        double y = of_reference ? point->reference.value : point->y[self->curves->y].value;
        if (!isnan(y))
            so_polyline_add(&line, place_of(self, point), so_axis_place(&self->panel->y, y));
        if (isnan(y) || (self->panel->x.log && point->x == 0))
            so_polyline_end(&line);
    }
    so_polyline_end(&line);
    cairo_restore(cr);
}

static void draw_reference_means(cairo_t *cr, const series *self)
{
    const so_panel *panel = self->panel;
    so_set_colour(cr, self->curves->series_count > 1 ? self->look.colour : SO_SLATE, 1);
    if (!panel->x.names && self->end - self->points > 1) {
        draw_line(cr, self, true);
        return;
    }
    so_set_pen(cr, 1, SO_DASHED);
    for (const so_point *point = self->points; point < self->end; point++) {
        double x = place_of(self, point), y = so_axis_place(&panel->y, point->reference.value);
        if (so_axis_shows(&panel->x, point->x) && so_axis_shows(&panel->y, point->reference.value))
            so_draw_line(cr, x - 4.4, y, x + 4.4, y);
    }
}

/* The mean of the points at the x of `first`, and the range of their middle 95%. */
static so_estimate pool_at(const series *self, const so_point *first, const so_point **next,
                           double *values)
{
    size_t count = 0;
    for (*next = first; *next < self->end && (*next)->x == first->x; ++*next)
        if (!isnan((*next)->y[self->curves->y].value))
            values[count++] = (*next)->y[self->curves->y].value;
    if (count == 0)
        return (so_estimate){NAN, NAN, NAN};
    gsl_sort(values, 1, count);
    return (so_estimate){gsl_stats_mean(values, 1, count),
                         gsl_stats_quantile_from_sorted_data(values, 1, count, 0.025),
                         gsl_stats_quantile_from_sorted_data(values, 1, count, 0.975)};
}

static void draw_band(so_canvas *canvas, const series *self)
{
    cairo_t *cr = canvas->cr;
    const so_axis *axis = &self->panel->y;
    so_arena arena = {0};
    size_t most = (size_t)(self->end - self->points), count = 0;
    double *values = SO_TAKE(&arena, most, double), *x = SO_TAKE(&arena, most, double);
    so_estimate *y = SO_TAKE(&arena, most, so_estimate);
    canvas->failed |= arena.failed;
    for (const so_point *point = self->points; !arena.failed && point < self->end;) {
        x[count] = place_of(self, point);
        y[count] = pool_at(self, point, &point, values);
        if (!isnan(y[count].value))
            count++;
    }
    cairo_save(cr);
    so_clip_to_ranges(cr, self->panel);
    for (size_t i = 0; i < count; i++)
        cairo_line_to(cr, x[i], so_axis_place(axis, y[i].low));
    for (size_t i = count; i-- > 0;)
        cairo_line_to(cr, x[i], so_axis_place(axis, y[i].high));
    so_set_colour(cr, self->look.colour, 0.25);
    cairo_fill(cr);
    so_set_colour(cr, self->look.colour, 1);
    so_set_pen(cr, 1, SO_SOLID);
    so_polyline line = {cr, 0};
    for (size_t i = 0; i < count; i++)
        so_polyline_add(&line, x[i], so_axis_place(axis, y[i].value));
    so_polyline_end(&line);
    cairo_restore(cr);
    so_arena_free(&arena);
}

/* A missing value is a cross in the strip over the panel, where each series has a lane. */
static void draw_point(cairo_t *cr, const series *self, const so_point *point, double radius)
{
    const so_panel *panel = self->panel;
    so_estimate y = point->y[self->curves->y];
    double x = place_of(self, point), lanes = (double)self->curves->series_count - 1;
    if (isnan(y.value)) {
        double lane = lanes > 0 ? (double)point->series / lanes : 0.5;
        so_draw_marker(cr, SO_CROSS, x, panel->area.y - 3 - lane * (SO_STRIP - 5), radius);
        return;
    }
    draw_interval(cr, &panel->y, x, y);
    if (so_axis_shows(&panel->y, y.value))
        (point->q >= self->curves->marked_q ? so_draw_open_marker : so_draw_marker)(
            cr, self->look.marker, x, so_axis_place(&panel->y, y.value), radius);
}

/* Several points at one x, such as single runs, are drawn faint and are not joined. */
static void draw_series(so_canvas *canvas, const series *self)
{
    cairo_t *cr = canvas->cr;
    const so_panel *panel = self->panel;
    bool is_cloud = so_has_cloud(self->points, self->end);
    double spacing = panel->area.width / (double)(self->end - self->points);
    double radius =
        is_cloud ? MARKER_RADIUS : fmin(MARKER_RADIUS, fmax(LEAST_RADIUS, spacing / 2.2));
    if (is_cloud && self->curves->pools_clouds) {
        draw_band(canvas, self);
        return;
    }
    if (self->curves->shows_reference_mean)
        draw_reference_means(cr, self);
    so_set_colour(cr, self->look.colour, is_cloud ? 0.45 : 1);
    if (!is_cloud && !panel->x.names)
        draw_line(cr, self, false);
    so_set_pen(cr, 0.7, SO_SOLID);
    for (const so_point *point = self->points; point < self->end; point++)
        if (so_axis_shows(&panel->x, point->x))
            draw_point(cr, self, point, radius);
}

static void draw_reference_line(cairo_t *cr, const so_panel *panel, const so_reference_line *line)
{
    cairo_save(cr);
    so_clip_to(cr, panel->area);
    so_set_colour(cr, line->colour, 0.15);
    if (!isnan(line->level.low + line->level.high))
        so_fill_box(cr, so_panel_box(panel, (so_range){panel->x.low, panel->x.high},
                                     (so_range){line->level.low, line->level.high}));
    so_set_colour(cr, line->colour, 1);
    so_set_pen(cr, 0.9, SO_DASHED);
    so_draw_level(cr, panel, &panel->y, line->level.value);
    cairo_restore(cr);
}

/* A series' baseline is the mean of its rows at each x. Over categories it is a stroke for each. */
static void draw_baseline(cairo_t *cr, const series *self, size_t column)
{
    const so_panel *panel = self->panel;
    bool is_stroke = panel->x.names || self->points->x == self->end[-1].x;
    double reach = 6;
    if (panel->x.names)
        reach = 0.35 * (so_axis_place(&panel->x, 2) - so_axis_place(&panel->x, 1)) /
                (double)self->curves->series_count;
    for (const so_point *first = self->points, *end = first; first < self->end; first = end) {
        so_sample rows = {0};
        for (; end < self->end && end->x == first->x; end++)
            if (!isnan(end->y[column].value))
                so_sample_add(&rows, end->y[column].value);
        double x = place_of(self, first), y = so_axis_place(&panel->y, rows.mean);
        if (rows.count == 0)
            cairo_new_sub_path(cr);
        else if (is_stroke)
            so_draw_line(cr, x - reach, y, x + reach, y);
        else
            cairo_line_to(cr, x, y);
    }
    cairo_stroke(cr);
}

/* A baseline that all rows share runs across the panel. Otherwise each series has its own. */
static void draw_baselines(cairo_t *cr, const series *self)
{
    const so_curves *curves = self->curves;
    cairo_save(cr);
    so_clip_to(cr, self->panel->area);
    for (size_t i = 0; i < curves->baseline_count; i++) {
        size_t column = curves->first_baseline + i, same = 1;
        double level = curves->points->y[column].value;
        while (same < curves->count && curves->points[same].y[column].value == level)
            same++;
        bool is_shared = same == curves->count;
        so_key look = curves->baselines[i];
        so_set_colour(cr, is_shared || curves->series_count == 1 ? look.colour : self->look.colour,
                      1);
        so_set_pen(cr, 0.9, look.dashes);
        if (!is_shared)
            draw_baseline(cr, self, column);
        else if (self->points == curves->points)
            so_draw_level(cr, self->panel, &self->panel->y, level);
    }
    cairo_restore(cr);
}

void so_draw_curves(so_canvas *canvas, const so_panel *panel)
{
    const so_curves *curves = panel->data;
    cairo_t *cr = canvas->cr;
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
    so_set_pen(cr, 0.6, SO_SOLID);
    so_set_colour(cr, SO_PALE, 1);
    for (size_t i = 0; i < panel->y.number_count; i++)
        so_draw_level(cr, panel, &panel->y, panel->y.numbers[i].value);
    so_set_colour(cr, SO_GREY, 1);
    if (curves->shows_zero)
        so_draw_level(cr, panel, &panel->y, 0);
    for (size_t i = 0; i < curves->reference_count; i++)
        draw_reference_line(cr, panel, &curves->references[i]);
    series one = {.panel = panel, .curves = curves, .end = curves->points};
    while ((one.points = one.end) < curves->points + curves->count) {
        while (one.end < curves->points + curves->count && one.end->series == one.points->series)
            one.end++;
        one.look = so_series_key(panel->figure, one.points->series);
        draw_baselines(cr, &one);
        draw_series(canvas, &one);
    }
}

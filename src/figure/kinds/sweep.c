/* Columns of a table against a rate or a parameter of the label, with their intervals. */
#include "figure/points.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>

/* Seven colours and five markers give 35 series a look of their own. */
static const so_colour colours[] = {SO_BLUE,   SO_VERMILION, SO_GREEN, SO_PURPLE,
                                    SO_ORANGE, SO_SKY,       SO_INK};
static const double MARKER_RADIUS = 2, CAP = 1.5, NUDGE = 1.5, MOST_NUDGE = 6, LOG_RATIO = 30;

/* The points of one panel, sorted by series and then by x. */
typedef struct {
    const so_point *points;
    size_t count, y, series_count;
} view;

static so_key look_of(size_t series)
{
    return (so_key){.colour = colours[series % SO_COUNT(colours)],
                    .has_marker = true,
                    .marker = (so_marker)(series % SO_CROSS)};
}

static const char *label_of(so_arena *arena, const char *column)
{
    static const char *const known[][2] = {
        {"rate", "Learning rate"},
        {"inhibit", "Inhibition"},
        {"between", "Weight between modules"},
        {"satisfied", "Satisfied constraints"},
        {"converged", "Share at a fixed point"},
        {"converged_before", "Share at a fixed point, before learning"},
        {"converged_after", "Share at a fixed point, after learning"},
        {"energy_change", "Change in energy"},
        {"satisfied_change", "Change in satisfied constraints"},
        {"beats_best", "Share of runs that beat their own best"},
        {"gap_closed", "Share of the gap closed"},
        {"reached", "Share of runs that reach the target"},
        {"first_hit", "Cycles to the target"},
        {"ends_at_target", "Share of runs that end at the target"},
        {"best_gap", "Best energy above the ground"},
        {"last_gap", "Last energy above the ground"}};
    for (size_t i = 0; i < SO_COUNT(known); i++)
        if (strcmp(column, known[i][0]) == 0)
            return known[i][1];
    char *label = SO_TAKE(arena, strlen(column) + 1, char);
    for (size_t i = 0; label && column[i]; i++)
        label[i] = (char)(column[i] == '_' ? ' ' : i ? column[i] : toupper((unsigned char)*column));
    return label ? label : "";
}

/* The series of a category stand side by side. Others are nudged apart, so that none is hidden. */
static double place_of(const so_panel *panel, const so_point *point)
{
    const view *self = panel->data;
    double shift = ((double)point->series + 0.5) / (double)self->series_count - 0.5;
    if (panel->x.named)
        return so_axis_place(&panel->x, point->x + 0.7 * shift);
    return so_axis_place(&panel->x, point->x) +
           shift * fmin(MOST_NUDGE, NUDGE * (double)self->series_count);
}

/* An interval with one end unknown, or below what a log axis can show, runs off the panel. */
static void draw_interval(cairo_t *cr, const so_panel *panel, double x, so_estimate y)
{
    double ends[] = {y.low, y.high}, places[] = {panel->y.start, panel->y.end};
    if (isnan(y.low) && isnan(y.high))
        return;
    for (size_t i = 0; i < 2; i++)
        if (!isnan(ends[i]) && !(panel->y.log && ends[i] <= 0 && !panel->y.has_zero)) {
            places[i] = so_axis_place(&panel->y, panel->y.log ? fmax(0, ends[i]) : ends[i]);
            so_draw_line(cr, x - CAP, places[i], x + CAP, places[i]);
        }
    so_draw_line(cr, x, places[0], x, places[1]);
}

static void draw_curve(cairo_t *cr, const so_panel *panel, const so_point *points, size_t count)
{
    const view *self = panel->data;
    cairo_set_line_width(cr, 1);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
    for (const so_point *point = points; point < points + count; point++) {
        if (!isnan(point->y[self->y].value))
            cairo_line_to(cr, place_of(panel, point),
                          so_axis_place(&panel->y, point->y[self->y].value));
        if (isnan(point->y[self->y].value) || (panel->x.log && point->x == 0))
            cairo_new_sub_path(cr);
    }
    cairo_stroke(cr);
}

/* Several points at one x, such as single runs, are drawn faint and are not joined. */
static void draw_series(cairo_t *cr, const so_panel *panel, const so_point *points, size_t count)
{
    const view *self = panel->data;
    so_key look = look_of(points->series);
    bool is_cloud = false;
    for (size_t i = 1; i < count; i++)
        is_cloud |= points[i].x == points[i - 1].x;
    so_set_colour(cr, look.colour, is_cloud ? 0.45 : 1);
    if (!is_cloud && !panel->x.named)
        draw_curve(cr, panel, points, count);
    cairo_set_line_width(cr, 0.7);
    for (const so_point *point = points; point < points + count; point++) {
        so_estimate y = point->y[self->y];
        double x = place_of(panel, point);
        if (isnan(y.value)) {
            double lane = self->series_count > 1
                              ? (double)point->series / (double)(self->series_count - 1)
                              : 0.5;
            so_draw_marker(cr, SO_CROSS, x, panel->area.y - 3 - lane * (SO_STRIP - 5),
                           MARKER_RADIUS);
            continue;
        }
        draw_interval(cr, panel, x, y);
        so_draw_marker(cr, look.marker, x, so_axis_place(&panel->y, y.value), MARKER_RADIUS);
    }
}

static void draw(so_canvas *canvas, const so_panel *panel)
{
    const view *self = panel->data;
    so_set_colour(canvas->cr, SO_PALE, 1);
    cairo_set_line_width(canvas->cr, 0.6);
    for (size_t i = 0; i < panel->y.tick_count; i++) {
        double y = so_axis_place(&panel->y, panel->y.ticks[i].value);
        so_draw_line(canvas->cr, panel->x.start, y, panel->x.end, y);
    }
    for (size_t first = 0, end = 0; first < self->count; first = end) {
        while (end < self->count && self->points[end].series == self->points[first].series)
            end++;
        draw_series(canvas->cr, panel, self->points + first, end - first);
    }
}

static bool refuse_negative(const char *option, const char *name, so_error *error)
{
    return so_fail(error, SO_BAD_DATA, "a log axis cannot show a negative %s; use --%s linear",
                   name, option);
}

/* Labels are shown by the parts in which they differ, and the rest goes to `shared`. */
static void name_categories(so_plot *plot, so_axis *axis, const char **shared)
{
    const so_names *categories = &((const so_points *)plot->state)->categories;
    const char *names[SO_MOST_TICKS];
    so_facts labels[SO_MOST_TICKS];
    for (size_t i = 0; i < categories->count; i++) {
        names[i] = so_names_at(categories, i);
        labels[i] = so_facts_new(&plot->figure.arena, names[i], 0);
    }
    if (strcmp(plot->x, "network") == 0 && categories->count > 1)
        *shared = so_facts_tell_apart(labels, categories->count, names, &plot->figure.arena);
    for (size_t i = 0; i < categories->count; i++)
        so_axis_name(axis, (double)i, names[i]);
    axis->tight = true;
    so_axis_include(axis, -0.5);
    so_axis_include(axis, (double)categories->count - 0.5);
}

static bool make_x_axis(so_plot *plot, so_axis *axis, const char **shared, so_error *error)
{
    const so_points *points = plot->state;
    double lowest = INFINITY, least_positive = INFINITY, highest = 0;
    *axis = (so_axis){.label = label_of(&plot->figure.arena, plot->x), .whole = true};
    if (points->categories.count > 0) {
        name_categories(plot, axis, shared);
        return plot->x_scale != SO_SCALE_LOG ||
               so_fail(error, SO_BAD_DATA, "--x-scale log: not every %s is a number", plot->x);
    }
    for (const so_point *point = points->items; point < points->items + points->count; point++) {
        lowest = fmin(lowest, point->x);
        least_positive = point->x > 0 ? fmin(least_positive, point->x) : least_positive;
        highest = fmax(highest, point->x);
        axis->whole &= point->x == floor(point->x);
    }
    axis->log = plot->x_scale == SO_SCALE_LOG || (plot->x_scale == SO_SCALE_AUTO && lowest >= 0 &&
                                                  highest >= LOG_RATIO * least_positive);
    for (size_t i = 0; i < points->count; i++)
        so_axis_include(axis, points->items[i].x);
    return !axis->log || lowest >= 0 || refuse_negative("x-scale", plot->x, error);
}

static bool add_panel(so_plot *plot, const so_axis *x, view shown, so_error *error)
{
    const so_points *points = plot->state;
    const char *name = points->y_names[shown.y];
    so_panel *panel = so_figure_add(&plot->figure, error);
    view *self = SO_TAKE(&plot->figure.arena, 1, view);
    if (!panel || !self)
        return panel && so_fail_memory(error);
    *self = shown;
    const char *scale = so_list_item(&plot->figure.arena, plot->y_scales, ',', shown.y);
    *panel = (so_panel){
        .x = *x,
        .y = {.label = label_of(&plot->figure.arena, name),
              .log = plot->y_scales && strcmp(scale ? scale : plot->y_scales, "log") == 0},
        .draw = draw,
        .data = self};
    for (const so_point *point = shown.points; point < shown.points + shown.count; point++) {
        so_estimate y = point->y[shown.y];
        if (panel->y.log && y.value < 0)
            return refuse_negative("y-scale", name, error);
        so_axis_include(&panel->y, y.value);
        so_axis_include(&panel->y, isnan(y.value) || (panel->y.log && y.low <= 0) ? NAN : y.low);
        so_axis_include(&panel->y, isnan(y.value) ? NAN : y.high);
        panel->has_strip |= isnan(y.value);
        if (!isnan(y.value + y.low) || !isnan(y.value + y.high))
            so_figure_key(&plot->figure, (so_key){.text = "bars: 95% intervals"});
    }
    if (panel->has_strip)
        so_figure_key(&plot->figure,
                      (so_key){strcmp(name, "first_hit") ? "no value" : "not reached", SO_SLATE,
                               .has_marker = true, .marker = SO_CROSS});
    return true;
}

static int compare_points(const void *first, const void *second)
{
    const so_point *a = first, *b = second;
    if (a->panel != b->panel)
        return a->panel < b->panel ? -1 : 1;
    if (a->series != b->series)
        return a->series < b->series ? -1 : 1;
    return (a->x > b->x) - (a->x < b->x);
}

static const char *joined(so_arena *arena, const char *a, const char *b)
{
    return so_arena_format(arena, "%s%s%s", a, *a && *b ? ", " : "", b);
}

/* Fills the legend, and gives what all series share. */
static const char *name_series(so_figure *figure, const so_points *points)
{
    const char *names[SO_MOST_SERIES];
    const char *shared =
        so_facts_tell_apart(points->series, points->series_count, names, &figure->arena);
    for (size_t i = 0; points->series_count > 1 && i < points->series_count; i++) {
        figure->keys[figure->key_count] = look_of(i);
        figure->keys[figure->key_count++].text = names[i];
    }
    return shared;
}

static bool make_panels(so_plot *plot, so_error *error)
{
    so_points *points = plot->state;
    so_figure *figure = &plot->figure;
    const char *titles[SO_MOST_PANELS], *shared = "";
    so_axis x;
    if (!so_points_group(points, plot, error) || !make_x_axis(plot, &x, &shared, error))
        return false;
    if (points->count == 0)
        return true;
    qsort(points->items, points->count, sizeof *points->items, compare_points);
    shared = joined(&figure->arena, shared, name_series(figure, points));
    figure->subtitle =
        joined(&figure->arena, shared,
               so_facts_tell_apart(points->panels, points->panel_count, titles, &figure->arena));
    if (figure->columns == 0 && points->y_count > 1 && points->panel_count > 1)
        figure->columns = points->panel_count <= 8 ? points->panel_count : 0;
    for (size_t y = 0; y < points->y_count; y++)
        for (size_t first = 0, end = 0; first < points->count; first = end) {
            const so_point *start = &points->items[first];
            while (end < points->count && points->items[end].panel == start->panel)
                end++;
            if (!add_panel(plot, &x, (view){start, end - first, y, points->series_count}, error))
                return false;
            figure->panels[figure->panel_count - 1]->title = titles[start->panel];
        }
    return true;
}

static bool read_table(so_plot *plot, so_tsv *table, so_error *error)
{
    if (so_tsv_is(table, "trace") || so_tsv_is(table, "network"))
        return so_plot_refuse_table(plot, table, "table such as so-summary writes", error);
    return so_points_read(plot->state, plot, table, error);
}

static void release(so_plot *plot)
{
    so_points_free(plot->state);
}

const so_plot_kind so_sweep_plot = {.name = "sweep",
                                    .state_size = sizeof(so_points),
                                    .read_table = read_table,
                                    .make_panels = make_panels,
                                    .release = release};

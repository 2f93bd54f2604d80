/* One column of a table against another: as a cloud of points, or joined into ROC curves. */
#include "base/number.h"
#include "figure/kinds/curves.h"
#include "figure/wording.h"

#include <math.h>

/* The keys that tell the points of one cloud apart. */
static const char POINT_KEYS[] = "node,edge,path,source,target,type,sign,group,triad,degree,rank";

static bool is_roc(const so_plot *plot)
{
    return plot->kind == &so_roc_plot;
}

static bool read_table(so_plot *plot, so_tsv *table, so_error *error)
{
    if (is_roc(plot)) {
        plot->x = "false_positive_rate";
        plot->y = "true_positive_rate";
    } else if (!plot->x && !plot->y) {
        plot->x = "predicted";
        plot->y = "measured";
    }
    if (!plot->x || !plot->y)
        return so_fail(error, SO_BAD_USAGE, "a scatter plot needs both `x` and `y`");
    plot->baselines = "";
    return so_points_read(plot, table, error);
}

/* A baseline uses no wiring, so its curves are one series for all the networks of a panel. It keeps
 * only those parts of their labels that all share. */
static void pool_baselines(const so_points *points, so_arena *arena)
{
    const so_metadata *all = points->metadata, *end = all + points->count;
    so_metadata shared = so_common_to_all(all, points->count, arena);
    for (const so_metadata *row = all; row < end; row++) {
        const so_attribute *predictor = so_metadata_find(row, "predictor");
        if (!predictor || !so_list_has("nearness,trials", predictor->value))
            continue;
        for (so_attribute *at = row->items; at < row->items + row->count; at++)
            if (at->in_label && at->role == SO_SETS_SERIES && !so_metadata_holds(&shared, at))
                at->role = SO_SETS_NOTHING;
    }
}

/* In a scatter plot each label gets a panel, since clouds would hide each other. ROC curves do not,
 * so there each label is a series. */
static bool place_points(so_points *points, so_plot *plot, so_error *error)
{
    if (points->count > 0)
        pool_baselines(points, &plot->figure.arena);
    for (so_point *point = points->items; point < points->items + points->count; point++) {
        so_metadata *metadata = point->metadata;
        if (!point->x_text || !so_parse_real(point->x_text, &point->x))
            return so_fail(error, SO_BAD_DATA,
                           "`x`: not every %s is a number; so-plot sweep draws categories",
                           plot->x);
        for (so_attribute *at = metadata->items; at < metadata->items + metadata->count; at++) {
            if (at->role == SO_SETS_X || so_splits_by(plot, at->key))
                continue;
            if (at->in_label && !is_roc(plot))
                at->role = so_role_for(plot, at, SO_SETS_PANEL);
            else if (!at->in_label && so_list_has(POINT_KEYS, at->key))
                at->role = SO_SETS_NOTHING;
        }
        if (!so_split_add(&points->split, metadata, &plot->figure.arena, &point->panel,
                          &point->series, error))
            return false;
    }
    return true;
}

static const so_point *end_of_series(const so_point *first, const so_point *end)
{
    const so_point *point = first;
    while (point < end && point->series == first->series)
        point++;
    return point;
}

static void draw_points(so_canvas *canvas, const so_panel *panel, const so_point *first,
                        const so_point *end)
{
    const so_panel_points *self = panel->data;
    so_key look = so_series_key(panel->figure, first->series);
    double crowding = sqrt((double)(end - first));
    so_hash_table crowd = {0};
    so_set_colour(canvas->cr, look.colour, fmin(0.8, fmax(0.25, 20 / crowding)));
    for (const so_point *point = first; point < end; point++) {
        double value = point->y[self->y].value;
        if (!so_axis_shows(&panel->x, point->x) || !so_axis_shows(&panel->y, value))
            continue;
        double x = so_axis_place(&panel->x, point->x), y = so_axis_place(&panel->y, value);
        if (so_crowd_admits(&crowd, canvas, x, y, false))
            so_draw_marker(canvas->cr, look.marker, x, y, fmin(2, fmax(0.8, 35 / crowding)));
    }
    so_hash_table_free(&crowd);
}

/* The larger a series, the sooner it is drawn, so that it does not hide a smaller one. */
static void draw_clouds(so_canvas *canvas, const so_panel *panel)
{
    const so_panel_points *self = panel->data;
    const so_point *starts[SO_MOST_SERIES];
    ptrdiff_t sizes[SO_MOST_SERIES];
    size_t count = 0;
    for (const so_point *first = self->first; first < self->end; first += sizes[count++]) {
        starts[count] = first;
        sizes[count] = end_of_series(first, self->end) - first;
    }
    for (size_t drawn = 0; drawn < count; drawn++) {
        size_t largest = 0;
        for (size_t i = 1; i < count; i++)
            if (sizes[i] > sizes[largest])
                largest = i;
        draw_points(canvas, panel, starts[largest], starts[largest] + sizes[largest]);
        sizes[largest] = 0;
    }
}

/* Each replicate has a curve, which starts where the false positives fall back. */
static bool starts_curve(const so_point *point, const so_point *first)
{
    return point == first || point->x < point[-1].x;
}

/* Draws the curves of one series, faintly if there are several. Gives the areas under them. */
static so_sample draw_curves(cairo_t *cr, const so_panel *panel, const so_point *first,
                             const so_point *end)
{
    so_sample areas = {0};
    double area = 0, curves = 0;
    for (const so_point *point = first; point < end; point++)
        curves += starts_curve(point, first);
    so_set_colour(cr, so_series_colour(&panel->figure->palette, first->series),
                  fmax(0.15, 1 / sqrt(curves)));
    so_set_pen(cr, curves > 1 ? 0.6 : 1.2, SO_SOLID);
    for (const so_point *point = first; point < end; point++) {
        if (!starts_curve(point, first))
            area += (point->x - point[-1].x) * (point->y->value + point[-1].y->value) / 2;
        if (!isnan(point->y->value))
            cairo_line_to(cr, so_axis_place(&panel->x, point->x),
                          so_axis_place(&panel->y, point->y->value));
        if (point + 1 == end || starts_curve(point + 1, first)) {
            cairo_stroke(cr);
            so_sample_add(&areas, area);
            area = 0;
        }
    }
    return areas;
}

/* The areas stand in the empty corner under the diagonal, each in the colour of its curves. */
static void draw_roc(so_canvas *canvas, const so_panel *panel)
{
    const so_panel_points *self = panel->data;
    const so_axis *x = &panel->x, *y = &panel->y;
    cairo_t *cr = canvas->cr;
    so_font_set(canvas->font, SO_SMALL_FONT, false);
    double leading = so_font_leading(canvas->font), line = y->start;
    for (const so_point *at = self->first; at < self->end; at = end_of_series(at, self->end))
        line -= leading;
    so_clip_to_ranges(cr, panel);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
    so_set_colour(cr, SO_GREY, 1);
    so_set_pen(cr, 0.7, SO_DASHED);
    so_draw_line(cr, so_axis_place(x, 0), so_axis_place(y, 0), so_axis_place(x, 1),
                 so_axis_place(y, 1));
    for (const so_point *first = self->first, *end; first < self->end; first = end) {
        end = end_of_series(first, self->end);
        so_sample areas = draw_curves(cr, panel, first, end);
        const char *text = so_arena_format(
            &panel->figure->arena, "%sAUROC %s", areas.count > 1 ? "mean " : "",
            isnan(areas.mean) ? "unknown" : so_tick_at(fmin(1e6, areas.mean), 0.01).number);
        so_set_colour(cr, so_series_colour(&panel->figure->palette, first->series), 1);
        so_draw_text(canvas, so_figure_text(panel->figure, text),
                     (so_place){.x = x->end - 4, .y = line, .anchor = 1});
        line += leading;
    }
}

static bool add_panel(so_plot *plot, const so_axis *x, so_panel_points shown, so_error *error)
{
    const so_points *points = plot->state;
    so_figure *figure = &plot->figure;
    so_panel *panel = so_plot_add_panel(plot, *shown.about, sizeof shown, error);
    if (!panel)
        return false;
    memcpy(panel->data, &shown, sizeof shown);
    panel->x = *x;
    panel->y = so_points_y_axis(points, shown.y, shown.about, &figure->arena);
    panel->y.log = so_y_is_logarithmic(plot, shown.y);
    panel->x.tight = panel->y.tight = panel->boxed = is_roc(plot);
    panel->draw = is_roc(plot) ? draw_roc : draw_clouds;

    size_t missing = 0;
    for (const so_point *point = shown.first; point < shown.end; point++) {
        double value = point->y[shown.y].value;
        if (panel->y.log && value < 0)
            return so_refuse_negative("y-scale", points->y_names[shown.y], error);
        missing += isnan(value) != 0;
        if (so_range_holds(so_plot_x_window(plot), point->x))
            so_axis_include(&panel->y, value);
    }
    if (missing > 0)
        so_note(error, "left out %zu rows that have no %s", missing, points->y_names[shown.y]);
    return true;
}

/* Numbers of both signs whose sizes span decades, as predicted responses do, get an axis that is
 * logarithmic on both sides of 0. Its linear core is about a tenth of their typical size. */
static bool make_x_axis(const so_points *points, so_plot *plot, so_axis *axis, so_error *error)
{
    so_sample decades = {0};
    double largest = -INFINITY;
    bool has_negative = false, is_asked = plot->x_scale == SO_SCALE_LOG;
    for (const so_point *point = points->items; point < points->items + points->count; point++)
        if (point->x != 0) {
            so_sample_add(&decades, log10(fabs(point->x)));
            largest = fmax(largest, log10(fabs(point->x)));
            has_negative |= point->x < 0;
        }
    bool is_wide = plot->x_scale == SO_SCALE_AUTO && largest - decades.mean > 2;
    bool is_two_sided = has_negative && (is_asked || is_wide);
    if (is_two_sided || is_roc(plot))
        plot->x_scale = SO_SCALE_LINEAR;
    if (!so_points_x_axis(points, plot, axis, error))
        return false;
    axis->whole &= !is_roc(plot);
    if (is_two_sided) {
        axis->core = pow(10, fmin(100, fmax(-100, floor(decades.mean) - 1)));
        so_figure_note(&plot->figure, "the x axis is logarithmic on both sides of 0");
    }
    return true;
}

static void add_keys(so_plot *plot, const so_split *split)
{
    const char *names[SO_MOST_SERIES];
    so_split_name_series(split, plot, names);
    for (size_t i = 0; split->series.count > 1 && i < split->series.count; i++) {
        so_key key = so_series_key(&plot->figure, i);
        key.text = names[i];
        key.has_line = is_roc(plot);
        key.has_marker = !is_roc(plot);
        so_figure_key(&plot->figure, key);
    }
    if (is_roc(plot))
        so_figure_key(&plot->figure,
                      (so_key){"chance", SO_GREY, .has_line = true, .dashes = SO_DASHED});
}

static bool make_panels(so_plot *plot, so_error *error)
{
    so_points *points = plot->state;
    so_axis x;
    if (!so_points_assign_roles(points, plot, SO_SETS_SERIES, error) ||
        !place_points(points, plot, error) || !make_x_axis(points, plot, &x, error))
        return false;
    if (points->count == 0)
        return true;
    so_points_sort(points, false);
    add_keys(plot, &points->split);
    plot->figure.square = is_roc(plot);
    for (so_panel_points at = {0}; so_points_next_panel(points, &at);)
        if (!add_panel(plot, &x, at, error))
            return false;
    return true;
}

const so_plot_kind so_scatter_plot = {.name = "scatter",
                                      .state_size = sizeof(so_points),
                                      .read_table = read_table,
                                      .make_panels = make_panels,
                                      .release = so_points_release};

const so_plot_kind so_roc_plot = {.name = "roc",
                                  .state_size = sizeof(so_points),
                                  .read_table = read_table,
                                  .make_panels = make_panels,
                                  .release = so_points_release};

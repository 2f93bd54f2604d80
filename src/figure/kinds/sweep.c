/* Columns of a table against a rate or a parameter of the label, with their intervals. */
#include "base/number.h"
#include "figure/kinds/curves.h"
#include "figure/wording.h"

#include <math.h>

enum { MOST_CATEGORIES = 64 };

typedef struct {
    so_points points;
    so_controls references;
    so_names categories; /* empty if x is a number */
} sweep;

/* The number in "0.3" or in "uniform:0.3". */
static const char *number_in(const char *text)
{
    return strrchr(text, ':') ? strrchr(text, ':') + 1 : text;
}

static void put_label(so_text *text, const so_metadata *row)
{
    so_put(text, row->label);
}

static void put_rule_and_label(so_text *text, const so_metadata *row)
{
    const so_attribute *rate = so_metadata_find(row, "rate");
    if (rate)
        so_put(text, rate->rule ? rate->rule : rate->value);
    so_put_format(text, "\t%s", row->label);
}

/* Of the keys of labels, and those that a user added, which are free for the x axis, the one with
 * most values. It stays NULL if none has two. The later of equals wins, since it was varied last.
 */
static bool most_varied_key(const so_points *points, const so_plot *plot, const char **best,
                            so_error *error)
{
    so_names pairs = {0};
    so_hash_table counts = {0};
    so_text text = {0};
    uint64_t most = 2;
    bool ok = true;
    for (const so_metadata *row = points->metadata; ok && row < points->metadata + points->count;
         row++)
        for (const so_attribute *at = row->items; ok && at < row->items + row->count; at++) {
            size_t known = pairs.count;
            if ((!at->in_label && so_is_usual_key(at->key)) || so_splits_by(plot, at->key))
                continue;
            text.length = 0;
            so_put_attribute(&text, at);
            ok = so_names_add(&pairs, so_text_string(&text), NULL, error) &&
                 so_hash_table_reserve(&counts, counts.count + 1, error);
            uint64_t count = ok && pairs.count > known
                                 ? so_hash_table_add(&counts, so_names_key(at->key), 1)
                                 : 0;
            *best = count >= most ? at->key : *best;
            most = SO_MAX(most, count);
        }
    ok = ok && (!text.failed || so_fail_memory(error));
    so_names_free(&pairs);
    so_hash_table_free(&counts);
    so_text_free(&text);
    return ok;
}

/* The x axis shows what was varied. A rate that only follows the network would suggest an effect of
 * the rate, so it is never chosen. */
static bool choose_x(const so_points *points, so_plot *plot, so_error *error)
{
    so_arena *arena = &plot->figure.arena;
    size_t labels, rated_labels;
    if (plot->x ||
        (plot->x = so_points_first_key(points, "degree,triad,node,group,edge,path", true, arena)))
        return true;
    if (!so_count_distinct(points->metadata, points->count, put_label, &labels, error) ||
        !so_count_distinct(points->metadata, points->count, put_rule_and_label, &rated_labels,
                           error))
        return false;
    /* Somebody varied the rate if one label has several, and not from one rule. */
    if ((rated_labels > labels || plot->x_scale == SO_SCALE_LOG) && !so_splits_by(plot, "rate"))
        plot->x = so_points_first_key(points, "rate", false, arena);
    if (!plot->x && !most_varied_key(points, plot, &plot->x, error))
        return false;
    if (!plot->x && !so_splits_by(plot, "phase") && labels <= 1)
        plot->x = so_points_first_key(points, "phase", false, arena);
    plot->x = plot->x ? plot->x : "network";
    return true;
}

static bool has_numbers(so_points *points, const so_plot *plot)
{
    if (so_list_has("network,base,scope,cluster,triad,node,group,source,target,edge,path", plot->x))
        return false;
    for (so_point *point = points->items; point < points->items + points->count; point++)
        if (!so_parse_real(number_in(point->x_text), &point->x))
            return false;
    return true;
}

/* The word before a number, as in "uniform:0.3", stays as an attribute. */
static void keep_word(const so_point *point, so_plot *plot)
{
    so_attribute *x = so_metadata_find(point->metadata, plot->x);
    int length = (int)(number_in(point->x_text) - point->x_text) - 1;
    if (!x || length <= 0)
        return;
    x->value = so_arena_format(&plot->figure.arena, "%.*s", length, point->x_text);
    x->role = so_role_for(plot, x, SO_SETS_SERIES);
}

/* Gives each point its x, its series and its panel. Categories count from 1. */
static bool place_points(sweep *self, so_plot *plot, so_error *error)
{
    so_points *points = &self->points;
    bool is_number = has_numbers(points, plot);
    for (so_point *point = points->items; point < points->items + points->count; point++) {
        size_t category = 0;
        if (is_number)
            keep_word(point, plot);
        else if (!so_names_add(&self->categories, point->x_text, &category, error))
            return false;
        if (category == MOST_CATEGORIES)
            return so_fail(error, SO_BAD_DATA,
                           "`x %s` has over %d values that are not all numbers; choose some with "
                           "`where`, or draw them with so-plot rank",
                           plot->x, MOST_CATEGORIES);
        point->x = is_number ? point->x : (double)category + 1;
        if (!so_split_add(&points->split, point->metadata, &plot->figure.arena, &point->panel,
                          &point->series, error))
            return false;
    }
    return true;
}

/* Labels are shown by the parts in which they differ, and the rest goes to the subtitle. */
static void name_categories(const so_names *categories, so_plot *plot, so_axis *axis)
{
    so_arena *arena = &plot->figure.arena;
    const char *names[MOST_CATEGORIES];
    so_metadata labels[MOST_CATEGORIES];
    for (size_t i = 0; i < categories->count; i++) {
        names[i] = so_names_at(categories, i);
        labels[i] = so_metadata_new(arena, names[i], 0);
    }
    if (so_equal(plot->x, "network") && categories->count > 1)
        so_plot_extend_subtitle(plot, so_tell_apart(labels, categories->count, names, arena));
    so_axis_name_places(axis, names, categories->count, arena);
}

static bool make_x_axis(const sweep *self, so_plot *plot, so_axis *axis, so_error *error)
{
    if (self->categories.count == 0)
        return so_points_x_axis(&self->points, plot, axis, error);
    *axis = (so_axis){so_axis_label(&plot->figure.arena, plot->x, NULL), .column = plot->x};
    name_categories(&self->categories, plot, axis);
    return plot->x_scale != SO_SCALE_LOG ||
           so_fail(error, SO_BAD_DATA, "`x-scale log`: not every %s is a number", plot->x);
}

static void include_estimate(so_axis *axis, so_estimate y)
{
    if (isnan(y.value))
        return;
    so_axis_include(axis, y.value);
    so_axis_include(axis, axis->log && y.low <= 0 ? NAN : y.low);
    so_axis_include(axis, y.high);
}

/* Fits the y axis to the points within the x range. */
static bool include_points(so_panel *panel, const so_plot *plot, const char *name, so_error *error)
{
    const so_curves *curves = panel->data;
    so_range window = so_plot_x_window(plot);
    for (const so_point *point = curves->points; point < curves->points + curves->count; point++) {
        so_estimate y = point->y[curves->y];
        if (!so_range_holds(window, point->x))
            continue;
        if (panel->y.log && y.value < 0)
            return so_refuse_negative("y-scale", name, error);
        include_estimate(&panel->y, y);
        for (size_t i = 0; i < curves->baseline_count; i++)
            so_axis_include(&panel->y, point->y[curves->first_baseline + i].value);
        so_axis_include(&panel->y, curves->shows_reference_mean ? point->reference.value : NAN);
        panel->has_strip |= isnan(y.value) && !curves->pools_clouds;
    }
    for (size_t i = 0; i < curves->reference_count; i++)
        include_estimate(&panel->y, curves->references[i].level);
    so_axis_include(&panel->y, curves->shows_zero ? 0 : NAN);
    return true;
}

static void add_keys(so_figure *figure, const so_panel *panel, const char *name)
{
    const so_curves *curves = panel->data;
    bool has_interval = false, has_high_q = false, has_low_q = false;
    for (const so_point *point = curves->points; point < curves->points + curves->count; point++) {
        so_estimate y = point->y[curves->y];
        has_interval |= !isnan(y.value + y.low) || !isnan(y.value + y.high);
        has_high_q |= point->q >= curves->marked_q;
        has_low_q |= point->q < curves->marked_q;
    }
    if (curves->shows_reference_mean)
        so_figure_key(figure, (so_key){"mean of the reference", SO_SLATE, .has_line = true,
                                       .dashes = SO_DASHED});
    if (has_high_q || has_low_q) {
        so_number_text q = so_exact(curves->marked_q);
        so_colour colour = curves->series_count > 1 ? SO_SLATE : so_series_key(figure, 0).colour;
        so_figure_key(figure, (so_key){so_arena_format(&figure->arena, "q < %s", q.text), colour,
                                       .has_marker = true});
        so_figure_key(figure, (so_key){so_arena_format(&figure->arena, "q ≥ %s", q.text), colour,
                                       .has_marker = true, .open = true});
    }
    if (curves->pools_clouds)
        so_figure_key(figure, (so_key){.text = "band: the middle 95% of the networks"});
    if (has_interval)
        so_figure_key(figure, (so_key){.text = "bars: 95% intervals"});
    if (panel->has_strip)
        so_figure_key(figure, (so_key){so_equal(name, "first_hit") ? "not reached" : "no value",
                                       SO_SLATE, .has_marker = true, .marker = SO_CROSS});
}

static bool add_panel(so_plot *plot, const so_axis *x, so_panel_points shown, so_error *error)
{
    const sweep *self = plot->state;
    const so_points *points = &self->points;
    so_figure *figure = &plot->figure;
    size_t y = shown.y;
    const char *name = points->y_names[y];
    so_panel *panel = so_plot_add_panel(plot, *shown.about, sizeof(so_curves), error);
    if (!panel)
        return false;
    so_curves *curves = panel->data;
    panel->x = *x;
    panel->y = so_points_y_axis(points, y, shown.about, &figure->arena);
    panel->y.log = so_y_is_logarithmic(plot, y);
    panel->draw = so_draw_curves;

    *curves = (so_curves){shown.first,
                          (size_t)(shown.end - shown.first),
                          y,
                          points->split.series.count,
                          .shows_zero = so_points_y_is_change(points, y) && !panel->y.log,
                          .shows_reference_mean = points->is_comparison && so_equal(name, "mean"),
                          .marked_q = plot->marked_q,
                          .first_baseline = points->y_count,
                          .baseline_count = points->baseline_count};
    for (size_t i = 0; i < points->baseline_count; i++)
        so_figure_key(figure, curves->baselines[i] = so_baseline_key(points, i, figure));
    curves->pools_clouds = so_equal(plot->x, "degree") && so_has_cloud(shown.first, shown.end);
    so_controls_add(&self->references, points, curves, figure);
    return include_points(panel, plot, name, error);
}

/* A key shows a line, a marker or both, as its series does. */
static void add_series_keys(so_plot *plot, const so_points *points, const so_axis *x)
{
    const so_point *items = points->items;
    const char *names[SO_MOST_SERIES];
    bool is_cloud[SO_MOST_SERIES] = {false};
    so_split_name_series(&points->split, plot, names);
    for (size_t i = 1; i < points->count; i++)
        is_cloud[items[i].series] |= items[i].panel == items[i - 1].panel &&
                                     items[i].series == items[i - 1].series &&
                                     items[i].x == items[i - 1].x;
    for (size_t i = 0; points->split.series.count > 1 && i < points->split.series.count; i++) {
        so_key key = so_series_key(&plot->figure, i);
        bool is_band = is_cloud[i] && so_equal(plot->x, "degree");
        key.text = names[i];
        key.has_line = is_band || (!is_cloud[i] && !x->names);
        key.has_marker = !is_band;
        so_figure_key(&plot->figure, key);
    }
}

static bool make_panels(so_plot *plot, so_error *error)
{
    sweep *self = plot->state;
    so_points *points = &self->points;
    so_axis x;
    if (!choose_x(points, plot, error) ||
        !so_points_assign_roles(points, plot, SO_SETS_SERIES, error) ||
        !so_controls_take(&self->references, points, plot, error) ||
        !place_points(self, plot, error) || !make_x_axis(self, plot, &x, error))
        return false;
    if (points->count == 0)
        return true;
    so_points_sort(points, true);
    add_series_keys(plot, points, &x);
    so_controls_name(&self->references, points, plot);
    size_t panels = points->split.panels.count;
    if (points->y_count > 1 && panels > 1 && panels <= 8)
        plot->figure.best_columns = panels;
    so_figure *figure = &plot->figure;
    for (so_panel_points at = {0}; so_points_next_panel(points, &at);)
        if (!add_panel(plot, &x, at, error))
            return false;
    for (size_t i = 0; i < figure->panel_count; i++)
        add_keys(figure, figure->panels[i], points->y_names[i / panels]);
    so_points_name_reference(points, figure);
    return true;
}

static void release(so_plot *plot)
{
    sweep *self = plot->state;
    so_points_release(plot);
    so_controls_free(&self->references);
    so_names_free(&self->categories);
}

const so_plot_kind so_sweep_plot = {.name = "sweep",
                                    .state_size = sizeof(sweep),
                                    .read_table = so_points_read,
                                    .make_panels = make_panels,
                                    .release = release};

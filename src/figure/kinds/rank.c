/* Conditions sorted by their effect, each on a named row with its interval. A long list is folded
 * into strips that stand side by side, so that every name can be read on one page. */
#include "base/number.h"
#include "figure/points.h"
#include "figure/wording.h"

#include <math.h>
#include <stdlib.h>

enum { MOST_ROWS = 1000, ROWS_BEFORE_FOLDING = 45, ROWS_ON_A_PAGE = 72 };

/* In points: the narrowest strip with its marks and gutter, and the height of a roomy row. */
enum { NARROWEST_STRIP = 56, ROOMY_ROW = 13 };

/* One condition in one panel. Several rows of the table give their mean and their range. */
typedef struct {
    size_t name;
    size_t rows;
    so_estimate value;
    double q;
    so_sample baselines[SO_MOST_BASELINES];
    double order; /* it is sorted by this */
} condition;

/* The conditions that one panel shows, sorted. */
typedef struct {
    size_t y;
    const so_metadata *about;
    condition *items;
    size_t count, total;
    double weakest; /* the value of the last one kept */
    size_t tied;    /* so many that were left out are as strong as that one, if it is drawn */
    const char **names;
} ranking;

typedef struct {
    const condition *items;
    size_t count;
    bool shows_zero;
    double marked_q;
    const so_points *points;
} strip;

typedef struct {
    so_points points;
    so_metadata_set names;
    ranking rankings[SO_MOST_PANELS];
    size_t ranking_count;
} ranks;

/* A row that lacks the key, as a scaled network lacks `lesion`, is named by the parts of its label
 * that the first row with the key does not have. A sham stands among the real lesions, and a gap
 * junction among the synapses. So do trends over different spans, such as "1..4" and "2..4". */
static void choose_naming(const so_point *point, const so_metadata *keyed, const so_plot *plot)
{
    so_metadata *metadata = point->metadata;
    for (so_attribute *at = metadata->items; at < metadata->items + metadata->count; at++) {
        at->key_is_said = at->role == SO_SETS_X && so_equal(at->key, plot->x);
        bool stands_among = (so_list_has("sham,type,sign", at->key) || strstr(at->value, "..")) &&
                            !so_list_has(plot->panels, at->key);
        if (at->role == SO_SETS_SERIES || stands_among ||
            (!point->x_text && at->in_label && !so_metadata_find(keyed, at->key)))
            at->role = SO_SETS_X;
    }
}

/* Gives each point its panel, and in `series` the number of its name. */
static bool place_points(ranks *self, so_plot *plot, so_error *error)
{
    so_points *points = &self->points;
    so_arena *arena = &plot->figure.arena;
    const so_point *keyed = points->items;
    while (!keyed->x_text)
        keyed++;
    for (so_point *point = points->items; point < points->items + points->count; point++) {
        choose_naming(point, keyed->metadata, plot);
        if (!so_metadata_set_add(&points->split.panels, point->metadata, SO_SETS_PANEL, arena,
                                 &point->panel, error) ||
            !so_figure_has_room(points->split.panels.count * points->y_count, error) ||
            !so_metadata_set_add(&self->names, point->metadata, SO_SETS_X, arena, &point->series,
                                 error))
            return false;
    }
    return true;
}

/* Ascending, with missing values last and ties as they came. */
static int by_order(const void *first, const void *second)
{
    const condition *a = first, *b = second;
    if (isnan(a->order) != isnan(b->order))
        return isnan(a->order) ? 1 : -1;
    int order = SO_ORDER(a->order, b->order);
    return order != 0 ? order : SO_ORDER(a->name, b->name);
}

static void add_row(condition *self, const so_point *point, size_t y)
{
    so_estimate *pooled = &self->value, next = point->y[y];
    if (isnan(next.value))
        return;
    if (self->rows++ == 0) {
        *pooled = next;
        self->q = point->q;
        return;
    }
    if (self->rows == 2)
        pooled->low = pooled->high = pooled->value;
    *pooled = (so_estimate){pooled->value + (next.value - pooled->value) / (double)self->rows,
                            fmin(pooled->low, next.value), fmax(pooled->high, next.value)};
    self->q = NAN;
}

static void collect(ranking *self, const so_points *points, const so_point *first,
                    const so_point *end)
{
    for (const so_point *point = first; point < end; point++) {
        if (point == first || point->series != point[-1].series)
            self->items[self->count++] =
                (condition){.name = point->series, .value = {NAN, NAN, NAN}, .q = NAN};
        condition *last = &self->items[self->count - 1];
        add_row(last, point, self->y);
        for (size_t i = 0; i < points->baseline_count; i++)
            if (!isnan(point->y[points->y_count + i].value))
                so_sample_add(&last->baselines[i], point->y[points->y_count + i].value);
    }
    self->total = self->count;
}

/* Keeps the strongest or the lowest, and sorts them by value, so that the first of all comes first.
 */
static void sort(ranking *self, size_t most, bool lowest_first)
{
    for (size_t i = 0; i < self->count; i++) {
        double value = self->items[i].value.value;
        self->items[i].order = lowest_first ? value : -fabs(value);
    }
    qsort(self->items, self->count, sizeof *self->items, by_order);
    if (most > 0)
        self->count = SO_MIN(self->count, most);
    double last = self->items[self->count - 1].order;
    self->weakest = self->items[self->count - 1].value.value;
    for (size_t i = self->count; i < self->total; i++)
        self->tied += fabs(self->items[i].order - last) <= 1e-9 * fabs(last);
    double sign = lowest_first || self->items[0].value.value < 0 ? 1 : -1;
    for (size_t i = 0; i < self->count; i++)
        self->items[i].order = sign * self->items[i].value.value;
    qsort(self->items, self->count, sizeof *self->items, by_order);
}

/* The y axis holds the ranks, so its range chooses among them. */
static bool keep_ranks(ranking *self, const so_ranges *ranges, so_error *error)
{
    so_range range = ranges->count > 0 ? ranges->items[0] : (so_range){NAN, NAN};
    double first = ceil(fmax(range.low, 1)), last = floor(fmin(range.high, (double)self->count));
    if (range.low < 0 || last < first)
        return so_fail(error, SO_BAD_DATA,
                       "`y-range` chooses among the ranks, from 1 to %zu; the range of the values "
                       "is `x-range`",
                       self->count);
    self->items += (size_t)first - 1;
    self->count = (size_t)(last - first) + 1;
    bool draws_weakest = false;
    for (size_t i = 0; i < self->count; i++)
        draws_weakest |= self->items[i].value.value == self->weakest;
    if (!draws_weakest)
        self->tied = 0;
    return self->count <= MOST_ROWS ||
           so_fail(error, SO_BAD_DATA,
                   "a panel would have %zu names, and the limit is %d; show the strongest, as with "
                   "`top 30`",
                   self->count, MOST_ROWS);
}

static bool make_rankings(ranks *self, so_plot *plot, so_error *error)
{
    const so_points *points = &self->points;
    for (so_panel_points at = {0}; so_points_next_panel(points, &at);) {
        ranking *next = &self->rankings[self->ranking_count++];
        *next = (ranking){at.y, at.about,
                          .items =
                              SO_TAKE(&plot->figure.arena, (size_t)(at.end - at.first), condition)};
        if (!next->items)
            return so_fail_memory(error);
        collect(next, points, at.first, at.end);
        /* The node that a signal reaches first has the strongest response, and the least depth. */
        bool is_depth = points->has_depths && so_equal(points->y_names[at.y], "response");
        sort(next, SO_MAX(plot->top, plot->bottom), plot->bottom > 0 || is_depth);
        if (!keep_ranks(next, &plot->y_ranges, error))
            return false;
    }
    plot->y_ranges.count = 0;
    return true;
}

/* Names the conditions by what tells them apart, and gives the width of the widest name shown. */
static double name_conditions(ranks *self, so_plot *plot)
{
    so_figure *figure = &plot->figure;
    const char **names = SO_TAKE(&figure->arena, self->names.count, const char *);
    double widest = 0;
    if (!names)
        return 0;
    const char *shared = so_tell_apart(self->names.items, self->names.count, names, &figure->arena);
    if (self->names.count == 1 && !*names[0])
        names[0] = shared;
    else
        so_plot_extend_subtitle(plot, shared);
    so_font_set(figure->font, SO_SMALL_FONT, false);
    for (ranking *at = self->rankings; at < self->rankings + self->ranking_count; at++) {
        at->names = SO_TAKE(&figure->arena, at->count, const char *);
        for (size_t i = 0; at->names && i < at->count; i++) {
            at->names[i] = names[at->items[i].name];
            const char *shown = so_renamed(&figure->renamings, at->names[i], 'y', &figure->arena);
            widest = fmax(widest, so_text_width(figure->font, shown));
        }
    }
    return widest;
}

/* As few strips as keep the figure on a page, and no more than fit across it. */
static size_t count_strips(const ranks *self, const so_figure *figure, double name_width)
{
    size_t longest = 0;
    for (size_t i = 0; i < self->ranking_count; i++)
        longest = SO_MAX(longest, self->rankings[i].count);
    if (figure->panel_height > 0)
        return (size_t)ceil((double)longest / floor(figure->panel_height / SO_NAME_PITCH));
    if (longest <= ROWS_BEFORE_FOLDING)
        return 1;
    if (figure->columns > 0)
        return SO_MIN(figure->columns, longest);
    size_t rows = SO_MIN(ROWS_BEFORE_FOLDING, SO_MAX(ROWS_ON_A_PAGE / self->ranking_count, 20));
    double room = so_figure_width_limit(figure) - 2 * SO_BORDER - SO_LABEL_FONT;
    double fitting = fmax(1, floor(room / (name_width + NARROWEST_STRIP)));
    return SO_MIN((longest - 1) / rows + 1, (size_t)fitting);
}

static so_key look_of(const so_palette *palette, double q, double marked_q)
{
    so_key look = {.colour = so_palette_colour(palette, 0, isnan(q) ? SO_BLUE : SO_VERMILION),
                   .has_marker = true,
                   .open = q >= marked_q};
    look.colour = look.open ? so_palette_colour(palette, 1, SO_SLATE) : look.colour;
    return look;
}

static void draw_condition(cairo_t *cr, const so_panel *panel, const condition *shown, double y)
{
    const strip *self = panel->data;
    const so_axis *x = &panel->x;
    so_estimate value = shown->value;
    so_key look = look_of(&panel->figure->palette, shown->q, self->marked_q);
    double left = isnan(value.low) ? x->start : fmax(x->start, so_axis_place(x, value.low));
    double right = isnan(value.high) ? x->end : fmin(x->end, so_axis_place(x, value.high));
    so_set_colour(cr, look.colour, 1);
    so_set_pen(cr, 0.7, SO_SOLID);
    if (left < right && !(isnan(value.low) && isnan(value.high)))
        so_draw_line(cr, left, y, right, y);
    if (isnan(value.value))
        so_draw_marker(cr, SO_CROSS, x->start + 4, y, 1.7);
    else if (so_axis_shows(x, value.value))
        (look.open ? so_draw_open_marker : so_draw_marker)(cr, SO_DISC,
                                                           so_axis_place(x, value.value), y, 2);
    else if (value.value < x->low)
        so_draw_line_end(cr, SO_ARROW_END, x->start, y, M_PI, 4);
    else
        so_draw_line_end(cr, SO_ARROW_END, x->end, y, 0, 4);
}

/* A baseline has a stroke across each row, and those of rows that share it join into a line. */
static void draw_baseline(cairo_t *cr, const so_panel *panel, size_t baseline)
{
    const strip *self = panel->data;
    so_key look = so_baseline_key(self->points, baseline, panel->figure);
    so_set_colour(cr, look.colour, 1);
    so_set_pen(cr, 0.9, look.dashes);
    for (size_t first = 0, end = 0; first < self->count; first = end) {
        so_sample level = self->items[first].baselines[baseline];
        while (end < self->count && self->items[end].baselines[baseline].mean == level.mean)
            end++;
        end = SO_MAX(end, first + 1);
        double x = so_axis_place(&panel->x, level.mean);
        if (level.count > 0 && so_axis_shows(&panel->x, level.mean))
            so_draw_line(cr, x, so_axis_place(&panel->y, (double)first + 0.5), x,
                         so_axis_place(&panel->y, (double)end + 0.5));
    }
}

static void draw(so_canvas *canvas, const so_panel *panel)
{
    const strip *self = panel->data;
    cairo_t *cr = canvas->cr;
    so_set_pen(cr, 0.5, SO_SOLID);
    so_set_colour(cr, SO_PALE, 1);
    for (size_t i = 0; i < self->count; i++)
        so_draw_level(cr, panel, &panel->y, (double)i + 1);
    so_set_colour(cr, SO_GREY, 1);
    if (self->shows_zero)
        so_draw_level(cr, panel, &panel->x, 0);
    for (size_t i = 0; i < self->points->baseline_count; i++)
        draw_baseline(cr, panel, i);
    for (size_t i = 0; i < self->count; i++)
        draw_condition(cr, panel, &self->items[i], so_axis_place(&panel->y, (double)i + 1));
}

/* Panels that show the same quantity share its range. */
static so_axis value_axis(const ranks *self, const ranking *of, so_arena *arena)
{
    so_axis axis = so_points_y_axis(&self->points, of->y, of->about, arena);
    so_axis_include(&axis, so_points_y_is_change(&self->points, of->y) ? 0 : NAN);
    for (const ranking *at = self->rankings; at < self->rankings + self->ranking_count; at++) {
        bool is_alike =
            so_equal(so_points_y_axis(&self->points, at->y, at->about, arena).label, axis.label);
        for (size_t i = 0; is_alike && i < at->count; i++) {
            so_axis_include(&axis, at->items[i].value.value);
            so_axis_include(&axis, at->items[i].value.low);
            so_axis_include(&axis, at->items[i].value.high);
            for (size_t k = 0; k < SO_MOST_BASELINES; k++)
                if (at->items[i].baselines[k].count > 0)
                    so_axis_include(&axis, at->items[i].baselines[k].mean);
        }
    }
    return axis;
}

static bool add_strips(so_plot *plot, const ranking *shown, size_t strips, so_error *error)
{
    const ranks *all = plot->state;
    so_arena *arena = &plot->figure.arena;
    so_axis x = value_axis(all, shown, arena);
    size_t rows = (shown->count - 1) / strips + 1;
    for (size_t i = 0; i < strips; i++) {
        size_t first = SO_MIN(i * rows, shown->count), count = SO_MIN(rows, shown->count - first);
        so_panel *panel = so_plot_add_panel(plot, *shown->about, sizeof(strip), error);
        if (!panel)
            return false;
        strip *self = panel->data;
        *self = (strip){shown->items + first, count, so_points_y_is_change(&all->points, shown->y),
                        plot->marked_q, &all->points};
        panel->x = x;
        panel->y = (so_axis){.label = "", .column = plot->x, .reversed = true};
        if (!so_equal(plot->x, "network"))
            panel->y.label = so_axis_label(arena, plot->x, NULL);
        so_axis_name_places(&panel->y, shown->names + first, count, arena);
        so_axis_include(&panel->y, (double)rows + 0.5);
        panel->height = fmin(ROOMY_ROW * (double)rows, 100 + (SO_NAME_PITCH - 1) * (double)rows);
        panel->height = strips > 1 ? SO_NAME_PITCH : fmax(panel->height, 3 * ROOMY_ROW);
        panel->continues = i > 0;
        panel->continued_by = i == 0 ? strips - 1 : 0;
        panel->draw = draw;
    }
    return true;
}

static void add_marker_keys(so_figure *figure, const ranking *shown, double marked_q)
{
    bool has_tested = false, has_untested = false;
    for (const condition *at = shown->items; at < shown->items + shown->count; at++) {
        has_tested |= !isnan(at->q);
        has_untested |= isnan(at->q) && at->rows > 0;
    }
    so_key low = look_of(&figure->palette, 0, 1), high = look_of(&figure->palette, 1, 1);
    so_key untested = look_of(&figure->palette, NAN, 1);
    low.text = so_arena_format(&figure->arena, "q < %s", so_exact(marked_q).text);
    high.text = so_arena_format(&figure->arena, "q ≥ %s", so_exact(marked_q).text);
    untested.text = "not tested";
    if (!has_tested)
        return;
    so_figure_key(figure, low);
    so_figure_key(figure, high);
    if (has_untested)
        so_figure_key(figure, untested);
}

static void add_notes(so_plot *plot, const ranking *shown)
{
    const ranks *self = plot->state;
    so_figure *figure = &plot->figure;
    for (const condition *at = shown->items; at < shown->items + shown->count; at++) {
        so_key cross = look_of(&figure->palette, NAN, 0);
        cross.text = "no value";
        cross.marker = SO_CROSS;
        if (at->rows == 0)
            so_figure_key(figure, cross);
        else if (at->rows > 1)
            so_figure_key(figure,
                          (so_key){.text = self->points.has_edges
                                               ? "mean and range of the networks that have it"
                                               : "mean and range of the runs or networks"});
        else if (!isnan(at->value.low) || !isnan(at->value.high))
            so_figure_key(figure, (so_key){.text = "bars: 95% intervals"});
    }
    const char *which = shown->count == plot->top ? "the strongest " : "";
    if (shown->count == plot->bottom)
        which = "the lowest ";
    if (shown->count < shown->total)
        so_figure_note(figure, "%s%zu of %s", which, shown->count,
                       so_tick_at((double)shown->total, 1).number);
    if (shown->tied > 0)
        so_figure_note(figure, "%s more tied for the last place",
                       so_tick_at((double)shown->tied, 1).number);
}

static bool make_panels(so_plot *plot, so_error *error)
{
    ranks *self = plot->state;
    so_points *points = &self->points;
    so_figure *figure = &plot->figure;
    if (!plot->x)
        plot->x = so_points_first_key(points, "node,edge,path,triad,group,degree,rank,lesion",
                                      points->count > 1, &figure->arena);
    if (!plot->x) /* a single lesion is still ranked among its shams */
        plot->x = so_points_first_key(points, "lesion", false, &figure->arena);
    plot->x = plot->x ? plot->x : "network";
    bool by_label = so_equal(plot->x, "network");
    if (!so_points_assign_roles(points, plot, by_label ? SO_SETS_SERIES : SO_SETS_PANEL, error))
        return false;
    if (points->count == 0)
        return true;
    if (!place_points(self, plot, error))
        return false;
    so_points_sort(points, false);
    if (!make_rankings(self, plot, error))
        return false;
    size_t strips = count_strips(self, figure, name_conditions(self, plot));
    if (figure->arena.failed)
        return so_fail_memory(error);
    if (strips > 1)
        figure->columns = strips;
    for (const ranking *at = self->rankings; at < self->rankings + self->ranking_count; at++) {

        if (!add_strips(plot, at, strips, error))
            return false;

        add_marker_keys(figure, at, plot->marked_q);
        add_notes(plot, at);
        if (at->tied >= at->count)
            so_warn(
                error,
                "%zu more rows tie with the last of the %zu that are drawn, so the choice among "
                "them is arbitrary; narrow them down with `where`",
                at->tied, at->count);
    }
    for (size_t i = 0; i < points->baseline_count; i++)
        so_figure_key(figure, so_baseline_key(points, i, figure));
    so_points_name_reference(points, figure);
    return true;
}

static void release(so_plot *plot)
{
    ranks *self = plot->state;
    so_points_release(plot);
    so_metadata_set_free(&self->names);
}

const so_plot_kind so_rank_plot = {.name = "rank",
                                   .state_size = sizeof(ranks),
                                   .read_table = so_points_read,
                                   .make_panels = make_panels,
                                   .release = release};

#include "figure/points.h"

#include "base/number.h"
#include "figure/wording.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>

enum { MOST_KEY_COLUMNS = 40 };
enum { VALUE, LOW, HIGH, ESTIMATE_COLUMNS };

/* Keys that tell single runs, networks or values apart. Their rows are drawn together. */
static const char POOLED_KEYS[] = "replicate,run,other_replicate,reference,state,value";

/* An x axis is logarithmic from this ratio of its largest value to its smallest. */
static const double LOG_RATIO = 30;

/* Where things are in the section being read. */
typedef struct {
    size_t label, replicate, rate, q, measure, reference_label, key_count;
    size_t source, target; /* SO_NOT_FOUND unless the rows are named by their edge */
    size_t key_column[MOST_KEY_COLUMNS];
    const char *key[MOST_KEY_COLUMNS];
    size_t y[SO_MOST_YS + SO_MOST_BASELINES][ESTIMATE_COLUMNS], reference[ESTIMATE_COLUMNS];
} layout;

static bool has_column(const so_tsv *table, const char *name)
{
    return so_tsv_find(table, name) != SO_NOT_FOUND;
}

/* A rich club is drawn beside that of its null models, and triads by their z scores. */
static const char *default_y(const so_points *points, const so_tsv *table, so_arena *arena)
{
    static const char *const usual[] = {
        "energy_change", "energy",     "coefficient", "change",      "satisfied",
        "count",         "attractors", "betweenness", "strength",    "response",
        "auroc",         "mean",       "density",     "edge_jaccard"};
    if (points->is_comparison && has_column(table, "slope"))
        return "slope";
    if (points->is_comparison && has_column(table, "degree"))
        return "mean";
    if (points->is_comparison)
        return has_column(table, "triad") ? "z" : "difference";
    for (size_t i = 0; i < SO_COUNT(usual); i++)
        if (has_column(table, usual[i]))
            return usual[i];
    for (size_t column = 0; column < table->width; column++)
        if (!so_tsv_is_key(table, column))
            return so_arena_format(arena, "%s", so_tsv_heading(table, column));
    return "energy";
}

/* In so-compare's table, `y` may name measures instead of columns. */
static bool choose_ys(so_points *points, so_plot *plot, const so_tsv *table, so_error *error)
{
    so_arena *arena = &plot->figure.arena;
    points->is_comparison = has_column(table, "measure") &&
                            (has_column(table, "reference_mean") || has_column(table, "slope"));
    if (points->is_comparison && plot->y &&
        !has_column(table, so_list_item(arena, plot->y, ',', 0)))
        points->measures = plot->y;
    const char *list = plot->y && !points->measures ? plot->y : default_y(points, table, arena),
               *name;
    while ((name = so_list_item(arena, list, ',', points->y_count))) {
        if (points->y_count == SO_MOST_YS)
            return so_fail(error, SO_BAD_USAGE, "`y` takes at most %d columns", SO_MOST_YS);
        points->y_names[points->y_count++] = name;
    }

    /* A prediction is no better than its baselines until it beats them, so they come with it. */
    list = plot->baselines;
    if (!list && points->y_count == 1 && so_equal(points->y_names[0], "auroc") &&
        has_column(table, "auroc_nearness") && has_column(table, "auroc_trials"))
        list = "auroc_nearness,auroc_trials,0.5";
    while ((name = so_list_item(arena, list, ',', points->baseline_count)) && *name) {
        if (points->baseline_count == SO_MOST_BASELINES)
            return so_fail(error, SO_BAD_USAGE, "`baseline` takes at most %d", SO_MOST_BASELINES);
        points->y_names[points->y_count + points->baseline_count++] = name;
    }
    return true;
}

static bool refuse_column(const so_tsv *table, const char *setting, const char *name,
                          so_error *error)
{
    so_text names = {0};
    for (size_t i = 0; i < table->width; i++)
        so_put_format(&names, "%s%s", i ? ", " : "", table->records.field[i]);
    (void)so_fail_record(&table->records, error, "`%s`: the table has no column '%s', only %s",
                         setting, name, so_text_string(&names));
    so_text_free(&names);
    return false;
}

static void find_estimate(const so_tsv *table, const char *name, size_t *columns, so_arena *arena)
{
    columns[VALUE] = so_tsv_find(table, name);
    columns[LOW] = so_tsv_find(table, so_arena_format(arena, "%s_low", name));
    columns[HIGH] = so_tsv_find(table, so_arena_format(arena, "%s_high", name));
}

/* The key under which a column says what a row is about, or NULL if it does not. Any column does
 * that the user's settings name, and then in their spelling. */
static const char *key_of_column(so_plot *plot, const so_tsv *table, const layout *at,
                                 size_t column)
{
    so_arena *arena = &plot->figure.arena;
    const char *const lists[] = {plot->x, plot->series, plot->panels}, *name;
    for (size_t list = 0; list < SO_COUNT(lists); list++)
        for (size_t i = 0; (name = so_list_item(arena, lists[list], ',', i)); i++)
            if (so_tsv_find(table, name) == column)
                return name;

    /* A path is known by its nodes, whatever its rank, and an edge by both its ends together. */
    name = so_tsv_heading(table, column);
    bool by_path =
        has_column(table, "path") && !so_list_has("rank,source,target", plot->x ? plot->x : "");
    if (column == at->source || column == at->target ||
        (by_path && so_list_has("rank,source,target", name)))
        return NULL;
    bool is_key = so_tsv_is_key(table, column) || so_equal(name, "responds");
    if (has_column(table, "path") && so_list_has("path,sign", name))
        is_key = by_path;
    char *key = is_key ? SO_TAKE(arena, strlen(name) + 1, char) : NULL;
    for (size_t i = 0; key && name[i]; i++)
        key[i] = (char)tolower((unsigned char)name[i]);
    if (key && so_list_has(POOLED_KEYS, key) && !so_tsv_is_guessed_key(table, column))
        return NULL;
    return key;
}

static bool read_header(so_points *points, so_plot *plot, const so_tsv *table, layout *at,
                        so_error *error)
{
    static const char *const label[] = {"network"};
    so_arena *arena = &plot->figure.arena;
    if (points->y_count == 0 && !choose_ys(points, plot, table, error))
        return false;
    *at = (layout){.replicate = so_tsv_find(table, "replicate"),
                   .rate = so_tsv_find(table, "rate"),
                   .source = so_tsv_find(table, "source"),
                   .target = so_tsv_find(table, "target"),
                   .q = so_tsv_find(table, "q"),
                   .reference_label = so_tsv_find(table, "reference"),
                   .measure = so_tsv_find(table, "measure")};
    if (at->source == SO_NOT_FOUND || at->target == SO_NOT_FOUND || has_column(table, "path") ||
        so_list_has(plot->x, "source") || so_list_has(plot->x, "target"))
        at->source = at->target = SO_NOT_FOUND;
    points->has_edges = has_column(table, "source");
    for (size_t i = 0; i < table->width && at->key_count < MOST_KEY_COLUMNS; i++) {
        const char *key = key_of_column(plot, table, at, i);
        if (key && !so_equal(key, *label)) {
            at->key[at->key_count] = key;
            at->key_column[at->key_count++] = i;
        }
    }
    find_estimate(table, "reference_mean", at->reference, arena);
    for (size_t y = 0; y < points->y_count + points->baseline_count; y++) {
        const char *name = points->y_names[y];
        bool is_baseline = y >= points->y_count;
        find_estimate(table, name, at->y[y], arena);
        if (at->y[y][VALUE] == SO_NOT_FOUND && !(is_baseline && so_parse_real(name, &(double){0})))
            return refuse_column(table, is_baseline ? "baseline" : "y", name, error);
    }
    return so_tsv_require(table, label, 1, &at->label, error);
}

static bool read_number(const so_tsv *table, size_t column, const char *name, double *value,
                        so_error *error)
{
    *value = NAN;
    return column == SO_NOT_FOUND || so_tsv_measurement(table, column, name, value, error);
}

static bool read_estimate(const so_tsv *table, const size_t *columns, const char *name,
                          so_estimate *estimate, so_error *error)
{
    return read_number(table, columns[VALUE], name, &estimate->value, error) &&
           read_number(table, columns[LOW], "interval's end", &estimate->low, error) &&
           read_number(table, columns[HIGH], "interval's end", &estimate->high, error);
}

/* The rule that gave the row's rate, or NULL. */
static const char *rule_of(const so_tsv *table, const layout *at)
{
    char **field = table->records.field;
    uint64_t replicate = 0;
    double rate;
    if (at->rate == SO_NOT_FOUND || !so_parse_real(field[at->rate], &rate) ||
        (at->replicate != SO_NOT_FOUND && !so_parse_count(field[at->replicate], &replicate)))
        return NULL;
    return so_tsv_rate_rule(table, field[at->label], replicate, rate);
}

static so_metadata describe_row(so_tsv *table, const layout *at, so_arena *arena)
{
    char **field = table->records.field;
    size_t size = 0;
    for (size_t i = 0; i < at->key_count; i++)
        size += strlen(field[at->key_column[i]]) + 1;
    so_metadata metadata = so_metadata_new(arena, field[at->label], at->key_count + 1);
    if (at->source != SO_NOT_FOUND)
        so_metadata_add(&metadata, (so_attribute){"edge", .value = so_arena_format(
                                                              arena, "%s>%s", field[at->source],
                                                              field[at->target])});
    char *values = SO_TAKE(arena, size, char);
    for (size_t i = 0; values && i < at->key_count; i++) {
        const char *value = field[at->key_column[i]];
        const char *rule = at->key_column[i] == at->rate ? rule_of(table, at) : NULL;
        if (rule)
            rule = so_arena_format(arena, "%s", rule);
        so_attribute column = {at->key[i], values, .rule = rule};
        values = stpcpy(values, value) + 1;
        /* Choosing edges by their type puts it into the label too, and once is enough. */
        if (!so_equal(column.key, "type") || !so_metadata_holds(&metadata, &column))
            so_metadata_add(&metadata, column);
    }
    return metadata;
}

static bool is_wanted(const so_points *points, so_plot *plot, so_tsv *table, const layout *at)
{
    if (points->measures && (at->measure == SO_NOT_FOUND ||
                             !so_list_has(points->measures, table->records.field[at->measure])))
        return false;
    return so_row_filter_passes(&plot->where, table, table->records.field[at->label],
                                rule_of(table, at));
}

/* Finds what sets a row's reference apart from it, and whether all rows agree on that. */
static void note_reference(so_points *points, const so_metadata *row, const char *label,
                           so_arena *arena)
{
    so_arena trial = {0};
    so_metadata pair[] = {so_metadata_new(&trial, label, 0), *row};
    const char *names[SO_COUNT(pair)];
    so_tell_apart(pair, SO_COUNT(pair), names, &trial);
    if (!points->reference_name)
        points->reference_name = so_arena_format(arena, "%s", names[0]);
    else if (!so_equal(points->reference_name, names[0]))
        points->reference_name = "";
    arena->failed |= trial.failed;
    so_arena_free(&trial);
}

static bool read_row(so_points *points, so_plot *plot, so_tsv *table, const layout *at,
                     so_error *error)
{
    so_arena *arena = &plot->figure.arena;
    if (!is_wanted(points, plot, table, at))
        return true;
    if (points->count == SO_MOST_POINTS)
        return so_fail_record(&table->records, error,
                              "a figure takes at most %s rows; choose some with `where`, or pool "
                              "them with so-summary or so-compare",
                              so_tick_at(SO_MOST_POINTS, 1).number);
    so_metadata metadata = describe_row(table, at, arena);
    size_t columns = points->y_count + points->baseline_count;
    so_point point = {.y = SO_TAKE(arena, columns, so_estimate)};
    if (arena->failed)
        return so_fail_memory(error);
    for (size_t y = 0; y < columns; y++) {
        if (!read_estimate(table, at->y[y], points->y_names[y], &point.y[y], error))
            return false;
        if (at->y[y][VALUE] == SO_NOT_FOUND)
            so_parse_real(points->y_names[y], &point.y[y].value);
    }
    if (!read_number(table, at->q, "q", &point.q, error) ||
        !read_estimate(table, at->reference, "reference_mean", &point.reference, error) ||
        !SO_RESERVE(points->items, points->capacity, points->count + 1, error) ||
        !SO_RESERVE(points->metadata, points->metadata_capacity, points->count + 1, error))
        return false;
    if (points->is_comparison && at->reference_label != SO_NOT_FOUND &&
        !so_equal(table->records.field[at->reference_label], metadata.label))
        note_reference(points, &metadata, table->records.field[at->reference_label], arena);
    const so_attribute *model = so_metadata_find(&metadata, "model");
    points->has_depths = (points->count == 0 || points->has_depths) && model &&
                         strncmp(model->value, "traversal", strlen("traversal")) == 0;
    points->metadata[points->count] = metadata;
    points->items[points->count++] = point;
    return true;
}

bool so_points_read(so_plot *plot, so_tsv *table, so_error *error)
{
    so_points *points = plot->state;
    layout at = {0};
    if (so_tsv_is(table, "trace") || so_tsv_is(table, "network"))
        return so_plot_refuse_table(plot, table, "table such as so-summary writes", error);
    for (so_tsv_event event; (event = so_tsv_next(table, error)) != SO_TSV_EOF;)
        if (event == SO_TSV_FAILED ||
            (event == SO_TSV_HEADER && !read_header(points, plot, table, &at, error)) ||
            (event == SO_TSV_ROW && !read_row(points, plot, table, &at, error)))
            return false;
    return true;
}

const char *so_points_first_key(const so_points *points, const char *keys, bool must_vary,
                                so_arena *arena)
{
    const char *key;
    for (size_t i = 0; points->count > 0 && (key = so_list_item(arena, keys, ',', i)); i++) {
        const so_attribute *first = so_metadata_find(points->metadata, key);
        if (first && !must_vary)
            return key;
        for (size_t k = 1; k < points->count; k++) {
            const so_attribute *other = so_metadata_find(&points->metadata[k], key);
            if (first && other ? !so_equal(first->value, other->value) : first != other)
                return key;
        }
    }
    return NULL;
}

static so_figure_role role_of(const so_plot *plot, const so_attribute *attribute,
                              so_figure_role usual)
{
    if (attribute->in_label && so_equal(plot->x, "network") && !so_splits_by(plot, attribute->key))
        return SO_SETS_X;
    return so_role_for(plot, attribute, usual);
}

static void assign_roles(const so_points *points, so_point *point, const so_plot *plot,
                         so_figure_role usual)
{
    so_metadata *metadata = point->metadata;
    so_attribute *x = so_metadata_find(metadata, plot->x);
    point->x_text = x ? x->value : NULL;
    if (so_equal(plot->x, "network"))
        point->x_text = metadata->label;
    for (size_t i = 0; i < metadata->count; i++) {
        so_attribute *at = &metadata->items[i];
        at->role = x && at == x ? SO_SETS_X : role_of(plot, at, usual);
        at->is_hidden =
            points->is_comparison && at->role == SO_SETS_PANEL && so_equal(at->key, "measure");
    }
}

/* A node or a group may be called NA. */
static bool x_is_missing(const so_metadata *metadata, const char *key)
{
    const so_attribute *x = so_metadata_find(metadata, key);
    return x && !x->in_label && so_is_missing_value(x->value) &&
           !so_list_has("node,group,source,target", key);
}

bool so_points_assign_roles(so_points *points, so_plot *plot, so_figure_role usual, so_error *error)
{
    size_t kept = 0, with_x = 0;
    if (points->count == 0 && points->measures && plot->where.count == 0)
        return so_fail(error, SO_BAD_DATA, "`y`: '%s' is no column and no measure of the table",
                       points->measures);
    for (size_t i = 0; i < points->count; i++) {
        if (x_is_missing(&points->metadata[i], plot->x))
            continue;
        points->metadata[kept] = points->metadata[i];
        points->items[kept] = points->items[i];
        points->items[kept].metadata = &points->metadata[kept];
        assign_roles(points, &points->items[kept], plot, usual);
        with_x += points->items[kept++].x_text != NULL;
    }
    if (with_x == 0 && points->count > 0)
        return so_fail(error, SO_BAD_DATA, "`x`: '%s' is no column and no part of a label",
                       plot->x);
    if (kept < points->count)
        so_note(error, "left out %zu rows that have no %s", points->count - kept, plot->x);
    points->count = kept;
    return so_check_split_keys(plot, points->metadata, kept, error) &&
           so_pool_rates(plot, points->metadata, kept, error);
}

so_axis so_points_y_axis(const so_points *points, size_t y, const so_metadata *panel,
                         so_arena *arena)
{
    const so_attribute *found = points->is_comparison ? so_metadata_find(panel, "measure") : NULL;
    const char *measure = found ? found->value : NULL;
    const char *name = points->y_names[y];
    const char *column = measure && points->y_count == 1 ? measure : name;
    if (points->has_edges && so_equal(name, "satisfied"))
        name = "share of states that satisfy it";
    if (points->has_depths && measure && so_equal(measure, "response"))
        measure = "depth (layers)";
    else if (points->has_depths && !measure && so_equal(name, "response"))
        name = "depth (layers)";
    return (so_axis){.label = so_axis_label(arena, name, measure), .column = column};
}

bool so_y_is_logarithmic(so_plot *plot, size_t y)
{
    const char *scale = so_list_item(&plot->figure.arena, plot->y_scales, ',', y);
    return plot->y_scales && so_equal(scale ? scale : plot->y_scales, "log");
}

bool so_refuse_negative(const char *setting, const char *name, so_error *error)
{
    return so_fail(error, SO_BAD_DATA, "a log axis cannot show a negative %s; use `%s linear`",
                   name, setting);
}

bool so_points_x_axis(const so_points *points, so_plot *plot, so_axis *axis, so_error *error)
{
    double lowest = INFINITY, least_positive = INFINITY, highest = 0;
    *axis = (so_axis){so_axis_label(&plot->figure.arena, plot->x, NULL), plot->x, .whole = true};
    for (const so_point *point = points->items; point < points->items + points->count; point++) {
        lowest = fmin(lowest, point->x);
        least_positive = point->x > 0 ? fmin(least_positive, point->x) : least_positive;
        highest = fmax(highest, point->x);
        axis->whole &= point->x == floor(point->x);
    }
    double chosen_low = plot->x_ranges.count > 0 ? plot->x_ranges.items[0].low : NAN;
    bool looks_logarithmic = lowest >= 0 && highest >= LOG_RATIO * least_positive &&
                             !so_equal(plot->x, "degree") &&
                             !(chosen_low <= 0 && chosen_low < lowest);
    axis->log =
        plot->x_scale == SO_SCALE_LOG || (plot->x_scale == SO_SCALE_AUTO && looks_logarithmic);
    for (size_t i = 0; i < points->count; i++)
        so_axis_include(axis, points->items[i].x);
    return !axis->log || lowest >= 0 || so_refuse_negative("x-scale", plot->x, error);
}

so_key so_baseline_key(const so_points *points, size_t baseline, so_figure *figure)
{
    static const so_colour colours[SO_MOST_BASELINES] = {SO_INK, SO_PURPLE, SO_GREY, SO_ORANGE};
    static const so_dashes dashes[SO_MOST_BASELINES] = {SO_DOTTED, SO_DASH_DOTTED, SO_LONG_DASHED,
                                                        SO_DASHED};
    const char *name =
        so_baseline_name(&figure->arena, points->y_names[points->y_count + baseline]);
    return (so_key){name, colours[baseline], .has_line = true, .dashes = dashes[baseline]};
}

bool so_points_y_is_change(const so_points *points, size_t y)
{
    return points->has_edges ||
           so_list_has("difference,z,t,slope,rho,response", points->y_names[y]);
}

void so_points_name_reference(const so_points *points, so_figure *figure)
{
    if (points->reference_name && *points->reference_name)
        so_figure_note(figure, "reference: %s", points->reference_name);
}

static int by_panel_and_series(const void *first, const void *second)
{
    const so_point *a = first, *b = second;
    if (a->panel != b->panel)
        return SO_ORDER(a->panel, b->panel);
    return a->series != b->series ? SO_ORDER(a->series, b->series)
                                  : SO_ORDER(a->metadata, b->metadata);
}

static int by_x_within_series(const void *first, const void *second)
{
    const so_point *a = first, *b = second;
    if (a->panel == b->panel && a->series == b->series && a->x != b->x)
        return SO_ORDER(a->x, b->x);
    return by_panel_and_series(a, b);
}

void so_points_sort(so_points *points, bool by_x)
{
    qsort(points->items, points->count, sizeof *points->items,
          by_x ? by_x_within_series : by_panel_and_series);
}

bool so_points_next_panel(const so_points *points, so_panel_points *at)
{
    const so_point *last = points->items + points->count;
    at->y += at->end == last;
    at->first = at->end && at->end < last ? at->end : points->items;
    for (at->end = at->first; at->end < last && at->end->panel == at->first->panel;)
        at->end++;
    at->about = &points->split.panels.items[at->first->panel];
    return at->y < points->y_count;
}

void so_points_release(so_plot *plot)
{
    so_points *points = plot->state;
    so_split_free(&points->split);
    free(points->metadata);
    free(points->items);
}

#include "figure/kinds/curves.h"

#include "figure/wording.h"

#include <math.h>
#include <stdlib.h>

/* The keys of the points that have an x. */
static bool collect_swept_keys(const so_points *points, so_names *keys, so_error *error)
{
    for (const so_point *point = points->items; point < points->items + points->count; point++)
        for (size_t i = 0; point->x_text && i < point->metadata->count; i++)
            if (!so_names_add(keys, point->metadata->items[i].key, NULL, error))
                return false;
    return true;
}

/* A key that only controls have, as in lesion=none, names the control and chooses no panel. */
static bool add_row(so_controls *all, const so_point *point, size_t y_count, const so_names *swept,
                    so_arena *arena, so_error *error)
{
    so_metadata *metadata = point->metadata;
    size_t panel, series;
    for (so_attribute *at = metadata->items; at < metadata->items + metadata->count; at++)
        if (at->role == SO_SETS_PANEL && so_names_find(swept, at->key) == SO_NOT_FOUND)
            at->role = SO_SETS_SERIES;
    if (!so_metadata_set_add(&all->split.panels, metadata, SO_SETS_PANEL, arena, &panel, error) ||
        !so_metadata_set_add(&all->split.series, metadata, SO_SETS_SERIES, arena, &series, error) ||
        !so_hash_table_reserve(&all->numbers, all->count + 1, error) ||
        !SO_RESERVE(all->items, all->capacity, all->count + 1, error))
        return false;
    all->left_out = series >= SO_MOST_REFERENCES || panel >= SO_MOST_PANELS;
    size_t number = so_hash_table_number(&all->numbers, (uint64_t)panel << 32 | series, all->count);
    if (number == all->count)
        all->items[all->count++] = (so_control){.panel_key = panel, .series_key = series};
    so_control *reference = &all->items[number];
    for (size_t y = 0; y < y_count; y++)
        if (!isnan(point->y[y].value)) {
            so_sample_add(&reference->values[y], point->y[y].value);
            reference->last[y] = point->y[y];
        }
    return true;
}

bool so_controls_take(so_controls *all, so_points *points, so_plot *plot, so_error *error)
{
    so_names swept = {0};
    size_t kept = 0;
    bool ok = collect_swept_keys(points, &swept, error);
    for (const so_point *point = points->items; ok && point < points->items + points->count;
         point++)
        if (point->x_text)
            points->items[kept++] = *point;
        else if (!all->left_out)
            ok = add_row(all, point, points->y_count, &swept, &plot->figure.arena, error);
    if (all->left_out) {
        so_warn(error,
                "left out %zu rows that have no %s, which are too many to draw as references; "
                "choose among them with `where`",
                points->count - kept, plot->x);
        all->count = 0;
    }
    points->count = kept;
    so_names_free(&swept);
    return ok;
}

/* How far a control's attributes are from those of a panel or a series: the number that only one of
 * the two has, or SO_NOT_FOUND if they give one key different values. */
static size_t distance(const so_metadata *control, const so_metadata *swept)
{
    size_t shared = 0;
    for (const so_attribute *at = control->items; at < control->items + control->count; at++)
        if (so_metadata_holds(swept, at))
            shared++;
        else if (so_metadata_find(swept, at->key))
            return SO_NOT_FOUND;
    return control->count + SO_MAX(swept->count, shared) - 2 * shared;
}

/* The one series that is nearest to a control, or SO_NOT_FOUND. */
static size_t twin_of(const so_metadata *control, const so_metadata_set *series)
{
    size_t least = SO_NOT_FOUND, twin = SO_NOT_FOUND;
    for (size_t i = 0; i < series->count; i++) {
        size_t apart = distance(control, &series->items[i]);
        if (apart <= least)
            twin = apart < least ? i : SO_NOT_FOUND;
        least = SO_MIN(least, apart);
    }
    return twin;
}

static bool all_hold(const so_metadata_set *set, const so_attribute *attribute)
{
    for (size_t i = 0; i < set->count; i++)
        if (!so_metadata_holds(&set->items[i], attribute))
            return false;
    return true;
}

/* A control is named by what it does not share with every series. */
static const char *name_of(so_metadata *control, const so_points *points, const so_plot *plot,
                           so_arena *arena)
{
    const char *unused;
    for (so_attribute *at = control->items; at < control->items + control->count; at++)
        at->is_hidden = all_hold(&points->split.series, at);
    const char *own = so_tell_apart(control, 1, &unused, arena);
    return *own ? so_arena_format(arena, "reference: %s", own)
                : so_arena_format(arena, "reference: no %s", plot->x);
}

/* The control of one series among several has its colour. Of the others, the first is grey. */
void so_controls_name(so_controls *all, const so_points *points, so_plot *plot)
{
    const so_palette *palette = &plot->figure.palette;
    size_t series_count = points->split.series.count, next = series_count;
    bool has_twin[SO_MOST_SERIES] = {false};
    for (size_t i = 0; !all->left_out && i < all->split.series.count; i++) {
        so_metadata *control = &all->split.series.items[i];
        size_t twin = series_count > 1 ? twin_of(control, &points->split.series) : SO_NOT_FOUND;
        so_key *key = &all->keys[i];
        *key = (so_key){name_of(control, points, plot, &plot->figure.arena), .has_line = true,
                        .dashes = SO_DASHED};
        if (twin != SO_NOT_FOUND && !has_twin[twin]) {
            has_twin[twin] = true;
            key->colour = so_series_colour(palette, twin);
        } else {
            key->colour = next == series_count ? so_palette_colour(palette, next, SO_SLATE)
                                               : so_series_colour(palette, next);
            next++;
        }
    }
}

/* A panel takes the controls that are nearest to it. Several rows of one give their mean. */
void so_controls_add(const so_controls *all, const so_points *points, so_curves *curves,
                     so_figure *figure)
{
    const so_metadata *panel = &points->split.panels.items[curves->points->panel];
    size_t apart[SO_MOST_PANELS], least = SO_NOT_FOUND;
    for (size_t i = 0; all->count > 0 && i < all->split.panels.count; i++) {
        apart[i] = distance(&all->split.panels.items[i], panel);
        least = SO_MIN(least, apart[i]);
    }
    for (size_t i = 0; least != SO_NOT_FOUND && i < all->count; i++) {
        const so_control *control = &all->items[i];
        const so_sample *values = &control->values[curves->y];
        if (apart[control->panel_key] != least || values->count == 0 ||
            curves->reference_count == SO_MOST_REFERENCES)
            continue;
        curves->references[curves->reference_count++] = (so_reference_line){
            values->count == 1 ? control->last[curves->y] : (so_estimate){values->mean, NAN, NAN},
            all->keys[control->series_key].colour};
        so_figure_key(figure, all->keys[control->series_key]);
    }
}

void so_controls_free(so_controls *all)
{
    so_split_free(&all->split);
    so_hash_table_free(&all->numbers);
    free(all->items);
}

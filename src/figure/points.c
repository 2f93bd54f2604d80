#include "figure/points.h"

#include "base/number.h"

#include <math.h>
#include <stdlib.h>

enum { MOST_FACT_COLUMNS = 40 };

/* Where things are in the section being read. */
typedef struct {
    size_t label, fact_count;
    size_t fact[MOST_FACT_COLUMNS];
    const char *key[MOST_FACT_COLUMNS];
    size_t y[SO_MOST_YS][3]; /* the value and the ends of its interval */
} layout;

static bool is(const char *a, const char *b)
{
    return strcmp(a, b) == 0;
}

static bool lists(const char *list, const char *key)
{
    size_t length = strlen(key);
    for (; list; list = strchr(list, ',') ? strchr(list, ',') + 1 : NULL)
        if (strncmp(list, key, length) == 0 && (list[length] == ',' || !list[length]))
            return true;
    return false;
}

/* Whether a column says what its row is about, in any table or by the user's choice. */
static bool names_row(const so_plot *plot, const char *name)
{
    return lists("replicate,run,rate,scope,phase", name) || lists(plot->series, name) ||
           lists(plot->panels, name);
}

static bool refuse_column(const so_tsv *table, const char *name, so_error *error)
{
    so_text names = {0};
    for (size_t i = 0; i < table->width; i++)
        so_put_format(&names, "%s%s", i ? ", " : "", table->records.field[i]);
    (void)so_fail_record(&table->records, error, "--y: the table has no column '%s', only %s", name,
                         so_text_string(&names));
    so_text_free(&names);
    return false;
}

static bool read_header(so_points *points, so_plot *plot, const so_tsv *table, layout *at,
                        so_error *error)
{
    static const char *const label[] = {"network"}, *const endings[] = {"", "_low", "_high"};
    so_arena *arena = &plot->figure.arena;
    at->fact_count = 0;
    for (size_t i = 0; i < table->width && at->fact_count < MOST_FACT_COLUMNS; i++) {
        const char *name = table->records.field[i];
        if (is(name, *label) || !(names_row(plot, name) || is(plot->x, name) ||
                                  so_filter_mentions(&plot->filter, name)))
            continue;
        at->key[at->fact_count] = so_arena_format(arena, "%s", name);
        at->fact[at->fact_count++] = i;
    }
    for (size_t y = 0; y < points->y_count; y++) {
        for (size_t k = 0; k < SO_COUNT(endings); k++)
            at->y[y][k] =
                so_tsv_find(table, so_arena_format(arena, "%s%s", points->y_names[y], endings[k]));
        if (at->y[y][0] == SO_NOT_FOUND)
            return refuse_column(table, points->y_names[y], error);
    }
    return so_tsv_require(table, label, 1, &at->label, error);
}

static bool read_number(const so_tsv *table, size_t column, const char *name, double *value,
                        so_error *error)
{
    *value = NAN;
    return column == SO_NOT_FOUND || is(table->records.field[column], "NA") ||
           so_tsv_real(table, column, name, value, error);
}

static bool read_row(so_points *points, so_plot *plot, const so_tsv *table, const layout *at,
                     so_error *error)
{
    so_arena *arena = &plot->figure.arena;
    char **field = table->records.field;
    so_point point = {.facts = so_facts_new(arena, field[at->label], at->fact_count),
                      .y = SO_TAKE(arena, points->y_count, so_estimate)};
    for (size_t i = 0; i < at->fact_count; i++)
        so_facts_add(&point.facts, arena, at->key[i], field[at->fact[i]]);
    if (arena->failed)
        return so_fail_memory(error);
    if (!so_filter_passes(&plot->filter, &point.facts))
        return true;
    const so_fact *x = so_facts_find(&point.facts, plot->x);
    point.x_text = is(plot->x, "network") ? point.facts.label : x ? x->value : NULL;
    if (!point.x_text || (x && !x->in_label && is(x->value, "NA"))) {
        points->without_x++;
        return true;
    }
    for (size_t y = 0; y < points->y_count; y++)
        if (!read_number(table, at->y[y][0], points->y_names[y], &point.y[y].value, error) ||
            !read_number(table, at->y[y][1], "interval's end", &point.y[y].low, error) ||
            !read_number(table, at->y[y][2], "interval's end", &point.y[y].high, error))
            return false;
    if (!SO_RESERVE(points->items, points->capacity, points->count + 1, error))
        return false;
    points->items[points->count++] = point;
    return true;
}

bool so_points_read(so_points *points, so_plot *plot, so_tsv *table, so_error *error)
{
    layout at = {0};
    points->y_count = 0;
    if (!plot->y)
        plot->y = strstr(table->records.found, "effect") ? "energy_change" : "energy";
    for (const char *name;
         (name = so_list_item(&plot->figure.arena, plot->y, ',', points->y_count));) {
        if (points->y_count == SO_MOST_YS)
            return so_fail(error, SO_BAD_USAGE, "--y takes at most %d columns", SO_MOST_YS);
        points->y_names[points->y_count++] = name;
    }
    for (so_tsv_event event; (event = so_tsv_next(table, error)) != SO_TSV_EOF;)
        if (event == SO_TSV_FAILED ||
            (event == SO_TSV_HEADER && !read_header(points, plot, table, &at, error)) ||
            (event == SO_TSV_ROW && !read_row(points, plot, table, &at, error)))
            return false;
    return true;
}

/* The number in "0.3" or in "uniform:0.3". */
static const char *number_in(const char *text)
{
    return strrchr(text, ':') ? strrchr(text, ':') + 1 : text;
}

static bool has_numbers(so_points *points, const so_plot *plot)
{
    if (lists("network,base,scope,cluster", plot->x))
        return false;
    for (so_point *point = points->items; point < points->items + points->count; point++)
        if (!so_parse_real(number_in(point->x_text), &point->x))
            return false;
    return true;
}

/* Takes x out of a point's facts, and with it the columns that were read only for the filter. The
 * word before a number stays. */
static void strip(so_point *point, so_plot *plot, bool is_number)
{
    so_facts *facts = &point->facts;
    const so_fact *x = so_facts_find(facts, plot->x);
    int word = is_number ? (int)(number_in(point->x_text) - point->x_text) - 1 : -1;
    size_t kept = 0;
    for (size_t i = 0; i < facts->count; i++) {
        so_fact fact = facts->items[i];
        bool is_x = &facts->items[i] == x;
        if (is_x && word > 0)
            so_fact_set(&fact, &plot->figure.arena,
                        so_arena_format(&plot->figure.arena, "%.*s", word, point->x_text));
        else if (is_x || (fact.in_label ? is(plot->x, "network") : !names_row(plot, fact.key)))
            continue;
        facts->items[kept++] = fact;
    }
    facts->count = kept;
}

static bool place_on_x(so_points *points, so_plot *plot, so_error *error)
{
    bool is_number = has_numbers(points, plot);
    for (so_point *point = points->items; point < points->items + points->count; point++) {
        size_t category = 0;
        if (!is_number && !so_names_add(&points->categories, point->x_text, &category, error))
            return false;
        if (category == SO_MOST_TICKS)
            return so_fail(error, SO_BAD_DATA,
                           "--x %s has over %d values that are not all numbers; choose some with "
                           "--where",
                           plot->x, SO_MOST_TICKS);
        point->x = is_number ? point->x : (double)category;
        strip(point, plot, is_number);
    }
    return true;
}

static void drop_column(so_facts *facts, const char *key)
{
    so_fact *fact = so_facts_find(facts, key);
    if (fact && !fact->in_label)
        memmove(fact, fact + 1, (size_t)(facts->items + --facts->count - fact) * sizeof *fact);
}

/* A rate that only follows x, as the scaled rate follows the size, does not make a series. */
static bool rate_follows_x(const so_points *points, bool *follows, so_error *error)
{
    so_names with = {0}, without = {0}, rates = {0};
    so_text key = {0};
    bool ok = true;
    for (const so_point *point = points->items; ok && point < points->items + points->count;
         point++) {
        const so_fact *rate = so_facts_find(&point->facts, "rate");
        key.length = 0;
        so_put_exact(&key, point->x);
        for (so_fact *fact = point->facts.items; fact < point->facts.items + point->facts.count;
             fact++)
            if (fact != rate)
                so_put_facts(&key, &(so_facts){.items = fact, .count = 1});
        ok = so_names_add(&without, so_text_string(&key), NULL, error);
        so_put(&key, rate ? rate->value : "");
        ok = ok && so_names_add(&with, so_text_string(&key), NULL, error) &&
             so_names_add(&rates, rate ? rate->value : "", NULL, error);
    }
    *follows = rates.count > 1 && with.count == without.count;
    ok = ok && (!key.failed || so_fail_memory(error));
    so_names_free(&with);
    so_names_free(&without);
    so_names_free(&rates);
    so_text_free(&key);
    return ok;
}

static bool is_named(const char *list, const so_fact *fact)
{
    return lists(list, fact->key) || (fact->in_label && lists(list, "network"));
}

static bool makes_panels(const so_plot *plot, const so_fact *fact)
{
    if (lists(plot->panels, fact->key) || is_named(plot->series, fact))
        return lists(plot->panels, fact->key);
    return is_named(plot->panels, fact) || (plot->series && !plot->panels) ||
           is(fact->key, "scope");
}

/* Numbers the points by those of their facts that make panels, or by the others. */
static bool number_by(so_points *points, so_plot *plot, bool panels, so_error *error)
{
    so_facts *lists = panels ? points->panels : points->series;
    size_t *count = panels ? &points->panel_count : &points->series_count, index = 0;
    size_t most = panels ? SO_MOST_PANELS : SO_MOST_SERIES;
    so_names keys = {0};
    so_text key = {0};
    bool ok = true;
    for (so_point *point = points->items; ok && point < points->items + points->count; point++) {
        so_facts own = {point->facts.label,
                        SO_TAKE(&plot->figure.arena, point->facts.count, so_fact), 0, 0};
        for (size_t i = 0; own.items && i < point->facts.count; i++)
            if (makes_panels(plot, &point->facts.items[i]) == panels)
                own.items[own.count++] = point->facts.items[i];
        key.length = 0;
        so_put_facts(&key, &own);
        ok = ((own.items && !key.failed) || so_fail_memory(error)) &&
             so_names_add(&keys, so_text_string(&key), &index, error) &&
             (index < most || so_fail(error, SO_BAD_DATA,
                                      "the figure would have over %zu %s; split it with --series "
                                      "or --panels, or choose rows with --where",
                                      most, panels ? "panels" : "series"));
        if (ok && index == *count)
            lists[(*count)++] = own;
        *(panels ? &point->panel : &point->series) = index;
    }
    so_names_free(&keys);
    so_text_free(&key);
    return ok;
}

static bool check_keys(const so_points *points, so_plot *plot, const char *option, const char *list,
                       so_error *error)
{
    const char *key;
    for (size_t i = 0; (key = so_list_item(&plot->figure.arena, list, ',', i)); i++) {
        bool found = is(key, "network") || points->count == 0;
        for (size_t k = 0; !found && k < points->count; k++)
            found = so_facts_find(&points->items[k].facts, key) != NULL;
        if (!found)
            return so_fail(error, SO_BAD_DATA, "--%s: '%s' is no column and no part of a label",
                           option, key);
    }
    return true;
}

bool so_points_group(so_points *points, so_plot *plot, so_error *error)
{
    bool follows;
    if (points->without_x > 0 && points->count == 0)
        return so_fail(error, SO_BAD_DATA, "--x: '%s' is no column and no part of a label",
                       plot->x);
    if (points->without_x > 0)
        so_note(error, "left out %zu rows that have no %s", points->without_x, plot->x);
    if (!check_keys(points, plot, "series", plot->series, error) ||
        !check_keys(points, plot, "panels", plot->panels, error) ||
        !place_on_x(points, plot, error) || !rate_follows_x(points, &follows, error))
        return false;
    const char *const pooled[] = {"replicate", "run", follows ? "rate" : "run"};
    for (size_t k = 0; k < SO_COUNT(pooled); k++)
        for (size_t i = 0; i < points->count; i++)
            if (!lists(plot->series, pooled[k]) && !lists(plot->panels, pooled[k]))
                drop_column(&points->items[i].facts, pooled[k]);
    return number_by(points, plot, true, error) && number_by(points, plot, false, error);
}

void so_points_free(so_points *points)
{
    so_names_free(&points->categories);
    free(points->items);
}

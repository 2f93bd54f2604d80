#include "figure/split.h"

#include "figure/wording.h"

static bool check_keys(so_plot *plot, const char *setting, const char *keys, const so_metadata *all,
                       size_t count, so_error *error)
{
    const char *key;
    for (size_t i = 0; (key = so_list_item(&plot->figure.arena, keys, ',', i)); i++) {
        bool found = so_equal(key, "network") || count == 0;
        for (size_t k = 0; !found && k < count; k++)
            found = so_metadata_find(&all[k], key) != NULL;
        if (!found)
            return so_fail(error, SO_BAD_DATA, "`%s`: '%s' is no column and no part of a label",
                           setting, key);
    }
    return true;
}

bool so_check_split_keys(so_plot *plot, const so_metadata *all, size_t count, so_error *error)
{
    return check_keys(plot, "series", plot->series, all, count, error) &&
           check_keys(plot, "panels", plot->panels, all, count, error);
}

so_figure_role so_role_for(const so_plot *plot, const so_attribute *attribute, so_figure_role usual)
{
    if (so_list_has(plot->panels, attribute->key))
        return SO_SETS_PANEL;
    if (so_list_has(plot->series, attribute->key) ||
        (attribute->in_label && so_list_has(plot->series, "network")))
        return SO_SETS_SERIES;
    if (attribute->in_label && so_list_has(plot->panels, "network"))
        return SO_SETS_PANEL;
    if (plot->overlay)
        return SO_SETS_SERIES;
    if (plot->series && !plot->panels)
        return SO_SETS_PANEL;
    if (so_list_has("scope,measure", attribute->key))
        return SO_SETS_PANEL;
    return plot->panels ? SO_SETS_SERIES : usual;
}

/* The column of rates, unless it is on the x axis. */
static so_attribute *rate_of(const so_metadata *metadata)
{
    so_attribute *rate = so_metadata_find(metadata, "rate");
    return rate && !rate->in_label && rate->role != SO_SETS_X ? rate : NULL;
}

static void put_rate(so_text *text, const so_metadata *metadata)
{
    const so_attribute *rate = rate_of(metadata);
    so_put(text, rate ? rate->value : "");
}

static void put_rule(so_text *text, const so_metadata *metadata)
{
    const so_attribute *rate = rate_of(metadata);
    if (rate)
        so_put(text, rate->rule ? rate->rule : rate->value);
}

static void put_rule_and_rate(so_text *text, const so_metadata *metadata)
{
    put_rule(text, metadata);
    so_put_char(text, '\t');
    put_rate(text, metadata);
}

static void put_all_but_rate(so_text *text, const so_metadata *metadata)
{
    const so_attribute *rate = rate_of(metadata);
    for (const so_attribute *at = metadata->items; at < metadata->items + metadata->count; at++)
        if (at != rate && at->role != SO_SETS_NOTHING)
            so_put_attribute(text, at);
}

static void put_all(so_text *text, const so_metadata *metadata)
{
    put_all_but_rate(text, metadata);
    put_rate(text, metadata);
}

bool so_pool_rates(const so_plot *plot, so_metadata *all, size_t count, so_error *error)
{
    size_t rules, ruled_rates, rates, without_rate, with_rate;
    so_attribute *rate;
    if (!so_count_distinct(all, count, put_rule, &rules, error) ||
        !so_count_distinct(all, count, put_rule_and_rate, &ruled_rates, error))
        return false;
    for (size_t i = 0; ruled_rates > rules && i < count; i++)
        if ((rate = rate_of(&all[i])) && rate->rule)
            rate->value = rate->rule;
    if (so_splits_by(plot, "rate"))
        return true;
    if (!so_count_distinct(all, count, put_rate, &rates, error) ||
        !so_count_distinct(all, count, put_all_but_rate, &without_rate, error) ||
        !so_count_distinct(all, count, put_all, &with_rate, error))
        return false;
    for (size_t i = 0; rates > 1 && with_rate == without_rate && i < count; i++)
        if ((rate = rate_of(&all[i])))
            rate->role = SO_SETS_NOTHING;
    return true;
}

static bool refuse_split(int most, const char *what, so_error *error)
{
    return so_fail(
        error, SO_BAD_DATA,
        "the figure would have over %d %s; split it with `series` or `panels`, or choose "
        "rows with `where`",
        most, what);
}

bool so_split_add(so_split *split, const so_metadata *metadata, so_arena *arena, size_t *panel,
                  size_t *series, so_error *error)
{
    return so_metadata_set_add(&split->panels, metadata, SO_SETS_PANEL, arena, panel, error) &&
           so_metadata_set_add(&split->series, metadata, SO_SETS_SERIES, arena, series, error) &&
           (*panel < SO_MOST_PANELS || refuse_split(SO_MOST_PANELS, "panels", error)) &&
           (*series < SO_MOST_SERIES || refuse_split(SO_MOST_SERIES, "series", error));
}

void so_split_name_series(const so_split *split, so_plot *plot, const char **names)
{
    so_plot_extend_subtitle(
        plot, so_tell_apart(split->series.items, split->series.count, names, &plot->figure.arena));
}

void so_split_free(so_split *split)
{
    so_metadata_set_free(&split->panels);
    so_metadata_set_free(&split->series);
}

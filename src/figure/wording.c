#include "figure/wording.h"

#include "base/label.h"
#include "base/number.h"
#include "figure/drawing/axis.h"
#include "figure/drawing/style.h"

#include <ctype.h>
#include <math.h>

/* Whether it is the scope "all", the first replicate or run, or the sign 1. A subtitle leaves these
 * out, since a reader assumes them when no panel shows another. */
static bool is_usual(const so_attribute *attribute)
{
    return (so_equal(attribute->key, "scope") && so_equal(attribute->value, "all")) ||
           (so_list_has("replicate,run,sign", attribute->key) && so_equal(attribute->value, "1"));
}

/* To three significant digits. */
static void put_rate(so_text *text, double rate)
{
    double step = fabs(rate) / 100;
    so_parse_real(so_rounded(rate, 3).text, &rate);
    if (rate == 0 || fabs(rate) < 1e-3 || fabs(rate) >= 1e3)
        so_put(text, so_tick_at(rate, step).number);
    else
        so_put_format(text, "%s%s", rate < 0 ? "−" : "", so_exact(fabs(rate)).text);
}

static void put_phrase(so_text *text, const so_attribute *attribute, bool rounds)
{
    const char *key = attribute->key, *value = attribute->value;
    double rate;
    if (so_list_has("base,tag,phase,measure,type,edge,path,predictor", key) ||
        (attribute->key_is_said && *value)) {
        so_put(text, value);
    } else if (so_equal(key, "coactivity")) {
        so_put(text, "co-activity");
    } else if (so_equal(key, "responds") && so_list_has("0,1", value)) {
        so_put(text, so_equal(value, "1") ? "responds" : "does not respond");
    } else if (so_equal(key, "scope")) {
        so_put_format(text, so_equal(value, "all") ? "whole network" : "cluster %s", value);
    } else if (so_list_has("rate,learned", key) && rounds && so_parse_real(value, &rate)) {
        so_put(text, so_equal(key, "rate") ? "rate " : "learned at rate ");
        put_rate(text, rate);
    } else {
        so_put_format(text, "%s%s%s", key, *value ? " " : "", value);
    }
}

/* The attributes of the list that are in `common` if `shared`, and otherwise those that are not. */
static const char *describe(const so_metadata *list, const so_metadata *common, bool shared,
                            bool rounds, so_arena *arena)
{
    so_text text = {0};
    for (const so_attribute *at = list->items; at < list->items + list->count; at++) {
        if (at->is_hidden || so_metadata_holds(common, at) != shared || (shared && is_usual(at)))
            continue;
        so_put(&text, text.length > 0 ? ", " : "");
        put_phrase(&text, at, rounds);
    }
    const char *phrase = so_arena_format(arena, "%s", so_text_string(&text));
    arena->failed |= text.failed;
    so_text_free(&text);
    return phrase;
}

so_metadata so_common_to_all(const so_metadata *lists, size_t count, so_arena *arena)
{
    so_metadata common = {"", SO_TAKE(arena, lists->count, so_attribute), 0, lists->count};
    for (size_t i = 0; common.items && i < lists->count; i++) {
        size_t holders = 1;
        while (holders < count && so_metadata_holds(&lists[holders], &lists->items[i]))
            holders++;
        if (holders == count && !lists->items[i].key_is_said)
            so_metadata_add(&common, lists->items[i]);
    }
    return common;
}

/* Whether two lists that differ have the same name. */
static bool names_clash(const so_metadata *lists, size_t count, const char **names, so_arena *arena)
{
    so_names distinct_names = {0}, distinct_lists = {0};
    so_text key = {0};
    so_error error = {0};
    for (size_t i = 0; i < count && !error.status; i++) {
        key.length = 0;
        for (const so_attribute *at = lists[i].items; at < lists[i].items + lists[i].count; at++)
            if (!at->is_hidden)
                so_put_attribute(&key, at);
        if (so_names_add(&distinct_names, names[i], NULL, &error))
            so_names_add(&distinct_lists, so_text_string(&key), NULL, &error);
    }
    bool clash = distinct_names.count < distinct_lists.count;
    arena->failed |= error.status || key.failed;
    so_names_free(&distinct_names);
    so_names_free(&distinct_lists);
    so_text_free(&key);
    return clash;
}

static void name_each(const so_metadata *lists, size_t count, const so_metadata *common,
                      bool rounds, const char **names, so_arena *arena)
{
    bool any = false;
    for (size_t i = 0; i < count; i++) {
        names[i] = describe(&lists[i], common, false, rounds, arena);
        any |= *names[i] != '\0';
    }
    so_label_part base;
    for (size_t i = 0; any && i < count; i++)
        if (!*names[i] && so_label_find(lists[i].label, "base", &base))
            names[i] = so_arena_format(arena, "%.*s", (int)base.value.length, base.value.start);
}

/* Rounded rates may look alike, and so may labels with the same parts in another order. Then rates
 * are written in full, and after that so is all else. */
const char *so_tell_apart(const so_metadata *lists, size_t count, const char **names,
                          so_arena *arena)
{
    if (count == 0)
        return "";
    so_metadata common = so_common_to_all(lists, count, arena);
    name_each(lists, count, &common, true, names, arena);
    if (names_clash(lists, count, names, arena))
        name_each(lists, count, &common, false, names, arena);
    if (names_clash(lists, count, names, arena)) {
        common.count = 0;
        name_each(lists, count, &common, false, names, arena);
    }
    return describe(&common, &common, true, true, arena);
}

const char *so_join_phrases(so_arena *arena, const char *first, const char *second)
{
    return so_arena_format(arena, "%s%s%s", first, *first && *second ? ", " : "", second);
}

/* The column's name as it reads within a sentence. */
static const char *noun_for(so_arena *arena, const char *column)
{
    static const char *const known[][2] = {
        {"rate", "learning rate"},
        {"base", "network"},
        {"mean", "mean state"},
        {"inhibit", "inhibition"},
        {"between", "weight between modules"},
        {"scale", "factor on the weights"},
        {"satisfied", "satisfied constraints"},
        {"converged", "share at a fixed point"},
        {"converged_before", "share at a fixed point, before learning"},
        {"converged_after", "share at a fixed point, after learning"},
        {"energy_change", "change in energy"},
        {"satisfied_change", "change in satisfied constraints"},
        {"beats_best", "share of runs that beat their own best"},
        {"gap_closed", "share of the gap closed"},
        {"reached", "share of runs that reach the target"},
        {"first_hit", "cycles to the target"},
        {"ends_at_target", "share of runs that end at the target"},
        {"best_gap", "best energy above the ground"},
        {"last_gap", "last energy above the ground"},
        {"coefficient", "rich-club coefficient"},
        {"pagerank", "PageRank"},
        {"edge_jaccard", "Jaccard index of the edges"},
        {"edge", "connection"},
        {"input_share", "share of the target's input"},
        {"output_share", "share of the source's output"},
        {"change", "change in weight"},
        {"auroc", "AUROC"},
        {"auroc_matched", "AUROC at matched distances"},
        {"auroc_nearness", "AUROC of nearness"},
        {"auroc_trials", "AUROC of the number of trials"},
        {"rho", "Spearman's ρ"},
        {"predicted", "predicted response"},
        {"measured", "measured response"},
        {"gap_alike", "gap closed with all nodes alike"},
        {"gap_best", "gap closed by the best cycle"},
        {"z", "Z score"}};
    for (size_t i = 0; i < SO_COUNT(known); i++)
        if (so_equal(column, known[i][0]))
            return known[i][1];
    char *noun = SO_TAKE(arena, strlen(column) + 1, char);
    for (size_t i = 0; noun && column[i]; i++)
        noun[i] = (char)(column[i] == '_' ? ' ' : column[i]);
    return noun ? noun : "";
}

const char *so_axis_label(so_arena *arena, const char *column, const char *measure)
{
    const char *noun = noun_for(arena, measure && so_equal(column, "mean") ? measure : column);
    if (measure && !so_equal(column, "mean"))
        noun =
            so_arena_format(arena, "%s %s %s", noun, so_equal(column, "difference") ? "in" : "of",
                            noun_for(arena, measure));
    return *noun ? so_arena_format(arena, "%c%s", toupper((unsigned char)*noun), noun + 1) : "";
}

const char *so_baseline_name(so_arena *arena, const char *column)
{
    return so_arena_format(arena, "baseline: %s", noun_for(arena, column));
}

#include "analysis/compare/conditions.h"

#include "analysis/statistics.h"
#include "base/number.h"
#include "base/random.h"

#include <stdlib.h>

typedef so_condition_rows condition;

static int by_network(const void *first, const void *second)
{
    const so_observation *a = first, *b = second;
    if (a->setting != b->setting)
        return SO_ORDER(a->setting, b->setting);
    return a->replicate != b->replicate ? SO_ORDER(a->replicate, b->replicate)
                                        : SO_ORDER(a->run, b->run);
}

static int by_rate(const void *first, const void *second)
{
    const so_observation *a = first, *b = second;
    return a->setting == b->setting && a->rate_name != b->rate_name
               ? SO_ORDER(a->rate_name, b->rate_name)
               : by_network(a, b);
}

/* Rates tell conditions apart only where some network ran at two. Otherwise a rate belongs to its
 * network, as the scaled rates of networks of different sizes do. */
static void sort_rows(so_conditions *conditions, so_observation *rows, size_t count)
{
    qsort(rows, count, sizeof *rows, by_network);
    conditions->rate_is_a_key = conditions->compares_rates;
    for (size_t i = 1; i < count; i++)
        conditions->rate_is_a_key |= rows[i].setting == rows[i - 1].setting &&
                                     rows[i].replicate == rows[i - 1].replicate &&
                                     rows[i].rate_name != rows[i - 1].rate_name;
    if (conditions->rate_is_a_key)
        qsort(rows, count, sizeof *rows, by_rate);
}

static void describe_rate(condition *group, const so_observations *all)
{
    so_sample rates = {0};
    bool has_one_name = true;
    for (const so_observation *row = group->rows; row < group->rows + group->row_count; row++) {
        if (row == group->rows || row->replicate != row[-1].replicate)
            so_sample_add(&rates, row->rate);
        has_one_name &= row->rate_name == group->rows->rate_name;
    }
    group->rate = rates.mean;
    if (rates.squares > 0)
        so_parse_real(so_rounded(rates.mean, SO_SHORT_DIGITS).text, &group->rate);
    const char *name = so_observed_text(all, group->rows->rate_name);
    group->rule = has_one_name && !so_parse_real(name, &(double){0}) ? name : NULL;
}

bool so_group_conditions(so_conditions *conditions, so_observations *all, so_error *error)
{
    bool compares_rates = all->has_rate && so_equal(all->compared_key, "rate");
    *conditions =
        (so_conditions){.all = all,
                        .key = all->compared_key,
                        .compares_rates = compares_rates,
                        .compares_columns = compares_rates || all->compared_column != SO_NOT_FOUND};
    sort_rows(conditions, all->rows, all->row_count);
    size_t capacity = 0;
    for (const so_observation *row = all->rows; row < all->rows + all->row_count; row++) {
        if (row == all->rows || row->setting != row[-1].setting ||
            (conditions->rate_is_a_key && row->rate_name != row[-1].rate_name)) {
            if (!SO_RESERVE(conditions->items, capacity, conditions->count + 1, error))
                return false;
            const so_observed_keys *setting = &all->settings[row->setting];
            conditions->items[conditions->count++] = (condition){
                .rows = row, .setting = setting, .label = so_observed_text(all, setting->label)};
        }
        conditions->items[conditions->count - 1].row_count++;
    }
    for (size_t i = 0; all->has_rate && i < conditions->count; i++)
        describe_rate(&conditions->items[i], all);
    return true;
}

so_span so_condition_value(const so_conditions *conditions, const condition *group)
{
    const so_observations *all = conditions->all;
    so_label_part part;
    if (conditions->compares_rates)
        return so_span_of(so_observed_text(all, group->rows->rate_name));
    if (conditions->compares_columns)
        return so_span_of(so_observed_text(all, group->setting->key[all->compared_column]));
    return so_label_find(group->label, conditions->key, &part) ? part.value : (so_span){0};
}

so_value_match so_condition_match(const so_conditions *conditions, const condition *group,
                                  so_span wanted)
{
    so_span value = so_condition_value(conditions, group);
    if (conditions->compares_rates &&
        so_values_equal("rate", so_span_of(so_exact(group->rate).text), wanted))
        return SO_VALUE_EQUALS;
    return value.start ? so_label_match(conditions->key, value, wanted) : SO_VALUE_DIFFERS;
}

const char *so_condition_stem(const so_conditions *conditions, const condition *group,
                              so_text *room)
{
    so_label_part part;
    if (conditions->compares_columns || !so_label_find(group->label, conditions->key, &part))
        return group->label;
    room->length = 0;
    so_put_label_without(room, group->label, part);
    return so_text_string(room);
}

uint64_t so_condition_hash(const so_conditions *conditions, const condition *group,
                           const char *stem)
{
    const so_observations *all = conditions->all;
    uint64_t hash = so_hash_string(0, stem);
    for (size_t key = 0; key < all->keys.count; key++)
        if (key != all->compared_column && !all->ignores[key])
            hash = so_hash(hash, group->setting->key[key]);
    if (conditions->rate_is_a_key && !conditions->compares_rates)
        hash = so_hash(hash, group->rows->rate_name);
    return hash;
}

void so_check_rates(const so_conditions *conditions, const condition *a, const condition *b,
                    const so_error *error)
{
    if (conditions->all->has_rate && !conditions->rate_is_a_key && a->rate != b->rate &&
        (!a->rule || a->rule != b->rule))
        so_warn(error, "conditions ran at other rates than their references, which may explain a "
                       "difference; unless one rule gave those rates, run all at the same rate");
}

static bool shows_key(const so_observations *all, size_t key, bool without_compared)
{
    return !all->ignores[key] && !(without_compared && key == all->compared_column);
}

void so_put_condition_headings(so_results *results, const so_conditions *conditions,
                               bool without_compared)
{
    const so_observations *all = conditions->all;
    so_results_put_key(results, "network");
    if (all->has_rate && !(without_compared && conditions->compares_rates))
        so_results_put_key(results, "rate");
    for (size_t key = 0; key < all->keys.count; key++)
        if (shows_key(all, key, without_compared))
            so_results_put_key(results, so_names_at(&all->keys, key));
    so_results_put_key(results, "measure");
}

void so_put_condition(so_results *results, const so_conditions *conditions, const condition *group,
                      const char *label, bool without_compared)
{
    const so_observations *all = conditions->all;
    so_results_put_text(results, label);
    if (all->has_rate && !(without_compared && conditions->compares_rates))
        so_results_put_number(results, group->rate, SO_EXACT_DIGITS);
    for (size_t key = 0; key < all->keys.count; key++)
        if (shows_key(all, key, without_compared))
            so_results_put_text(results, so_observed_text(all, group->setting->key[key]));
}

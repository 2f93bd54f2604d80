#include "analysis/compare/conditions.h"

#include "analysis/statistics.h"
#include "base/memory.h"
#include "base/number.h"
#include "base/random.h"
#include "table/results.h"

#include <stdlib.h>

enum { MOST_VALUES_NAMED = 8, MOST_EXTRA_PARTS = 8 };

typedef so_condition_rows condition;

typedef struct {
    so_conditions *conditions;
    so_observations *all;
    const so_selector *against;
    const char *key;
    size_t compared_column; /* among the keys, or SO_NOT_FOUND */
    bool compares_rates, rate_is_a_key;
    bool takes_details; /* no value is the one asked for, so those that continue it will do */
    so_hash_table first_reference; /* by a hash of what it shares with its conditions */
    so_text stem, shorter;
} matching;

static int order_of(uint64_t a, uint64_t b)
{
    return (a > b) - (a < b);
}

static int by_network(const void *first, const void *second)
{
    const so_observation *a = first, *b = second;
    if (a->setting != b->setting)
        return order_of(a->setting, b->setting);
    return a->replicate != b->replicate ? order_of(a->replicate, b->replicate)
                                        : order_of(a->run, b->run);
}

static int by_rate(const void *first, const void *second)
{
    const so_observation *a = first, *b = second;
    return a->setting == b->setting && a->rate_name != b->rate_name
               ? order_of(a->rate_name, b->rate_name)
               : by_network(a, b);
}

/* Rates tell conditions apart only where some network ran at two. Otherwise a rate belongs to its
 * network, as the scaled rates of networks of different sizes do. */
static void sort_rows(matching *self)
{
    so_observation *rows = self->all->rows;
    size_t count = self->all->row_count;
    qsort(rows, count, sizeof *rows, by_network);
    self->rate_is_a_key = self->compares_rates;
    for (size_t i = 1; i < count; i++)
        self->rate_is_a_key |= rows[i].setting == rows[i - 1].setting &&
                               rows[i].replicate == rows[i - 1].replicate &&
                               rows[i].rate_name != rows[i - 1].rate_name;
    if (self->rate_is_a_key)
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

static bool group_rows(matching *self, so_error *error)
{
    so_conditions *conditions = self->conditions;
    const so_observations *all = self->all;
    size_t capacity = 0;
    for (const so_observation *row = all->rows; row < all->rows + all->row_count; row++) {
        if (row == all->rows || row->setting != row[-1].setting ||
            (self->rate_is_a_key && row->rate_name != row[-1].rate_name)) {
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

/* The start is NULL if the condition lacks the key. */
static so_span value_of(const matching *self, const condition *group)
{
    so_label_part part;
    if (self->compares_rates)
        return so_span_of(so_observed_text(self->all, group->rows->rate_name));
    if (self->compared_column != SO_NOT_FOUND)
        return so_span_of(so_observed_text(self->all, group->setting->key[self->compared_column]));
    return so_label_find(group->label, self->key, &part) ? part.value : (so_span){0};
}

static bool is_selected(const matching *self, const condition *group)
{
    so_span value = value_of(self, group);
    if (!self->against->value)
        return (value.start != NULL) != self->against->negated;
    so_span wanted = so_span_of(self->against->value);
    if (self->compares_rates &&
        so_values_equal(self->key, so_span_of(so_exact(group->rate).text), wanted))
        return true;
    return value.start && (so_values_equal(self->key, value, wanted) ||
                           (self->takes_details && so_value_detail(value, wanted).start));
}

static bool select_references(const matching *self)
{
    bool found = false;
    for (size_t i = 0; i < self->conditions->count; i++) {
        condition *group = &self->conditions->items[i];
        group->is_reference = is_selected(self, group);
        found |= group->is_reference;
    }
    return found;
}

static bool refuse_selector(const matching *self, so_error *error)
{
    so_names values = {0};
    so_text value = {0}, list = {0};
    for (size_t i = 0; i < self->conditions->count && values.count <= MOST_VALUES_NAMED; i++) {
        so_span found = value_of(self, &self->conditions->items[i]);
        size_t known = values.count;
        value.length = 0;
        so_put_bytes(&value, found.start, found.length);
        if (found.start && so_names_add(&values, so_text_string(&value), NULL, error) &&
            values.count > known)
            so_put_format(&list, "%s%s", known ? ", " : "",
                          known < MOST_VALUES_NAMED ? so_text_string(&value) : "...");
    }
    if (values.count > 0 && self->against->value)
        so_error_set(error, SO_BAD_DATA, "no row matches `against %s`; %s is %s",
                     self->against->text, self->key, so_text_string(&list));
    else
        so_error_set(error, SO_BAD_DATA,
                     "no row matches `against %s`; a key is a column, a part of a label such as "
                     "'%s', or base for its first part",
                     self->against->text, self->conditions->items->label);
    so_names_free(&values);
    so_text_free(&value);
    so_text_free(&list);
    return false;
}

/* From the strictest reading of the selector to the loosest. */
static bool find_references(matching *self, so_error *error)
{
    if (select_references(self))
        return true;
    if (strcmp(self->key, "network") == 0)
        self->key = "base";
    if (select_references(self))
        return true;
    self->takes_details = true;
    return select_references(self) || refuse_selector(self, error);
}

/* A label without the part that is compared. */
static const char *stem_of(matching *self, const condition *group)
{
    so_label_part part;
    if (self->conditions->compares_columns || !so_label_find(group->label, self->key, &part))
        return group->label;
    self->stem.length = 0;
    so_put_bytes(&self->stem, group->label, (size_t)(part.whole.start - group->label));
    so_put(&self->stem, part.whole.start + part.whole.length);
    return so_text_string(&self->stem);
}

static uint64_t shared_hash(const matching *self, const condition *group, const char *stem)
{
    uint64_t hash = so_hash_string(0, stem);
    for (size_t key = 0; key < self->all->keys.count; key++)
        if (key != self->compared_column)
            hash = so_hash(hash, group->setting->key[key]);
    return self->rate_is_a_key && !self->compares_rates ? so_hash(hash, group->rows->rate_name)
                                                        : hash;
}

static bool chain_references(matching *self, so_error *error)
{
    condition *items = self->conditions->items;
    if (!so_hash_table_reserve(&self->first_reference, self->conditions->count, error))
        return false;
    for (size_t i = self->conditions->count; i-- > 0;) {
        if (!items[i].is_reference)
            continue;
        uint64_t hash = shared_hash(self, &items[i], stem_of(self, &items[i]));
        so_hash_slot *slot = so_hash_table_find(&self->first_reference, hash);
        items[i].next = slot->value ? &items[slot->value - 1] : NULL;
        so_hash_table_set(&self->first_reference, slot, hash, i + 1);
    }
    return true;
}

/* The number of the first reference plus one, or 0. */
static size_t look_up(const matching *self, const condition *group, const char *stem)
{
    return so_hash_table_get(&self->first_reference, shared_hash(self, group, stem));
}

/* The slash or terminator that ends so many parts, from the slash of the first. NULL if there are
 * fewer. */
static const char *skip_parts(const char *slash, size_t parts)
{
    for (; parts > 0 && *slash; parts--)
        slash += 1 + strcspn(slash + 1, "/");
    return parts == 0 ? slash : NULL;
}

/* A condition may have parts that its reference lacks, as "/scale=electrical:0.5" does beside
 * "/lesion=none". The fewest neighbouring parts are left out that lead to a reference. */
static size_t nearest_references(matching *self, const condition *group)
{
    const char *stem = stem_of(self, group), *first = stem + strcspn(stem, "/");
    size_t found = look_up(self, group, stem);
    if (self->conditions->compares_columns)
        return found;
    for (size_t parts = 1; !found && parts <= MOST_EXTRA_PARTS; parts++)
        for (const char *from = first, *to; !found && (to = skip_parts(from, parts));
             from = skip_parts(from, 1)) {
            self->shorter.length = 0;
            so_put_bytes(&self->shorter, stem, (size_t)(from - stem));
            so_put(&self->shorter, to);
            found = look_up(self, group, so_text_string(&self->shorter));
        }
    return found;
}

static so_span detail_of(const matching *self, const condition *group)
{
    so_span value = value_of(self, group);
    const char *colon = value.start ? memchr(value.start, ':', value.length) : NULL;
    return colon ? (so_span){colon, value.length - (size_t)(colon - value.start)} : so_span_of("");
}

/* Of inter:0.1 and inter:0.3, the reference for uniform:0.3 is the second. */
static bool choose_among_references(const matching *self, condition *group, so_error *error)
{
    const condition *first = group->reference;
    so_span one = value_of(self, first), second = value_of(self, first->next);
    for (const condition *other = first; self->takes_details && other; other = other->next)
        if (so_spans_equal(detail_of(self, other), detail_of(self, group))) {
            group->reference = other;
            return true;
        }
    return so_fail(
        error, SO_BAD_DATA,
        "'%s' could be compared with %s=%.*s or with %s=%.*s; give `against` one of them",
        group->label, self->key, (int)one.length, one.start, self->key, (int)second.length,
        second.start);
}

static void warn_of_mixtures(const matching *self, const condition *group, const so_error *error)
{
    const condition *reference = group->reference;
    if (group->pools_references && reference->next && strcmp(self->key, "sham") != 0)
        so_warn(
            error,
            "'%s' and '%s' are pooled as one reference; to choose one, give `against KEY=VALUE`",
            reference->label, reference->next->label);
    if (self->all->has_rate && !self->rate_is_a_key && group->rate != reference->rate &&
        (!group->rule || group->rule != reference->rule))
        so_warn(error, "conditions ran at other rates than their references, which may explain a "
                       "difference; unless one rule gave those rates, run all at the same rate");
}

static bool assign_references(matching *self, so_error *error)
{
    const condition *first_lacking = NULL;
    size_t lacking = 0, served = 0;
    for (size_t i = 0; i < self->conditions->count; i++) {
        condition *group = &self->conditions->items[i];
        if (group->is_reference)
            continue;
        size_t found = nearest_references(self, group);
        if (!found) {
            first_lacking = lacking++ ? first_lacking : group;
            continue;
        }
        group->reference = &self->conditions->items[found - 1];
        group->pools_references = !self->against->value;
        if (group->reference->next && !group->pools_references &&
            !choose_among_references(self, group, error))
            return false;
        warn_of_mixtures(self, group, error);
        served++;
    }
    if (served == 0 && lacking == 0)
        return so_fail(error, SO_BAD_DATA,
                       "every row matches `against %s`, so nothing is left to compare",
                       self->against->text);
    if (served == 0)
        return so_fail(error, SO_BAD_DATA,
                       "no reference differs from '%s' in %s alone; it must have the rest of that "
                       "label, and the same rate and other keys",
                       first_lacking->label, self->key);
    if (lacking > 0)
        so_note(error, "left out for want of a reference: %zu of %zu conditions, from '%s'",
                lacking, lacking + served, first_lacking->label);
    return true;
}

bool so_find_conditions(so_conditions *conditions, so_observations *observations,
                        const so_selector *against, so_error *error)
{
    matching self = {.conditions = conditions,
                     .all = observations,
                     .against = against,
                     .key = against->key,
                     .compared_column = so_names_find(&observations->keys, against->key),
                     .compares_rates = observations->has_rate && strcmp(against->key, "rate") == 0};
    *conditions = (so_conditions){.compares_columns =
                                      self.compares_rates || self.compared_column != SO_NOT_FOUND};
    sort_rows(&self);
    bool ok = group_rows(&self, error) && find_references(&self, error) &&
              chain_references(&self, error) && assign_references(&self, error);
    if (self.stem.failed || self.shorter.failed)
        ok = so_fail_memory(error);
    so_hash_table_free(&self.first_reference);
    so_text_free(&self.stem);
    so_text_free(&self.shorter);
    return ok;
}

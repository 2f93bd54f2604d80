#include "analysis/compare/conditions.h"

#include "base/random.h"

enum { MOST_VALUES_NAMED = 8, MOST_EXTRA_PARTS = 8 };

typedef so_condition_rows condition;

typedef struct {
    so_conditions *conditions;
    const so_row_test *against;
    bool takes_details; /* no value is the one asked for, so those that continue it will do */
    so_hash_table first_reference; /* by a hash of what it shares with its conditions */
    so_text stem, shorter;
} matching;

static bool is_selected(const matching *self, const condition *group)
{
    if (!self->against->values)
        return (so_condition_value(self->conditions, group).start != NULL) !=
               self->against->negated;
    return so_condition_match(self->conditions, group, so_span_of(self->against->values)) >=
           (self->takes_details ? SO_VALUE_CONTINUES : SO_VALUE_EQUALS);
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
        so_span found = so_condition_value(self->conditions, &self->conditions->items[i]);
        size_t known = values.count;
        value.length = 0;
        so_put_bytes(&value, found.start, found.length);
        if (found.start && so_names_add(&values, so_text_string(&value), NULL, error) &&
            values.count > known)
            so_put_format(&list, "%s%s", known ? ", " : "",
                          known < MOST_VALUES_NAMED ? so_text_string(&value) : "...");
    }
    if (values.count > 0 && self->against->values)
        so_error_set(error, SO_BAD_DATA, "no row matches `against %s`; %s is %s",
                     self->against->text, self->conditions->key, so_text_string(&list));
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
    if (so_equal(self->conditions->key, "network"))
        self->conditions->key = "base";
    if (select_references(self))
        return true;
    self->takes_details = true;
    return select_references(self) || refuse_selector(self, error);
}

/* Mixes into a hash what follows the colon in a condition's value, such as the 0.3 of inter:0.3. */
static uint64_t hash_detail(const matching *self, const condition *group, uint64_t hash)
{
    so_span value = so_condition_value(self->conditions, group);
    bool in_detail = false;
    for (size_t i = 0; i < value.length; i++) {
        in_detail |= value.start[i] == ':';
        if (in_detail)
            hash = so_hash(hash, (unsigned char)value.start[i]);
    }
    return so_hash(hash, 0);
}

/* Each reference can be found by what it shares with its conditions, and by that and its detail. */
static bool chain_references(matching *self, so_error *error)
{
    condition *items = self->conditions->items;
    if (!so_hash_table_reserve(&self->first_reference, 2 * self->conditions->count, error))
        return false;
    for (size_t i = self->conditions->count; i-- > 0;) {
        if (!items[i].is_reference)
            continue;
        uint64_t hash =
            so_condition_hash(self->conditions, &items[i],
                              so_condition_stem(self->conditions, &items[i], &self->stem));
        so_hash_slot *slot = so_hash_table_find(&self->first_reference, hash);
        items[i].next = slot->value ? &items[slot->value - 1] : NULL;
        so_hash_table_set(&self->first_reference, slot, hash, i + 1);
        so_hash_table_put(&self->first_reference, hash_detail(self, &items[i], hash), i + 1);
    }
    return true;
}

/* The number of the first reference plus one, or 0. */
static size_t look_up(const matching *self, const condition *group, const char *stem)
{
    return so_hash_table_get(&self->first_reference,
                             so_condition_hash(self->conditions, group, stem));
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
    const char *stem = so_condition_stem(self->conditions, group, &self->stem),
               *first = stem + strcspn(stem, "/");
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

/* Of inter:0.1 and inter:0.3, the reference for uniform:0.3 is the second. */
static bool choose_among_references(matching *self, condition *group, so_error *error)
{
    const condition *first = group->reference;
    so_span one = so_condition_value(self->conditions, first),
            second = so_condition_value(self->conditions, first->next);
    const char *stem = so_condition_stem(self->conditions, first, &self->stem);
    uint64_t hash = hash_detail(self, group, so_condition_hash(self->conditions, first, stem));
    size_t found = self->takes_details ? so_hash_table_get(&self->first_reference, hash) : 0;
    if (found) {
        group->reference = &self->conditions->items[found - 1];
        return true;
    }
    return so_fail(
        error, SO_BAD_DATA,
        "'%s' could be compared with %s=%.*s or with %s=%.*s; give `against` one of them",
        group->label, self->conditions->key, (int)one.length, one.start, self->conditions->key,
        (int)second.length, second.start);
}

static void warn_of_mixtures(const matching *self, const condition *group, const so_error *error)
{
    const condition *reference = group->reference;
    if (group->pools_references && reference->next && !so_equal(self->conditions->key, "sham"))
        so_warn(
            error,
            "'%s' and '%s' are pooled as one reference; to choose one, give `against KEY=VALUE`",
            reference->label, reference->next->label);
    so_check_rates(self->conditions, group, reference, error);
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
        group->pools_references = !self->against->values;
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
                       first_lacking->label, self->conditions->key);
    if (lacking > 0)
        so_note(error, "left out for want of a reference: %zu of %zu conditions, from '%s'",
                lacking, lacking + served, first_lacking->label);
    return true;
}

bool so_find_references(so_conditions *conditions, const so_row_test *against, so_error *error)
{
    matching self = {.conditions = conditions, .against = against};
    bool ok = find_references(&self, error) && chain_references(&self, error) &&
              assign_references(&self, error);
    if (self.stem.failed || self.shorter.failed)
        ok = so_fail_memory(error);
    so_hash_table_free(&self.first_reference);
    so_text_free(&self.stem);
    so_text_free(&self.shorter);
    return ok;
}

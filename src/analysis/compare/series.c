#include "analysis/compare/tests.h"

#include "base/number.h"
#include "base/random.h"

#include <math.h>
#include <stdlib.h>

enum { MOST_VALUES_NAMED = 12 };

/* The length of what comes before a value's last colon, with the colon, or 0. */
static size_t prefix_length(so_span value)
{
    size_t length = value.length;
    while (length > 0 && value.start[length - 1] != ':')
        length--;
    return length;
}

/* The number in which a step's value ends, or NAN. */
static double number_of(const so_conditions *conditions, const so_step *step)
{
    if (conditions->compares_rates)
        return step->condition->rate;
    char text[SO_NUMBER_SIZE] = "";
    size_t skipped = prefix_length(step->value), length = step->value.length - skipped;
    double number;
    if (length >= sizeof text)
        return NAN;
    memcpy(text, step->value.start + skipped, length);
    return so_parse_real(text, &number) ? number : NAN;
}

/* The place of a step's value in the list, from 1, or NAN. */
static double place_in(const char *order, const so_conditions *conditions, const so_step *step)
{
    so_span item = {order, 0};
    for (size_t place = 1;; place++, item.start += item.length + 1) {
        item.length = strcspn(item.start, ",");
        if (so_condition_match(conditions, step->condition, item) != SO_VALUE_DIFFERS)
            return (double)place;
        if (!item.start[item.length])
            return NAN;
    }
}

static int by_text(const void *a, const void *b)
{
    return so_compare_labels(*(const char *const *)a, *(const char *const *)b);
}

/* Gives each step the place of its value in the natural order, and says what that order is. */
static bool order_naturally(so_step *steps, size_t count, const char *key, so_arena *arena,
                            so_error *error)
{
    so_names values = {0};
    so_text text = {0};
    size_t *number = SO_TAKE(arena, count, size_t), *place = SO_TAKE(arena, count, size_t);
    const char **sorted = SO_TAKE(arena, count, const char *);
    bool ok = !arena->failed || so_fail_memory(error);
    for (size_t i = 0; ok && i < count; i++) {
        text.length = 0;
        so_put_bytes(&text, steps[i].value.start, steps[i].value.length);
        ok = so_names_add(&values, so_text_string(&text), &number[i], error);
    }
    if (ok) {
        for (size_t i = 0; i < values.count; i++)
            sorted[i] = so_names_at(&values, i);
        qsort(sorted, values.count, sizeof *sorted, by_text);
        text.length = 0;
        for (size_t i = 0; i < values.count; i++) {
            place[so_names_find(&values, sorted[i])] = i + 1;
            if (i <= MOST_VALUES_NAMED)
                so_put_format(&text, "%s%s", i ? ", " : "",
                              i < MOST_VALUES_NAMED ? sorted[i] : "...");
        }
        for (size_t i = 0; i < count; i++)
            steps[i].x = (double)place[number[i]];
        ok = !text.failed || so_fail_memory(error);
        so_note(error,
                "the slope is for each step in the order %s; for another, give `trend %s=A,B,C`",
                so_text_string(&text), key);
    }
    so_names_free(&values);
    so_text_free(&text);
    return ok;
}

/* Under a number, "inter:0.1" and "intra:0.1" belong to two series. */
static bool number_series(const so_conditions *conditions, so_step *steps, size_t count,
                          bool by_number, so_error *error)
{
    so_hash_table series = {0};
    so_text room = {0};
    bool ok = so_hash_table_reserve(&series, count, error);
    for (so_step *step = steps; ok && step < steps + count; step++) {
        uint64_t hash = so_condition_hash(conditions, step->condition,
                                          so_condition_stem(conditions, step->condition, &room));
        size_t prefix = by_number ? prefix_length(step->value) : 0;
        for (size_t i = 0; i < prefix; i++)
            hash = so_hash(hash, (unsigned char)step->value.start[i]);
        step->series = so_hash_table_number(&series, hash, series.count);
    }
    ok = ok && (!room.failed || so_fail_memory(error)) &&
         (series.count < count ||
          so_fail(error, SO_BAD_DATA,
                  "no condition differs from '%s' in %s alone, so there is no trend to test",
                  steps->condition->label, conditions->key));
    so_hash_table_free(&series);
    so_text_free(&room);
    return ok;
}

static int by_series(const void *first, const void *second)
{
    const so_step *a = first, *b = second;
    if (a->series != b->series)
        return SO_ORDER(a->series, b->series);
    return a->x != b->x ? SO_ORDER(a->x, b->x) : SO_ORDER(a->condition, b->condition);
}

so_step *so_find_series(const so_conditions *conditions, const char *order, size_t *count,
                        so_arena *arena, so_error *error)
{
    so_step *steps = SO_TAKE(arena, conditions->count, so_step);
    if (!steps) {
        (void)so_fail_memory(error);
        return NULL;
    }
    size_t found = 0, numbers = 0;
    for (size_t i = 0; i < conditions->count; i++) {
        const so_condition_rows *condition = &conditions->items[i];
        so_step step = {.condition = condition, .value = so_condition_value(conditions, condition)};
        if (!step.value.start)
            continue;
        step.x = order ? place_in(order, conditions, &step) : number_of(conditions, &step);
        numbers += isnan(step.x) ? 0U : 1U;
        steps[found++] = step;
    }

    /* Beside numbers, a word such as "none" or "NA" has no place on the axis. */
    bool by_words = !order && numbers < 2;
    *count = 0;
    for (size_t i = 0; i < found; i++)
        if (by_words || !isnan(steps[i].x))
            steps[(*count)++] = steps[i];
    if (*count == 0) {
        so_error_set(error, SO_BAD_DATA,
                     "no row has %s '%s' of `trend`; a key is a column, a part of a label such as "
                     "'%s', or base for its first part",
                     found ? "a listed value for the key" : "the key", conditions->key,
                     conditions->items->label);
        return NULL;
    }
    if (*count < found && !order)
        so_warn(error, "%zu of %zu conditions are left out, since their %s is not a number",
                found - *count, found, conditions->key);
    else if (*count < conditions->count)
        so_note(error, "left out for want of a value of %s: %zu of %zu conditions", conditions->key,
                conditions->count - *count, conditions->count);
    if (!number_series(conditions, steps, *count, !order && !by_words, error) ||
        (by_words && !order_naturally(steps, *count, conditions->key, arena, error)))
        return NULL;
    qsort(steps, *count, sizeof *steps, by_series);
    return steps;
}

void so_put_series_label(so_text *label, const so_conditions *conditions, const so_step *steps,
                         size_t count)
{
    const char *whole = steps->condition->label;
    so_span first = steps->value, last = steps[count - 1].value;
    so_label_part part;
    if (conditions->compares_columns || !so_label_find(whole, conditions->key, &part)) {
        so_put(label, whole);
        return;
    }
    size_t prefix = prefix_length(first);
    so_put_bytes(label, whole, (size_t)(part.value.start - whole));
    if (prefix > 0 && prefix == prefix_length(last) &&
        memcmp(first.start, last.start, prefix) == 0) {
        so_put_bytes(label, first.start, prefix - 1);
    } else {
        so_put_bytes(label, first.start, first.length);
        so_put(label, "..");
        so_put_bytes(label, last.start, last.length);
    }
    so_put(label, part.whole.start + part.whole.length);
}

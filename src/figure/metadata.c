#include "figure/metadata.h"

#include "base/number.h"
#include "base/records.h"
#include "figure/drawing/figure.h"

#include <math.h>

static bool is(const char *a, const char *b)
{
    return strcmp(a, b) == 0;
}

/* To three significant digits. */
static const char *rate_text(so_arena *arena, double rate)
{
    double step = fabs(rate) / 100;
    so_parse_real(so_rounded(rate, 3).text, &rate);
    if (rate == 0 || fabs(rate) < 1e-3 || fabs(rate) >= 1e3)
        return so_arena_format(arena, "rate %s", so_tick_at(rate, step).number);
    return so_arena_format(arena, "rate %s%s", rate < 0 ? "−" : "", so_exact(fabs(rate)).text);
}

void so_fact_set(so_fact *fact, so_arena *arena, const char *value)
{
    const char *key = fact->key;
    double rate;
    fact->value = value;
    fact->is_usual = (is(key, "scope") && is(value, "all")) ||
                     ((is(key, "replicate") || is(key, "run")) && is(value, "1"));
    if (is(key, "base") || is(key, "tag") || is(key, "phase"))
        fact->text = value;
    else if (is(key, "scope"))
        fact->text = fact->is_usual ? "whole network" : so_arena_format(arena, "cluster %s", value);
    else if ((is(key, "rate") || is(key, "learned")) && so_parse_real(value, &rate))
        fact->text = so_arena_format(arena, "%s%s", is(key, "rate") ? "" : "learned at ",
                                     rate_text(arena, rate));
    else
        fact->text = so_arena_format(arena, "%s%s%s", key, *value ? " " : "", value);
}

static void append(so_facts *facts, so_arena *arena, so_fact fact)
{
    if (facts->count == facts->capacity)
        return;
    so_fact_set(&fact, arena, fact.value);
    facts->items[facts->count++] = fact;
}

so_facts so_facts_new(so_arena *arena, const char *label, size_t extra)
{
    size_t capacity = 1 + extra;
    for (const char *at = label; *at; at++)
        capacity += *at == '/';
    so_facts facts = {so_arena_format(arena, "%s", label), SO_TAKE(arena, capacity, so_fact), 0,
                      capacity};
    char *rest = SO_TAKE(arena, strlen(label) + 1, char);
    if (arena->failed)
        return (so_facts){.label = ""};
    stpcpy(rest, label);
    append(&facts, arena, (so_fact){.key = "base", .value = strsep(&rest, "/"), .in_label = true});
    for (char *part; (part = strsep(&rest, "/"));) {
        const char *key = strsep(&part, "=");
        append(&facts, arena, (so_fact){.key = key, .value = part ? part : "", .in_label = true});
    }
    return facts;
}

void so_facts_add(so_facts *facts, so_arena *arena, const char *key, const char *value)
{
    append(facts, arena, (so_fact){.key = key, .value = so_arena_format(arena, "%s", value)});
}

so_fact *so_facts_find(const so_facts *facts, const char *key)
{
    for (size_t i = facts->count; i-- > 0;)
        if (is(facts->items[i].key, key))
            return &facts->items[i];
    return NULL;
}

void so_put_facts(so_text *text, const so_facts *facts)
{
    for (size_t i = 0; i < facts->count; i++) {
        so_put_field(text, facts->items[i].key);
        so_put_char(text, '\t');
        so_put_field(text, facts->items[i].value);
        so_put_char(text, '\t');
    }
}

static bool holds(const so_facts *facts, const so_fact *fact)
{
    for (size_t i = 0; i < facts->count; i++)
        if (is(facts->items[i].key, fact->key) && is(facts->items[i].value, fact->value))
            return true;
    return false;
}

static const char *join(const so_facts *facts, const so_facts *lists, size_t count, bool shared,
                        so_arena *arena)
{
    const char *text = "";
    for (const so_fact *fact = facts->items; fact < facts->items + facts->count; fact++) {
        size_t holders = 0;
        while (holders < count && holds(&lists[holders], fact))
            holders++;
        if ((holders == count) == shared && *fact->text && !(shared && fact->is_usual))
            text = so_arena_format(arena, "%s%s%s", text, *text ? ", " : "", fact->text);
    }
    return text;
}

const char *so_facts_tell_apart(const so_facts *lists, size_t count, const char **names,
                                so_arena *arena)
{
    bool any = false;
    for (size_t i = 0; i < count; i++) {
        names[i] = join(&lists[i], lists, count, false, arena);
        any |= *names[i] != '\0';
    }
    for (size_t i = 0; any && i < count; i++) {
        if (!*names[i])
            names[i] =
                so_arena_format(arena, "%.*s", (int)strcspn(lists[i].label, "/"), lists[i].label);
    }
    return count > 0 ? join(lists, lists, count, true, arena) : "";
}

bool so_filter_add(so_filter *filter, const char *text)
{
    size_t length = strcspn(text, "=");
    so_condition condition = {.negated = length > 0 && text[length - 1] == '!'};
    size_t key_length = length - condition.negated;
    if (!text[length] || key_length == 0 || key_length >= sizeof condition.key ||
        filter->count == SO_COUNT(filter->items))
        return false;
    memcpy(condition.key, text, key_length);
    condition.values = text + length + 1;
    filter->items[filter->count++] = condition;
    return true;
}

bool so_filter_mentions(const so_filter *filter, const char *key)
{
    for (size_t i = 0; i < filter->count; i++)
        if (is(filter->items[i].key, key))
            return true;
    return false;
}

/* "uniform" matches "uniform:0.3" too, and a rate of "1e-4" matches "0.0001". */
static bool matches(const char *wanted, size_t length, const so_fact *fact)
{
    char number[SO_NUMBER_SIZE];
    double a, b;
    if (strncmp(wanted, fact->value, length) == 0 &&
        (!fact->value[length] || (fact->value[length] == ':' && fact->in_label)))
        return true;
    snprintf(number, sizeof number, "%.*s", (int)length, wanted);
    return length < sizeof number && !is(fact->key, "scope") && !is(fact->key, "cluster") &&
           so_parse_real(number, &a) && so_parse_real(fact->value, &b) && a == b;
}

static bool matches_any(const char *values, const so_fact *fact)
{
    if (is(values, fact->value))
        return true;
    for (const char *at = values;; at++) {
        size_t length = strcspn(at, ",");
        if (matches(at, length, fact))
            return true;
        at += length;
        if (!*at)
            return false;
    }
}

bool so_filter_passes(so_filter *filter, const so_facts *facts)
{
    const so_fact whole = {.key = "network", .value = facts->label};
    bool passes = true;
    for (so_condition *condition = filter->items; condition < filter->items + filter->count;
         condition++) {
        const so_fact *fact =
            is(condition->key, whole.key) ? &whole : so_facts_find(facts, condition->key);
        condition->met_key |= fact != NULL;
        passes &= (fact && matches_any(condition->values, fact)) != condition->negated;
    }
    return passes;
}

bool so_filter_check(const so_filter *filter, so_error *error)
{
    for (size_t i = 0; i < filter->count; i++)
        if (!filter->items[i].met_key)
            return so_fail(error, SO_BAD_DATA,
                           "--where: nothing in the input has the key '%s'; name a column such as "
                           "scope, or a part of the label",
                           filter->items[i].key);
    return true;
}

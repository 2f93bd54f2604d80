#include "figure/where.h"

#include "base/number.h"

static bool is(const char *a, const char *b)
{
    return strcmp(a, b) == 0;
}

bool so_where_add(so_where *where, const char *text)
{
    size_t length = strcspn(text, "=");
    so_where_condition condition = {.negated = length > 0 && text[length - 1] == '!'};
    size_t key_length = length - condition.negated;
    if (!text[length] || key_length == 0 || key_length >= sizeof condition.key ||
        where->count == SO_COUNT(where->items))
        return false;
    memcpy(condition.key, text, key_length);
    condition.values = text + length + 1;
    where->items[where->count++] = condition;
    return true;
}

bool so_where_mentions(const so_where *where, const char *key)
{
    for (size_t i = 0; i < where->count; i++)
        if (is(where->items[i].key, key))
            return true;
    return false;
}

/* "uniform" matches "uniform:0.3" too, and a rate of "1e-4" matches "0.0001". */
static bool matches(const char *wanted, size_t length, const so_attribute *attribute)
{
    const char *value = attribute->value;
    char number[SO_NUMBER_SIZE];
    double a, b;
    if (strncmp(wanted, value, length) == 0 &&
        (!value[length] || (value[length] == ':' && attribute->in_label)))
        return true;
    snprintf(number, sizeof number, "%.*s", (int)length, wanted);
    return length < sizeof number && !so_list_has("scope,cluster,triad", attribute->key) &&
           so_parse_real(number, &a) && so_parse_real(value, &b) && a == b;
}

static bool matches_any(const char *values, const so_attribute *attribute)
{
    if (is(values, attribute->value) || (attribute->rule && so_list_has(values, attribute->rule)))
        return true;
    for (const char *at = values;; at++) {
        size_t length = strcspn(at, ",");
        if (matches(at, length, attribute))
            return true;
        at += length;
        if (!*at)
            return false;
    }
}

/* `attribute` is NULL where the key is missing. */
static bool holds(so_where_condition *condition, const so_attribute *attribute)
{
    condition->met_key |= attribute != NULL;
    return (attribute && matches_any(condition->values, attribute)) != condition->negated;
}

static bool passes(so_where *where, const so_metadata *metadata, const char *keys_left_out)
{
    const so_attribute whole = {.key = "network", .value = metadata->label};
    bool all_hold = true;
    for (so_where_condition *at = where->items; at < where->items + where->count; at++)
        if (!so_list_has(keys_left_out, at->key))
            all_hold &=
                holds(at, is(at->key, whole.key) ? &whole : so_metadata_find(metadata, at->key));
    return all_hold;
}

bool so_where_passes(so_where *where, const so_metadata *metadata)
{
    return passes(where, metadata, NULL);
}

bool so_where_passes_run(so_where *where, const so_metadata *run)
{
    return passes(where, run, "phase,stimulus");
}

bool so_where_passes_cycle(so_where *where, const char *phase, const char *stimulus)
{
    bool all_hold = true;
    for (so_where_condition *at = where->items; at < where->items + where->count; at++) {
        const so_attribute attribute = {at->key, .value = is(at->key, "phase") ? phase : stimulus};
        if (is(at->key, "phase") || is(at->key, "stimulus"))
            all_hold &= holds(at, attribute.value ? &attribute : NULL);
    }
    return all_hold;
}

bool so_where_check(const so_where *where, so_error *error)
{
    for (size_t i = 0; i < where->count; i++)
        if (!where->items[i].met_key)
            return so_fail(error, SO_BAD_DATA,
                           "`where`: nothing in the input has the key '%s'; name a column such as "
                           "scope, or a part of the label",
                           where->items[i].key);
    return true;
}

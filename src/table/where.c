#include "table/where.h"

#include "base/memory.h"

#include <stdlib.h>
#include <strings.h>

/* One block holds the text, and a copy of it that is cut into the key and the values. */
bool so_row_test_parse(so_row_test *test, const char *text, so_error *error)
{
    size_t size = strlen(text) + 1;
    char *block = malloc(2 * size);
    if (!block)
        return so_fail_memory(error);
    memcpy(block, text, size);
    char *key = memcpy(block + size, text, size), *equals = strchr(key, '=');
    *test = (so_row_test){.text = block, .key = key};
    if (equals) {
        test->values = equals + 1;
        test->negated = equals > key && equals[-1] == '!';
        equals[-test->negated] = '\0';
    } else if (*key == '!') {
        test->negated = true;
        test->key++;
    }
    if (*test->key && !strpbrk(test->key, "!/"))
        return true;
    free(block);
    *test = (so_row_test){0};
    return so_fail(error, SO_BAD_USAGE,
                   "'%s' is not KEY=VALUE, KEY or !KEY; a whole label is network=LABEL", text);
}

static bool matches_value(const char *key, so_span wanted, const char *label, const char *cell,
                          const char *rule)
{
    if (so_equal(key, "network"))
        return so_span_is(wanted, label) || matches_value("base", wanted, label, NULL, NULL);
    if (cell)
        return so_values_equal(key, so_span_of(cell), wanted) ||
               (rule && so_equal(key, "rate") && so_span_is(wanted, rule));
    so_label_part part;
    return so_label_find(label, key, &part) &&
           so_label_match(key, part.value, wanted) != SO_VALUE_DIFFERS;
}

/* A name may hold commas, so the whole list is tried as one value first. */
static bool matches(const so_row_test *test, const char *label, const char *cell, const char *rule)
{
    if (!test->values)
        return cell || so_label_find(label, test->key, NULL);
    if (matches_value(test->key, so_span_of(test->values), label, cell, rule))
        return true;
    for (so_span item = {test->values, 0};; item.start += item.length + 1) {
        item.length = strcspn(item.start, ",");
        if (matches_value(test->key, item, label, cell, rule))
            return true;
        if (!item.start[item.length])
            return false;
    }
}

bool so_row_test_passes(so_row_test *test, const char *label, const char *cell, const char *rule)
{
    bool is_match = matches(test, label, cell, rule);
    test->has_match |= is_match;
    return is_match != test->negated;
}

bool so_row_filter_add(so_row_filter *filter, const char *text, so_error *error)
{
    if (!SO_RESERVE(filter->tests, filter->capacity, filter->count + 1, error) ||
        !so_row_test_parse(&filter->tests[filter->count], text, error))
        return false;
    filter->count++;
    return true;
}

const so_row_test *so_row_filter_find(const so_row_filter *filter, const char *key)
{
    for (size_t i = 0; i < filter->count; i++)
        if (strcasecmp(filter->tests[i].key, key) == 0)
            return &filter->tests[i];
    return NULL;
}

/* Every condition sees every row, so that the check afterwards blames the right one. */
bool so_row_filter_passes(so_row_filter *filter, const so_tsv *table, const char *label,
                          const char *rule)
{
    bool passes = true;
    for (size_t i = 0; i < filter->count; i++) {
        so_row_test *test = &filter->tests[i];
        size_t column = so_tsv_find(table, test->key);
        bool by_column = column != SO_NOT_FOUND &&
                         (so_tsv_is_key(table, column) || !so_label_find(label, test->key, NULL));
        passes &=
            so_row_test_passes(test, label, by_column ? table->records.field[column] : NULL, rule);
    }
    return passes;
}

bool so_row_filter_check(const so_row_filter *filter, so_error *error)
{
    for (size_t i = 0; i < filter->count; i++) {
        const so_row_test *test = &filter->tests[i];
        if (!test->has_match && test->negated)
            so_warn(error, "`where %s` leaves no row out; check its spelling", test->text);
        else if (!test->has_match)
            return so_fail(error, SO_BAD_DATA,
                           "no row matches `where %s`; a key is a column, a part of the label, or "
                           "base for its first part",
                           test->text);
    }
    return true;
}

void so_row_filter_free(so_row_filter *filter)
{
    for (size_t i = 0; i < filter->count; i++)
        free(filter->tests[i].text);
    free(filter->tests);
    *filter = (so_row_filter){0};
}

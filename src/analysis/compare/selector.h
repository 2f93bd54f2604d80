/* Choosing rows by a part of their label or by a column. In "jarrell/inhibit=inter:0.3/rewire" the
 * first part has the key "base", and the last has an empty value. */
#ifndef SO_ANALYSIS_COMPARE_SELECTOR_H
#define SO_ANALYSIS_COMPARE_SELECTOR_H

#include "base/error.h"

/* Some bytes of a string. */
typedef struct {
    const char *start;
    size_t length;
} so_span;

so_span so_span_of(const char *string);
bool so_spans_equal(so_span a, so_span b);

typedef struct {
    so_span whole; /* with the '/' before it */
    so_span value;
} so_label_part;

/* Finds the last part with this key. The key "network" gives the whole label. */
bool so_find_label_part(const char *label, const char *key, so_label_part *part);

/* KEY=VALUE, KEY!=VALUE, KEY or !KEY. */
typedef struct {
    char *text; /* as it was written */
    const char *key;
    const char *value; /* may be NULL */
    bool negated;
} so_selector;

bool so_selector_parse(so_selector *selector, const char *text, so_error *error);
void so_selector_free(so_selector *selector);

/* Whether they are the same text or the same number. */
bool so_values_equal(so_span a, so_span b);

/* What follows `wanted` in a value such as "inter:0.3" that continues it after a colon. The start
 * is NULL for any other value. */
so_span so_value_detail(so_span value, so_span wanted);

/* Whether a value equals or continues one in a list with commas. */
bool so_value_is_listed(so_span value, const char *list);

#endif

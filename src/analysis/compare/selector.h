/* Choosing rows by a part of their label or by a column. In "jarrell/inhibit=inter:0.3/rewire" the
 * first part has the key "base", and the last has an empty value. */
#ifndef SO_ANALYSIS_COMPARE_SELECTOR_H
#define SO_ANALYSIS_COMPARE_SELECTOR_H

#include "base/label.h"

/* KEY=VALUE, KEY!=VALUE, KEY or !KEY. */
typedef struct {
    char *text; /* as it was written */
    const char *key;
    const char *value; /* may be NULL */
    bool negated;
} so_selector;

bool so_selector_parse(so_selector *selector, const char *text, so_error *error);
void so_selector_free(so_selector *selector);

/* What follows `wanted` in a value such as "inter:0.3" that continues it after a colon. The start
 * is NULL for any other value. */
so_span so_value_detail(so_span value, so_span wanted);

/* Whether a value equals or continues one in a list with commas. */
bool so_value_is_listed(const char *key, so_span value, const char *list);

#endif

/* The option --where of so-compare and so-plot, which chooses rows by their label and columns.
 *
 * A condition is KEY=VALUES, KEY!=VALUES, KEY or !KEY, and the values have commas between them. A
 * key is a column, a part of the label, "base" for the label's first part, or "network" for that or
 * the whole label. */
#ifndef SO_TABLE_WHERE_H
#define SO_TABLE_WHERE_H

#include "base/label.h"
#include "table/tsv.h"

typedef struct {
    char *text; /* as it was written */
    const char *key;
    const char *values; /* NULL for KEY and !KEY */
    bool negated;
    bool has_match; /* some row had the key and a value, whether or not it is negated */
} so_row_test;

/* Parses one condition. On success the caller frees its `text`. */
bool so_row_test_parse(so_row_test *test, const char *text, so_error *error);

/* Whether a row passes. `cell` is the row's value in the column of the key's name, or NULL if it
 * has no such column; without one the label decides. `rule` is the rule that gave the row's rate,
 * or NULL. */
bool so_row_test_passes(so_row_test *test, const char *label, const char *cell, const char *rule);

/* Conditions that must all hold. Start from {0}. */
typedef struct {
    so_row_test *tests;
    size_t count, capacity;
} so_row_filter;

bool so_row_filter_add(so_row_filter *filter, const char *text, so_error *error);

/* The condition on this key, or NULL. */
const so_row_test *so_row_filter_find(const so_row_filter *filter, const char *key);

/* Whether the current row of a table passes. Where a name is both a column and a part of the label,
 * as "nodes" can be, the column decides only if it is a key. */
bool so_row_filter_passes(so_row_filter *filter, const so_tsv *table, const char *label,
                          const char *rule);

/* After the last row. It fails for a condition that no row met, and warns of a negated one that
 * left no row out. */
bool so_row_filter_check(const so_row_filter *filter, so_error *error);

void so_row_filter_free(so_row_filter *filter);

#endif

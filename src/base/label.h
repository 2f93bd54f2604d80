/* Labels: building, parsing, ordering and matching them.
 *
 * A label says what was done to a network, as in "jarrell/inhibit=inter:0.3/rewire". Slashes divide
 * it into parts. The first is the base, and each other is KEY=VALUE or a bare KEY.
 *
 * A value never holds a slash. It is written as a bar, and a real bar or backslash gets a backslash
 * before it, so the nodes "L2/3" and "L2|3" give "lesion=L2|3" and "lesion=L2\|3". Random streams
 * are seeded by labels, so any change in their spelling changes results. */
#ifndef SO_BASE_LABEL_H
#define SO_BASE_LABEL_H

#include "base/text.h"

/* Some bytes of a string. */
typedef struct {
    const char *start;
    size_t length;
} so_span;

so_span so_span_of(const char *string);
bool so_spans_equal(so_span a, so_span b);
bool so_span_is(so_span span, const char *string);

/* Appends "/KEY=VALUE" to a label, or "/KEY" if `value` is NULL. The value may be any text. */
void so_label_add(so_text *label, const char *key, const char *value);

/* Puts the text that a part's value stands for, with its escapes undone. */
void so_put_label_value(so_text *text, so_span value);

/* The spans point into the label. */
typedef struct {
    so_span whole; /* with the slash before it, if it has one */
    so_span key;   /* "base" for the first part */
    so_span value; /* still escaped; empty for a bare key */
} so_label_part;

/* Steps through the parts, and returns false after the last:
 *
 *     for (so_label_part part = {0}; so_label_next(label, &part);) */
bool so_label_next(const char *label, so_label_part *part);

/* Finds the last part with this key. The key "base" gives the first part, and "network" the whole
 * label. `part` may be NULL, to ask only whether there is one. */
bool so_label_find(const char *label, const char *key, so_label_part *part);

/* Puts the label without one of its parts. */
void so_put_label_without(so_text *text, const char *label, so_label_part part);

/* The order in which tables list labels: word by word, with numbers last and by value, so that
 * "p=0.02" comes before "p=0.1". It returns 0 only for equal labels. */
int so_compare_labels(const char *a, const char *b);

/* Whether the values of this key, in a label or a column, are names of nodes, clusters and the
 * like. A name is text even where it looks like a number. */
bool so_key_holds_names(const char *key);

/* Whether two values of a key are the same text or, unless they are names, the same number. Strings
 * of digits and section numbers such as "1.10" are names under any key. */
bool so_values_equal(const char *key, so_span a, so_span b);

typedef enum {
    SO_VALUE_DIFFERS,
    SO_VALUE_CONTINUES, /* after a colon, as "inter:0.3" continues "inter" */
    SO_VALUE_EQUALS
} so_value_match;

/* Holds the value of a label's part against what a user typed, with or without the escapes. */
so_value_match so_label_match(const char *key, so_span value, so_span wanted);

#endif

/* What is known of a row or a network, as keys and values: the parts of its label, and columns such
 * as its rate. Figures are filtered, split and titled by them. */
#ifndef SO_FIGURE_METADATA_H
#define SO_FIGURE_METADATA_H

#include "base/memory.h"
#include "base/text.h"

typedef struct {
    const char *key, *value;
    const char *text; /* as a title has it */
    bool in_label;
    bool is_usual; /* it goes without saying, where all share it */
} so_fact;

typedef struct {
    const char *label;
    so_fact *items;
    size_t count, capacity;
} so_facts;

/* The facts of a label, with room for `extra` more. Its first part has the key "base", and a part
 * with no '=' is a key with an empty value. All is copied into the arena: test its `failed`. */
so_facts so_facts_new(so_arena *arena, const char *label, size_t extra);
void so_facts_add(so_facts *facts, so_arena *arena, const char *key, const char *value);

/* Sets a fact's value, and its text to match. */
void so_fact_set(so_fact *fact, so_arena *arena, const char *value);

/* The last fact with this key, or NULL. */
so_fact *so_facts_find(const so_facts *facts, const char *key);

/* Puts a text that only the same facts share. */
void so_put_facts(so_text *text, const so_facts *facts);

/* Names each of several lists by what it does not share with all others, and gives what they do
 * share. A list that has nothing of its own is called by its base, unless none has. */
const char *so_facts_tell_apart(const so_facts *lists, size_t count, const char **names,
                                so_arena *arena);

/* One --where: KEY=VALUE, KEY!=VALUE, or either with a list of values. */
typedef struct {
    char key[64];
    const char *values;
    bool negated;
    bool met_key; /* some row had the key */
} so_condition;

typedef struct {
    so_condition items[16];
    size_t count;
} so_filter;

/* It borrows the text. False if that is no condition, or there are too many. */
bool so_filter_add(so_filter *filter, const char *text);

bool so_filter_mentions(const so_filter *filter, const char *key);
bool so_filter_passes(so_filter *filter, const so_facts *facts);

/* Fails if a condition's key was never met. */
bool so_filter_check(const so_filter *filter, so_error *error);

#endif

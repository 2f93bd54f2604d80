/* Choosing what to draw by its metadata. Start from {0}. */
#ifndef SO_FIGURE_WHERE_H
#define SO_FIGURE_WHERE_H

#include "figure/metadata.h"

/* KEY=VALUE, KEY!=VALUE, or either with a list of values. */
typedef struct {
    char key[64];
    const char *values;
    bool negated;
    bool met_key; /* some row had the key */
} so_where_condition;

typedef struct {
    so_where_condition items[16];
    size_t count;
} so_where;

/* It borrows the text. False if that is no condition, or there are too many. */
bool so_where_add(so_where *where, const char *text);

bool so_where_mentions(const so_where *where, const char *key);
bool so_where_passes(so_where *where, const so_metadata *metadata);

/* The same in two steps, for tables whose phase and stimulus change from row to row of a run. The
 * stimulus is NULL if the table has none. */
bool so_where_passes_run(so_where *where, const so_metadata *run);
bool so_where_passes_cycle(so_where *where, const char *phase, const char *stimulus);

/* Fails if a condition's key was never met. */
bool so_where_check(const so_where *where, so_error *error);

#endif

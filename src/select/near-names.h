/* The names that a user may have meant, for a message about one that matches nothing. */
#ifndef SO_SELECT_NEAR_NAMES_H
#define SO_SELECT_NEAR_NAMES_H

#include "base/text.h"

enum { SO_MOST_NEAR_NAMES = 5 };

/* Set `wanted`, and zero the rest. */
typedef struct {
    const char *wanted;
    char nearest[SO_MOST_NEAR_NAMES][128];
    size_t count, distance;
} so_near_names;

/* Keeps the name if it is as near as any so far, and near enough to be a slip of the hand. It is
 * shown as "column=name", unless the column is NULL. */
void so_offer_name(so_near_names *near, const char *column, const char *name);

/* Puts "; did you mean A, B or C?". Returns false, and puts nothing, if no name was near. */
bool so_put_near_names(so_text *text, const so_near_names *near);

#endif

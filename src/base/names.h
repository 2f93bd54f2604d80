/* A set of strings, numbered from 0 in the order they were added. Start from {0}. Finding and
 * adding take constant time on average. */
#ifndef SO_BASE_NAMES_H
#define SO_BASE_NAMES_H

#include "base/hash-table.h"
#include "base/text.h"

typedef struct {
    size_t count;
    so_text pool;  /* the names, each with its terminator */
    size_t *start; /* where each begins in the pool */
    size_t start_capacity;
    so_hash_table table;
} so_names;

/* Gives the number of a name, adding it if it is new. `index` may be NULL. */
bool so_names_add(so_names *names, const char *name, size_t *index, so_error *error);

/* Adds a topic to those that have been spoken of, and returns whether it is new there. With it, a
 * note is given once for a whole stream of networks. */
bool so_first_mention(so_names *topics, const char *topic);

size_t so_names_find(const so_names *names, const char *name);

/* The key in `table` at which the search for a name starts, for those who would prefetch it. */
uint64_t so_names_key(const char *name);

/* Valid until the next name is added. */
static inline const char *so_names_at(const so_names *names, size_t index)
{
    return names->pool.bytes + names->start[index];
}

void so_names_free(so_names *names);

/* Renumbers the names in the order of so_compare_naturally. */
bool so_names_sort(so_names *names, so_error *error);

/* Orders as people do, with "9" before "10". It returns 0 only for equal strings. */
int so_compare_naturally(const char *a, const char *b);

#endif

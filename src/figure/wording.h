/* The words that a figure uses for metadata and for the columns of tables. Texts are taken from
 * the arena: test its `failed`. */
#ifndef SO_FIGURE_WORDING_H
#define SO_FIGURE_WORDING_H

#include "figure/metadata.h"

/* The attributes that all of one or more lists have, but for those whose key an axis says. */
so_metadata so_common_to_all(const so_metadata *lists, size_t count, so_arena *arena);

/* Names each of several lists by what it does not share with all the others, and gives what they do
 * share. A list that has nothing of its own is called by its base, unless none has. Lists that
 * differ get different names. Linear in the number of lists. */
const char *so_tell_apart(const so_metadata *lists, size_t count, const char **names,
                          so_arena *arena);

/* Two phrases with a comma between them. Either may be empty. */
const char *so_join_phrases(so_arena *arena, const char *first, const char *second);

/* The label of an axis for a column or a key. `measure` is that of a row of so-compare, or NULL. */
const char *so_axis_label(so_arena *arena, const char *column, const char *measure);

/* The legend's words for a baseline, which is a column or a number. */
const char *so_baseline_name(so_arena *arena, const char *column);

#endif

/* What is known of a row or a network, as keys and values: the parts of its label, and columns such
 * as its rate. Figures are filtered, split and titled by them. */
#ifndef SO_FIGURE_METADATA_H
#define SO_FIGURE_METADATA_H

#include "base/memory.h"
#include "base/names.h"

/* What an attribute decides in a figure. */
typedef enum { SO_SETS_PANEL, SO_SETS_SERIES, SO_SETS_X, SO_SETS_NOTHING } so_figure_role;

typedef struct {
    const char *key, *value;
    const char *rule; /* of a rate that came from one, such as "scaled"; or NULL */
    so_figure_role role;
    bool in_label;
    bool is_hidden;   /* titles leave it out */
    bool key_is_said; /* by an axis, so names give only the value, and always give it */
} so_attribute;

typedef struct {
    const char *label;
    so_attribute *items;
    size_t count, capacity;
} so_metadata;

/* The attributes of a label, with room for `extra` more. Its first part has the key "base", and a
 * part with no '=' is a key with an empty value. The label is copied: test the arena's `failed`. */
so_metadata so_metadata_new(so_arena *arena, const char *label, size_t extra);

/* The texts are borrowed. */
void so_metadata_add(so_metadata *metadata, so_attribute attribute);
void so_metadata_add_count(so_metadata *metadata, so_arena *arena, const char *key, uint64_t count);

/* The last attribute with this key, or NULL. */
so_attribute *so_metadata_find(const so_metadata *metadata, const char *key);

/* Whether there is an attribute with the key and the value of this one. */
bool so_metadata_holds(const so_metadata *metadata, const so_attribute *attribute);

/* Puts a text that only attributes of the same key and value share. */
void so_put_attribute(so_text *text, const so_attribute *attribute);

/* Counts the distinct texts that `put` makes of the metadata. */
bool so_count_distinct(const so_metadata *all, size_t count,
                       void (*put)(so_text *, const so_metadata *), size_t *distinct,
                       so_error *error);

/* The distinct choices of attributes that have one role, in order of appearance. Start from {0}. */
typedef struct {
    so_metadata *items;
    size_t count, capacity;
    so_names keys;
    so_text key;
} so_metadata_set;

/* Gives the number of the attributes that have this role. New ones are copied to the arena. */
bool so_metadata_set_add(so_metadata_set *set, const so_metadata *metadata, so_figure_role role,
                         so_arena *arena, size_t *index, so_error *error);
void so_metadata_set_free(so_metadata_set *set);

/* The index-th item of a list with this separator, or NULL. */
const char *so_list_item(so_arena *arena, const char *list, char separator, size_t index);

#endif

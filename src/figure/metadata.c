#include "figure/metadata.h"

#include "base/label.h"
#include "base/records.h"
#include "figure/drawing/style.h"

#include <inttypes.h>
#include <stdlib.h>

void so_metadata_add(so_metadata *metadata, so_attribute attribute)
{
    if (metadata->count < metadata->capacity)
        metadata->items[metadata->count++] = attribute;
}

void so_metadata_add_count(so_metadata *metadata, so_arena *arena, const char *key, uint64_t count)
{
    so_metadata_add(metadata,
                    (so_attribute){key, .value = so_arena_format(arena, "%" PRIu64, count)});
}

/* One block holds the attributes, the label, and each part's key and value. */
so_metadata so_metadata_new(so_arena *arena, const char *label, size_t extra)
{
    so_text texts = {0};
    size_t parts = 0;
    so_put_bytes(&texts, label, strlen(label) + 1);
    for (so_label_part part = {0}; so_label_next(label, &part); parts++) {
        so_put_bytes(&texts, part.key.start, part.key.length);
        so_put_char(&texts, '\0');
        if (parts == 0) /* the base is not escaped */
            so_put_bytes(&texts, part.value.start, part.value.length);
        else
            so_put_label_value(&texts, part.value);
        so_put_char(&texts, '\0');
    }
    so_metadata metadata = {.label = ""};
    so_attribute *items = so_arena_take(arena, (parts + extra) * sizeof *items + texts.length, 1);
    arena->failed |= texts.failed;
    if (items && !texts.failed) {
        const char *last = memcpy(items + parts + extra, texts.bytes, texts.length);
        for (metadata = (so_metadata){last, items, 0, parts + extra}; metadata.count < parts;) {
            const char *key = last + strlen(last) + 1;
            last = key + strlen(key) + 1;
            so_metadata_add(&metadata, (so_attribute){key, last, .in_label = true});
        }
    }
    so_text_free(&texts);
    return metadata;
}

so_attribute *so_metadata_find(const so_metadata *metadata, const char *key)
{
    for (size_t i = metadata->count; i-- > 0;)
        if (so_equal(metadata->items[i].key, key))
            return &metadata->items[i];
    return NULL;
}

bool so_metadata_holds(const so_metadata *metadata, const so_attribute *attribute)
{
    for (size_t i = 0; i < metadata->count; i++)
        if (so_equal(metadata->items[i].key, attribute->key) &&
            so_equal(metadata->items[i].value, attribute->value))
            return true;
    return false;
}

void so_put_attribute(so_text *text, const so_attribute *attribute)
{
    so_put_field(text, attribute->key);
    so_put_char(text, '\t');
    so_put_field(text, attribute->value);
    so_put_char(text, '\t');
}

bool so_count_distinct(const so_metadata *all, size_t count,
                       void (*put)(so_text *, const so_metadata *), size_t *distinct,
                       so_error *error)
{
    so_names seen = {0};
    so_text key = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++) {
        key.length = 0;
        put(&key, &all[i]);
        ok = so_names_add(&seen, so_text_string(&key), NULL, error);
    }
    *distinct = seen.count;
    ok = ok && (!key.failed || so_fail_memory(error));
    so_names_free(&seen);
    so_text_free(&key);
    return ok;
}

bool so_metadata_set_add(so_metadata_set *set, const so_metadata *metadata, so_figure_role role,
                         so_arena *arena, size_t *index, so_error *error)
{
    set->key.length = 0;
    for (size_t i = 0; i < metadata->count; i++)
        if (metadata->items[i].role == role)
            so_put_attribute(&set->key, &metadata->items[i]);
    if (!SO_RESERVE(set->items, set->capacity, set->count + 1, error) ||
        !so_names_add(&set->keys, so_text_string(&set->key), index, error))
        return false;
    if (*index < set->count)
        return !set->key.failed || so_fail_memory(error);
    so_metadata own = {metadata->label, SO_TAKE(arena, metadata->count, so_attribute), 0,
                       metadata->count};
    if (!own.items || set->key.failed)
        return so_fail_memory(error);
    for (size_t i = 0; i < metadata->count; i++)
        if (metadata->items[i].role == role)
            so_metadata_add(&own, metadata->items[i]);
    set->items[set->count++] = own;
    return true;
}

void so_metadata_set_free(so_metadata_set *set)
{
    free(set->items);
    so_names_free(&set->keys);
    so_text_free(&set->key);
}

const char *so_list_item(so_arena *arena, const char *list, char separator, size_t index)
{
    for (; list && index > 0; index--)
        if ((list = strchr(list, separator)))
            list++;
    return list
               ? so_arena_format(arena, "%.*s", (int)strcspn(list, (char[]){separator, '\0'}), list)
               : NULL;
}

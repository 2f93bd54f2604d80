#include "analysis/grounds.h"

#include "base/memory.h"

#include <stdlib.h>

enum { NETWORK, REPLICATE, SCOPE, ENERGY, EXACT, COLUMNS };
static const char *const column_names[] = {"network", "replicate", "scope", "energy", "exact"};

/* The label comes last, so that cutting the key cuts the label. */
static const char *make_key(so_text *key, const char *label, uint64_t replicate, const char *scope)
{
    key->length = 0;
    so_put_count(key, replicate);
    so_put_char(key, '\t');
    so_put_field(key, scope);
    so_put_char(key, '\t');
    so_put(key, label);
    return so_text_string(key);
}

static bool read_row(so_grounds *grounds, const so_tsv *table, const size_t *column,
                     so_error *error)
{
    char **field = table->records.field;
    so_known_ground ground;
    uint64_t replicate;
    size_t known = grounds->keys.count, index;
    if (!so_tsv_count(table, column[REPLICATE], "replicate", 1, &replicate, error) ||
        !so_tsv_real(table, column[ENERGY], "energy", &ground.energy, error) ||
        !so_tsv_flag(table, column[EXACT], "exact", &ground.exact, error) ||
        !SO_RESERVE(grounds->entries, grounds->capacity, known + 1, error) ||
        !so_names_add(
            &grounds->keys,
            make_key(&grounds->key, field[column[NETWORK]], replicate, field[column[SCOPE]]),
            &index, error))
        return false;
    so_known_ground *entry = &grounds->entries[index];
    if (index == known || ground.energy < entry->energy ||
        (ground.energy == entry->energy && ground.exact))
        *entry = ground;
    return !grounds->key.failed || so_fail_memory(error);
}

bool so_grounds_read(so_grounds *grounds, so_tsv *table, so_error *error)
{
    size_t column[COLUMNS] = {0};
    while (so_tsv_next_row(table, column_names, COLUMNS, column, error))
        if (!read_row(grounds, table, column, error))
            return false;
    return error->status == SO_OK;
}

static bool cut_tag(so_text *key, size_t label_length)
{
    const char *last = NULL, *at = so_text_string(key) + key->length - label_length;
    for (; (at = strstr(at, "/tag=")); at++)
        last = at;
    if (last)
        key->length = (size_t)(last - key->bytes);
    return last != NULL;
}

const so_known_ground *so_grounds_find(so_grounds *grounds, const so_run_name *name,
                                       const char *scope)
{
    so_text *key = &grounds->key;
    size_t index =
        so_names_find(&grounds->keys, make_key(key, name->label, name->replicate, scope));
    if (index == SO_NOT_FOUND && !key->failed && cut_tag(key, strlen(name->label)))
        index = so_names_find(&grounds->keys, so_text_string(key));
    return index == SO_NOT_FOUND ? NULL : &grounds->entries[index];
}

void so_grounds_free(so_grounds *grounds)
{
    so_names_free(&grounds->keys);
    so_text_free(&grounds->key);
    free(grounds->entries);
    *grounds = (so_grounds){0};
}

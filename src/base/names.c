#include "base/names.h"

#include "base/memory.h"
#include "base/random.h"

#include <stdlib.h>

/* A name's value holds its place in the pool as well as its index plus one, so that a look-up
 * misses the cache only twice. */
enum { INDEX_BITS = 31 };
static const uint64_t MOST_NAMES = (UINT64_C(1) << INDEX_BITS) - 1,
                      MOST_BYTES = UINT64_MAX >> INDEX_BITS;

uint64_t so_names_key(const char *name)
{
    size_t length = strlen(name);
    uint64_t hash = so_hash(0, length), word;
    for (; length >= sizeof word; length -= sizeof word, name += sizeof word) {
        memcpy(&word, name, sizeof word);
        hash = so_hash(hash, word);
    }
    for (word = 0; *name; name++)
        word = word << 8 | (unsigned char)*name;
    return hash ^ word;
}

/* The slot that holds the name, or else the free one where it belongs. A name whose key is taken
 * by another has the next key. */
static so_hash_slot *find_slot(const so_names *names, const char *name, uint64_t *key)
{
    for (*key = so_names_key(name);; ++*key) {
        so_hash_slot *slot = so_hash_table_find(&names->table, *key);
        if (!slot->value || so_equal(names->pool.bytes + (slot->value >> INDEX_BITS), name))
            return slot;
    }
}

static size_t index_in(const so_hash_slot *slot)
{
    return slot->value ? (slot->value & MOST_NAMES) - 1 : SO_NOT_FOUND;
}

bool so_names_add(so_names *names, const char *name, size_t *index, so_error *error)
{
    if (!so_hash_table_reserve(&names->table, names->count + 1, error))
        return false;
    uint64_t key;
    so_hash_slot *slot = find_slot(names, name, &key);
    if (!slot->value) {
        uint64_t start = names->pool.length;
        so_put_bytes(&names->pool, name, strlen(name) + 1);
        if (names->pool.failed || names->count == MOST_NAMES || start > MOST_BYTES)
            return so_fail_memory(error);
        if (!SO_RESERVE(names->start, names->start_capacity, names->count + 1, error))
            return false;
        names->start[names->count++] = start;
        so_hash_table_set(&names->table, slot, key, start << INDEX_BITS | names->count);
    }
    if (index)
        *index = index_in(slot);
    return true;
}

bool so_first_mention(so_names *topics, const char *topic)
{
    size_t known = topics->count;
    return !so_names_add(topics, topic, NULL, &(so_error){0}) || topics->count > known;
}

size_t so_names_find(const so_names *names, const char *name)
{
    uint64_t key;
    return names->count ? index_in(find_slot(names, name, &key)) : SO_NOT_FOUND;
}

void so_names_free(so_names *names)
{
    so_text_free(&names->pool);
    free(names->start);
    so_hash_table_free(&names->table);
    *names = (so_names){0};
}

int so_compare_naturally(const char *a, const char *b)
{
    static const char digits[] = "0123456789";
    const char *x = a, *y = b;
    while (*x && *y) {
        size_t x_length = 1, y_length = 1;
        if (strchr(digits, *x) && strchr(digits, *y)) {
            x_length = strspn(x += strspn(x, "0"), digits);
            y_length = strspn(y += strspn(y, "0"), digits);
        }
        if (x_length != y_length)
            return x_length < y_length ? -1 : 1;
        int order = memcmp(x, y, x_length);
        if (order != 0)
            return order;
        x += x_length;
        y += y_length;
    }
    return *x || *y ? (unsigned char)*x - (unsigned char)*y : strcmp(a, b);
}

static int compare_names(const void *a, const void *b)
{
    return so_compare_naturally(*(const char *const *)a, *(const char *const *)b);
}

bool so_names_sort(so_names *names, so_error *error)
{
    const char **order = calloc(names->count + 1, sizeof *order);
    if (!order)
        return so_fail_memory(error);
    for (size_t i = 0; i < names->count; i++)
        order[i] = so_names_at(names, i);
    qsort(order, names->count, sizeof *order, compare_names);
    so_names sorted = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < names->count; i++)
        ok = so_names_add(&sorted, order[i], NULL, error);
    free(order);
    so_names_free(names);
    *names = sorted;
    return ok;
}

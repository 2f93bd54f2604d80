#include "base/names.h"

#include "base/memory.h"
#include "base/random.h"

#include <stdlib.h>

/* The slot holds the name's place as well as its number, so a look-up misses the cache only twice.
 */
struct so_name_slot {
    uint32_t hash;
    uint32_t number; /* the index plus one; 0 in a free slot */
    size_t start;
};

static uint32_t hash_name(const char *name)
{
    size_t length = strlen(name);
    uint64_t hash = length, word;
    for (; length >= sizeof word; length -= sizeof word, name += sizeof word) {
        memcpy(&word, name, sizeof word);
        hash = so_hash(hash, word);
    }
    for (word = 0; *name; name++)
        word = word << 8 | (unsigned char)*name;
    return (uint32_t)so_hash(hash, word);
}

/* The slot that holds the name, or else the free one where it belongs. */
static struct so_name_slot *probe(const so_names *names, const char *name, uint32_t hash)
{
    for (size_t at = hash;; at++) {
        struct so_name_slot *slot = &names->slots[at & (names->slot_count - 1)];
        if (!slot->number ||
            (slot->hash == hash && strcmp(names->pool.bytes + slot->start, name) == 0))
            return slot;
    }
}

static bool double_slots(so_names *names, so_error *error)
{
    so_names larger = *names;
    larger.slot_count = SO_MAX(16, 2 * names->slot_count);
    larger.slots = calloc(larger.slot_count, sizeof *larger.slots);
    if (!larger.slots)
        return so_fail_memory(error);
    for (size_t i = 0; i < names->slot_count; i++) {
        struct so_name_slot slot = names->slots[i];
        if (slot.number)
            *probe(&larger, names->pool.bytes + slot.start, slot.hash) = slot;
    }
    free(names->slots);
    *names = larger;
    return true;
}

bool so_names_add(so_names *names, const char *name, size_t *index, so_error *error)
{
    if (2 * names->count >= names->slot_count && !double_slots(names, error))
        return false;
    uint32_t hash = hash_name(name);
    struct so_name_slot *slot = probe(names, name, hash);
    if (!slot->number) {
        size_t start = names->pool.length;
        so_put_bytes(&names->pool, name, strlen(name) + 1);
        if (names->pool.failed || names->count >= INT32_MAX)
            return so_fail_memory(error);
        if (!SO_RESERVE(names->start, names->start_capacity, names->count + 1, error))
            return false;
        names->start[names->count++] = start;
        *slot = (struct so_name_slot){hash, (uint32_t)names->count, start};
    }
    if (index)
        *index = slot->number - 1;
    return true;
}

size_t so_names_find(const so_names *names, const char *name)
{
    uint32_t number = names->count ? probe(names, name, hash_name(name))->number : 0;
    return number ? number - 1 : SO_NOT_FOUND;
}

void so_names_free(so_names *names)
{
    so_text_free(&names->pool);
    free(names->start);
    free(names->slots);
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

/* The one hash table: 64-bit keys to 64-bit values, by open addressing. Start from {0}.
 *
 * A value of 0 marks a free slot, so a value is a count, or an index plus one. Reserve room before
 * setting keys; nothing else allocates. To visit every key, loop over `slots` and skip the free. */
#ifndef SO_BASE_HASH_TABLE_H
#define SO_BASE_HASH_TABLE_H

#include "base/error.h"

typedef struct {
    uint64_t key, value;
} so_hash_slot;

typedef struct {
    so_hash_slot *slots;
    size_t slot_count; /* at least twice `count`, so that searches stay short */
    size_t count;
} so_hash_table;

bool so_hash_table_grow(so_hash_table *table, size_t keys, so_error *error);

/* Makes room for this many keys in all. Growing moves the slots, and at least doubles them. */
static inline bool so_hash_table_reserve(so_hash_table *table, size_t keys, so_error *error)
{
    return keys < table->slot_count / 2 || so_hash_table_grow(table, keys, error);
}

/* Where the search for a key starts. Prefetch it to overlap the cache misses of several keys. */
static inline so_hash_slot *so_hash_table_home(const so_hash_table *table, uint64_t key)
{
    uint64_t mixed = (key ^ key >> 32) * 0x9e3779b97f4a7c15;
    mixed = (mixed ^ mixed >> 29) * 0xbf58476d1ce4e5b9;
    return &table->slots[(size_t)((unsigned __int128)mixed * table->slot_count >> 64)];
}

/* The slot that holds the key, or else the free one where it belongs. Room must be reserved. */
static inline so_hash_slot *so_hash_table_find(const so_hash_table *table, uint64_t key)
{
    so_hash_slot *slot = so_hash_table_home(table, key), *end = table->slots + table->slot_count;
    while (slot->value && slot->key != key)
        if (++slot == end)
            slot = table->slots;
    return slot;
}

/* The key's value, or 0. */
static inline uint64_t so_hash_table_get(const so_hash_table *table, uint64_t key)
{
    return table->slots ? so_hash_table_find(table, key)->value : 0;
}

/* Stores a value other than 0 in the slot that so_hash_table_find gave for this key. */
static inline void so_hash_table_set(so_hash_table *table, so_hash_slot *slot, uint64_t key,
                                     uint64_t value)
{
    table->count += slot->value == 0;
    *slot = (so_hash_slot){key, value};
}

/* Gives the key this value, which is not 0. */
static inline void so_hash_table_put(so_hash_table *table, uint64_t key, uint64_t value)
{
    so_hash_table_set(table, so_hash_table_find(table, key), key, value);
}

/* The number that the key was first given. A new key gets `number`, which may be 0. */
static inline size_t so_hash_table_number(so_hash_table *table, uint64_t key, size_t number)
{
    so_hash_slot *slot = so_hash_table_find(table, key);
    if (!slot->value)
        so_hash_table_set(table, slot, key, number + 1);
    return slot->value - 1;
}

/* Adds an amount above 0 to the key's value, and gives the new value. */
static inline uint64_t so_hash_table_add(so_hash_table *table, uint64_t key, uint64_t amount)
{
    so_hash_slot *slot = so_hash_table_find(table, key);
    so_hash_table_set(table, slot, key, slot->value + amount);
    return slot->value;
}

/* Frees a slot that is in use. Other keys may move. */
void so_hash_table_remove(so_hash_table *table, so_hash_slot *slot);

/* Leaves the table empty. */
void so_hash_table_free(so_hash_table *table);

#endif

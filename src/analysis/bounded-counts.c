#include "analysis/bounded-counts.h"

#include "base/memory.h"
#include "base/random.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Turns a key into what is kept of it at a level. False if nothing is. */
typedef bool sieve(uint64_t *key, unsigned level);

static bool by_hash(uint64_t *key, unsigned level)
{
    return level == 0 || so_hash(1, *key) >> (64 - level) == 0;
}

static bool by_leading_bits(uint64_t *key, unsigned level)
{
    *key = *key >> level << level;
    return true;
}

/* Keys come in the order of their slots, and would crowd one end of a table that lacked room. */
static bool insert_all(so_bounded_counts *counts, sieve *keeps, const so_hash_table *from,
                       so_error *error)
{
    if (!so_hash_table_reserve(&counts->table, counts->table.count + from->count, error))
        return false;
    for (size_t i = 0; i < from->slot_count; i++) {
        so_hash_slot slot = from->slots[i];
        if (slot.value && keeps(&slot.key, counts->level))
            so_hash_table_add(&counts->table, slot.key, slot.value);
    }
    return true;
}

static bool raise_level(so_bounded_counts *counts, sieve *keeps, unsigned level, so_error *error)
{
    so_bounded_counts next = {.level = level};
    if (!insert_all(&next, keeps, &counts->table, error))
        return false;
    so_hash_table_free(&counts->table);
    *counts = next;
    return true;
}

static bool keep_within(so_bounded_counts *counts, sieve *keeps, size_t bound, so_error *error)
{
    while (counts->table.count > bound && counts->level < 63)
        if (!raise_level(counts, keeps, counts->level + 1, error))
            return false;
    return true;
}

static bool add(so_bounded_counts *counts, sieve *keeps, size_t bound, so_hash_slot item,
                so_error *error)
{
    if (!keeps(&item.key, counts->level))
        return true;
    if (!so_hash_table_reserve(&counts->table, counts->table.count + 1, error))
        return false;
    so_hash_table_add(&counts->table, item.key, item.value);
    return keep_within(counts, keeps, bound, error);
}

static bool merge(so_bounded_counts *counts, sieve *keeps, size_t bound,
                  const so_bounded_counts *other, so_error *error)
{
    return (counts->level >= other->level || raise_level(counts, keeps, other->level, error)) &&
           insert_all(counts, keeps, &other->table, error) &&
           keep_within(counts, keeps, bound, error);
}

void so_bounded_counts_free(so_bounded_counts *counts)
{
    so_hash_table_free(&counts->table);
    counts->level = 0;
}

bool so_distinct_add(so_bounded_counts *distinct, uint64_t key, so_error *error)
{
    return add(distinct, by_hash, SO_MOST_DISTINCT, (so_hash_slot){key, 1}, error);
}

bool so_distinct_merge(so_bounded_counts *distinct, const so_bounded_counts *other, so_error *error)
{
    return merge(distinct, by_hash, SO_MOST_DISTINCT, other, error);
}

double so_distinct_count(const so_bounded_counts *distinct)
{
    return ldexp((double)distinct->table.count, (int)distinct->level);
}

double so_distinct_met_once(const so_bounded_counts *distinct)
{
    size_t count = 0;
    for (size_t i = 0; i < distinct->table.slot_count; i++)
        count += distinct->table.slots[i].value == 1;
    return ldexp((double)count, (int)distinct->level);
}

double so_distinct_weight(const so_bounded_counts *distinct, uint64_t key)
{
    return so_hash_table_get(&distinct->table, key) ? ldexp(1, (int)distinct->level) : 0;
}

bool so_histogram_add(so_bounded_counts *histogram, double value, uint64_t count, so_error *error)
{
    so_hash_slot item = {.value = count};
    value += 0.0; /* -0 is 0 */
    memcpy(&item.key, &value, sizeof value);
    return count == 0 || add(histogram, by_leading_bits, SO_MOST_BINS, item, error);
}

bool so_histogram_merge(so_bounded_counts *histogram, const so_bounded_counts *other,
                        so_error *error)
{
    return merge(histogram, by_leading_bits, SO_MOST_BINS, other, error);
}

static so_bin as_bin(so_hash_slot item, unsigned level)
{
    uint64_t last_key = item.key | (((uint64_t)1 << level) - 1);
    double first, last;
    memcpy(&first, &item.key, sizeof first);
    memcpy(&last, &last_key, sizeof last);
    return (so_bin){first + (last - first) / 2, fabs(last - first), item.value};
}

static int compare_bins(const void *first, const void *second)
{
    const so_bin *a = first, *b = second;
    return (a->middle > b->middle) - (a->middle < b->middle);
}

so_bin *so_histogram_bins(const so_bounded_counts *histogram, so_error *error)
{
    so_bin *bins = calloc(histogram->table.count + 1, sizeof *bins);
    if (!bins) {
        (void)so_fail_memory(error);
        return NULL;
    }
    for (size_t i = 0, count = 0; i < histogram->table.slot_count; i++)
        if (histogram->table.slots[i].value)
            bins[count++] = as_bin(histogram->table.slots[i], histogram->level);
    qsort(bins, histogram->table.count, sizeof *bins, compare_bins);
    return bins;
}

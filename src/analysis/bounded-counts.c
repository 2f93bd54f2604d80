#include "analysis/bounded-counts.h"

#include "base/memory.h"
#include "base/random.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct so_tally_slot {
    uint64_t key, count; /* the count is 0 in a free slot */
} slot;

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

static void insert(so_tally *tally, sieve *keeps, slot item)
{
    if (!keeps(&item.key, tally->level))
        return;
    for (size_t at = so_hash(0, item.key);; at++) {
        slot *place = &tally->slots[at & (tally->slot_count - 1)];
        if (place->count == 0 || place->key == item.key) {
            tally->count += place->count == 0;
            *place = (slot){item.key, place->count + item.count};
            return;
        }
    }
}

static bool rebuild(so_tally *tally, sieve *keeps, size_t slot_count, unsigned level,
                    so_error *error)
{
    so_tally next = {calloc(slot_count, sizeof(slot)), 0, slot_count, level};
    if (!next.slots)
        return so_fail_memory(error);
    for (size_t i = 0; i < tally->slot_count; i++)
        if (tally->slots[i].count)
            insert(&next, keeps, tally->slots[i]);
    free(tally->slots);
    *tally = next;
    return true;
}

static bool add(so_tally *tally, sieve *keeps, size_t bound, slot item, so_error *error)
{
    if (2 * tally->count >= tally->slot_count && tally->count < bound &&
        !rebuild(tally, keeps, SO_MAX(16, 2 * tally->slot_count), tally->level, error))
        return false;
    insert(tally, keeps, item);
    while (tally->count > bound && tally->level < 63)
        if (!rebuild(tally, keeps, tally->slot_count, tally->level + 1, error))
            return false;
    return true;
}

/* Keys come in the order of their slots, which would crowd one end of a smaller table. */
static bool merge(so_tally *tally, sieve *keeps, size_t bound, const so_tally *other,
                  so_error *error)
{
    size_t slot_count = SO_MAX(tally->slot_count, other->slot_count);
    if ((tally->level < other->level || tally->slot_count < slot_count) &&
        !rebuild(tally, keeps, slot_count, SO_MAX(tally->level, other->level), error))
        return false;
    for (size_t i = 0; i < other->slot_count; i++)
        if (other->slots[i].count && !add(tally, keeps, bound, other->slots[i], error))
            return false;
    return true;
}

void so_tally_free(so_tally *tally)
{
    free(tally->slots);
    *tally = (so_tally){0};
}

bool so_distinct_add(so_tally *distinct, uint64_t key, so_error *error)
{
    return add(distinct, by_hash, SO_MOST_DISTINCT, (slot){key, 1}, error);
}

bool so_distinct_merge(so_tally *distinct, const so_tally *other, so_error *error)
{
    return merge(distinct, by_hash, SO_MOST_DISTINCT, other, error);
}

double so_distinct_count(const so_tally *distinct)
{
    return ldexp((double)distinct->count, (int)distinct->level);
}

bool so_histogram_add(so_tally *histogram, double value, uint64_t count, so_error *error)
{
    slot item = {.count = count};
    value += 0.0; /* -0 is 0 */
    memcpy(&item.key, &value, sizeof value);
    return count == 0 || add(histogram, by_leading_bits, SO_MOST_BINS, item, error);
}

bool so_histogram_merge(so_tally *histogram, const so_tally *other, so_error *error)
{
    return merge(histogram, by_leading_bits, SO_MOST_BINS, other, error);
}

static so_bin as_bin(slot item, unsigned level)
{
    uint64_t last_key = item.key | (((uint64_t)1 << level) - 1);
    double first, last;
    memcpy(&first, &item.key, sizeof first);
    memcpy(&last, &last_key, sizeof last);
    return (so_bin){first + (last - first) / 2, fabs(last - first), item.count};
}

static int compare_bins(const void *first, const void *second)
{
    const so_bin *a = first, *b = second;
    return (a->middle > b->middle) - (a->middle < b->middle);
}

so_bin *so_histogram_bins(const so_tally *histogram, so_error *error)
{
    so_bin *bins = calloc(histogram->count + 1, sizeof *bins);
    if (!bins) {
        (void)so_fail_memory(error);
        return NULL;
    }
    for (size_t i = 0, count = 0; i < histogram->slot_count; i++)
        if (histogram->slots[i].count)
            bins[count++] = as_bin(histogram->slots[i], histogram->level);
    qsort(bins, histogram->count, sizeof *bins, compare_bins);
    return bins;
}

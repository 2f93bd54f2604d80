#include "select/screen/screen.h"

#include "base/grouping.h"
#include "network/sample.h"

#include <stdlib.h>

void so_sham_memory_free(so_sham_memory *memory)
{
    for (size_t subject = 0; subject < memory->subjects.count; subject++)
        so_hash_table_free(&memory->order[subject]);
    so_names_free(&memory->subjects);
    free(memory->order);
}

/* What the memory calls a lesion, or its pool. */
static const char *subject_of(so_text *text, const so_network *intact, const so_lesion *lesion,
                              bool is_pool)
{
    text->length = 0;
    so_put_format(text, "%d\t%s\t%s", (int)lesion->pool.kind, so_network_label(intact),
                  is_pool ? "" : lesion->name);
    return so_text_string(text);
}

/* Adds the items that are new to a subject's order. NULL `items` are all those of the pool. */
static bool remember(so_sham_memory *memory, const char *subject, const so_lesion_pool *pool,
                     const size_t *items, size_t count, so_error *error)
{
    size_t known = memory->subjects.count, index;
    if (!SO_RESERVE(memory->order, memory->capacity, known + 1, error))
        return false;
    memory->order[known] = (so_hash_table){0};
    if (!so_names_add(&memory->subjects, subject, &index, error))
        return false;
    so_hash_table *order = &memory->order[index];
    if (!so_hash_table_reserve(order, order->count + count, error))
        return false;
    for (size_t k = 0; k < count; k++)
        so_hash_table_number(order, so_item_key(pool, items ? items[k] : k), order->count);
    return true;
}

/* Whether shams are drawn kind by kind. */
static bool has_kinds(const so_lesion_pool *pool)
{
    return pool->kind == SO_POOL_OF_CONNECTIONS || pool->is_original;
}

/* An item's kind: its node at the kept end, and whether it is original. It is below twice the count
 * of nodes. */
static size_t kind_of(const so_lesion_pool *pool, so_kept_end end, size_t item)
{
    size_t node = 0;
    if (end == SO_KEEPS_SOURCES)
        node = pool->connections->pairs.pair[item].from;
    else if (end == SO_KEEPS_TARGETS)
        node = pool->connections->pairs.pair[item].to;
    return 2 * node + (pool->is_original && pool->is_original[item]);
}

/* By kind, how many of the lesion's items are of it. NULL if the arena has no room. */
static size_t *count_kinds(const so_network *intact, const so_lesion *lesion, so_kept_end end,
                           so_arena *arena)
{
    size_t *count = SO_TAKE(arena, 2 * so_network_node_count(intact), size_t);
    for (size_t k = 0; count && k < lesion->count; k++)
        count[kind_of(&lesion->pool, end, lesion->items[k])]++;
    return count;
}

/* Shams keep the end at which the cut has fewer nodes, and the sources if it has as many at both.
 * An end is of no use if the cut takes over half of the connections there, since its shams would
 * then be much the same cut again. */
static bool choose_kept_end(const so_network *intact, so_lesion *lesion, so_error *error)
{
    so_arena arena = {0};
    size_t fewest = SIZE_MAX;
    for (so_kept_end end = SO_KEEPS_SOURCES; end <= SO_KEEPS_TARGETS; end++) {
        const size_t *count = count_kinds(intact, lesion, end, &arena);
        size_t nodes = 0, choices = 0;
        for (size_t node = 0; count && node < so_network_node_count(intact); node++)
            nodes += count[2 * node] + count[2 * node + 1] > 0;
        for (size_t item = 0; count && item < lesion->pool.count; item++)
            choices += count[kind_of(&lesion->pool, end, item)] > 0;
        if (choices >= 2 * lesion->count && nodes < fewest) {
            fewest = nodes;
            lesion->kept_end = end;
        }
    }
    bool ok = !arena.failed || so_fail_memory(error);
    so_arena_free(&arena);
    return ok;
}

bool so_prepare_shams(so_sham_memory *memory, const so_network *intact, so_lesion *lesion,
                      so_error *error)
{
    const so_lesion_pool *pool = &lesion->pool;
    if (has_kinds(pool))
        return !pool->connections || choose_kept_end(intact, lesion, error);
    so_text text = {0};
    const char *subject = subject_of(&text, intact, lesion, true);
    bool is_first = pool->keys && so_names_find(&memory->subjects, subject) == SO_NOT_FOUND;
    bool ok = (!is_first || remember(memory, subject, pool, NULL, pool->count, error)) &&
              remember(memory, subject_of(&text, intact, lesion, false), pool, lesion->items,
                       lesion->count, error) &&
              (!text.failed || so_fail_memory(error));
    so_text_free(&text);
    return ok;
}

/* The items of the first network's pool, in its order, by their numbers in this network's. One that
 * this network lacks is SO_NOT_FOUND. */
static size_t *list_pool(const so_lesion_pool *pool, const so_hash_table *first, size_t *count,
                         so_arena *arena)
{
    *count = first ? first->count : pool->count;
    size_t *items = SO_TAKE(arena, *count, size_t);
    if (!items)
        return NULL;
    for (size_t place = 0; place < *count; place++)
        items[place] = first ? SO_NOT_FOUND : place;
    for (size_t item = 0; first && item < pool->count; item++) {
        uint64_t place = so_hash_table_get(first, pool->keys[item]);
        if (place > 0)
            items[place - 1] = item;
    }
    return items;
}

static const so_hash_table *recall(const so_sham_memory *memory, const char *subject)
{
    size_t index = so_names_find(&memory->subjects, subject);
    return index == SO_NOT_FOUND ? NULL : &memory->order[index];
}

/* Each item draws a lot by its key, and so draws the same in every replicate that has it. The sham
 * takes the lowest lots of each kind. */
static bool draw_by_kind(const so_network *intact, uint64_t seed, so_lesion *lesion,
                         so_arena *arena, so_error *error)
{
    const so_lesion_pool *pool = &lesion->pool;
    so_text label = {0};
    so_random random =
        so_random_stream(seed, "lesion", so_put_lesion_label(&label, intact, lesion), 1, 0);
    arena->failed |= label.failed;
    so_text_free(&label);
    size_t *wanted = count_kinds(intact, lesion, lesion->kept_end, arena);
    size_t *items = SO_TAKE(arena, lesion->count, size_t), count = 0;
    so_keyed *lots = SO_TAKE(arena, pool->count, so_keyed);
    if (arena->failed)
        return so_fail_memory(error);
    uint64_t salt = so_random_bits(&random);
    for (size_t item = 0; item < pool->count; item++)
        if (wanted[kind_of(pool, lesion->kept_end, item)] > 0)
            lots[count++] = (so_keyed){(double)so_hash(salt, so_item_key(pool, item)), item};
    so_sort_keyed(lots, count);
    for (size_t k = 0, taken = 0; k < count; k++) {
        size_t *left = &wanted[kind_of(pool, lesion->kept_end, lots[k].item)];
        if (*left > 0) {
            --*left;
            items[taken++] = lots[k].item;
        }
    }
    lesion->items = items;
    return true;
}

bool so_draw_sham(const so_sham_memory *memory, const so_network *intact, uint64_t seed,
                  so_lesion *lesion, so_arena *arena, so_error *error)
{
    const so_lesion_pool *pool = &lesion->pool;
    if (has_kinds(pool))
        return draw_by_kind(intact, seed, lesion, arena, error);
    so_text text = {0};
    const so_hash_table *first = recall(memory, subject_of(&text, intact, lesion, true));
    const so_hash_table *order = recall(memory, subject_of(&text, intact, lesion, false));
    text.length = 0;
    const char *label = so_put_lesion_label(&text, intact, lesion);
    so_random shared = so_random_stream(seed, "lesion", label, 1, 0);
    so_random own = so_random_stream(seed, "lesion", label, so_network_replicate(intact), 1);
    bool ok = !text.failed && order;
    so_text_free(&text);

    size_t total, count = 0;
    size_t *shuffled = list_pool(pool, first, &total, arena);
    size_t *items = SO_TAKE(arena, lesion->count, size_t);
    bool *is_taken = SO_TAKE(arena, pool->count, bool);
    if (!ok || arena->failed)
        return so_fail_memory(error);
    for (size_t drawn = 0; drawn < SO_MIN(order->count, total); drawn++)
        so_draw_next(&shared, shuffled, drawn, total);
    for (size_t k = 0; k < lesion->count; k++) {
        uint64_t place = so_hash_table_get(order, so_item_key(pool, lesion->items[k])) - 1;
        if (place < total && shuffled[place] != SO_NOT_FOUND) {
            items[count++] = shuffled[place];
            is_taken[shuffled[place]] = true;
        }
    }
    /* Where replicates differ in their nodes or wiring, others stand in for the missing items. */
    while (count < lesion->count) {
        size_t item = so_random_below(&own, pool->count);
        if (!is_taken[item])
            items[count++] = item;
        is_taken[item] = true;
    }
    lesion->items = items;
    return true;
}

#include "formats/table/edge-list/endpoint-cache.h"

#include "formats/table/rows.h"

/* Until it is large, the table grows in few steps, since each moves every name. */
enum { FIRST_SLOTS = 1 << 10, LARGE = 1 << 19 };

static uint64_t mix(uint64_t a, uint64_t b)
{
    unsigned __int128 product =
        (unsigned __int128)(a ^ 0x9fb21c651e98df25) * (b ^ 0xd6e8feb86659fd93);
    return (uint64_t)product ^ (uint64_t)(product >> 64);
}

static size_t hash_of(const so_endpoint *end)
{
    uint32_t last;
    memcpy(&last, end->name + 24, sizeof last);
    return mix(mix(end->word[0], end->word[1]), mix(end->word[2], last));
}

/* The slot that holds the name, or else the free one where it belongs. */
static so_endpoint *probe(const so_endpoint_cache *cache, const so_endpoint *end, size_t hash)
{
    for (;; hash++) {
        so_endpoint *slot = &cache->slots[hash & (cache->slot_count - 1)];
        if (memcmp(slot->name, end->name, SO_SHORT_NAME) == 0 || !*slot->name)
            return slot;
    }
}

static bool grow(so_endpoint_cache *cache, so_error *error)
{
    so_arena arena = cache->arena;
    const so_endpoint *old = cache->slots, *old_end = old ? old + cache->slot_count : NULL;
    cache->arena = (so_arena){0};
    cache->slot_count =
        SO_MAX(FIRST_SLOTS, (cache->slot_count < LARGE ? 8 : 2) * cache->slot_count);
    cache->slots = SO_TAKE(&cache->arena, cache->slot_count, so_endpoint);
    for (; cache->slots && old != old_end; old++)
        if (*old->name)
            *probe(cache, old, hash_of(old)) = *old;
    so_arena_free(&arena);
    return cache->slots || so_fail_memory(error);
}

/* Finds the node of a name, or adds it. It hears every long name, and each short one once. */
static bool add_node(so_parsed_graph *parsed, const char *name, size_t line, size_t *node,
                     so_error *error)
{
    size_t known = so_parsed_id_count(parsed);
    return (so_check_one_line(name, error) || so_parsed_locate(parsed, line, error)) &&
           so_parsed_id(parsed, name, line, node, error) &&
           (!parsed->options->node_names || *node < known ||
            so_fail_parsed(parsed, line, error,
                           "the node '%.60s' is not in the list that `names` gives; add it there, "
                           "spelled as it is here",
                           name));
}

static void set_ends(so_endpoint_cache *cache, size_t edge_count, size_t source, size_t target)
{
    for (; cache->edges_done < edge_count; cache->edges_done++)
        so_parsed_set_ends(&cache->parsed->edges[cache->edges_done], source, target);
}

static bool look_up_oldest(so_endpoint_cache *cache, so_error *error)
{
    const struct so_waiting_row *first = &cache->queue[cache->done++ % SO_ROWS_WAITING];
    so_endpoint *slot[2];
    for (size_t side = 0; side < 2; side++) {
        slot[side] = probe(cache, &first->end[side], hash_of(&first->end[side]));
        if (*slot[side]->name)
            continue;
        size_t node;
        if (!add_node(cache->parsed, first->end[side].name, first->line, &node, error))
            return false;
        *slot[side] = first->end[side];
        slot[side]->node = (uint32_t)node;
        cache->filled++;
    }
    set_ends(cache, first->edge_count, slot[0]->node, slot[1]->node);
    return 2 * cache->filled < cache->slot_count || grow(cache, error);
}

bool so_endpoints_flush(so_endpoint_cache *cache, so_error *error)
{
    while (cache->done < cache->queued)
        if (!look_up_oldest(cache, error))
            return false;
    return true;
}

static bool look_up_now(so_endpoint_cache *cache, const char *const name[2], size_t line,
                        so_error *error)
{
    size_t source, target;
    if (!so_endpoints_flush(cache, error) ||
        !add_node(cache->parsed, name[0], line, &source, error) ||
        !add_node(cache->parsed, name[1], line, &target, error))
        return false;
    set_ends(cache, cache->parsed->edge_count, source, target);
    return true;
}

/* gcc drops a call to a function that only prefetches. */
__attribute__((always_inline)) static inline void prefetch(const so_endpoint_cache *cache,
                                                           const struct so_waiting_row *waiting)
{
    for (size_t side = 0; side < 2; side++) {
        size_t hash = hash_of(&waiting->end[side]);
        __builtin_prefetch(&cache->slots[hash & (cache->slot_count - 1)]);
        __builtin_prefetch(&cache->slots[(hash + 1) & (cache->slot_count - 1)]);
    }
}

bool so_endpoints_name(so_endpoint_cache *cache, const char *source, const char *target,
                       size_t line, so_error *error)
{
    const char *const name[2] = {source, target};
    if ((!cache->slots && !grow(cache, error)) ||
        (cache->queued - cache->done == SO_ROWS_WAITING && !look_up_oldest(cache, error)))
        return false;
    struct so_waiting_row *last = &cache->queue[cache->queued % SO_ROWS_WAITING];
    for (size_t side = 0; side < 2; side++) {
        size_t length = strlen(name[side]);
        if (length >= SO_SHORT_NAME)
            return look_up_now(cache, name, line, error);
        last->end[side] = (so_endpoint){0};
        memcpy(last->end[side].name, name[side], length);
    }
    last->line = line;
    last->edge_count = cache->parsed->edge_count;
    /* The row before, since reading the bytes that were just copied would stall. */
    prefetch(cache, &cache->queue[(cache->queued++ - 1) % SO_ROWS_WAITING]);
    return true;
}

void so_endpoints_free(so_endpoint_cache *cache)
{
    so_arena_free(&cache->arena);
}

#include "formats/table/edge-list/endpoint-cache.h"

/* Until it is large, the table grows in few steps, since each moves every name. */
enum { FIRST_SLOTS = 1 << 10, LARGE = 1 << 19 };

static uint64_t mix(uint64_t a, uint64_t b)
{
    unsigned __int128 product =
        (unsigned __int128)(a ^ 0x9fb21c651e98df25) * (b ^ 0xd6e8feb86659fd93);
    return (uint64_t)product ^ (uint64_t)(product >> 64);
}

static size_t hash_of(const so_end *end)
{
    uint32_t last;
    memcpy(&last, end->name + 24, sizeof last);
    return mix(mix(end->word[0], end->word[1]), mix(end->word[2], last));
}

/* The slot that holds the name, or else the free one where it belongs. */
static so_end *probe(const so_ends *ends, const so_end *end, size_t hash)
{
    for (;; hash++) {
        so_end *slot = &ends->slots[hash & (ends->slot_count - 1)];
        if (memcmp(slot->name, end->name, SO_SHORT_NAME) == 0 || !*slot->name)
            return slot;
    }
}

static bool grow(so_ends *ends, so_error *error)
{
    so_arena arena = ends->arena;
    const so_end *old = ends->slots, *old_end = old ? old + ends->slot_count : NULL;
    ends->arena = (so_arena){0};
    ends->slot_count = SO_MAX(FIRST_SLOTS, (ends->slot_count < LARGE ? 8 : 2) * ends->slot_count);
    ends->slots = SO_TAKE(&ends->arena, ends->slot_count, so_end);
    for (; ends->slots && old != old_end; old++)
        if (*old->name)
            *probe(ends, old, hash_of(old)) = *old;
    so_arena_free(&arena);
    return ends->slots || so_fail_memory(error);
}

static bool learn(so_ends *ends, const so_end *end, size_t line, so_end *slot, so_error *error)
{
    size_t node;
    if (!ends->add(ends->parsed, end->name, line, &node, error))
        return false;
    *slot = *end;
    slot->node = (uint32_t)node;
    ends->filled++;
    return true;
}

static void give(so_ends *ends, size_t edge_count, size_t source, size_t target)
{
    for (; ends->edges_done < edge_count; ends->edges_done++)
        so_parsed_set_ends(&ends->parsed->edges[ends->edges_done], source, target);
}

static bool serve(so_ends *ends, so_error *error)
{
    const struct so_waiting *first = &ends->queue[ends->done++ % SO_ENDS_WAITING];
    so_end *slot[2];
    for (size_t side = 0; side < 2; side++) {
        slot[side] = probe(ends, &first->end[side], hash_of(&first->end[side]));
        if (!*slot[side]->name && !learn(ends, &first->end[side], first->line, slot[side], error))
            return false;
    }
    give(ends, first->edge_count, slot[0]->node, slot[1]->node);
    return 2 * ends->filled < ends->slot_count || grow(ends, error);
}

bool so_ends_flush(so_ends *ends, so_error *error)
{
    while (ends->done < ends->queued)
        if (!serve(ends, error))
            return false;
    return true;
}

static bool name_now(so_ends *ends, const char *const name[2], size_t line, so_error *error)
{
    size_t source, target;
    if (!so_ends_flush(ends, error) || !ends->add(ends->parsed, name[0], line, &source, error) ||
        !ends->add(ends->parsed, name[1], line, &target, error))
        return false;
    give(ends, ends->parsed->edge_count, source, target);
    return true;
}

/* gcc drops a call to a function that only prefetches. */
__attribute__((always_inline)) static inline void fetch(const so_ends *ends,
                                                        const struct so_waiting *waiting)
{
    for (size_t side = 0; side < 2; side++) {
        size_t hash = hash_of(&waiting->end[side]);
        __builtin_prefetch(&ends->slots[hash & (ends->slot_count - 1)]);
        __builtin_prefetch(&ends->slots[(hash + 1) & (ends->slot_count - 1)]);
    }
}

bool so_ends_name(so_ends *ends, const char *source, const char *target, size_t line,
                  so_error *error)
{
    const char *const name[2] = {source, target};
    if ((!ends->slots && !grow(ends, error)) ||
        (ends->queued - ends->done == SO_ENDS_WAITING && !serve(ends, error)))
        return false;
    struct so_waiting *last = &ends->queue[ends->queued % SO_ENDS_WAITING];
    for (size_t side = 0; side < 2; side++) {
        size_t length = strlen(name[side]);
        if (length >= SO_SHORT_NAME)
            return name_now(ends, name, line, error);
        last->end[side] = (so_end){0};
        memcpy(last->end[side].name, name[side], length);
    }
    last->line = line;
    last->edge_count = ends->parsed->edge_count;
    /* The row before, since reading the bytes that were just copied would stall. */
    fetch(ends, &ends->queue[(ends->queued++ - 1) % SO_ENDS_WAITING]);
    return true;
}

void so_ends_free(so_ends *ends)
{
    so_arena_free(&ends->arena);
}

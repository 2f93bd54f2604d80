/* Double-edge swaps: a>b and c>d become a>d and c>b. A swap and its undoing are proposed equally
 * often, so every wiring that can be reached comes to be equally likely. */
#include "network/transform/rewire.h"

#include "base/random.h"
#include "network/clusters.h"
#include "network/internal.h"
#include "network/transform/swap-pools.h"

/* Swaps are proposed this many at a time, so that their cache misses overlap. */
enum { BATCH = 32 };

typedef struct {
    uint64_t key; /* a type and two nodes; 0, which would be a loop, marks an empty slot */
    uint64_t wires;
} slot;

typedef struct {
    /* The pairs that are joined: open addressing, at most half full. */
    slot *slots;
    size_t slot_count;

    /* The pool in hand. */
    so_wire *wire;
    size_t count;
    so_edge_type type;
    bool paired;

    so_random random;
} shuffler;

/* A one-way gap junction takes up its pair in both directions, or it might come to look paired. */
static uint64_t key_of(const shuffler *self, uint64_t source, uint64_t target)
{
    bool turns = (self->paired || self->type == SO_ELECTRICAL) & (source > target);
    return (uint64_t)self->type << 62 | (turns ? target << 31 | source : source << 31 | target);
}

static size_t home_of(const shuffler *self, uint64_t key)
{
    uint64_t mixed = (key ^ key >> 23) * 0x9e3779b97f4a7c15;
    return (size_t)((unsigned __int128)mixed * self->slot_count >> 64);
}

static size_t after(const shuffler *self, size_t at)
{
    return at + 1 == self->slot_count ? 0 : at + 1;
}

/* The slot that holds the key, or else the empty one where it would go. */
static slot *find(const shuffler *self, uint64_t key)
{
    size_t at = home_of(self, key);
    while (self->slots[at].key && self->slots[at].key != key)
        at = after(self, at);
    return &self->slots[at];
}

static void occupy(const shuffler *self, uint64_t key)
{
    slot *found = find(self, key);
    *found = (slot){key, found->wires + 1};
}

/* Later keys that were pushed past an emptied slot move back, so that no search stops short. */
static void vacate(const shuffler *self, uint64_t key)
{
    size_t hole = (size_t)(find(self, key) - self->slots);
    if (--self->slots[hole].wires > 0)
        return;
    for (size_t at = after(self, hole); self->slots[at].key; at = after(self, at)) {
        size_t home = home_of(self, self->slots[at].key);
        if (at - home >= at - hole) { /* unsigned, so this holds across the end too */
            self->slots[hole] = self->slots[at];
            hole = at;
        }
    }
    self->slots[hole] = (slot){0};
}

static so_wire turned(so_wire wire)
{
    return (so_wire){wire.target, wire.source, wire.reverse, wire.edge};
}

static void try_swap(const shuffler *self, so_wire *first, so_wire *second, bool turn)
{
    so_wire a = *first, b = turn ? turned(*second) : *second;
    if (a.source == b.target || b.source == a.target ||
        find(self, key_of(self, a.source, b.target))->key ||
        find(self, key_of(self, b.source, a.target))->key)
        return;
    vacate(self, key_of(self, a.source, a.target));
    vacate(self, key_of(self, b.source, b.target));
    occupy(self, key_of(self, a.source, b.target));
    occupy(self, key_of(self, b.source, a.target));
    first->target = b.target;
    b.target = a.target;
    *second = b;
}

static void prefetch_swap(const shuffler *self, so_wire a, so_wire b)
{
    __builtin_prefetch(&self->slots[home_of(self, key_of(self, a.source, a.target))]);
    __builtin_prefetch(&self->slots[home_of(self, key_of(self, b.source, b.target))]);
    __builtin_prefetch(&self->slots[home_of(self, key_of(self, a.source, b.target))]);
    __builtin_prefetch(&self->slots[home_of(self, key_of(self, b.source, a.target))]);
}

/* Offers each of these wires a swap with any of the pool. A paired wire has no direction, so the
 * partner is taken either way round. */
static void try_batch(shuffler *self, so_wire *wire, size_t count)
{
    so_wire *partner[BATCH];
    uint64_t turns = self->paired ? so_random_bits(&self->random) : 0;
    for (size_t k = 0; k < count; k++) {
        partner[k] = &self->wire[so_random_below(&self->random, self->count)];
        __builtin_prefetch(partner[k]);
    }
    for (size_t k = 0; k < count; k++)
        prefetch_swap(self, wire[k], turns >> k & 1 ? turned(*partner[k]) : *partner[k]);
    for (size_t k = 0; k < count; k++)
        if (partner[k] != &wire[k])
            try_swap(self, &wire[k], partner[k], turns >> k & 1);
}

static void take_pool(shuffler *self, const so_network *network, const so_wires *wires, size_t pool)
{
    self->wire = wires->wire + wires->start[pool];
    self->count = wires->start[pool + 1] - wires->start[pool];
    if (self->count > 0) {
        self->type = network->edges[self->wire->edge].type;
        self->paired = self->wire->edge != self->wire->reverse;
    }
}

static void shuffle(shuffler *self, const so_network *network, const so_wires *wires,
                    uint64_t swaps)
{
    for (size_t pool = 0; pool < wires->pool_count; pool++) {
        take_pool(self, network, wires, pool);
        for (size_t k = 0; k < self->count; k++)
            occupy(self, key_of(self, self->wire[k].source, self->wire[k].target));
    }
    for (size_t pool = 0; pool < wires->pool_count; pool++) {
        take_pool(self, network, wires, pool);
        for (uint64_t round = 0; self->count > 1 && round < swaps; round++)
            for (size_t k = 0; k < self->count; k += BATCH)
                try_batch(self, self->wire + k, SO_MIN(BATCH, self->count - k));
    }
}

/* Counts the wires that have moved. */
static size_t lay_wires(so_network *network, const so_wire *wire, size_t count)
{
    size_t moved = 0;
    for (size_t k = 0; k < count; k++) {
        so_edge *edge = &network->edges[wire[k].edge], *reverse = &network->edges[wire[k].reverse];
        moved += edge->source != wire[k].source || edge->target != wire[k].target;
        reverse->source = wire[k].target;
        reverse->target = wire[k].source;
        edge->source = wire[k].source;
        edge->target = wire[k].target;
    }
    return moved;
}

static bool rewire(so_network *network, const so_rewiring *rewiring, so_arena *arena,
                   so_error *error)
{
    so_wires wires = so_wires_of(network, rewiring->within_clusters, arena);
    size_t count = arena->failed ? 0 : wires.start[wires.pool_count];
    shuffler self = {.slots = SO_TAKE(arena, 2 * count + 1, slot),
                     .slot_count = 2 * count + 1,
                     .random = so_random_stream(rewiring->seed, "rewire", network->label,
                                                network->replicate, 0)};
    if (arena->failed)
        return so_fail_memory(error);
    shuffle(&self, network, &wires, rewiring->swaps);
    size_t moved = lay_wires(network, wires.wire, count);
    if (2 * moved <= count)
        so_note(error, "%s: only %zu%% of the edges moved, since few swaps are possible",
                network->label, 100 * moved / SO_MAX(count, 1));
    return true;
}

bool so_rewire(so_network *network, const so_rewiring *rewiring, so_error *error)
{
    if (rewiring->within_clusters && !so_require_clusters(network, "--within-clusters", error))
        return false;
    if (network->nodes.count > SO_MOST_WIRED || network->edge_count > SO_MOST_WIRED)
        return so_fail(error, SO_BAD_DATA, "%s: rewiring takes at most %d nodes and as many edges",
                       network->label, SO_MOST_WIRED);
    so_arena arena = {0};
    bool ok = rewire(network, rewiring, &arena, error);
    so_arena_free(&arena);
    const char *value = rewiring->within_clusters ? "within-clusters" : NULL;
    return ok && so_network_extend_label(network, "rewire", value, error);
}

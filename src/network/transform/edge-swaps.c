#include "network/transform/rewiring.h"

#include "base/hash-table.h"

/* Swaps are proposed this many at a time, so that their cache misses overlap. */
enum { BATCH = 32 };

typedef struct {
    so_hash_table joined; /* the number of bundles on each pair of a layer */
    so_swap_pool pool;    /* the one in hand */
    so_random *random;
    uint64_t made;
    double tried, to_try;
} swapper;

static uint64_t key_of(const swapper *self, uint64_t source, uint64_t target)
{
    bool turns = self->pool.blocks_reverse & (source > target);
    return (uint64_t)self->pool.layer << 62 |
           (turns ? target << 31 | source : source << 31 | target);
}

static void vacate(swapper *self, so_bundle bundle)
{
    so_hash_slot *slot =
        so_hash_table_find(&self->joined, key_of(self, bundle.source, bundle.target));
    if (slot->value > 1)
        slot->value--;
    else
        so_hash_table_remove(&self->joined, slot);
}

static void occupy(swapper *self, so_bundle bundle)
{
    so_hash_table_add(&self->joined, key_of(self, bundle.source, bundle.target), 1);
}

static bool is_free(const swapper *self, uint32_t source, uint32_t target)
{
    return source != target && !so_hash_table_get(&self->joined, key_of(self, source, target));
}

static void try_swap(swapper *self, so_bundle *first, so_bundle *second, bool turn)
{
    so_bundle a = *first, b = turn ? so_turned(*second) : *second;
    if (!is_free(self, a.source, b.target) || !is_free(self, b.source, a.target))
        return;
    vacate(self, a);
    vacate(self, b);
    first->target = b.target;
    b.target = a.target;
    *second = b;
    occupy(self, *first);
    occupy(self, *second);
    self->made++;
}

/* gcc drops a call to a function that only prefetches. */
__attribute__((always_inline)) static inline void prefetch_pair(const swapper *self,
                                                                uint32_t source, uint32_t target)
{
    const so_hash_slot *home = so_hash_table_home(&self->joined, key_of(self, source, target));
    __builtin_prefetch(home);
    __builtin_prefetch(home + 2); /* a search often runs into the next cache line */
}

/* Offers each of these bundles a swap with any of the pool. A mutual bundle has no direction, so
 * the partner is taken either way round. */
static void try_batch(swapper *self, so_bundle *bundle, size_t count)
{
    so_bundle *partner[BATCH];
    uint64_t turns = self->pool.is_mutual ? so_random_bits(self->random) : 0;
    for (size_t k = 0; k < count; k++) {
        partner[k] = &self->pool.bundle[so_random_below(self->random, self->pool.count)];
        __builtin_prefetch(partner[k]);
    }
    for (size_t k = 0; k < count; k++) {
        so_bundle a = bundle[k], b = turns >> k & 1 ? so_turned(*partner[k]) : *partner[k];
        prefetch_pair(self, a.source, a.target);
        prefetch_pair(self, b.source, b.target);
        prefetch_pair(self, a.source, b.target);
        prefetch_pair(self, b.source, a.target);
    }
    for (size_t k = 0; k < count; k++)
        if (partner[k] != &bundle[k])
            try_swap(self, &bundle[k], partner[k], turns >> k & 1);
}

static void swap_in_pool(swapper *self, uint64_t rounds)
{
    so_bundle *bundle = self->pool.bundle;
    size_t count = self->pool.count;
    for (uint64_t round = 0; count > 1 && round < rounds; round++) {
        so_report_stage("swapping edges", self->tried, self->to_try);
        for (size_t k = 0; k < count; k += BATCH)
            try_batch(self, bundle + k, SO_MIN(BATCH, count - k));
        self->tried += (double)count;
    }
    for (size_t k = 0; k < count; k++)
        if (bundle[k].is_turned)
            bundle[k] = so_turned(bundle[k]);
}

/* The table never grows, so it can live in an arena, which asks for large pages. It is kept a
 * quarter full, since most searches are for a pair that is absent. */
bool so_swap_ends(const so_swap_pools *pools, uint64_t rounds, so_random *random, uint64_t *made,
                  so_error *error)
{
    so_arena arena = {0};
    size_t slots = 4 * pools->bundle_count + 1;
    swapper self = {.joined = {SO_TAKE(&arena, slots + 2, so_hash_slot), slots, 0},
                    .random = random,
                    .to_try = (double)rounds * (double)pools->bundle_count};
    if (arena.failed)
        return so_fail_memory(error);
    for (size_t p = 0; p < pools->pool_count; p++) {
        self.pool = pools->pool[p];
        for (size_t k = 0; k < self.pool.count; k++)
            occupy(&self, self.pool.bundle[k]);
    }
    for (size_t p = 0; p < pools->pool_count; p++) {
        self.pool = pools->pool[p];
        swap_in_pool(&self, rounds);
    }
    *made = self.made;
    so_arena_free(&arena);
    return true;
}

#include "engine/hopfield/drift.h"

typedef struct so_drifting_source {
    uint32_t node : 31;
    uint32_t leads_pair : 1; /* the memories already count what this edge learns */
} drifting_source;

typedef struct so_drifting_weight {
    int64_t weight, drift;
} drifting_weight;

/* Counts the edges that can drift or, once there is room for them, lists them. */
static void find_edges(so_drifts *self, const so_form_inputs *setting, so_adjacency out)
{
    const so_edge *edges = so_network_edges(setting->network);
    const so_fixed_point fixed = setting->fixed;
    int64_t safe_size = fixed.cap - llabs(fixed.rate) * (int64_t)so_memories_needed(setting);
    for (size_t source = 0; source < setting->spins.nodes; source++)
        for (size_t k = out.start[source], previous = SO_NOT_FOUND; k < out.start[source + 1];
             k++) {
            size_t target = edges[out.edge[k]].target;
            int64_t weight = so_to_units(edges[out.edge[k]].weight, fixed.scale);
            bool leads_pair = target != previous;
            previous = target;
            if ((leads_pair && llabs(weight) <= safe_size) ||
                so_pair_freedom(setting->spec, source, target) == SO_FIXED)
                continue;
            if (!self->weights) {
                so_grouping_count(&self->by_target, target);
                continue;
            }
            size_t place = so_grouping_place(&self->by_target, target);
            self->sources[place] = (drifting_source){source & INT32_MAX, leads_pair};
            self->weights[place] =
                (drifting_weight){weight, weight - so_hebb_units(weight, 0, fixed.cap, SO_FREE)};
        }
}

void so_drifts_start(so_drifts *self, const so_form_inputs *setting, const so_memories *memories,
                     so_adjacency out, so_arena *arena)
{
    size_t nodes = setting->spins.nodes;
    *self = (so_drifts){
        .memories = memories, .fixed = setting->fixed, .lock = PTHREAD_MUTEX_INITIALIZER};
    if (so_memories_needed(setting) == 0)
        return;
    self->by_target = so_grouping_new(arena, nodes);
    self->caught_up = SO_TAKE(arena, nodes, _Atomic uint32_t);
    self->below_bound = SO_TAKE(arena, nodes, _Atomic int64_t);
    if (arena->failed)
        return;
    find_edges(self, setting, out);
    so_grouping_arrange(&self->by_target);
    const size_t *start = self->by_target.start;
    self->sources = SO_TAKE(arena, start[nodes + 1], drifting_source);
    self->weights = SO_TAKE(arena, start[nodes + 1], drifting_weight);
    if (arena->failed)
        return;
    find_edges(self, setting, out);
    for (size_t node = 0; node < nodes; node++)
        self->most_edges = SO_MAX(self->most_edges, start[node + 1] - start[node]);
}

static int64_t loose_bound(const so_drifts *self, size_t node)
{
    size_t edges = self->by_target.start[node + 1] - self->by_target.start[node];
    return llabs(self->fixed.rate) * (int64_t)(edges * self->memories->count);
}

int64_t so_drift_bound(const so_drifts *self, size_t node)
{
    return loose_bound(self, node) -
           atomic_load_explicit(&self->below_bound[node], memory_order_relaxed);
}

static void catch_up(so_drifts *self, size_t node)
{
    const so_memories *memories = self->memories;
    size_t first = self->by_target.start[node], end = self->by_target.start[node + 1];
    size_t since = self->caught_up[node];
    if (since == memories->count)
        return;
    for (size_t k = first; k < end; k++)
        __builtin_prefetch(so_remembered_spins(memories, self->sources[k].node) + since / 32);
    int64_t size = 0, rate = self->fixed.rate;
    for (size_t k = first; k < end; k++) {
        size_t source = self->sources[k].node;
        drifting_weight *edge = &self->weights[k];
        int64_t before = edge->weight;
        edge->weight =
            so_memories_teach(memories, source, node, since, before, rate, self->fixed.cap);
        edge->drift += edge->weight - before;
        if (self->sources[k].leads_pair)
            edge->drift -= rate * so_memories_agreement(memories, source, node, since);
        size += llabs(edge->drift);
    }
    atomic_store_explicit(&self->below_bound[node], loose_bound(self, node) - size,
                          memory_order_relaxed);
    atomic_store_explicit(&self->caught_up[node], (uint32_t)memories->count, memory_order_release);
}

int64_t so_drift_field(so_drifts *self, size_t node, const so_spins *spins)
{
    if (atomic_load_explicit(&self->caught_up[node], memory_order_acquire) <
        self->memories->count) {
        pthread_mutex_lock(&self->lock);
        catch_up(self, node);
        pthread_mutex_unlock(&self->lock);
    }
    int64_t field = 0;
    for (size_t k = self->by_target.start[node]; k < self->by_target.start[node + 1]; k++)
        field += self->weights[k].drift * so_spin_at(spins, self->sources[k].node);
    return field;
}

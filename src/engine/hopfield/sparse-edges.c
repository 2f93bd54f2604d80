#include "engine/hopfield/sparse-edges.h"

#include "network/adjacency.h"

#include <stdlib.h>

uint64_t so_memories_needed(const so_form_inputs *setting)
{
    bool pairs_learn =
        setting->protocol->plastic != SO_PLASTIC_EXISTING && setting->fixed.rate != 0;
    return pairs_learn ? setting->protocol->cycles[SO_LEARNING] : 0;
}

double so_sparse_edges_bytes(const so_network *network)
{
    return 18 * (double)so_network_node_count(network) +
           33 * (double)so_network_edge_count(network);
}

/* The most that the memories can give a pair, which in this form is within the cap. */
static int64_t most_remembered(const so_form_inputs *setting)
{
    return llabs(setting->fixed.rate) * (int64_t)so_memories_needed(setting);
}

static bool fits_one_word(const so_form_inputs *setting)
{
    const so_edge *edges = so_network_edges(setting->network);
    int64_t largest = setting->fixed.cap;
    for (size_t e = 0, count = so_network_edge_count(setting->network); e < count; e++)
        largest = SO_MAX(largest, llabs(so_to_units(edges[e].weight, setting->fixed.scale)));
    return setting->spins.nodes <= 1 << SO_TARGET_BITS &&
           largest + most_remembered(setting) < (int64_t)1 << (63 - SO_TARGET_BITS);
}

static size_t target_of(const so_sparse_edges *self, size_t link)
{
    return self->excess ? self->links[link] : self->links[link] % (1 << SO_TARGET_BITS);
}

static void add_excess(const so_sparse_edges *self, size_t link, size_t target, int64_t more)
{
    if (self->excess)
        self->excess[link] += more;
    else
        self->links[link] += (uint64_t)more << SO_TARGET_BITS;
    self->all_down[target] -= more;
}

static void add_links(so_sparse_edges *self, size_t source, so_adjacency out)
{
    const so_form_inputs *setting = self->setting;
    const so_edge *edges = so_network_edges(setting->network);
    int64_t safe_size =
        so_memories_needed(setting) ? setting->fixed.cap - most_remembered(setting) : -1;
    self->start[source + 1] = out.start[source + 1];
    for (size_t k = out.start[source]; k < out.start[source + 1]; k++) {
        const so_edge *edge = &edges[out.edge[k]];
        self->link_of_edge[out.edge[k]] = k;
        self->links[k] = edge->target;
        self->is_first[k] = k == out.start[source] || target_of(self, k - 1) != edge->target;
        self->weights[k] = so_to_units(edge->weight, setting->fixed.scale);
        add_excess(self, k, edge->target, self->weights[k]);
        self->drifts[source] |= !self->is_first[k] || llabs(self->weights[k]) > safe_size ||
                                so_edge_freedom(setting->spec, out.edge[k]) == SO_FIXED;
    }
}

so_sparse_edges so_sparse_edges_new(const so_form_inputs *setting, so_arena *arena)
{
    size_t nodes = setting->spins.nodes, count = so_network_edge_count(setting->network);
    so_sparse_edges self = {.setting = setting};
    self.start = SO_TAKE(arena, nodes + 1, size_t);
    self.links = SO_TAKE(arena, count, uint64_t);
    self.excess = fits_one_word(setting) ? NULL : SO_TAKE(arena, count, int64_t);
    self.all_down = SO_TAKE(arena, nodes, int64_t);
    self.drifts = SO_TAKE(arena, nodes, bool);
    self.signs = SO_TAKE(arena, nodes, int8_t);
    self.weights = SO_TAKE(arena, count, int64_t);
    self.is_first = SO_TAKE(arena, count, bool);
    self.link_of_edge = SO_TAKE(arena, count, size_t);

    so_arena scratch = {0};
    so_adjacency out = so_edges_by_source(setting->network, &scratch);
    arena->failed |= scratch.failed;
    for (size_t source = 0; !arena->failed && source < nodes; source++)
        add_links(&self, source, out);
    so_arena_free(&scratch);
    return self;
}

/* `fixed_loop` is the target whose edges do not learn, or SO_NOT_FOUND. */
SO_INLINE void learn_links(const so_sparse_edges *self, size_t source, so_fixed_point fixed,
                           size_t fixed_loop, bool remembers)
{
    int64_t own = fixed.rate * self->signs[source];
    for (size_t k = self->start[source], end = self->start[source + 1]; k < end; k++) {
        size_t target = target_of(self, k);
        if (target == fixed_loop)
            continue;
        int64_t change = own * self->signs[target], old = self->weights[k];
        int64_t weight = self->weights[k] = so_hebb_units(old, change, fixed.cap, SO_FREE);
        add_excess(self, k, target, weight - old - change * (remembers && self->is_first[k]));
    }
}

void so_sparse_edges_learn(so_sparse_edges *edges)
{
    /* Copies, which the compiler can keep in registers across the stores. */
    const so_sparse_edges self = *edges;
    const so_spins spins = self.setting->spins;
    const so_fixed_point fixed = self.setting->fixed;
    bool remembers = so_memories_needed(self.setting) > 0;
    bool loops_learn = self.setting->protocol->plastic != SO_PLASTIC_OTHERS;
    for (size_t node = 0; node < spins.nodes; node++)
        self.signs[node] = (int8_t)so_spin_at(&spins, node);
    for (size_t source = 0; source < spins.nodes; source++) {
        if (!self.drifts[source])
            continue;
        /* The usual case is much faster with its choices made. */
        if (remembers && loops_learn && !self.excess)
            learn_links(&self, source, fixed, SO_NOT_FOUND, true);
        else
            learn_links(&self, source, fixed, loops_learn ? SO_NOT_FOUND : source, remembers);
    }
}

int64_t so_sparse_edge_weight(const so_sparse_edges *self, const so_memories *memories, size_t edge)
{
    const so_edge *ends = &so_network_edges(self->setting->network)[edge];
    int64_t weight = self->weights[self->link_of_edge[edge]];
    if (self->drifts[ends->source])
        return weight;
    return weight +
           self->setting->fixed.rate * so_memories_agreement(memories, ends->source, ends->target);
}

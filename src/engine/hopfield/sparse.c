/* The sparse form: the real edges, and the learned states in place of all the other pairs. It is
 * exact while rate x cycles is within the cap, so that no such pair can meet it.
 *
 * A field has two parts. The memories give the part that every pair would give had it started at 0.
 * The edges give the rest, which is kept running. A flip costs its edges and one pass over the
 * overlaps. The memories' part is worked out only when bounds on it leave a step in doubt. */
#include "engine/hopfield/form.h"

#include "engine/hopfield/memories.h"
#include "network/adjacency.h"

#include <stdlib.h>

typedef struct {
    int64_t excess; /* the weight, less what the memories already give its pair */
    uint32_t target;
    bool is_first; /* of its pair's parallel edges, so the one that stands in for the pair */
} link;

/* The memories' part of a node's field, as last worked out. */
typedef struct {
    int64_t field;
    uint64_t flips; /* the count of all flips at that time */
} projection;

typedef struct {
    const so_setting *setting;
    so_spins *spins;
    size_t *start; /* by source */
    link *links;
    int64_t *weights; /* by link */
    size_t *link_of_edge;

    int64_t *field; /* the edges' part */
    so_memories memories;
    projection *known;
    uint64_t flips, flips_at_reset;
    int64_t rate_size,
        own_share; /* the second is what the memories give a node from itself, in error */
} sparse;

static uint64_t memories_needed(const so_setting *setting)
{
    bool pairs_learn =
        setting->protocol->plastic != SO_PLASTIC_EXISTING && setting->fixed.rate != 0;
    return pairs_learn ? setting->protocol->cycles[SO_LEARNING] : 0;
}

static double bytes(const so_setting *setting)
{
    size_t nodes = so_network_node_count(setting->network);
    return 32 * (double)nodes + 32 * (double)so_network_edge_count(setting->network) +
           so_memories_bytes(nodes, memories_needed(setting));
}

static void make_links(sparse *self, so_adjacency out)
{
    const so_setting *setting = self->setting;
    const so_edge *edges = so_network_edges(setting->network);
    for (size_t node = 0; node < self->spins->nodes; node++) {
        self->start[node + 1] = out.start[node + 1];
        for (size_t k = out.start[node]; k < out.start[node + 1]; k++) {
            const so_edge *edge = &edges[out.edge[k]];
            bool is_first = k == out.start[node] || self->links[k - 1].target != edge->target;
            self->weights[k] = so_to_units(edge->weight, setting->fixed.scale);
            self->links[k] = (link){self->weights[k], (uint32_t)edge->target, is_first};
            self->link_of_edge[out.edge[k]] = k;
        }
    }
}

static void *start(so_setting *setting, so_arena *arena)
{
    size_t nodes = setting->spins.nodes, edges = so_network_edge_count(setting->network);
    sparse made = {
        .setting = setting, .spins = &setting->spins, .rate_size = llabs(setting->fixed.rate)};
    made.start = SO_TAKE(arena, nodes + 1, size_t);
    made.links = SO_TAKE(arena, edges, link);
    made.weights = SO_TAKE(arena, edges, int64_t);
    made.link_of_edge = SO_TAKE(arena, edges, size_t);
    made.field = SO_TAKE(arena, nodes, int64_t);
    made.memories = so_memories_take(made.spins, memories_needed(setting), setting->isa, arena);
    made.known = SO_TAKE(arena, nodes, projection);
    sparse *self = SO_TAKE(arena, 1, sparse);

    so_arena scratch = {0};
    so_adjacency out = so_edges_by_source(setting->network, &scratch);
    arena->failed |= scratch.failed;
    if (!arena->failed) {
        *self = made;
        make_links(self, out);
    }
    so_arena_free(&scratch);
    return arena->failed ? NULL : self;
}

static void spread(sparse *self, size_t node, int64_t times)
{
    int64_t *field = self->field;
    const link *end = self->links + self->start[node + 1];
    for (const link *at = self->links + self->start[node]; at < end; at++)
        field[at->target] += times * at->excess;
}

static void begin(void *form, bool learning)
{
    sparse *self = form;
    (void)learning;
    for (size_t node = 0; node < self->spins->nodes; node++)
        self->field[node] = 0;
    for (size_t node = 0; node < self->spins->nodes; node++)
        spread(self, node, so_spin(self->spins, node));
    so_memories_begin(&self->memories);
    self->flips_at_reset = ++self->flips;
}

__attribute__((noinline)) static bool is_below_with_memories(sparse *self, size_t node,
                                                             int64_t threshold)
{
    projection *known = &self->known[node];
    int64_t spin = so_spin(self->spins, node);
    if (known->flips >= self->flips_at_reset) {
        /* No more than every node can have changed, each moving every overlap by 2. */
        uint64_t changed = SO_MIN(self->flips - known->flips, self->spins->nodes);
        int64_t doubt = (int64_t)(2 * changed * self->memories.count) * self->rate_size;
        int64_t margin = spin * known->field;
        if (margin - doubt >= threshold || margin + doubt < threshold)
            return margin < threshold;
    }
    *known = (projection){self->setting->fixed.rate * so_memories_project(&self->memories, node),
                          self->flips};
    return spin * known->field < threshold;
}

static inline bool is_below(void *form, size_t node, uint64_t elapsed, int64_t threshold)
{
    sparse *self = form;
    (void)elapsed;
    int64_t margin = so_spin(self->spins, node) * self->field[node] - self->own_share;
    int64_t doubt = self->rate_size * self->memories.bound;
    if (margin - doubt >= threshold || margin + doubt < threshold)
        return margin < threshold;
    return is_below_with_memories(self, node, threshold - margin);
}

static size_t seek(void *form, so_random *random, uint64_t *elapsed, uint64_t until)
{
    return so_seek(form, is_below, ((sparse *)form)->setting->spins, random, elapsed, until);
}

static void flip(void *form, size_t node, uint64_t elapsed)
{
    sparse *self = form;
    (void)elapsed;
    so_toggle(self->spins->down, node);
    __builtin_prefetch(so_memories_of(&self->memories, node));
    spread(self, node, 2 * so_spin(self->spins, node));
    so_memories_flip(&self->memories, node);
    self->flips++;
}

static void learn_links(sparse *self, size_t node, bool remembers)
{
    const so_spins spins = *self->spins;
    const so_fixed_point fixed = self->setting->fixed;
    int64_t own = fixed.rate * so_spin(&spins, node);
    for (size_t k = self->start[node], end = self->start[node + 1]; k < end; k++) {
        link *at = &self->links[k];
        if (!so_edge_learns(self->setting->protocol, node, at->target))
            continue;
        int64_t change = own * so_spin(&spins, at->target);
        int64_t weight = so_capped(self->weights[k] + change, fixed.cap);
        at->excess += weight - self->weights[k] - change * (at->is_first & remembers);
        self->weights[k] = weight;
    }
}

static void learn(void *form)
{
    sparse *self = form;
    bool remembers = memories_needed(self->setting) > 0;
    for (size_t node = 0; node < self->spins->nodes; node++)
        learn_links(self, node, remembers);
    if (remembers)
        so_memories_add(&self->memories);
    if (self->setting->protocol->plastic == SO_PLASTIC_OTHERS)
        self->own_share += self->setting->fixed.rate;
}

static int64_t edge_weight(void *form, size_t edge)
{
    const sparse *self = form;
    return self->weights[self->link_of_edge[edge]];
}

static int64_t pair_weight(void *form, size_t source, size_t target)
{
    const sparse *self = form;
    return self->setting->fixed.rate * so_memories_agreement(&self->memories, source, target);
}

const so_form_table so_sparse_form = {.name = "sparse",
                                      .bytes = bytes,
                                      .start = start,
                                      .begin = begin,
                                      .is_below = is_below,
                                      .seek = seek,
                                      .flip = flip,
                                      .learn = learn,
                                      .edge_weight = edge_weight,
                                      .pair_weight = pair_weight};

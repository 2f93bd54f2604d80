/* The sparse form: the real edges, and the learned states in place of all the other pairs. It is
 * exact while rate x cycles is within the cap, so that no such pair can meet it.
 *
 * A field has two parts. The memories give the part that every pair would give had it started at 0.
 * The edges give the rest, which is kept running, so a flip costs its node's edges.
 *
 * Most steps draw a stable node, and one comparison shows it. A flip can move the memories' part of
 * any margin only so far, and `travel` is the sum of that over the flips. A node's `credit` is a
 * lower bound on that part of its margin, plus the travel when the bound was found. So the node is
 * surely stable while the edges' part of its margin and its credit together reach the travel. */
#include "engine/hopfield/kernels/draws.h"
#include "engine/hopfield/sparse-edges.h"

#include <stdlib.h>
#include <string.h>

static const uint64_t DOWN_OFFSET = (uint64_t)1 << 63;

/* Margins are within 2^61, so this keeps the running numbers within 2^62 of their offset. */
static const int64_t MOST_TRAVEL = (int64_t)1 << 59;

/* A flip would wait on memory for its node's edges. So the nodes in doubt are listed for a WINDOW
 * of steps, and their edges are sent for LEAD doubts before their turn. After a window with few
 * doubts that is left out: the same few nodes are flipping to and fro, and are in the cache
 * already. */
enum { WINDOW = 256, LEAD = 4, FEW_DOUBTS = 4 };

/* What learns. Views share it. */
typedef struct {
    so_sparse_edges edges;
    so_memories memories;
    int64_t own_share; /* what the memories give a node from itself, where loops do not learn */
} sparse_weights;

/* The nodes of the steps to come. */
typedef struct {
    const so_draw_kernels *kernels;
    so_jumps jumps;
    uint32_t *nodes;
    size_t count, next;

    /* The window's end holds a node past the last, which is never surely stable and so stops every
     * search. `displaced` belongs there. */
    size_t end;
    uint32_t displaced;

    size_t doubts_met; /* in the window so far */
    uint32_t doubtful[WINDOW];
    size_t doubtful_count, prefetched;
} lookahead;

typedef struct {
    sparse_weights *weights;
    so_spins *spins;
    int64_t rate;
    so_overlaps overlaps;

    /* By node: the edges' part of its field, plus its spin times its credit, plus DOWN_OFFSET if it
     * is down. The surely stable nodes of both spins then lie in one interval. */
    uint64_t *running;
    int64_t *credit;
    int64_t travel, travel_per_flip;

    lookahead ahead;
} sparse;

static double view_bytes(const so_form_inputs *setting)
{
    return 17 * (double)setting->spins.nodes + sizeof(uint32_t) * SO_MANY_DRAWS +
           sizeof(int32_t) * ((double)so_memories_needed(setting) + SO_LINE_MEMORIES);
}

static double bytes(const so_form_inputs *setting)
{
    return view_bytes(setting) + so_sparse_edges_bytes(setting->network) +
           so_memories_bytes(setting->spins.nodes, so_memories_needed(setting));
}

/* What is left over when a relaxation ends is wasted, so short ones draw few. */
static lookahead take_lookahead(const so_form_inputs *setting, so_arena *arena)
{
    lookahead ahead = {.kernels = SO_PICK_KERNEL(so_draws, setting->isa),
                       .count = setting->steps >= 2 * SO_MANY_DRAWS ? SO_MANY_DRAWS : WINDOW};
    ahead.jumps = ahead.kernels->find_jumps();
    ahead.nodes = SO_TAKE(arena, ahead.count + 1, uint32_t);
    return ahead;
}

static sparse *take_state(sparse_weights *weights, so_form_inputs *setting, so_arena *arena)
{
    sparse *self = SO_TAKE(arena, 1, sparse);
    sparse made = {.weights = weights, .spins = &setting->spins, .rate = setting->fixed.rate};
    made.overlaps = so_overlaps_take(&weights->memories, made.spins, arena);
    made.running = SO_TAKE(arena, made.spins->nodes + 1, uint64_t);
    made.ahead = take_lookahead(setting, arena);
    made.credit = SO_TAKE(arena, made.spins->nodes, int64_t);
    if (arena->failed)
        return NULL;
    made.running[made.spins->nodes] = UINT64_MAX;
    *self = made;
    return self;
}

static void *start(so_form_inputs *setting, so_arena *arena)
{
    sparse_weights *weights = SO_TAKE(arena, 1, sparse_weights);
    if (!weights)
        return NULL;
    weights->edges = so_sparse_edges_new(setting, arena);
    weights->memories =
        so_memories_take(&setting->spins, so_memories_needed(setting), setting->isa, arena);
    return take_state(weights, setting, arena);
}

static void *view(const void *form, so_form_inputs *setting, so_arena *arena)
{
    return take_state(((const sparse *)form)->weights, setting, arena);
}

static inline int64_t edge_field(const sparse *self, size_t node)
{
    uint64_t offset = DOWN_OFFSET * so_bit(self->spins->down, node);
    return (int64_t)(self->running[node] - offset) -
           so_spin_at(self->spins, node) * self->credit[node];
}

/* `least` is a lower bound on the memories' part of the node's margin. */
static inline void set_running(sparse *self, size_t node, int64_t field, int64_t least)
{
    self->credit[node] = least + self->travel;
    self->running[node] = (uint64_t)(field + so_spin_at(self->spins, node) * self->credit[node]) +
                          DOWN_OFFSET * so_bit(self->spins->down, node);
}

/* The memories' part of a node's margin, from its projection. */
static inline int64_t remembered_margin(const sparse *self, size_t node, int64_t projection)
{
    return self->rate * so_spin_at(self->spins, node) * projection - self->weights->own_share;
}

static inline so_field_bounds estimate_margin(const sparse *self, size_t node)
{
    if (self->travel_per_flip == 0)
        return (so_field_bounds){0, 0};
    so_field_bounds projection = so_overlaps_estimate(&self->overlaps, node);
    int64_t a = remembered_margin(self, node, projection.low);
    int64_t b = remembered_margin(self, node, projection.high);
    return (so_field_bounds){SO_MIN(a, b), SO_MAX(a, b)};
}

static void begin(void *form, int gain)
{
    sparse *self = form;
    const so_spins *spins = self->spins;
    const so_sparse_edges *edges = &self->weights->edges;
    (void)gain;
    memcpy(self->running, edges->all_down, spins->nodes * sizeof *self->running);
    for (size_t word = 0; word < spins->words; word++)
        for (uint64_t up = ~spins->down[word] & so_node_bits(spins, word); up; up &= up - 1)
            so_spread(edges, 64 * word + (size_t)__builtin_ctzll(up), 2, self->running);
    so_overlaps_begin(&self->overlaps);
    self->ahead.next = self->ahead.end = self->ahead.count;
    self->ahead.doubts_met = WINDOW;
    self->travel = 0;
    self->travel_per_flip = 2 * llabs(self->rate) * (int64_t)self->weights->memories.count;
    for (size_t node = 0; node < spins->nodes; node++)
        set_running(self, node, (int64_t)self->running[node], estimate_margin(self, node).low);
}

/* It renews the node's credit too. */
static bool is_below(void *form, size_t node, uint64_t elapsed, int64_t threshold)
{
    sparse *self = form;
    (void)elapsed;
    int64_t field = edge_field(self, node), margin = so_spin_at(self->spins, node) * field;
    if (margin + self->credit[node] - self->travel >= threshold)
        return false;
    so_field_bounds rest = estimate_margin(self, node);
    if (margin + rest.high < threshold)
        return true;
    if (margin + rest.low < threshold)
        rest.low = remembered_margin(self, node, so_overlaps_project(&self->overlaps, node));
    set_running(self, node, field, rest.low);
    return margin + rest.low < threshold;
}

static inline bool is_surely_stable(uint64_t running, int64_t travel)
{
    return running - (uint64_t)travel <= DOWN_OFFSET - 2 * (uint64_t)travel;
}

SO_INLINE void prefetch_next_doubtful(sparse *self)
{
    lookahead *ahead = &self->ahead;
    if (ahead->prefetched == ahead->doubtful_count)
        return;
    size_t node = ahead->doubtful[ahead->prefetched++];
    __builtin_prefetch(&self->credit[node]);
    __builtin_prefetch(&self->weights->memories.remembered[node]);
    so_prefetch_edges(&self->weights->edges, node);
}

static void list_doubtful(sparse *self)
{
    lookahead *ahead = &self->ahead;
    const uint32_t *window = ahead->nodes + ahead->next;
    const uint64_t *running = self->running;
    const int64_t travel = self->travel;
    size_t count = 0;
#pragma GCC unroll 4
    for (size_t k = 0; k < WINDOW; k++) {
        uint32_t node = ahead->doubtful[count] = window[k];
        count += !is_surely_stable(running[node], travel);
    }
    for (size_t k = 0; k < count; k++)
        __builtin_prefetch(&self->weights->edges.start[ahead->doubtful[k]]);
    ahead->doubtful_count = count;
    for (size_t k = 0; k < LEAD; k++)
        prefetch_next_doubtful(self);
}

static void open_window(sparse *self, so_random *random)
{
    lookahead *ahead = &self->ahead;
    uint32_t nodes = (uint32_t)self->spins->nodes;
    ahead->nodes[ahead->end] = ahead->displaced;
    if (ahead->next == ahead->count) {
        ahead->kernels->draw(random, &ahead->jumps, nodes, ahead->nodes, ahead->count);
        ahead->next = 0;
    }
    ahead->end = ahead->next + WINDOW;
    ahead->displaced = ahead->nodes[ahead->end];
    ahead->nodes[ahead->end] = nodes;
    ahead->prefetched = ahead->doubtful_count = 0;
    if (ahead->doubts_met > FEW_DOUBTS)
        list_doubtful(self);
    ahead->doubts_met = 0;
}

/* How many of the steps to come draw a node that is surely stable. */
static inline size_t count_stable(const sparse *self)
{
    const uint32_t *first = self->ahead.nodes + self->ahead.next;
    for (const uint32_t *node = first;; node += 8) {
#pragma GCC unroll 8
        for (size_t k = 0; k < 8; k++)
            if (__builtin_expect(!is_surely_stable(self->running[node[k]], self->travel), false))
                return (size_t)(node + k - first);
    }
}

static size_t seek(void *form, so_random *random, uint64_t *elapsed, uint64_t until)
{
    sparse *self = form;
    lookahead *ahead = &self->ahead;
    while (*elapsed < until) {
        if (ahead->next == ahead->end)
            open_window(self, random);
        size_t stable = count_stable(self);
        stable = SO_MIN(stable, until - *elapsed);
        *elapsed += stable;
        ahead->next += stable;
        if (ahead->next == ahead->end || *elapsed == until)
            continue;
        size_t node = ahead->nodes[ahead->next++];
        ahead->doubts_met++;
        prefetch_next_doubtful(self);
        if (so_bit(self->spins->free, node) && is_below(self, node, *elapsed, 0))
            return node;
        ++*elapsed;
    }
    return SO_NOT_FOUND;
}

static void restart_travel(sparse *self)
{
    self->travel = 0;
    for (size_t node = 0; node < self->spins->nodes; node++)
        set_running(self, node, edge_field(self, node), estimate_margin(self, node).low);
}

static void flip(void *form, size_t node, uint64_t elapsed)
{
    sparse *self = form;
    (void)elapsed;
    int64_t field = edge_field(self, node);
    so_toggle(self->spins->down, node);
    so_overlaps_flip(&self->overlaps, node);
    self->travel += self->travel_per_flip;
    set_running(self, node, field, estimate_margin(self, node).low);
    so_spread(&self->weights->edges, node, 2 * so_spin_at(self->spins, node), self->running);
    if (self->travel > MOST_TRAVEL)
        restart_travel(self);
}

static void learn(void *form, int gain)
{
    (void)gain;
    sparse *self = form;
    sparse_weights *weights = self->weights;
    const so_form_inputs *setting = weights->edges.setting;
    so_sparse_edges_learn(&weights->edges);
    if (so_memories_needed(setting) > 0)
        so_memories_add(&weights->memories, &self->overlaps);
    if (setting->protocol->plastic == SO_PLASTIC_OTHERS)
        weights->own_share += self->rate;
}

static int64_t edge_weight(void *form, size_t edge)
{
    const sparse_weights *weights = ((sparse *)form)->weights;
    return so_sparse_edge_weight(&weights->edges, &weights->memories, edge);
}

static int64_t pair_weight(void *form, size_t source, size_t target)
{
    const sparse *self = form;
    return self->rate * so_memories_agreement(&self->weights->memories, source, target);
}

const so_form_table so_sparse_form = {.name = "sparse",
                                      .view_form = &so_sparse_form,
                                      .bytes = bytes,
                                      .view_bytes = view_bytes,
                                      .start = start,
                                      .view = view,
                                      .begin = begin,
                                      .is_below = is_below,
                                      .seek = seek,
                                      .flip = flip,
                                      .learn = learn,
                                      .edge_weight = edge_weight,
                                      .pair_weight = pair_weight};

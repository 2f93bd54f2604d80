/* The sparse form: the real edges, and the learned states in place of all the other pairs. It is
 * exact while rate x cycles is within the cap, so that no such pair can meet it.
 *
 * A field has three parts. The links give one, which is kept running, so a flip costs its node's
 * edges. The memories give what every pair has learned, and drift.h corrects that for real edges.
 *
 * A step is decided by the first of these that can:
 *
 *  1. The node's bar, in one comparison: see kernels/bars.h. Most steps end here. The bars hold for
 *     an epoch, which lasts while the overlaps stay within a window.
 *  2. The estimate of its projection, with its bound, in constant time.
 *  3. Its exact projection, with a bound on the drift.
 *  4. The exact drift. */
#include "engine/hopfield/drift.h"
#include "engine/hopfield/kernels/draws.h"
#include "engine/hopfield/links.h"

#include <math.h>
#include <string.h>

/* A flip would wait on memory for its node's links. So the nodes in doubt are listed for a STRETCH
 * of steps, and their links are sent for. After a stretch with few doubts that is left out: the
 * same few nodes are flipping to and fro, and are in the cache already. */
enum { STRETCH = 256, FEW_DOUBTS = 3 };

/* How far the sum of the overlaps may move in an epoch, as a share of the most that it can be. A
 * narrow window leaves few nodes in doubt, but ends its epoch soon, and a new epoch costs a pass
 * over the nodes. So the window widens while the state moves fast, and narrows as it settles. */
static const double FIRST_WINDOW = 1.0 / 64, WIDEST_WINDOW = 1.0 / 16,
                    NARROWEST_WINDOW = 1.0 / 1024;

/* What learns. Views share it. */
typedef struct {
    so_links links;
    so_memories memories;
    so_drifts drifts;
    int64_t own_share; /* what the memories give a node from itself, where loops do not learn */
} sparse_weights;

/* The nodes of the steps to come. */
typedef struct {
    const so_draw_kernels *kernels;
    so_jumps jumps;
    uint32_t *nodes;
    size_t count, next;

    /* The stretch's end holds a node past the last, which is never surely stable and so stops every
     * search. `displaced` belongs there. */
    size_t end;
    uint32_t displaced;

    size_t doubts_met; /* in the stretch so far */
} lookahead;

typedef struct {
    bool is_over; /* the bars say nothing until they are renewed */
    so_bar_terms terms;
    double window;
    int64_t sum, gained_sum, leeway; /* the overlaps' sums stay within the leeway of these */
    double most_spread;
    uint64_t began, narrowed; /* the steps at which it began, and the window last narrowed */
} epoch;

typedef struct {
    sparse_weights *weights;
    const so_form_inputs *setting;
    so_spins *spins;
    so_running_fields fields;
    so_overlaps overlaps;
    double fixed_doubt; /* of any estimate: drift and rounding */
    epoch epoch;
    lookahead ahead;
} sparse;

/* Calls an inline function with the layout as a constant, so that each gets its own code. */
#define BY_LAYOUT(self, statement)                                                                 \
    do {                                                                                           \
        if ((self)->weights->links.layout == SO_SHORT_LINKS) {                                     \
            const so_link_layout layout = SO_SHORT_LINKS;                                          \
            statement;                                                                             \
        } else if ((self)->weights->links.layout == SO_LONG_LINKS) {                               \
            const so_link_layout layout = SO_LONG_LINKS;                                           \
            statement;                                                                             \
        } else {                                                                                   \
            const so_link_layout layout = SO_SPLIT_LINKS;                                          \
            statement;                                                                             \
        }                                                                                          \
    } while (0)

static double view_bytes(const so_form_inputs *setting)
{
    return sizeof(sparse) + 12 * (double)setting->spins.nodes + sizeof(uint32_t) * SO_MANY_DRAWS +
           sizeof(int32_t) * ((double)so_memories_needed(setting) + SO_LINE_MEMORIES);
}

static double bytes(const so_form_inputs *setting)
{
    return view_bytes(setting) + so_links_bytes(setting) +
           so_memories_bytes(setting->spins.nodes, so_memories_needed(setting));
}

static sparse *take_state(sparse_weights *weights, so_form_inputs *setting, so_arena *arena)
{
    sparse *self = SO_TAKE(arena, 1, sparse);
    if (arena->failed)
        return NULL;
    size_t nodes = setting->spins.nodes, width = so_field_width(weights->links.layout);
    *self = (sparse){.weights = weights,
                     .setting = setting,
                     .spins = &setting->spins,
                     .fields = {.nodes = nodes,
                                .width = width,
                                .running = so_arena_take(arena, nodes + 1, width),
                                .bars = SO_TAKE(arena, nodes, int32_t)},
                     .overlaps = so_overlaps_take(&weights->memories, &setting->spins, arena)};
    while (weights->links.largest_field >> self->fields.shift >= SO_HIGHEST_BAR)
        self->fields.shift++;

    /* The draws that are left over when a relaxation ends are wasted, so short ones draw few. */
    lookahead *ahead = &self->ahead;
    ahead->kernels = SO_PICK_KERNEL(so_draws, setting->isa);
    ahead->jumps = ahead->kernels->find_jumps();
    ahead->count = setting->steps >= 2 * SO_MANY_DRAWS ? SO_MANY_DRAWS : STRETCH;
    ahead->nodes = SO_TAKE(arena, ahead->count + 1, uint32_t);
    if (arena->failed)
        return NULL;
    so_field_add(self->fields.running, nodes, -1, width);
    return self;
}

static void *start(so_form_inputs *setting, so_arena *arena)
{
    sparse_weights *weights = SO_TAKE(arena, 1, sparse_weights);
    so_arena scratch = {0};
    so_adjacency out = so_edges_by_source(setting->network, &scratch);
    arena->failed |= scratch.failed;
    if (!arena->failed) {
        weights->links = so_links_new(setting, out, arena);
        weights->memories =
            so_memories_take(&setting->spins, so_memories_needed(setting),
                             so_rules_vary_gain(setting->spec->rules), setting->isa, arena);
        so_drifts_start(&weights->drifts, setting, &weights->memories, out, arena);
    }
    so_arena_free(&scratch);
    return take_state(weights, setting, arena);
}

static void *view(const void *form, so_form_inputs *setting, so_arena *arena)
{
    return take_state(((const sparse *)form)->weights, setting, arena);
}

/* The most that a projection can be. */
static double largest_projection(const sparse *self)
{
    return (double)self->weights->memories.count * (double)self->spins->nodes;
}

/* Sets the running fields from the spins, with a bar of 0 for every free node. */
SO_INLINE void sum_fields(sparse *self, so_link_layout layout)
{
    const so_spins spins = *self->spins;
    const so_links *links = &self->weights->links;
    const so_reciprocity *reciprocity = self->setting->reciprocity;
    const so_running_fields fields = self->fields;
    const size_t width = so_field_width(layout);
    memset(fields.running, 0, spins.nodes * width);
    memset(fields.bars, 0, spins.nodes * sizeof *fields.bars);
    for (size_t node = 0; node < spins.nodes; node++)
        so_field_add(fields.running, node, links->all_down[node], width);
    for (size_t node = 0; reciprocity && node < spins.nodes; node++)
        so_field_add(fields.running, node, -links->reciprocal_step * reciprocity->inflow[node],
                     width);
    for (size_t word = 0; word < spins.words; word++) {
        uint64_t nodes = so_node_bits(&spins, word);
        for (uint64_t up = ~spins.down[word] & nodes; up; up &= up - 1)
            so_spread(links, 64 * word + (size_t)__builtin_ctzll(up), 2, fields.running, layout);
        for (uint64_t down = spins.down[word] & spins.free[word]; down; down &= down - 1)
            so_field_add(fields.running, 64 * word + (size_t)__builtin_ctzll(down),
                         (int64_t)so_bar_offset(0, true, 0, width), width);
        for (uint64_t clamped = ~spins.free[word] & nodes; clamped; clamped &= clamped - 1) {
            size_t node = 64 * word + (size_t)__builtin_ctzll(clamped);
            uint64_t offset =
                so_bar_offset(SO_CLAMPED_BAR, so_bit(spins.down, node), fields.shift, width);
            fields.bars[node] = SO_CLAMPED_BAR;
            so_field_add(fields.running, node, (int64_t)offset, width);
        }
    }
}

static void begin(void *form, int gain)
{
    sparse *self = form;
    (void)gain;
    BY_LAYOUT(self, sum_fields(self, layout));
    so_overlaps_begin(&self->overlaps);
    self->fixed_doubt =
        1.001 * (double)so_most_drift(&self->weights->drifts) +
        0x1p-40 * (double)llabs(self->setting->fixed.rate) * largest_projection(self);
    self->epoch = (epoch){.is_over = self->weights->memories.count > 0, .window = FIRST_WINDOW};
    self->ahead.next = self->ahead.end = self->ahead.count;
    self->ahead.doubts_met = STRETCH;
}

/* Gives each node a bar that holds for any state within the window: see so_doubt_per_spread. */
static void begin_epoch(sparse *self, uint64_t elapsed)
{
    const sparse_weights *weights = self->weights;
    const so_memories *memories = &weights->memories;
    so_overlaps *overlaps = &self->overlaps;
    epoch *now = &self->epoch;
    so_overlaps_refresh(overlaps);
    double root = sqrt((double)memories->count), largest = largest_projection(self);
    now->is_over = false;
    now->began = elapsed;
    now->sum = overlaps->sum;
    now->gained_sum = overlaps->gained_sum;
    now->leeway = (int64_t)(now->window * largest);
    now->most_spread = 1.5 * overlaps->spread + 2.1 * SO_MOST_PENDING * root;

    double grain = ldexp((double)weights->links.unit, (int)self->fields.shift);
    double rate = (double)self->setting->fixed.rate / grain, size = 1.001 * fabs(rate);
    double slack = size * ((double)now->leeway + 0x1p-16 * largest) +
                   (self->fixed_doubt + 1.001 * (double)llabs(weights->own_share)) / grain;
    double per_spread = so_doubt_per_spread(memories, now->leeway, now->most_spread);
    so_slopes slopes = so_overlaps_slopes(overlaps);
    now->terms = (so_bar_terms){.per_sum = (float)(rate * slopes.per_sum),
                                .per_gained_sum = (float)(rate * slopes.per_gained_sum),
                                .slack = (float)slack,
                                .slack_per_spread = (float)(size * per_spread),
                                .count = (int32_t)memories->count,
                                .root_of_count = (int32_t)ceil(root)};
    SO_PICK_KERNEL(so_bars, self->setting->isa)
        ->renew(&self->fields, &now->terms, memories->sums, memories->gained_sums);
}

/* The links' part of a node's field, in their unit. */
SO_INLINE int64_t link_field(const sparse *self, size_t node, bool is_down, size_t width)
{
    const so_running_fields *fields = &self->fields;
    uint64_t field = (uint64_t)so_field_at(fields->running, node, width) -
                     so_bar_offset(fields->bars[node], is_down, fields->shift, width);
    return width == 4 ? (int32_t)field : (int64_t)field;
}

/* `room` is the links' part of the margin, less the threshold. */
__attribute__((noinline)) static bool is_exactly_below(sparse *self, size_t node, int64_t room)
{
    so_drifts *drifts = &self->weights->drifts;
    int64_t spin = so_spin_at(self->spins, node);
    room += spin * self->setting->fixed.rate * so_overlaps_project(&self->overlaps, node);
    if (llabs(room) <= so_most_drift(drifts) && llabs(room) <= so_drift_bound(drifts, node))
        room += spin * so_drift_field(drifts, node, self->spins);
    return room < 0;
}

SO_INLINE bool is_below_as(sparse *self, size_t node, bool is_down, int64_t threshold, size_t width)
{
    const sparse_weights *weights = self->weights;
    const so_memories *memories = &weights->memories;
    int64_t spin = 1 - 2 * is_down;
    int64_t room = spin * link_field(self, node, is_down, width) * weights->links.unit -
                   weights->own_share - threshold;
    if (memories->count == 0)
        return room < 0;
    int32_t sum = memories->sums[node];
    so_slopes slopes = so_overlaps_slopes(&self->overlaps);
    double rate = (double)self->setting->fixed.rate;
    double projection = sum * slopes.per_sum + memories->gained_sums[node] * slopes.per_gained_sum;
    double estimate = (double)room + (double)spin * rate * projection;
    double doubt =
        fabs(rate) * memories->spreads[abs(sum)] * self->overlaps.spread + self->fixed_doubt;
    if (__builtin_expect(fabs(estimate) > doubt, true))
        return estimate < 0;
    return is_exactly_below(self, node, room);
}

/* The whole margin is at least that of the links, less the bar. */
SO_INLINE bool is_below_any(sparse *self, size_t node, int64_t threshold, size_t width)
{
    const so_running_fields *fields = &self->fields;
    bool is_down = so_bit(self->spins->down, node);
    int64_t bar = fields->bars[node],
            margin = (1 - 2 * is_down) * link_field(self, node, is_down, width);
    if (bar != SO_CLAMPED_BAR && bar < SO_HIGHEST_BAR &&
        (margin - bar * ((int64_t)1 << fields->shift)) * self->weights->links.unit >= threshold)
        return false;
    return is_below_as(self, node, is_down, threshold, width);
}

static bool is_below(void *form, size_t node, uint64_t elapsed, int64_t threshold)
{
    sparse *self = form;
    if (self->epoch.is_over)
        begin_epoch(self, elapsed);
    return self->fields.width == 4 ? is_below_any(self, node, threshold, 4)
                                   : is_below_any(self, node, threshold, 8);
}

SO_INLINE void flip_as(sparse *self, size_t node, bool to_down, uint64_t elapsed,
                       so_link_layout layout)
{
    const size_t width = so_field_width(layout);
    const so_memories *memories = &self->weights->memories;
    const so_running_fields *fields = &self->fields;
    const so_overlaps *overlaps = &self->overlaps;
    epoch *now = &self->epoch;
    so_toggle(self->spins->down, node);
    int32_t spin = 1 - 2 * to_down, bar = 0;
    uint64_t old_offset = so_bar_offset(fields->bars[node], !to_down, fields->shift, width);
    if (memories->count > 0) {
        so_overlaps_flip(&self->overlaps, node, spin);
        bar = fields->bars[node] =
            so_bar(&now->terms, memories->sums[node], memories->gained_sums[node], spin);
        bool has_moved = llabs(overlaps->sum - now->sum) > now->leeway ||
                         llabs(overlaps->gained_sum - now->gained_sum) > now->leeway;
        if (has_moved && elapsed - now->began < self->spins->nodes)
            now->window = fmin(2 * now->window, WIDEST_WINDOW);
        if (has_moved || overlaps->spread > now->most_spread)
            now->is_over = true;
    }
    so_field_add(fields->running, node,
                 (int64_t)(so_bar_offset(bar, to_down, fields->shift, width) - old_offset), width);
    so_spread(&self->weights->links, node, 2 * spin, fields->running, layout);
}

static void flip(void *form, size_t node, uint64_t elapsed)
{
    sparse *self = form;
    bool to_down = !so_bit(self->spins->down, node);
    BY_LAYOUT(self, flip_as(self, node, to_down, elapsed, layout));
}

SO_INLINE void prefetch_doubtful(const sparse *self, so_link_layout layout)
{
    const uint32_t *nodes = self->ahead.nodes + self->ahead.next;
    const sparse_weights *weights = self->weights;
    const void *running = self->fields.running;
    uint32_t doubtful[STRETCH];
    size_t count = 0;
#pragma GCC unroll 8
    for (size_t k = 0; k < STRETCH; k++) {
        doubtful[count] = nodes[k];
        count += so_field_at(running, nodes[k], so_field_width(layout)) < 0;
    }
    for (size_t k = 0; k < count; k++) {
        so_prefetch_links(&weights->links, doubtful[k], layout);
        __builtin_prefetch(&self->fields.bars[doubtful[k]]);
        __builtin_prefetch(&weights->memories.sums[doubtful[k]]);
    }
}

SO_INLINE void begin_stretch(sparse *self, so_random *random, uint64_t elapsed,
                             so_link_layout layout)
{
    lookahead *ahead = &self->ahead;
    epoch *now = &self->epoch;
    uint32_t nodes = (uint32_t)self->spins->nodes;
    ahead->nodes[ahead->end] = ahead->displaced;
    if (ahead->next == ahead->count) {
        ahead->kernels->draw(random, &ahead->jumps, nodes, ahead->nodes, ahead->count);
        ahead->next = 0;
    }
    ahead->end = ahead->next + STRETCH;
    ahead->displaced = ahead->nodes[ahead->end];
    ahead->nodes[ahead->end] = nodes;
    if (elapsed > now->narrowed + 3 * (uint64_t)nodes && now->window > NARROWEST_WINDOW &&
        self->weights->memories.count > 0) {
        now->narrowed = elapsed;
        now->window /= 4;
        now->is_over = true;
    }
    if (ahead->doubts_met > FEW_DOUBTS)
        prefetch_doubtful(self, layout);
    ahead->doubts_met = 0;
}

/* The first of the steps to come that draws a node which is not surely stable. */
SO_INLINE const uint32_t *next_doubt(const uint32_t *step, const void *running, size_t width)
{
    for (;; step += 8) {
#pragma GCC unroll 8
        for (size_t k = 0; k < 8; k++)
            if (__builtin_expect(so_field_at(running, step[k], width) < 0, false))
                return step + k;
    }
}

SO_INLINE uint64_t advance_as(sparse *self, so_random *random, uint64_t elapsed, uint64_t until,
                              so_link_layout layout)
{
    const size_t width = so_field_width(layout);
    const void *running = self->fields.running;
    lookahead *ahead = &self->ahead;
    uint64_t last_flip = 0;
    while (elapsed < until) {
        if (ahead->next == ahead->end)
            begin_stretch(self, random, elapsed, layout);
        if (self->epoch.is_over)
            begin_epoch(self, elapsed);
        size_t count = SO_MIN(ahead->end - ahead->next, until - elapsed);
        const uint32_t *first = ahead->nodes + ahead->next, *end = first + count;
        for (const uint32_t *step = first; (step = next_doubt(step, running, width)) < end;
             step++) {
            bool is_down = !(so_field_at(running, *step, width) >> (8 * width - 2) & 1);
            ahead->doubts_met++;
            if (!is_below_as(self, *step, is_down, 0, width))
                continue;
            last_flip = elapsed + (uint64_t)(step - first) + 1;
            flip_as(self, *step, !is_down, last_flip, layout);
            if (self->epoch.is_over)
                begin_epoch(self, last_flip);
        }
        elapsed += count;
        ahead->next += count;
    }
    return last_flip;
}

static uint64_t advance(void *form, so_random *random, uint64_t elapsed, uint64_t until)
{
    sparse *self = form;
    BY_LAYOUT(self, return advance_as(self, random, elapsed, until, layout));
}

static void learn(void *form, int gain)
{
    sparse *self = form;
    sparse_weights *weights = self->weights;
    const so_form_inputs *setting = self->setting;
    if (setting->reciprocity)
        so_reciprocity_learn(setting->reciprocity);
    if (gain == 0)
        return;
    if (so_memories_needed(setting) == 0) {
        so_links_learn(&weights->links, gain);
        return;
    }
    if (weights->memories.count == 0)
        so_links_cut_to_cap(&weights->links);
    so_memories_add(&weights->memories, &self->overlaps, gain);
    if (setting->protocol->plastic == SO_PLASTIC_OTHERS)
        weights->own_share += gain * setting->fixed.rate;
}

static int64_t edge_weight(void *form, size_t edge)
{
    const sparse *self = form;
    const sparse_weights *weights = self->weights;
    const so_fixed_point *fixed = &self->setting->fixed;
    const so_edge *ends = &so_network_edges(self->setting->network)[edge];
    if (weights->links.link_of_edge)
        return so_link_weight(&weights->links, edge);
    int64_t weight = so_to_units(ends->weight, fixed->scale);
    if (so_edge_freedom(self->setting->spec, edge) == SO_FIXED)
        return weight;
    return so_memories_teach(&weights->memories, ends->source, ends->target, 0, weight, fixed->rate,
                             fixed->cap);
}

static int64_t pair_weight(void *form, size_t source, size_t target)
{
    const sparse *self = form;
    return self->setting->fixed.rate *
           so_memories_agreement(&self->weights->memories, source, target, 0);
}

const so_form_table so_sparse_form = {.name = "sparse",
                                      .view_form = &so_sparse_form,
                                      .bytes = bytes,
                                      .view_bytes = view_bytes,
                                      .start = start,
                                      .view = view,
                                      .begin = begin,
                                      .is_below = is_below,
                                      .advance = advance,
                                      .flip = flip,
                                      .learn = learn,
                                      .edge_weight = edge_weight,
                                      .pair_weight = pair_weight};

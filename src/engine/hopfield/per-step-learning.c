/* The dense form, learning at every step.
 *
 * The matrix stands still during a relaxation, and the flips are recorded. A field can have moved
 * only so far from the one the matrix gives, which settles nearly every step; the others are worked
 * out from the record. Afterwards the matrix catches up, at the cost of a row for each flip and one
 * pass. All of it is exact. */
#include "engine/hopfield/dense.h"

#include "base/grouping.h"
#include "engine/hopfield/flip-history.h"

#include <stdlib.h>

typedef struct {
    so_dense *dense;
    const so_form_inputs *setting;
    so_flip_history history;
    int64_t rate;   /* of a step of this cycle, with its gain */
    int64_t *speed; /* by node: the most that a step can move its field */
    int64_t reach;  /* no weight is larger */

    /* By target, the listed cells. */
    const so_listed_cell **into;
    so_grouping by_target;

    void *offset, *mask; /* scratch rows */
    uint64_t *beyond;    /* scratch, by word */
} per_step;

static double bytes(const so_form_inputs *setting)
{
    return 1.1 * so_dense_form.bytes(setting) +
           so_history_bytes(so_network_node_count(setting->network), setting->steps);
}

static void index_cells(per_step *self)
{
    const so_dense *dense = self->dense;
    const so_listed_cell *end = dense->cells + dense->cell_count;
    size_t nodes = self->setting->spins.nodes;
    bool pairs_learn = self->setting->protocol->plastic != SO_PLASTIC_EXISTING;
    for (const so_listed_cell *cell = dense->cells; cell < end; cell++) {
        so_grouping_count(&self->by_target, cell->target);
        self->speed[cell->target] += (int64_t)(cell[1].first - cell->first) - pairs_learn;
    }
    so_grouping_arrange(&self->by_target);
    for (size_t node = 0; node < nodes; node++) {
        self->speed[node] += pairs_learn ? (int64_t)nodes : 0;
        self->speed[node] *= llabs(self->setting->fixed.rate);
    }
    for (const so_listed_cell *cell = dense->cells; cell < end; cell++)
        self->into[so_grouping_place(&self->by_target, cell->target)] = cell;
}

static void *start(so_form_inputs *setting, so_arena *arena)
{
    so_dense *dense = so_dense_form.start(setting, arena);
    per_step *self = SO_TAKE(arena, 1, per_step);
    if (arena->failed)
        return NULL;
    size_t nodes = setting->spins.nodes;
    *self = (per_step){.dense = dense, .setting = setting};
    self->history = so_history_take(&setting->spins, setting->steps, arena);
    self->speed = SO_TAKE(arena, nodes, int64_t);
    self->into = SO_TAKE(arena, dense->cell_count, const so_listed_cell *);
    self->by_target = so_grouping_new(arena, nodes);
    self->offset = so_arena_take(arena, 1, dense->matrix.row_bytes);
    self->mask = so_arena_take(arena, 1, dense->matrix.row_bytes);
    self->beyond = SO_TAKE(arena, setting->spins.words, uint64_t);
    if (arena->failed)
        return NULL;
    index_cells(self);
    for (size_t e = 0; e < so_network_edge_count(setting->network); e++)
        self->reach = SO_MAX(self->reach, llabs(so_dense_form.edge_weight(dense, e)));
    return self;
}

static void *view(const void *form, so_form_inputs *setting, so_arena *arena)
{
    return so_dense_form.view(((const per_step *)form)->dense, setting, arena);
}

static void begin(void *form, int gain)
{
    per_step *self = form;
    self->rate = gain * self->setting->fixed.rate;
    so_dense_form.begin(self->dense, gain);
    so_history_begin(&self->history, &self->setting->spins);
}

static so_drift drift_of(const per_step *self, size_t source, size_t target, uint64_t elapsed,
                         so_freedom freedom)
{
    return so_history_drift(&self->history, source, target, elapsed, self->rate,
                            self->setting->fixed.cap, freedom);
}

/* The sum of a listed cell's weights after so many steps. `keeps` stores them too. */
static int64_t listed_sum(per_step *self, const so_listed_cell *cell, uint64_t elapsed, bool keeps)
{
    const uint8_t *freedoms = self->dense->freedoms;
    so_drift drift = {0};
    int64_t sum = 0;
    for (size_t k = cell->first; k < cell[1].first; k++) {
        if (k == cell->first || freedoms[k] != freedoms[k - 1])
            drift = drift_of(self, cell->source, cell->target, elapsed, (so_freedom)freedoms[k]);
        int64_t weight = so_within(self->dense->weights[k] + drift.shift, drift);
        sum += weight;
        if (keeps)
            self->dense->weights[k] = weight;
    }
    return sum;
}

__attribute__((noinline)) static int64_t exact_margin(per_step *self, size_t node, uint64_t elapsed)
{
    const so_spins *spins = &self->setting->spins;
    const so_listed_cell **cell = self->into + self->by_target.start[node];
    const so_listed_cell **end = self->into + self->by_target.start[node + 1];
    bool pairs_learn = self->setting->protocol->plastic != SO_PLASTIC_EXISTING;
    int64_t field = 0;
    for (size_t source = 0; source < spins->nodes; source++)
        if (cell < end && (*cell)->source == source) {
            field += so_spin_at(spins, source) * listed_sum(self, *cell++, elapsed, false);
        } else if (pairs_learn) {
            so_drift drift = drift_of(self, source, node, elapsed, SO_FREE);
            int64_t weight = so_dense_form.pair_weight(self->dense, source, node);
            field += so_spin_at(spins, source) * so_within(weight + drift.shift, drift);
        }
    return field * so_spin_at(spins, node);
}

static inline bool is_below(void *form, size_t node, uint64_t elapsed, int64_t threshold)
{
    per_step *self = form;
    int64_t margin = so_dense_margin(self->dense, node);
    int64_t doubt = self->rate ? self->speed[node] * (int64_t)elapsed : 0;
    if (margin - doubt >= threshold || margin + doubt < threshold)
        return margin < threshold;
    return exact_margin(self, node, elapsed) < threshold;
}

static void flip(void *form, size_t node, uint64_t elapsed)
{
    per_step *self = form;
    so_dense_form.flip(self->dense, node, elapsed);
    so_history_add(&self->history, node, elapsed);
}

static uint64_t advance(void *form, so_random *random, uint64_t elapsed, uint64_t until)
{
    const so_spins spins = ((per_step *)form)->setting->spins;
    so_random own = *random;
    uint64_t last_flip = 0;
    for (; elapsed < until; elapsed++) {
        size_t node = so_random_below(&own, spins.nodes);
        if (is_below(form, node, elapsed, 0) && so_bit(spins.free, node)) {
            flip(form, node, elapsed);
            last_flip = elapsed + 1;
        }
    }
    *random = own;
    return last_flip;
}

static const so_dense_weights *matrix_of(void *form)
{
    return &((per_step *)form)->dense->matrix;
}

/* Adds what each pair learned, with no cap. Let S(t) be the sum of the states over the first t
 * steps. Summed by parts, a node's row gains S at the end times its last state, and at each of its
 * flips twice S times the state it leaves. Between flips, S is an offset plus t times the state. */
static void learn_uncapped(per_step *self)
{
    const so_matrix_kernels *kernels = self->dense->kernels;
    so_dense_weights *matrix = &self->dense->matrix;
    const so_flip_history *history = &self->history;
    void *sum = self->dense->change;
    int64_t slope = 2 * self->rate; /* cells hold twice their weights */
    for (size_t node = 0; node < history->nodes; node++) {
        so_matrix_put(matrix, self->offset, node, 0);
        so_matrix_put(matrix, self->mask, node, -(int64_t)so_bit(history->began_down, node));
    }
    for (const so_flip *at = history->flips; at < history->flips + history->count; at++) {
        int64_t mask = so_matrix_get(matrix, self->mask, at->node);
        kernels->add_ramp(matrix, so_matrix_row(matrix, at->node), self->offset, self->mask,
                          slope * at->time, mask != 0);
        int64_t offset = so_matrix_get(matrix, self->offset, at->node);
        so_matrix_put(matrix, self->offset, at->node, offset + 2 * slope * at->time * (mask | 1));
        so_matrix_put(matrix, self->mask, at->node, ~mask);
    }
    for (size_t node = 0; node < history->nodes; node++)
        so_matrix_put(matrix, sum, node,
                      so_matrix_get(matrix, self->offset, node) +
                          slope * (int64_t)self->setting->steps * so_spin_at(matrix->spins, node));
    kernels->learn(matrix, sum, 0);
}

/* A weight that ends within `safe` cannot have met the cap on its way. */
static void apply_cap(per_step *self, int64_t safe)
{
    so_dense *dense = self->dense;
    const so_spins *spins = &self->setting->spins;
    for (size_t source = 0; source < spins->nodes; source++) {
        dense->kernels->find_beyond(&dense->matrix, so_matrix_row(&dense->matrix, source), 2 * safe,
                                    self->beyond);
        for (size_t word = 0; word < spins->words; word++)
            for (uint64_t bits = self->beyond[word]; bits; bits &= bits - 1) {
                size_t target = 64 * word + (size_t)__builtin_ctzll(bits);
                int64_t weight = so_dense_form.pair_weight(dense, source, target);
                so_dense_set(dense, source, target,
                             so_within(weight, drift_of(self, source, target, self->setting->steps,
                                                        SO_FREE)));
            }
    }
}

/* The gain was known when the cycle began. */
static void learn(void *form, int gain)
{
    (void)gain;
    per_step *self = form;
    const so_form_inputs *setting = self->setting;
    so_dense *dense = self->dense;
    int64_t most = llabs(setting->fixed.rate) * (int64_t)setting->steps, cap = setting->fixed.cap;
    if (setting->protocol->plastic != SO_PLASTIC_EXISTING) {
        learn_uncapped(self);
        if (self->reach + most > cap)
            apply_cap(self, SO_MAX(cap - most, -1));
    }
    dense->narrow = (so_narrow){0};
    self->reach = SO_MIN(self->reach + most, cap);
    for (const so_listed_cell *cell = dense->cells; cell < dense->cells + dense->cell_count; cell++)
        so_dense_set(dense, cell->source, cell->target,
                     listed_sum(self, cell, setting->steps, true));
}

static int64_t edge_weight(void *form, size_t edge)
{
    return so_dense_form.edge_weight(((per_step *)form)->dense, edge);
}

static int64_t pair_weight(void *form, size_t source, size_t target)
{
    return so_dense_form.pair_weight(((per_step *)form)->dense, source, target);
}

const so_form_table so_per_step_form = {.name = "dense",
                                        .bytes = bytes,
                                        .start = start,
                                        .view = view,
                                        .view_form = &so_dense_form,
                                        .begin = begin,
                                        .is_below = is_below,
                                        .advance = advance,
                                        .flip = flip,
                                        .matrix = matrix_of,
                                        .learn = learn,
                                        .edge_weight = edge_weight,
                                        .pair_weight = pair_weight};

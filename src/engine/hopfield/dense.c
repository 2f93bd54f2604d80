/* The dense form: kernels/matrix.h describes the matrix. A flip costs a row, and learning costs
 * the whole matrix. */
#include "engine/hopfield/dense.h"

#include "engine/hopfield/waiting.h"
#include "engine/vector.h"
#include "network/adjacency.h"

#include <stdlib.h>

static size_t full_width(const so_form_inputs *setting)
{
    return setting->fixed.wide ? 8 : 4;
}

static bool may_widen(const so_form_inputs *setting)
{
    return setting->fixed.wide && setting->fixed.narrow_room > 0;
}

static double bytes(const so_form_inputs *setting)
{
    double nodes = (double)so_network_node_count(setting->network);
    size_t width = full_width(setting) + (may_widen(setting) ? 4 : 0);
    if (so_wants_narrow_matrix(setting))
        width += full_width(setting) / 2;
    return (double)so_matrix_row_bytes(setting->spins.nodes, width) * (nodes + 4) + 32 * nodes +
           53 * (double)so_network_edge_count(setting->network);
}

static double view_bytes(const so_form_inputs *setting)
{
    return 2 * (double)so_matrix_row_bytes(setting->spins.nodes, full_width(setting));
}

void so_dense_set(so_dense *dense, size_t source, size_t target, int64_t weight)
{
    so_matrix_set_weight(&dense->matrix, source, target, weight);
}

/* Whether the sizes of a cell's weights will always sum to less than the cap. */
static bool stays_clear_of_cap(const so_form_inputs *setting, int64_t size, size_t weights)
{
    double growth =
        (double)llabs(setting->fixed.rate) * (double)setting->protocol->cycles[SO_LEARNING];
    return !setting->learns_every_step &&
           (double)size + (double)weights * growth < 0.999 * (double)setting->fixed.cap;
}

static void list_cell(so_dense *dense, size_t source, size_t target, const size_t *edge,
                      size_t count, size_t weights)
{
    const so_edge *edges = so_network_edges(dense->setting->network);
    so_listed_cell *cell = &dense->cells[dense->cell_count++];
    cell->source = (uint32_t)source;
    cell->target = (uint32_t)target;
    cell[1].first = cell->first + weights;
    if (weights > count)
        dense->freedoms[cell->first] =
            (uint8_t)so_pair_freedom(dense->setting->spec, source, target);
    for (size_t k = 0; k < count; k++) {
        dense->weight_of_edge[edge[k]] = cell->first + k;
        dense->freedoms[cell->first + k] = (uint8_t)so_edge_freedom(dense->setting->spec, edge[k]);
        dense->weights[cell->first + k] =
            so_to_units(edges[edge[k]].weight, dense->setting->fixed.scale);
    }
}

static void add_bundle(so_dense *dense, so_parallel_edges bundle, const size_t *edge)
{
    for (int64_t k = 0; k < bundle.count; k++)
        dense->bundle_of_edge[edge[k]] = &dense->bundles[dense->bundle_count];
    dense->bundles[dense->bundle_count++] = bundle;
}

/* Takes in the `count` edges of one ordered pair. A diagonal cell with none has one weight of 0,
 * unless only edges learn. */
static void add_cell(so_dense *dense, size_t source, size_t target, const size_t *edge,
                     size_t count)
{
    const so_form_inputs *setting = dense->setting;
    const so_edge *edges = so_network_edges(setting->network);
    bool only_edges = setting->protocol->plastic == SO_PLASTIC_EXISTING;
    size_t weights = only_edges ? count : SO_MAX(count, 1);
    int64_t sum = 0, size = 0;
    for (size_t k = 0; k < count; k++) {
        int64_t weight = so_to_units(edges[edge[k]].weight, setting->fixed.scale);
        sum += weight;
        size += llabs(weight);
        dense->weight_of_edge[edge[k]] = SO_NOT_FOUND;
    }
    so_dense_set(dense, source, target, sum);
    if (!only_edges && count == 1 && source != target)
        return;
    if (so_pair_freedom(setting->spec, source, target) == SO_FIXED ||
        !stays_clear_of_cap(setting, size, weights))
        list_cell(dense, source, target, edge, count, weights);
    else if (count > 1)
        add_bundle(dense,
                   (so_parallel_edges){(uint32_t)source, (uint32_t)target, (int64_t)count, sum},
                   edge);
}

static void add_row(so_dense *dense, size_t source, const size_t *edge, const size_t *end)
{
    const so_edge *edges = so_network_edges(dense->setting->network);
    for (bool has_diagonal = false; edge < end || !has_diagonal;) {
        size_t target = edge < end ? edges[*edge].target : source, count = 0;
        if (!has_diagonal)
            target = SO_MIN(target, source);
        while (edge + count < end && edges[edge[count]].target == target)
            count++;
        add_cell(dense, source, target, edge, count);
        has_diagonal |= target == source;
        edge += count;
    }
}

/* The parts of a matrix that belong to one state. */
static void take_state(so_dense_weights *matrix, so_form_inputs *setting, so_arena *arena)
{
    matrix->spins = &setting->spins;
    matrix->field = so_arena_take(arena, 1, matrix->row_bytes);
    matrix->unstable = SO_TAKE(arena, setting->spins.words, uint64_t);
    matrix->list = SO_TAKE(arena, setting->spins.nodes + 8, uint32_t);
}

static void *start(so_form_inputs *setting, so_arena *arena)
{
    size_t nodes = setting->spins.nodes, edges = so_network_edge_count(setting->network);
    so_dense made = {.setting = setting,
                     .kernels = SO_PICK_KERNEL(so_dense_weights, setting->isa),
                     .matrix =
                         so_matrix_take(nodes, may_widen(setting) ? 4 : full_width(setting), arena),
                     .unit = 1};
    made.matrix.half_life = so_half_lives(nodes, arena);
    take_state(&made.matrix, setting, arena);
    if (may_widen(setting)) {
        made.spare = so_matrix_take(nodes, 8, arena);
        made.spare.half_life = made.matrix.half_life;
        take_state(&made.spare, setting, arena);
    }
    made.change = so_arena_take(arena, 1, so_matrix_row_bytes(nodes, full_width(setting)));
    made.cells = SO_TAKE(arena, edges + nodes + 1, so_listed_cell);
    made.weights = SO_TAKE(arena, edges + nodes, int64_t);
    made.freedoms = SO_TAKE(arena, edges + nodes, uint8_t);
    made.weight_of_edge = SO_TAKE(arena, edges, size_t);
    made.bundles = SO_TAKE(arena, edges / 2, so_parallel_edges);
    made.bundle_of_edge = SO_TAKE(arena, edges, const so_parallel_edges *);
    so_dense *dense = SO_TAKE(arena, 1, so_dense);

    so_arena scratch = {0};
    so_adjacency out = so_edges_by_source(setting->network, &scratch);
    arena->failed |= scratch.failed;
    for (size_t node = 0; !arena->failed && node < nodes; node++)
        add_row(&made, node, out.edge + out.start[node], out.edge + out.start[node + 1]);
    so_arena_free(&scratch);
    if (!arena->failed && so_wants_narrow_matrix(setting))
        made.narrow = so_narrow_matrix(&made.matrix, setting, arena);
    if (arena->failed)
        return NULL;
    *dense = made;
    return dense;
}

static void *view(const void *form, so_form_inputs *setting, so_arena *arena)
{
    so_dense *dense = SO_TAKE(arena, 1, so_dense);
    if (!dense)
        return NULL;
    *dense = *(const so_dense *)form;
    dense->setting = setting;
    if (dense->narrow.matrix.rows) {
        dense->matrix = dense->narrow.matrix;
        dense->unit = dense->narrow.unit;
    }
    take_state(&dense->matrix, setting, arena);
    return arena->failed ? NULL : dense;
}

static void begin(void *form, int gain)
{
    so_dense *dense = form;
    (void)gain;
    dense->kernels->sum_fields(&dense->matrix);
}

static bool is_below(void *form, size_t node, uint64_t elapsed, int64_t threshold)
{
    (void)elapsed;
    return so_dense_margin(form, node) < threshold;
}

static void flip(void *form, size_t node, uint64_t elapsed)
{
    so_dense *dense = form;
    so_dense_weights *matrix = &dense->matrix;
    (void)elapsed;
    so_toggle(matrix->spins->down, node);
    dense->kernels->add(matrix, matrix->field, so_matrix_row(matrix, node),
                        so_bit(matrix->spins->down, node));
}

static const so_dense_weights *matrix_of(void *form)
{
    return &((so_dense *)form)->matrix;
}

/* The pass over the matrix gave each bundle the change of one of its edges. */
SO_INLINE void learn_bundles(const so_dense *dense, size_t width)
{
    so_dense_weights matrix = dense->matrix;
    matrix.width = width;
    const void *change = dense->change;
    const uint64_t *down = matrix.spins->down;
    const so_parallel_edges *end = dense->bundles + dense->bundle_count;
    for (const so_parallel_edges *bundle = dense->bundles; bundle < end; bundle++) {
        size_t source = bundle->source, target = bundle->target;
        int64_t others = (bundle->count - 1) * (1 - 2 * (int64_t)so_bit(down, source));
        int64_t more = others * so_matrix_get(&matrix, change, target);
        so_matrix_increase(&matrix, so_matrix_row(&matrix, source), target, more);
        so_matrix_increase(&matrix, matrix.total, target, more);
    }
}

SO_INLINE void learn_listed(const so_dense *dense, int64_t rate, size_t width)
{
    /* Copies, which the compiler can keep in registers across the stores. */
    const int64_t cap = dense->setting->fixed.cap;
    const uint64_t *down = dense->setting->spins.down;
    const uint8_t *freedoms = dense->freedoms;
    int64_t *weights = dense->weights;
    so_dense_weights matrix = dense->matrix;
    matrix.width = width;
    const so_listed_cell *end = dense->cells + dense->cell_count;
    for (const so_listed_cell *cell = dense->cells; cell < end; cell++) {
        size_t source = cell->source, target = cell->target;
        int64_t change = so_bit(down, source) == so_bit(down, target) ? rate : -rate, sum = 0;
        for (size_t k = cell->first, last = cell[1].first; k < last; k++)
            sum += weights[k] = so_hebb_units(weights[k], change, cap, (so_freedom)freedoms[k]);
        so_matrix_set_weight(&matrix, source, target, sum);
    }
}

/* The pass over the matrix treats every cell as one free weight. The others are then put right. */
SO_INLINE void learn_hebb(so_dense *dense, int64_t rate, size_t width)
{
    const so_form_inputs *setting = dense->setting;
    if (setting->protocol->plastic != SO_PLASTIC_EXISTING) {
        for (size_t node = 0; node < setting->spins.nodes; node++)
            so_matrix_put(&dense->matrix, dense->change, node,
                          2 * rate * so_spin_at(&setting->spins, node));
        dense->kernels->learn(&dense->matrix, dense->change, 2 * setting->fixed.cap);
    }
    learn_bundles(dense, width);
    learn_listed(dense, rate, width);
}

/* Adds what `reciprocate` has learned to the matrix, so many times. */
SO_INLINE void add_reciprocal(const so_dense *dense, int64_t times, size_t width)
{
    const so_reciprocity reciprocity = *dense->setting->reciprocity;
    const int64_t step = 2 * times * dense->setting->fixed.reciprocal_step;
    so_dense_weights matrix = dense->matrix;
    matrix.width = width;
    for (size_t node = 0; node < reciprocity.nodes; node++) {
        void *row = so_matrix_row(&matrix, node);
        const so_partner *end = reciprocity.partners + reciprocity.start[node + 1];
        for (const so_partner *at = reciprocity.partners + reciprocity.start[node]; at < end; at++)
            so_matrix_increase(&matrix, row, at->node, step * at->steps);
        so_matrix_increase(&matrix, matrix.total, node, step * reciprocity.inflow[node]);
    }
}

static void widen(so_dense *dense)
{
    size_t nodes = dense->setting->spins.nodes;
    for (size_t source = 0; source < nodes; source++)
        for (size_t target = 0; target < nodes; target++)
            so_matrix_set_weight(&dense->spare, source, target,
                                 so_matrix_weight(&dense->matrix, source, target));
    dense->matrix = dense->spare;
    dense->spare = (so_dense_weights){0};
}

/* Calls an inline function with the width as a constant, so that each gets its own code. */
#define BY_WIDTH(function, dense, argument)                                                        \
    ((dense)->matrix.width == 4 ? function(dense, argument, 4) : function(dense, argument, 8))

/* The cap must not cut what `reciprocate` has learned, so that is out during Hebb's step. */
static void learn(void *form, int gain)
{
    so_dense *dense = form;
    const so_fixed_point *fixed = &dense->setting->fixed;
    so_reciprocity *reciprocity = dense->setting->reciprocity;
    dense->narrow = (so_narrow){0};
    if (reciprocity)
        BY_WIDTH(add_reciprocal, dense, -1);
    if (gain != 0)
        BY_WIDTH(learn_hebb, dense, gain * fixed->rate);
    if (!reciprocity)
        return;
    so_reciprocity_learn(reciprocity);
    if (dense->spare.rows &&
        reciprocity->largest_sum * llabs(fixed->reciprocal_step) > fixed->narrow_room)
        widen(dense);
    BY_WIDTH(add_reciprocal, dense, 1);
}

static void set_pairs(void *form, const double *weights)
{
    so_dense *dense = form;
    dense->kernels->set(&dense->matrix, weights, dense->setting->fixed.scale);
    dense->narrow = (so_narrow){0};
}

static int64_t pair_weight(void *form, size_t source, size_t target)
{
    const so_dense *dense = form;
    return so_matrix_weight(&dense->matrix, source, target) -
           so_reciprocal_weight(dense->setting, source, target);
}

static int64_t edge_weight(void *form, size_t edge)
{
    const so_dense *dense = form;
    const so_edge *ends = &so_network_edges(dense->setting->network)[edge];
    size_t listed = dense->weight_of_edge[edge];
    if (listed != SO_NOT_FOUND)
        return dense->weights[listed];
    int64_t sum = pair_weight(form, ends->source, ends->target);
    const so_parallel_edges *bundle = dense->bundle_of_edge[edge];
    if (!bundle)
        return sum;
    return so_to_units(ends->weight, dense->setting->fixed.scale) +
           (sum - bundle->first_sum) / bundle->count;
}

const so_form_table so_dense_form = {.name = "dense",
                                     .bytes = bytes,
                                     .start = start,
                                     .view = view,
                                     .view_form = &so_dense_form,
                                     .view_bytes = view_bytes,
                                     .begin = begin,
                                     .is_below = is_below,
                                     .flip = flip,
                                     .matrix = matrix_of,
                                     .learn = learn,
                                     .set_pairs = set_pairs,
                                     .edge_weight = edge_weight,
                                     .pair_weight = pair_weight};

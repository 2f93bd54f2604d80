/* The dense form: kernels/matrix.h describes the matrix. A flip costs a row, and learning costs
 * the whole matrix. */
#include "engine/hopfield/dense.h"

#include "engine/hopfield/waiting.h"
#include "engine/vector.h"
#include "network/adjacency.h"

#include <stdlib.h>

/* Past this, the memory of a second matrix matters more than its speed. */
enum { MOST_NARROW_NODES = 4096 };

static size_t full_width(const so_setting *setting)
{
    return setting->fixed.wide ? 8 : 4;
}

static size_t row_bytes(const so_setting *setting, size_t width)
{
    return (setting->spins.nodes + 31) / 32 * 32 * width;
}

/* Only views use a narrow matrix, and only before anything is learned. */
static bool wants_narrow(const so_setting *setting)
{
    const uint64_t *cycles = setting->protocol->cycles;
    return setting->spins.nodes <= MOST_NARROW_NODES &&
           (cycles[SO_BEFORE] > 0 || (cycles[SO_AFTER] > 0 && setting->fixed.rate == 0));
}

static double bytes(const so_setting *setting)
{
    double nodes = (double)so_network_node_count(setting->network);
    size_t width = full_width(setting) + (wants_narrow(setting) ? full_width(setting) / 2 : 0);
    return (double)row_bytes(setting, width) * (nodes + 4) +
           32 * (nodes + (double)so_network_edge_count(setting->network));
}

static double view_bytes(const so_setting *setting)
{
    return 2 * (double)row_bytes(setting, full_width(setting));
}

static inline void set_cell(const so_dense_weights *matrix, size_t source, size_t target,
                            int64_t weight)
{
    void *row = so_matrix_row(matrix, source);
    uint64_t cell = (uint64_t)(2 * weight + (source == target));
    uint64_t rest = (uint64_t)so_matrix_get(matrix, matrix->total, target) -
                    (uint64_t)so_matrix_get(matrix, row, target);
    so_matrix_put(matrix, row, target, (int64_t)cell);
    so_matrix_put(matrix, matrix->total, target, (int64_t)(rest + cell));
}

static int64_t cell_weight(const so_dense_weights *matrix, size_t source, size_t target)
{
    return so_matrix_get(matrix, so_matrix_row(matrix, source), target) >> 1;
}

void so_dense_set(so_dense *dense, size_t source, size_t target, int64_t weight)
{
    set_cell(&dense->matrix, source, target, weight);
}

/* Takes in the `count` edges of one ordered pair. A diagonal cell with none has one weight of 0,
 * unless only edges learn. */
static void add_cell(so_dense *dense, size_t source, size_t target, const size_t *edge,
                     size_t count)
{
    const so_setting *setting = dense->setting;
    const so_edge *edges = so_network_edges(setting->network);
    bool only_edges = setting->protocol->plastic == SO_PLASTIC_EXISTING;
    bool listed = count != 1 || source == target || only_edges;
    so_listed_cell *cell = &dense->cells[dense->cell_count];
    int64_t sum = 0;
    for (size_t k = 0; k < count; k++) {
        int64_t weight = so_to_units(edges[edge[k]].weight, setting->fixed.scale);
        sum += weight;
        dense->weight_of_edge[edge[k]] = listed ? cell->first + k : SO_NOT_FOUND;
        if (listed)
            dense->weights[cell->first + k] = weight;
    }
    so_dense_set(dense, source, target, sum);
    if (!listed)
        return;
    cell->source = (uint32_t)source;
    cell->target = (uint32_t)target;
    cell[1].first = cell->first + (count == 0 && !only_edges ? 1 : count);
    dense->cell_count++;
}

static void add_row(so_dense *dense, size_t source, const size_t *edge, const size_t *end)
{
    const so_edge *edges = so_network_edges(dense->setting->network);
    for (bool has_diagonal = false; edge < end || !has_diagonal;) {
        size_t target = edge < end ? edges[*edge].target : source, count = 0;
        target = has_diagonal ? target : SO_MIN(target, source);
        while (edge + count < end && edges[edge[count]].target == target)
            count++;
        add_cell(dense, source, target, edge, count);
        has_diagonal |= target == source;
        edge += count;
    }
}

/* The parts of a matrix that belong to one state. */
static void take_state(so_dense_weights *matrix, so_setting *setting, so_arena *arena)
{
    matrix->spins = &setting->spins;
    matrix->field = so_arena_take(arena, 1, matrix->row_bytes);
    matrix->unstable = SO_TAKE(arena, setting->spins.words, uint64_t);
    matrix->list = SO_TAKE(arena, setting->spins.nodes + 8, uint32_t);
}

static so_dense_weights take_matrix(const so_setting *setting, size_t width, so_arena *arena)
{
    size_t nodes = setting->spins.nodes;
    so_dense_weights matrix = {
        .width = width, .blocks = (nodes + 31) / 32, .row_bytes = row_bytes(setting, width)};
    matrix.rows = so_arena_take(arena, nodes + 1, matrix.row_bytes);
    matrix.total = so_arena_take(arena, 1, matrix.row_bytes);
    return matrix;
}

static int64_t common_factor(const so_setting *setting)
{
    const so_edge *edges = so_network_edges(setting->network);
    int64_t factor = 0;
    for (size_t e = 0, count = so_network_edge_count(setting->network); e < count; e++)
        for (int64_t other = llabs(so_to_units(edges[e].weight, setting->fixed.scale)); other;) {
            int64_t rest = factor % other;
            factor = other;
            other = rest;
        }
    return SO_MAX(factor, 1);
}

/* The largest sum of the sizes of the weights into a node. */
static int64_t largest_field(const so_setting *setting, so_arena *arena)
{
    const so_edge *edges = so_network_edges(setting->network);
    int64_t *field = SO_TAKE(arena, setting->spins.nodes, int64_t), largest = 0;
    for (size_t e = 0, count = so_network_edge_count(setting->network); field && e < count; e++) {
        field[edges[e].target] += llabs(so_to_units(edges[e].weight, setting->fixed.scale));
        largest = SO_MAX(largest, field[edges[e].target]);
    }
    return largest;
}

static void add_narrow(so_dense *dense, so_arena *arena)
{
    const so_setting *setting = dense->setting;
    int64_t unit = dense->narrow_unit = common_factor(setting);
    int64_t largest = largest_field(setting, arena) / unit;
    size_t width = largest < INT16_MAX / 2 ? 2 : largest < INT32_MAX / 2 ? 4 : 8;
    if (width >= dense->matrix.width)
        return;
    dense->narrow = take_matrix(setting, width, arena);
    dense->narrow.half_life = dense->matrix.half_life;
    if (arena->failed)
        return;
    for (size_t node = 0; node < setting->spins.nodes; node++)
        set_cell(&dense->narrow, node, node, 0);
    const so_edge *edges = so_network_edges(setting->network);
    for (const so_edge *edge = edges, *end = edges + so_network_edge_count(setting->network);
         edge < end; edge++)
        set_cell(&dense->narrow, edge->source, edge->target,
                 cell_weight(&dense->matrix, edge->source, edge->target) / unit);
}

static void *start(so_setting *setting, so_arena *arena)
{
    size_t nodes = setting->spins.nodes, edges = so_network_edge_count(setting->network);
    so_dense made = {.setting = setting,
                     .kernels = SO_PICK_KERNEL(so_dense_weights, setting->isa),
                     .matrix = take_matrix(setting, full_width(setting), arena),
                     .unit = 1};
    made.matrix.half_life = so_half_lives(nodes, arena);
    take_state(&made.matrix, setting, arena);
    made.change = so_arena_take(arena, 1, made.matrix.row_bytes);
    made.cells = SO_TAKE(arena, edges + nodes + 1, so_listed_cell);
    made.weights = SO_TAKE(arena, edges + nodes, int64_t);
    made.weight_of_edge = SO_TAKE(arena, edges, size_t);
    so_dense *dense = SO_TAKE(arena, 1, so_dense);

    so_arena scratch = {0};
    so_adjacency out = so_edges_by_source(setting->network, &scratch);
    arena->failed |= scratch.failed;
    for (size_t node = 0; !arena->failed && node < nodes; node++)
        add_row(&made, node, out.edge + out.start[node], out.edge + out.start[node + 1]);
    so_arena_free(&scratch);
    if (!arena->failed && wants_narrow(setting))
        add_narrow(&made, arena);
    if (arena->failed)
        return NULL;
    *dense = made;
    return dense;
}

static void *view(const void *form, so_setting *setting, so_arena *arena)
{
    so_dense *dense = SO_TAKE(arena, 1, so_dense);
    if (!dense)
        return NULL;
    *dense = *(const so_dense *)form;
    dense->setting = setting;
    if (dense->narrow.rows) {
        dense->matrix = dense->narrow;
        dense->unit = dense->narrow_unit;
    }
    take_state(&dense->matrix, setting, arena);
    return arena->failed ? NULL : dense;
}

static void begin(void *form, bool learning)
{
    so_dense *dense = form;
    (void)learning;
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

SO_INLINE void learn_listed(const so_dense *dense, size_t width)
{
    /* Copies, which the compiler can keep in registers across the stores. */
    const so_fixed_point fixed = dense->setting->fixed;
    const so_protocol protocol = *dense->setting->protocol;
    const uint64_t *down = dense->setting->spins.down;
    so_dense_weights matrix = dense->matrix;
    matrix.width = width;
    int64_t *weight = dense->weights, *weights = weight;
    const so_listed_cell *end = dense->cells + dense->cell_count;
    for (const so_listed_cell *cell = dense->cells; cell < end; cell++) {
        size_t source = cell->source, target = cell->target;
        int64_t change = so_bit(down, source) == so_bit(down, target) ? fixed.rate : -fixed.rate;
        bool learns = so_edge_learns(&protocol, source, target);
        int64_t sum = 0;
        for (const int64_t *last = weights + cell[1].first; weight < last; weight++)
            sum += *weight = learns ? so_capped(*weight + change, fixed.cap) : *weight;
        set_cell(&matrix, source, target, sum);
    }
}

/* The pass over the matrix treats every cell as one weight. The listed cells are then put right. */
static void learn(void *form)
{
    so_dense *dense = form;
    const so_setting *setting = dense->setting;
    if (setting->protocol->plastic != SO_PLASTIC_EXISTING) {
        for (size_t node = 0; node < setting->spins.nodes; node++)
            so_matrix_put(&dense->matrix, dense->change, node,
                          2 * setting->fixed.rate * so_spin(&setting->spins, node));
        dense->kernels->learn(&dense->matrix, dense->change, 2 * setting->fixed.cap);
    }
    if (dense->matrix.width == 4)
        learn_listed(dense, 4);
    else
        learn_listed(dense, 8);
    dense->narrow.rows = NULL;
}

static int64_t pair_weight(void *form, size_t source, size_t target)
{
    return cell_weight(&((so_dense *)form)->matrix, source, target);
}

static int64_t edge_weight(void *form, size_t edge)
{
    const so_dense *dense = form;
    const so_edge *ends = &so_network_edges(dense->setting->network)[edge];
    size_t listed = dense->weight_of_edge[edge];
    return listed == SO_NOT_FOUND ? pair_weight(form, ends->source, ends->target)
                                  : dense->weights[listed];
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
                                     .edge_weight = edge_weight,
                                     .pair_weight = pair_weight};

#include "engine/continuous/weights.h"

#include "network/adjacency.h"

/* With this many edges the matrix is faster than the list, and no larger. */
static bool is_crowded(const so_network *network)
{
    size_t nodes = so_network_node_count(network);
    return 4 * so_network_edge_count(network) / nodes >= nodes;
}

bool so_weights_need_matrix(const so_run_spec *spec)
{
    return so_pairs_learn(spec) ||
           (spec->protocol.plastic != SO_PLASTIC_EXISTING && is_crowded(spec->network));
}

void so_weights_plan(const so_run_spec *spec, so_plan *plan)
{
    double nodes = (double)so_network_node_count(spec->network);
    double edges = (double)so_network_edge_count(spec->network);
    plan->bytes += 3 * sizeof(size_t) * nodes + (sizeof(so_listed) + 2 * sizeof(size_t)) * edges;
    if (so_weights_need_matrix(spec)) {
        plan->bytes += sizeof(double) * nodes * (nodes + SO_WEIGHTS_BLOCK);
        plan->remedy = "continuous states need a weight for every pair that learns, so use "
                       "`plastic existing` or a smaller network";
    }
}

/* Moves the first edge of each pair from the list to the matrix. */
static void make_dense(so_weights *self)
{
    size_t kept = 0, k = 0;
    for (size_t row = 0; row < self->nodes; row++) {
        for (size_t previous = SO_NOT_FOUND; k < self->start[row + 1]; k++) {
            so_listed entry = self->list[k];
            if (entry.column == previous)
                self->list[kept++] = entry;
            else
                self->matrix[row * self->stride + entry.column] = entry.weight;
            previous = entry.column;
        }
        self->start[row + 1] = kept;
    }
    self->is_dense = true;
}

so_weights so_weights_start(const so_run_spec *spec, so_weight_order rows, so_arena *arena)
{
    const so_network *network = spec->network;
    size_t nodes = so_network_node_count(network), count = so_network_edge_count(network);
    bool by_source = rows == SO_ROWS_BY_SOURCE;
    so_adjacency order = (by_source ? so_edges_by_source : so_edges_by_target)(network, arena);
    so_weights self = {.spec = spec,
                       .rows = rows,
                       .nodes = nodes,
                       .stride =
                           (nodes + SO_WEIGHTS_BLOCK - 1) / SO_WEIGHTS_BLOCK * SO_WEIGHTS_BLOCK,
                       .start = order.start,
                       .list = SO_TAKE(arena, count, so_listed)};
    if (so_weights_need_matrix(spec))
        self.matrix = so_arena_take(arena, nodes, self.stride * sizeof(double));
    for (size_t k = 0; !arena->failed && k < count; k++) {
        so_edge edge = so_network_edges(network)[order.edge[k]];
        self.list[k] =
            (so_listed){(uint32_t)(by_source ? edge.target : edge.source),
                        so_edge_freedom(spec, order.edge[k]), order.edge[k], edge.weight};
    }
    if (!arena->failed && self.matrix && is_crowded(network))
        make_dense(&self);
    return self;
}

/* The two states are multiplied first, so that symmetric weights stay symmetric to the bit. */
void so_weights_learn(so_weights *self, const double *restrict state, int gain)
{
    double rate = gain * self->spec->protocol.rate, cap = self->spec->protocol.cap;
    size_t nodes = self->nodes;
    if (self->matrix && !self->is_dense)
        make_dense(self);
    for (size_t row = 0; row < nodes; row++) {
        double own = state[row];
        for (size_t k = self->start[row]; k < self->start[row + 1]; k++) {
            so_listed *entry = &self->list[k];
            entry->weight = so_hebb_real(entry->weight, rate * (own * state[entry->column]), cap,
                                         entry->freedom);
        }
        if (!self->matrix)
            continue;
        double *restrict pairs = self->matrix + row * self->stride, loop = pairs[row];
        for (size_t column = 0; column < nodes; column++)
            pairs[column] = so_hebb_real(pairs[column], rate * (own * state[column]), cap, SO_FREE);
        if (so_pair_freedom(self->spec, row, row) == SO_FIXED)
            pairs[row] = loop;
    }
}

/* Several sums run side by side, which the compiler may not arrange by itself. */
static double dense_dot(const double *a, const double *b, size_t count)
{
    enum { SUMS = 8 };
    double sums[SUMS] = {0}, total = 0;
    size_t i = 0;
    for (; i + SUMS <= count; i += SUMS)
        for (size_t k = 0; k < SUMS; k++)
            sums[k] += a[i + k] * b[i + k];
    for (; i < count; i++)
        total += a[i] * b[i];
    for (size_t k = 0; k < SUMS; k++)
        total += sums[k];
    return total;
}

double so_weights_dot(const so_weights *self, size_t row, const double *state)
{
    size_t nodes = self->nodes;
    double sum = self->is_dense ? dense_dot(self->matrix + row * self->stride, state, nodes) : 0;
    for (size_t k = self->start[row]; k < self->start[row + 1]; k++)
        sum += self->list[k].weight * state[self->list[k].column];
    return sum;
}

void so_weights_add_row(const so_weights *self, size_t row, double factor, double *sums)
{
    for (size_t column = 0; self->is_dense && column < self->nodes; column++)
        sums[column] += self->matrix[row * self->stride + column] * factor;
    so_weights_add_listed(self, row, factor, sums);
}

static double *cell_of(const so_weights *self, size_t source, size_t target)
{
    if (self->rows == SO_ROWS_BY_SOURCE)
        return self->matrix + source * self->stride + target;
    return self->matrix + target * self->stride + source;
}

double so_weights_get_pair(const so_weights *self, size_t source, size_t target)
{
    return self->is_dense ? *cell_of(self, source, target) : 0;
}

void so_weights_get_edges(const so_weights *self, double *by_edge)
{
    const so_edge *edges = so_network_edges(self->spec->network);
    for (size_t e = 0; e < so_network_edge_count(self->spec->network); e++)
        by_edge[e] = so_weights_get_pair(self, edges[e].source, edges[e].target);
    for (size_t k = 0; k < self->start[self->nodes]; k++)
        by_edge[self->list[k].edge] = self->list[k].weight;
}

/* The matrix then holds every weight, so the list is emptied. */
void so_weights_set_pairs(so_weights *self, const double *by_pair)
{
    self->is_dense = true;
    for (size_t source = 0; source < self->nodes; source++) {
        self->start[source + 1] = 0;
        for (size_t target = 0; target < self->nodes; target++)
            *cell_of(self, source, target) = by_pair[source * self->nodes + target];
    }
}

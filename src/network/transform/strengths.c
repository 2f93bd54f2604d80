/* The energy is the sum, over the nodes, of the squared errors of both strengths. */
#include "network/transform/rewiring.h"

#include "network/clusters.h"
#include "network/correlation.h"
#include "network/internal.h"

#include <stdlib.h>

/* Each sweep offers every bundle one trade, and is a little colder than the one before. A small
 * network gets more sweeps, since they cost next to nothing. */
enum { LEAST_SWEEPS = 400, LEAST_TRADES = 200000 };

/* Of the distance between two bundles that are offered a trade. */
enum { LEAST_REACH = 16, RUN = 32 };

/* The first temperature is a share of the square of the largest weight, and the last of the square
 * of their geometric mean. A trade that costs FROZEN temperatures has no chance worth a draw. */
static const double HOT = 0.3, COLD = 0.01, FROZEN = 10;

/* A bundle with its weights. Those are in units of the largest |weight| of an edge. */
typedef struct {
    uint32_t source, target;
    double forward, backward; /* the sums of |weight| from the source, and to it */
    uint32_t bundle;
    uint32_t kind; /* only bundles of one kind trade: it holds the pool and the signs */
} load;

enum { NEGATIVE_FORWARD = 1, NEGATIVE_BACKWARD = 2, SIGN_KINDS = 4 };

typedef struct {
    double in, out;
} strength;

typedef struct {
    load *load; /* by kind, and then by weight */
    size_t count;
    strength *excess; /* by node: what it has now, less what it had */
    so_random *random;
    double temperature;
} annealer;

static void add_load(strength *of_node, uint32_t source, uint32_t target, double forward,
                     double backward)
{
    of_node[source].out += forward;
    of_node[source].in += backward;
    of_node[target].in += forward;
    of_node[target].out += backward;
}

/* If a and b trade places, a's place gains `forward` and `backward`, and b's loses them. A change d
 * to an error e adds 2 e d + d^2 to the energy. Changes that meet at one node add up first. */
static double cost_of_trade(const strength *excess, const load *a, const load *b, double forward,
                            double backward)
{
    strength as = excess[a->source], at = excess[a->target];
    strength bs = excess[b->source], bt = excess[b->target];
    double slope =
        forward * (as.out + at.in - bs.out - bt.in) + backward * (as.in + at.out - bs.in - bt.out);
    int unshared_ends = (a->source != b->source) + (a->target != b->target);
    int crossed_ends = (a->source == b->target) + (a->target == b->source);
    return 2 * (slope + unshared_ends * (forward * forward + backward * backward) -
                2 * crossed_ends * forward * backward);
}

static void try_trade(annealer *self, load *a, load *b)
{
    double forward = b->forward - a->forward, backward = b->backward - a->backward;
    if (forward == 0 && backward == 0)
        return;
    double cost = cost_of_trade(self->excess, a, b, forward, backward);
    if (cost > FROZEN * self->temperature ||
        (cost > 0 && so_random_unit(self->random) > exp(-cost / self->temperature)))
        return;
    add_load(self->excess, a->source, a->target, forward, backward);
    add_load(self->excess, b->source, b->target, -forward, -backward);
    uint32_t source = a->source, target = a->target;
    a->source = b->source;
    a->target = b->target;
    b->source = source;
    b->target = target;
}

/* In the cold only like weights trade, so near neighbours in the order of weight are offered more
 * often than far ones. A run of bundles shares one distance, which reads memory in order. */
static void sweep_kind(annealer *self, load *loads, size_t count)
{
    uint64_t halvings = 1;
    while (count >> halvings >= LEAST_REACH)
        halvings++;
    for (size_t first = 0; count > 1 && first < count; first += RUN) {
        size_t reach = (count - 1) >> so_random_below(self->random, halvings);
        size_t other = (first + 1 + so_random_below(self->random, reach)) % count;
        for (size_t k = first; k < SO_MIN(first + RUN, count); k++) {
            try_trade(self, &loads[k], &loads[other]);
            other = other + 1 == count ? 0 : other + 1;
        }
    }
}

static void sweep(annealer *self)
{
    for (size_t first = 0, end = 0; first < self->count; first = end) {
        while (end < self->count && self->load[end].kind == self->load[first].kind)
            end++;
        sweep_kind(self, self->load + first, end - first);
    }
}

/* `hot` is 0 if every weight is. */
static void choose_temperatures(const annealer *self, double *hot, double *cold)
{
    double largest = 0, log_sum = 0, count = 0;
    for (size_t k = 0; k < self->count; k++) {
        double weight = SO_MAX(self->load[k].forward, self->load[k].backward);
        largest = SO_MAX(largest, weight);
        log_sum += weight > 0 ? log(weight) : 0;
        count += weight > 0;
    }
    *hot = HOT * largest * largest;
    *cold = SO_MAX(COLD * exp(2 * log_sum / count), 1e-12 * *hot);
}

static void anneal(annealer *self)
{
    double hot, cold;
    choose_temperatures(self, &hot, &cold);
    size_t sweeps =
        self->count > 0 && hot > 0 ? SO_MAX(LEAST_SWEEPS, LEAST_TRADES / self->count) : 0;
    for (size_t k = 1; k <= sweeps; k++) {
        so_report_stage("restoring strengths", (double)(k - 1), (double)sweeps);
        self->temperature = hot * pow(cold / hot, (double)k / (double)sweeps);
        sweep(self);
    }
}

static int by_kind_and_weight(const void *first, const void *second)
{
    const load *a = first, *b = second;
    if (a->kind != b->kind)
        return SO_ORDER(a->kind, b->kind);
    double heavier = (a->forward + a->backward) - (b->forward + b->backward);
    return heavier != 0 ? SO_ORDER(heavier, 0) : SO_ORDER(a->bundle, b->bundle);
}

/* Sums each edge into the load of its leader, and into the strengths of its ends. */
static void weigh_edges(const so_network *network, const uint32_t *leader, load *by_leader,
                        double *in, double *out)
{
    double largest = so_largest_weight(network);
    for (size_t e = 0; largest > 0 && e < network->edge_count; e++) {
        so_edge edge = network->edges[e];
        if (edge.source == edge.target)
            continue;
        double weight = fabs(edge.weight) / largest;
        bool is_forward = edge.source == network->edges[leader[e]].source;
        load *sum = &by_leader[leader[e]];
        *(is_forward ? &sum->forward : &sum->backward) += weight;
        if (edge.weight < 0)
            sum->kind |= is_forward ? NEGATIVE_FORWARD : NEGATIVE_BACKWARD;
        out[edge.source] += weight;
        in[edge.target] += weight;
    }
}

static void take_loads(annealer *self, const so_network *network, const so_swap_pools *pools,
                       const load *by_leader)
{
    for (size_t p = 0; p < pools->pool_count; p++)
        for (size_t k = 0; k < pools->pool[p].count; k++) {
            so_bundle bundle = pools->pool[p].bundle[k];
            so_edge was = network->edges[bundle.leader];
            load sum = by_leader[bundle.leader];
            self->load[self->count] =
                (load){bundle.source, bundle.target,         sum.forward,
                       sum.backward,  (uint32_t)self->count, (uint32_t)p * SIGN_KINDS + sum.kind};
            self->count++;
            add_load(self->excess, bundle.source, bundle.target, sum.forward, sum.backward);
            add_load(self->excess, (uint32_t)was.source, (uint32_t)was.target, -sum.forward,
                     -sum.backward);
        }
    qsort(self->load, self->count, sizeof *self->load, by_kind_and_weight);
}

/* `in` and `out` are the strengths as they were, and `now` is room for as many. */
static void measure_fit(const strength *excess, const double *in, const double *out, double *now,
                        size_t nodes, so_rewired *outcome)
{
    double squares = 0, total = 0;
    for (size_t node = 0; node < nodes; node++) {
        squares += excess[node].in * excess[node].in + excess[node].out * excess[node].out;
        total += in[node];
        now[node] = in[node] + excess[node].in;
    }
    outcome->in_correlation = so_correlation(in, now, nodes);
    for (size_t node = 0; node < nodes; node++)
        now[node] = out[node] + excess[node].out;
    outcome->out_correlation = so_correlation(out, now, nodes);
    outcome->strength_error =
        total > 0 ? sqrt(squares / (2 * (double)nodes)) / (total / (double)nodes) : 0;
}

bool so_restore_strengths(const so_network *network, const so_swap_pools *pools, so_random *random,
                          so_rewired *outcome, so_error *error)
{
    size_t nodes = network->nodes.count;
    so_arena arena = {0};
    annealer self = {.load = SO_TAKE(&arena, pools->bundle_count, load),
                     .excess = SO_TAKE(&arena, nodes, strength),
                     .random = random};
    load *by_leader = SO_TAKE(&arena, network->edge_count, load);
    double *in = SO_TAKE(&arena, nodes, double), *out = SO_TAKE(&arena, nodes, double);
    double *now = SO_TAKE(&arena, nodes, double);
    bool ok = !arena.failed || so_fail_memory(error);
    if (ok) {
        weigh_edges(network, pools->leader, by_leader, in, out);
        take_loads(&self, network, pools, by_leader);
        anneal(&self);
        for (const load *at = self.load; at < self.load + self.count; at++) {
            pools->bundle[at->bundle].source = at->source;
            pools->bundle[at->bundle].target = at->target;
        }
        measure_fit(self.excess, in, out, now, nodes, outcome);
    }
    so_arena_free(&arena);
    return ok;
}

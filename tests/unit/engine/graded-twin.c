#include "graded-twin.h"

#include "engine/dynamics.h"

#include <math.h>

const so_clamp *twin_clamp(const twin *self, size_t node)
{
    for (size_t i = self->stimulus.count; i-- > 0;)
        if (self->stimulus.clamps[i].node == node)
            return &self->stimulus.clamps[i];
    return NULL;
}

static void sum_weights(twin *self)
{
    const so_edge *edges = so_network_edges(self->network);
    memcpy(self->weight, self->pair, sizeof self->weight);
    for (size_t e = 0; e < so_network_edge_count(self->network); e++)
        self->weight[edges[e].target][edges[e].source] += self->edge[e];
}

static void hebb(const twin *self, int gain, double *weight, size_t source, size_t target)
{
    const so_protocol *protocol = &self->protocol;
    if (source == target && protocol->plastic == SO_PLASTIC_OTHERS)
        return;
    *weight += gain * protocol->rate * self->state[source] * self->state[target];
    *weight = fmax(-protocol->cap, fmin(protocol->cap, *weight));
}

static void learn(twin *self, int gain)
{
    const so_edge *edges = so_network_edges(self->network);
    for (size_t e = 0; e < so_network_edge_count(self->network); e++) {
        hebb(self, gain, &self->edge[e], edges[e].source, edges[e].target);
        self->edge[e] = plain_keep_sign(&self->rules, self->edge[e], edges[e].weight);
    }
    for (size_t target = 0; target < self->nodes; target++)
        for (size_t source = 0; source < self->nodes; source++)
            if (!self->has_edge[target][source] && self->protocol.plastic != SO_PLASTIC_EXISTING)
                hebb(self, gain, &self->pair[target][source], source, target);
}

static void check_score(const twin *self, size_t scope, const so_score *score, double agreement)
{
    so_score plain = {0};
    double sum = 0, nodes = 0;
    uint64_t all = 0;
    for (size_t e = 0; e < so_network_edge_count(self->network); e++) {
        so_edge edge = so_network_edges(self->network)[e];
        if (!so_network_in_scope(self->network, edge.source, scope) ||
            !so_network_in_scope(self->network, edge.target, scope))
            continue;
        double term = edge.weight * self->state[edge.source] * self->state[edge.target];
        plain.energy -= term;
        plain.satisfied += term > 0;
        plain.constraints++;
    }
    for (size_t node = 0; node < self->nodes; node++)
        if (so_network_in_scope(self->network, node, scope)) {
            all ^= so_node_key(node);
            sum += self->state[node];
            nodes++;
            plain.state ^= self->state[node] > 0 ? so_node_key(node) : 0;
        }
    double energy = self->energy ? self->energy(self, scope, plain.energy) : plain.energy;
    ck_assert_double_eq_tol(score->energy, energy, 1e-8);
    ck_assert_double_eq_tol(agreement, fabs(sum / nodes), 1e-12);
    ck_assert(score->satisfied == plain.satisfied && score->constraints == plain.constraints);
    ck_assert_uint_eq(score->state, so_state_hash(plain.state, all));
}

/* The twin carries on from the library's state, so that rounding does not pile up. */
static bool check_cycle(void *context, const so_cycle *cycle, so_error *unused)
{
    (void)unused;
    twin *self = context;
    so_random random = so_random_fork(&self->random);
    self->stimulus =
        so_stimulus_at(&self->protocol, so_options_or_defaults(self->options), cycle->stimulus);
    sum_weights(self);
    for (size_t node = 0; node < self->nodes; node++)
        self->is_redrawn[node] = plain_redraws(&self->rules, cycle->phase == SO_LEARNING);
    self->relax(self, self->start, &random);
    bool same_signs = true;
    for (size_t node = 0; node < self->nodes; node++) {
        double gap = fabs(cycle->state[node] - self->state[node]);
        self->furthest = isnan(gap) ? INFINITY : fmax(gap, self->furthest);
        same_signs &= (self->state[node] > 0) == (cycle->state[node] > 0);
        self->state[node] = cycle->state[node];
    }
    self->other_signs += !same_signs;
    ck_assert_double_le(self->furthest, self->tolerance);
    ck_assert_uint_eq(cycle->score_count,
                      self->protocol.monitor ? so_network_scope_count(self->network) : 1);
    for (size_t scope = 0; scope < cycle->score_count; scope++)
        check_score(self, scope, &cycle->scores[scope], cycle->agreements[scope]);
    int gain = cycle->phase == SO_LEARNING ? plain_gain(&self->rules, cycle->scores[0].energy) : 0;
    if (gain * self->protocol.rate != 0)
        learn(self, gain);
    self->cycles_heard++;
    return true;
}

static bool check_learned(void *context, const so_network *learned, so_error *unused)
{
    (void)unused;
    twin *self = context;
    size_t real = so_network_edge_count(self->network);
    double gaps = 0;
    for (size_t e = 0; e < so_network_edge_count(learned); e++) {
        so_edge edge = so_network_edges(learned)[e];
        if (e < real)
            gaps += fabs(edge.weight - self->edge[e]);
        else
            self->pair[edge.target][edge.source] -= edge.weight;
    }
    for (size_t target = 0; target < self->nodes; target++)
        for (size_t source = 0; source < self->nodes; source++)
            gaps += fabs(self->pair[target][source]);
    ck_assert_double_le(gaps, 1e-11);
    self->learned_heard = true;
    return true;
}

void assert_matches_twin(const so_model *model, const char *tool, twin *self)
{
    const so_network *network = self->network;
    const so_protocol *protocol = &self->protocol;
    self->nodes = so_network_node_count(network);
    ck_assert(self->nodes <= TWIN_NODES && so_network_edge_count(network) <= TWIN_EDGES);
    for (size_t e = 0; e < so_network_edge_count(network); e++) {
        so_edge edge = so_network_edges(network)[e];
        self->edge[e] = edge.weight;
        self->has_edge[edge.target][edge.source] = true;
    }
    self->random = so_random_stream(protocol->seed, tool, so_network_label(network),
                                    so_network_replicate(network), protocol->run);
    self->rules = plain_rules_start(network, protocol, self->options);
    self->start = so_random_fork(&self->random);
    so_observer observer = {.context = self,
                            .on_cycle = check_cycle,
                            .wants_states = true,
                            .on_learned = check_learned};
    ASSERT_OK(so_run_with(model, network, protocol, self->options, &observer, &error));
    ck_assert_uint_eq(self->cycles_heard,
                      protocol->cycles[0] + protocol->cycles[1] + protocol->cycles[2]);
    ck_assert(self->learned_heard);
}

so_protocol random_protocol(so_random *random, size_t nodes, so_clamp *clamps)
{
    static const double rates[] = {0, 1e-9, 0.02, 0.3, -0.05}, caps[] = {0.4, 1, INFINITY};
    so_protocol protocol = {.cycles = {2, 6, 2}, .run = 1, .clamps = clamps};
    protocol.rate = rates[so_random_below(random, SO_COUNT(rates))];
    protocol.cap = caps[so_random_below(random, SO_COUNT(caps))];
    protocol.plastic = (so_plastic)so_random_below(random, 3);
    protocol.seed = so_random_bits(random);
    protocol.monitor = so_random_below(random, 2);
    protocol.clamp_count = so_random_below(random, nodes > 1 ? 3 : 2);
    clamps[0] = (so_clamp){0, so_random_unit(random)};
    clamps[1] = (so_clamp){nodes - 1, 1};
    return protocol;
}

typedef struct {
    size_t nodes;
    uint64_t hash, steps_heard, last_step, watched_cycle;
} digest;

static uint64_t hash_reals(uint64_t hash, const double *values, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        uint64_t bits;
        memcpy(&bits, &values[i], sizeof bits);
        hash = so_hash(hash, bits);
    }
    return hash;
}

static bool digest_cycle(void *context, const so_cycle *cycle, so_error *unused)
{
    (void)unused;
    digest *self = context;
    uint64_t state = hash_reals(0, cycle->state, self->nodes);
    if (cycle->cycle == self->watched_cycle)
        ck_assert_uint_eq(state, self->last_step);
    self->hash = so_hash(so_hash(self->hash, state), cycle->converged);
    for (size_t scope = 0; scope < cycle->score_count; scope++) {
        const so_score *score = &cycle->scores[scope];
        self->hash = so_hash(hash_reals(self->hash, &score->energy, 1), score->satisfied);
    }
    return true;
}

static bool digest_step(void *context, uint64_t step, const double *state, so_error *unused)
{
    (void)unused;
    digest *self = context;
    self->last_step = hash_reals(0, state, self->nodes);
    return step == self->steps_heard++;
}

static digest watch(const so_model *model, const so_network *network, const so_protocol *protocol,
                    uint64_t cycle)
{
    digest self = {.nodes = so_network_node_count(network), .watched_cycle = cycle};
    so_observer observer = {.context = &self,
                            .on_cycle = digest_cycle,
                            .wants_states = true,
                            .on_step = cycle ? digest_step : NULL,
                            .watched_cycle = cycle};
    ASSERT_OK(so_run(model, network, protocol, &observer, &error));
    return self;
}

uint64_t run_digest(const so_model *model, const so_network *network, const so_protocol *protocol)
{
    return watch(model, network, protocol, 0).hash;
}

void assert_watching_changes_nothing(const so_model *model, const so_network *network,
                                     const so_protocol *protocol, uint64_t cycle, uint64_t steps)
{
    digest watched = watch(model, network, protocol, cycle);
    ck_assert_uint_eq(watched.steps_heard, steps + 1);
    ck_assert_uint_eq(watched.hash, run_digest(model, network, protocol));
}

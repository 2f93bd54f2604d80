#include "binary-twin.h"
#include "plain-rules.h"

#include "engine/dynamics.h"
#include "engine/isa.h"

#include <math.h>
#include <stdlib.h>

enum { MOST_NODES = 512 };

typedef struct {
    const binary_case *test;
    size_t nodes, edge_count;
    so_edge *edges; /* the real ones, then one for each other pair that may learn */
    size_t **into;  /* by node, its incoming edges, ending in SO_NOT_FOUND */
    double unit, *state;
    bool *clamped;
    so_network *original; /* whose edges are the first of the network's */
    plain_rules rules;

    /* For `reciprocate`: by source and target, whether the original joins a pair, and what it holds
     * apart from its edges; by node, the state after the reset and the sign of the field in it. */
    bool *is_joined;
    double *apart, *x, *y;

    so_random run_random, random;
    uint64_t *step_hash; /* of the state after each step of the latest cycle */
    uint64_t *seen_hash; /* the same, from the engine */
    so_arena arena;
} twin;

static double in_units(const twin *self, double value)
{
    return self->test->denominator ? round(value * self->unit) : value;
}

static void add_edges(twin *self)
{
    const so_network *network = self->test->network;
    size_t n = self->nodes, real = so_network_edge_count(network);
    bool *joined = SO_TAKE(&self->arena, n * n, bool);
    self->edges = SO_TAKE(&self->arena, real + n * n, so_edge);
    for (; self->edge_count < real; self->edge_count++) {
        so_edge edge = so_network_edges(network)[self->edge_count];
        joined[edge.source * n + edge.target] = true;
        edge.weight = in_units(self, edge.weight);
        self->edges[self->edge_count] = edge;
    }
    for (size_t pair = 0; pair < n * n; pair++)
        if (!joined[pair] && (self->test->protocol.plastic != SO_PLASTIC_EXISTING ||
                              self->rules.rules->has[SO_RECIPROCATE]))
            self->edges[self->edge_count++] = (so_edge){.source = pair / n, .target = pair % n};
    self->into = SO_TAKE(&self->arena, n, size_t *);
    self->is_joined = SO_TAKE(&self->arena, n * n, bool);
    for (size_t e = 0; e < so_network_edge_count(self->original); e++) {
        so_edge edge = so_network_edges(self->original)[e];
        self->is_joined[edge.source * n + edge.target] = true;
        self->is_joined[edge.target * n + edge.source] = true;
    }
    for (size_t node = 0; node < n; node++) {
        size_t *next = self->into[node] = SO_TAKE(&self->arena, real + n + 1, size_t);
        for (size_t e = 0; e < self->edge_count; e++)
            if (self->edges[e].target == node)
                *next++ = e;
        *next = SO_NOT_FOUND;
    }
}

static twin new_twin(const binary_case *test)
{
    const so_protocol *protocol = &test->protocol;
    twin self = {.test = test,
                 .nodes = so_network_node_count(test->network),
                 .unit = test->denominator ? test->denominator : 1,
                 .run_random = so_random_stream(protocol->seed, "hopfield",
                                                so_network_label(test->network), 1, protocol->run)};
    so_random_fork(&self.run_random);
    self.original = so_network_copy_original(test->network, &error);
    self.rules = plain_rules_start(test->network, protocol, test->options);
    add_edges(&self);
    self.apart = SO_TAKE(&self.arena, self.nodes * self.nodes, double);
    self.x = SO_TAKE(&self.arena, self.nodes, double);
    self.y = SO_TAKE(&self.arena, self.nodes, double);
    self.state = SO_TAKE(&self.arena, self.nodes, double);
    self.clamped = SO_TAKE(&self.arena, self.nodes, bool);
    self.step_hash = SO_TAKE(&self.arena, test->settings.steps + 1, uint64_t);
    self.seen_hash = SO_TAKE(&self.arena, test->settings.steps + 1, uint64_t);
    return self;
}

static void clamp(twin *self, size_t index)
{
    so_stimulus stimulus =
        so_stimulus_at(&self->test->protocol, so_options_or_defaults(self->test->options), index);
    memset(self->clamped, 0, self->nodes * sizeof(bool));
    for (size_t i = 0; i < stimulus.count; i++) {
        self->clamped[stimulus.clamps[i].node] = true;
        self->state[stimulus.clamps[i].node] = stimulus.clamps[i].state;
    }
}

static uint64_t hash_state(const double *state, size_t nodes)
{
    uint64_t hash = 0;
    for (size_t node = 0; node < nodes; node++)
        hash = 3 * hash + (state[node] > 0);
    return hash;
}

static double objective(const twin *self, size_t flipped)
{
    const so_hopfield *settings = &self->test->settings;
    signed char signs[MOST_NODES];
    for (size_t node = 0; settings->objective && node < self->nodes; node++)
        signs[node] = (signed char)(node == flipped ? -self->state[node] : self->state[node]);
    return settings->objective ? settings->objective(NULL, signs, self->nodes) : 0;
}

static double field_of(const twin *self, size_t node)
{
    double field = 0;
    for (const size_t *e = self->into[node]; *e != SO_NOT_FOUND; e++)
        field += self->edges[*e].weight * self->state[self->edges[*e].source];
    for (size_t source = 0; self->rules.rules->has[SO_RECIPROCATE] && source < self->nodes;
         source++)
        field += self->apart[source * self->nodes + node] * self->state[source];
    return field;
}

static double energy_change(const twin *self, size_t node)
{
    return 2 * self->state[node] * field_of(self, node) / self->unit +
           (objective(self, node) - objective(self, SO_NOT_FOUND)) / 2;
}

static size_t list_unstable(const twin *self, size_t *list)
{
    size_t count = 0;
    for (size_t node = 0; node < self->nodes; node++)
        if (!self->clamped[node] && energy_change(self, node) < 0)
            list[count++] = node;
    return count;
}

static void learn(twin *self, double rate)
{
    const so_protocol *protocol = &self->test->protocol;
    double change = in_units(self, rate), cap = in_units(self, protocol->cap);
    size_t real = so_network_edge_count(self->original);
    for (size_t e = 0; e < self->edge_count; e++) {
        so_edge *edge = &self->edges[e];
        if ((protocol->plastic == SO_PLASTIC_OTHERS && edge->source == edge->target) ||
            (protocol->plastic == SO_PLASTIC_EXISTING && e >= real))
            continue;
        edge->weight += change * self->state[edge->source] * self->state[edge->target];
        edge->weight = fmax(-cap, fmin(cap, edge->weight));
        if (e < real)
            edge->weight = plain_keep_sign(&self->rules, edge->weight,
                                           so_network_edges(self->original)[e].weight);
    }
}

static void reciprocate(twin *self)
{
    double rate = in_units(self, self->rules.rules->reciprocate);
    for (size_t i = 0; rate != 0 && i < self->nodes; i++)
        for (size_t j = 0; j < self->nodes; j++)
            if (self->is_joined[i * self->nodes + j])
                self->apart[i * self->nodes + j] +=
                    rate * (self->y[i] * self->x[j] - self->x[i] * self->y[j]);
}

static void step_through(twin *self, bool learns)
{
    const so_hopfield *settings = &self->test->settings;
    double steps = (double)settings->steps;
    for (uint64_t step = 1; step <= settings->steps; step++) {
        size_t node = so_random_below(&self->random, self->nodes);
        double t = settings->temperature + (settings->final_temperature - settings->temperature) *
                                               (double)(step - 1) / fmax(steps - 1, 1);
        if (!self->clamped[node]) {
            double change = energy_change(self, node);
            double u = settings->temperature > 0 ? so_random_unit(&self->random) : 0;
            if (t > 1e-12 ? u < 1 / (1 + exp(change / t)) : change < 0)
                self->state[node] *= -1;
        }
        if (learns)
            learn(self, plain_sleep_gain(&self->rules) * self->test->protocol.rate / steps);
        self->step_hash[step] = hash_state(self->state, self->nodes);
    }
}

/* The dense form's way of drawing. The Markov chain tests show that it is the same process. */
static void relax_rejection_free(twin *self)
{
    size_t list[MOST_NODES];
    for (uint64_t step = 0, steps = self->test->settings.steps; step < steps;) {
        size_t count = list_unstable(self, list), node = 0;
        double idle = INFINITY;
        if (count > 0) {
            node = list[so_random_below(&self->random, count)];
            idle = floor(log(so_random_unit(&self->random)) /
                         log1p(-(double)count / (double)self->nodes));
        }
        for (uint64_t hash = self->step_hash[step]; idle > 0 && step < steps; idle--)
            self->step_hash[++step] = hash;
        if (step < steps) {
            self->state[node] *= -1;
            self->step_hash[++step] = hash_state(self->state, self->nodes);
        }
    }
}

static void relax(twin *self, bool learning)
{
    const so_hopfield *settings = &self->test->settings;
    self->random = so_random_fork(&self->run_random);
    uint64_t bits = 0;
    for (size_t node = 0; node < self->nodes; node++) {
        bits = node % 64 ? bits >> 1 : so_random_bits(&self->random);
        if (plain_redraws(&self->rules, learning) && !self->clamped[node])
            self->state[node] = bits & 1 ? -1 : 1;
    }
    for (size_t node = 0; self->rules.rules->has[SO_RECIPROCATE] && node < self->nodes; node++) {
        double field = field_of(self, node);
        self->x[node] = self->state[node];
        self->y[node] = field == 0 ? self->state[node] : copysign(1, field);
    }
    self->step_hash[0] = hash_state(self->state, self->nodes);
    bool learns = learning && settings->learn_every_step;
    if (learns || settings->form == SO_FORM_SPARSE || settings->temperature > 0 ||
        settings->objective)
        step_through(self, learns);
    else
        relax_rejection_free(self);
}

static so_score score(const twin *self, size_t scope)
{
    const so_network *network = self->original;
    so_score sum = {.energy = scope ? 0 : objective(self, SO_NOT_FOUND)};
    uint64_t up = 0, all = 0;
    for (size_t e = 0; e < so_network_edge_count(network); e++) {
        so_edge edge = so_network_edges(network)[e];
        double term = edge.weight * self->state[edge.source] * self->state[edge.target];
        if (so_network_in_scope(network, edge.source, scope) &&
            so_network_in_scope(network, edge.target, scope))
            sum = (so_score){sum.energy - term, sum.satisfied + (term > 0), sum.constraints + 1, 0};
    }
    for (size_t node = 0; node < self->nodes; node++)
        if (so_network_in_scope(network, node, scope)) {
            all ^= so_node_key(node);
            up ^= self->state[node] > 0 ? so_node_key(node) : 0;
        }
    sum.state = so_state_hash(up, all);
    return sum;
}

static double agreement(const twin *self, size_t scope)
{
    double sum = 0, nodes = 0;
    for (size_t node = 0; node < self->nodes; node++)
        if (so_network_in_scope(self->test->network, node, scope)) {
            sum += self->state[node];
            nodes++;
        }
    return fabs(sum / nodes);
}

#define AGREE(condition, what)                                                                     \
    if (!(condition))                                                                              \
    return so_fail(failure, SO_BAD_DATA, "%s differs", what)

static bool on_step(void *context, uint64_t step, const double *state, so_error *failure)
{
    twin *self = context;
    AGREE(step <= self->test->settings.steps, "the number of steps");
    self->seen_hash[step] = hash_state(state, self->nodes);
    return true;
}

static bool on_cycle(void *context, const so_cycle *cycle, so_error *failure)
{
    twin *self = context;
    const binary_case *test = self->test;
    size_t list[MOST_NODES];
    clamp(self, cycle->stimulus);
    relax(self, cycle->phase == SO_LEARNING);
    AGREE(memcmp(cycle->state, self->state, self->nodes * sizeof(double)) == 0, "a state");
    AGREE(cycle->converged == (list_unstable(self, list) == 0), "converged");
    if (cycle->cycle == test->protocol.run)
        AGREE(memcmp(self->seen_hash, self->step_hash, 8 * (test->settings.steps + 1)) == 0,
              "a step");
    for (size_t scope = 0; scope < cycle->score_count; scope++) {
        so_score ours = cycle->scores[scope], plain = score(self, scope);
        AGREE(fabs(ours.energy - plain.energy) < 1e-9, "an energy");
        AGREE(ours.satisfied == plain.satisfied && ours.constraints == plain.constraints,
              "a count");
        AGREE(ours.state == plain.state, "a hash");
        AGREE(cycle->agreements[scope] == agreement(self, scope), "an agreement");
    }
    if (cycle->phase != SO_LEARNING)
        return true;
    int gain = plain_gain(&self->rules, in_units(self, score(self, 0).energy));
    if (!test->settings.learn_every_step && gain * test->protocol.rate != 0)
        learn(self, gain * test->protocol.rate);
    reciprocate(self);
    return true;
}

static bool on_learned(void *context, const so_network *learned, so_error *failure)
{
    twin *self = context;
    size_t real = so_network_edge_count(self->test->network), count = 0;
    for (size_t e = 0; e < self->edge_count; e++) {
        so_edge plain = self->edges[e];
        plain.weight += self->apart[plain.source * self->nodes + plain.target];
        self->apart[plain.source * self->nodes + plain.target] = 0;
        if (e >= real && fabs(plain.weight) < 1e-13)
            continue;
        AGREE(count < so_network_edge_count(learned), "the number of learned edges");
        so_edge ours = so_network_edges(learned)[count++];
        AGREE(ours.source == plain.source && ours.target == plain.target, "a learned pair");
        AGREE(fabs(ours.weight - plain.weight / self->unit) <=
                  (self->test->denominator ? 1e-15 * fmax(1, fabs(ours.weight)) : 1e-11),
              "a learned weight");
    }
    AGREE(count == so_network_edge_count(learned), "the number of learned edges");
    return true;
}

void assert_matches_twin(const binary_case *test)
{
    so_model *model = so_hopfield_model(&test->settings, &error);
    ASSERT_OK(model);
    for (int isa = 0; isa < SO_ISA_COUNT; isa++) {
        if (!so_isa_available((so_isa)isa))
            continue;
        setenv("SELFOPT_KERNEL", so_isa_names[isa], 1);
        twin self = new_twin(test);
        so_observer observer = {.context = &self,
                                .on_cycle = on_cycle,
                                .wants_states = true,
                                .on_step = on_step,
                                .watched_cycle = test->protocol.run,
                                .on_learned = on_learned};
        bool ok =
            so_run_with(model, test->network, &test->protocol, test->options, &observer, &error);
        ck_assert_msg(ok, "%s, with seed %d on %s", error.message, (int)test->protocol.seed,
                      so_isa_names[isa]);
        so_network_free(self.original);
        so_arena_free(&self.arena);
    }
    unsetenv("SELFOPT_KERNEL");
    so_model_free(model);
}

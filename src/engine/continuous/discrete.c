#include "engine/continuous/discrete.h"

#include "engine/continuous/graded.h"

#include <math.h>
#include <stdio.h>

/* A relaxation has converged if no update would move a state further than this. */
static const double TOLERANCE = 1e-6;

typedef struct {
    so_model base;
    so_activation activation;
    uint64_t steps;
} discrete_model;

typedef struct {
    so_graded base;
    so_activation activation;
    uint64_t steps;
    size_t free_count; /* the nodes that are not clamped */

    /* An era lasts while no state changes. A node that was left as it is need not be looked at
     * again in the same era, and once all are, the steps that remain can change nothing. */
    uint64_t era, *quiet_in;
    size_t quiet_count;
} discrete_run;

static double lowest_state(so_activation activation)
{
    return activation == SO_LINEAR ? 0 : -1;
}

/* The bipolar sigmoid is tanh(x / 2), which keeps its precision near 0. */
static double activate(so_activation activation, double field)
{
    if (activation == SO_LINEAR)
        return field > 0 ? fmin(field, 1) : 0;
    return tanh(activation == SO_SIGMOID ? field / 2 : field / 10);
}

static bool check_clamp(const so_model *model, const so_network *network, so_clamp clamp,
                        so_error *error)
{
    double lowest = lowest_state(((const discrete_model *)model)->activation);
    return so_graded_check_clamp(network, clamp, lowest, error);
}

static bool plan(const so_model *model, const so_run_spec *spec, so_plan *plan, so_error *error)
{
    (void)model;
    (void)snprintf(plan->description, sizeof plan->description, "continuous states, %s weights",
                   so_weights_need_matrix(spec) ? "dense" : "sparse");
    return so_graded_plan(spec, plan, error);
}

static void *start(const so_model *model, const so_run_spec *spec, so_random *random,
                   so_error *error)
{
    (void)random;
    const discrete_model *settings = (const discrete_model *)model;
    discrete_run *self = so_graded_start(sizeof *self, spec, SO_ROWS_BY_TARGET, error);
    if (!self)
        return NULL;
    self->activation = settings->activation;
    self->steps = settings->steps ? settings->steps : 64 * self->base.nodes;
    self->quiet_in = SO_TAKE(&self->base.arena, self->base.nodes, uint64_t);
    return so_graded_started(self, error);
}

static void *view(const void *run, so_error *error)
{
    discrete_run *self = so_graded_view(run, sizeof *self, error);
    if (!self)
        return NULL;
    self->quiet_in = SO_TAKE(&self->base.arena, self->base.nodes, uint64_t);
    return so_graded_started(self, error);
}

static void begin_era(discrete_run *self)
{
    self->era++;
    self->quiet_count = 0;
}

static void reset(void *run, so_stimulus stimulus, const bool *kept, so_random *random)
{
    discrete_run *self = run;
    so_graded_clamp(&self->base, stimulus);
    self->free_count = 0;
    for (size_t node = 0; node < self->base.nodes; node++) {
        double drawn = so_random_between(random, lowest_state(self->activation), 1);
        if (self->base.is_clamped[node])
            continue;
        if (!kept || !kept[node])
            self->base.state[node] = drawn;
        self->free_count++;
    }
    begin_era(self);
}

static bool may_move(const discrete_run *self, size_t node)
{
    return !self->base.is_clamped[node] && self->quiet_in[node] != self->era;
}

static double field_of(const discrete_run *self, size_t node)
{
    return so_weights_dot(&self->base.weights, node, self->base.state);
}

static bool update(discrete_run *self, size_t node, so_error *error)
{
    double field = field_of(self, node), state = activate(self->activation, field);
    if (!isfinite(field))
        return so_graded_fail_overflow(&self->base, node, error);
    if (state == self->base.state[node]) {
        self->quiet_in[node] = self->era;
        self->quiet_count++;
    } else {
        self->base.state[node] = state;
        begin_era(self);
    }
    return true;
}

static bool has_converged(const discrete_run *self)
{
    for (size_t node = 0; node < self->base.nodes; node++)
        if (may_move(self, node) && !(fabs(activate(self->activation, field_of(self, node)) -
                                           self->base.state[node]) <= TOLERANCE))
            return false;
    return true;
}

static bool relax(void *run, so_relaxation *relaxation, so_error *error)
{
    discrete_run *self = run;
    const so_observer *watcher = relaxation->watcher;
    for (uint64_t done = 0; done < self->steps; done++) {
        if (!watcher && self->quiet_count == self->free_count)
            break;
        size_t node = so_random_below(&relaxation->random, self->base.nodes);
        if (may_move(self, node) && !update(self, node, error))
            return false;
        if (watcher && !watcher->on_step(watcher->context, done + 1, self->base.state, error))
            return false;
    }
    relaxation->converged = has_converged(self);
    return true;
}

/* The integral from 0 to `state` of the inverse sigmoid, which is 2 atanh(x). Each form keeps its
 * precision where the other loses it. */
static double sigmoid_integral(double state)
{
    double size = fabs(state);
    if (size < 0.5)
        return 2 * size * atanh(size) + log1p(-size * size);
    return (1 + size) * log1p(size) + (size < 1 ? (1 - size) * log1p(-size) : 0);
}

static void score_sigmoid(const so_graded *base, const double *state, so_scores scores)
{
    so_score_values(base->scorer, state, scores);
    for (size_t scope = 0; scope < base->scope_count; scope++)
        scores.score[scope].energy /= 2;
    for (size_t node = 0; node < base->nodes; node++)
        so_score_add_energy(base->scorer, node, sigmoid_integral(state[node]), scores.score);
}

static bool score(const void *run, const void *snapshots, size_t count, so_scores scores,
                  so_error *error)
{
    const so_graded *base = run;
    const double *states = snapshots;
    if (((const discrete_run *)run)->activation != SO_SIGMOID)
        return so_graded_score(run, snapshots, count, scores, error);
    for (size_t k = 0; k < count; k++)
        score_sigmoid(base, states + k * base->nodes,
                      so_scores_from(scores, k * base->scope_count));
    return true;
}

so_model *so_discrete_model(const so_hopfield *settings, so_error *error)
{
    static const so_dynamics dynamics = {.name = "hopfield",
                                         .check_clamp = check_clamp,
                                         .plan = plan,
                                         .start = start,
                                         .view = view,
                                         .reset = reset,
                                         .relax = relax,
                                         .score = score,
                                         .learn = so_graded_learn,
                                         .take_snapshot = so_graded_take_snapshot,
                                         .get_state = so_graded_get_state,
                                         .get_edges = so_graded_get_edges,
                                         .get_pair = so_graded_get_pair,
                                         .set_pairs = so_graded_set_pairs,
                                         .stop = so_graded_stop};
    discrete_model model = {{&dynamics}, settings->activation, settings->steps};
    return so_model_clone(&model.base, sizeof model, error);
}

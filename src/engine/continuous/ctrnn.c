#include <selfopt/ctrnn.h>

#include "base/number.h"
#include "engine/continuous/graded.h"
#include "engine/continuous/kernels/euler.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

/* Of an output at an equilibrium. Rounding alone can leave it 1e-4 away. */
static const float TOLERANCE = 1e-3F;

/* At this pace a float stalls within 128 units in the last place of its goal. */
static const double SLOWEST_PLAIN_PACE = 1.0 / 256;

/* Settings within these bounds, and their products, stay far inside a float's range. */
static const double SMALLEST = 1e-9, LARGEST = 1e9;

/* An observer should not wait much more than a second to hear of a cycle. */
static const uint64_t STEPS_PER_BATCH = (uint64_t)1 << 24;

typedef struct {
    so_model base;
    so_ctrnn settings;
} ctrnn_model;

/* What a run draws for a node, in the units of so_cells. */
typedef struct {
    float pace, gain, bias;
} constants;

typedef struct {
    so_graded base; /* its state is the outputs */
    const so_ctrnn *settings;
    const so_euler_kernel *kernel;
    constants *drawn; /* by node */
    so_cells cells;
} ctrnn_run;

static const so_ctrnn *settings_of(const so_model *model)
{
    return &((const ctrnn_model *)model)->settings;
}

static uint64_t steps_of(const so_ctrnn *settings)
{
    return (uint64_t)round(settings->time / settings->dt);
}

static bool would_stall(const so_ctrnn *settings)
{
    return settings->dt / settings->tau.high < SLOWEST_PLAIN_PACE;
}

/* A larger network keeps the processor busy with one relaxation. */
static bool gains_by_lanes(const so_ctrnn *settings, const so_network *network)
{
    return so_network_node_count(network) <= SO_WEIGHTS_BLOCK &&
           settings->update == SO_UPDATE_TOGETHER && !would_stall(settings);
}

static bool check_clamp(const so_model *model, const so_network *network, so_clamp clamp,
                        so_error *error)
{
    (void)model;
    return so_graded_check_clamp(network, clamp, -1, error);
}

static bool plan(const so_model *model, const so_run_spec *spec, so_plan *plan, so_error *error)
{
    so_isa isa;
    if (!so_isa_choose(&isa, error))
        return false;
    (void)snprintf(plan->description, sizeof plan->description, "%s weights, %s kernel",
                   so_weights_need_matrix(spec) ? "dense" : "sparse", so_isa_names[isa]);
    plan->lanes = gains_by_lanes(settings_of(model), spec->network) ? SO_MOST_LANES : 1;
    plan->learns_in_lanes = plan->lanes > 1 && !spec->rules->has[SO_RESET];
    plan->batch = SO_MIN(plan->batch, STEPS_PER_BATCH / steps_of(settings_of(model)) + 1);
    return so_graded_plan(spec, plan, error);
}

static so_cells take_cells(so_graded *base, const so_ctrnn *settings)
{
    so_arena *arena = &base->arena;
    size_t count = base->weights.stride;
    return (so_cells){.weights = &base->weights,
                      .update = settings->update,
                      .pace = SO_TAKE(arena, count, float),
                      .gain = SO_TAKE(arena, count, float),
                      .bias = SO_TAKE(arena, count, float),
                      .state = SO_TAKE(arena, count, float),
                      .output = SO_TAKE(arena, count, float),
                      .field = SO_TAKE(arena, count, double),
                      .carry = would_stall(settings) ? SO_TAKE(arena, count, float) : NULL};
}

static double draw(so_random *random, so_interval interval)
{
    return so_random_between(random, interval.low, interval.high);
}

static void draw_constants(ctrnn_run *self, const so_network *network, so_random *random)
{
    const so_edge *edges = so_network_edges(network);
    double *out_weight = self->cells.field;
    for (size_t e = 0; e < so_network_edge_count(network); e++)
        out_weight[edges[e].source] += edges[e].weight;
    for (size_t node = 0; node < self->base.nodes; node++) {
        double tau = draw(random, self->settings->tau), gain = draw(random, self->settings->gain);
        self->drawn[node] = (constants){.pace = (float)(self->settings->dt / tau),
                                        .gain = (float)(gain * M_LOG2E),
                                        .bias = (float)(-out_weight[node] / 2)};
    }
}

static void *start(const so_model *model, const so_run_spec *spec, so_random *random,
                   so_error *error)
{
    so_isa isa;
    if (!so_isa_choose(&isa, error))
        return NULL;
    ctrnn_run *self = so_graded_start(sizeof *self, spec, SO_ROWS_BY_SOURCE, error);
    if (!self)
        return NULL;
    self->settings = settings_of(model);
    self->kernel = SO_PICK_KERNEL(so_euler, isa);
    self->cells = take_cells(&self->base, self->settings);
    self->drawn = SO_TAKE(&self->base.arena, self->base.nodes, constants);
    if (!self->base.arena.failed)
        draw_constants(self, spec->original, random);
    return so_graded_started(self, error);
}

static void *view(const void *run, so_error *error)
{
    ctrnn_run *self = so_graded_view(run, sizeof *self, error);
    if (!self)
        return NULL;
    self->cells = take_cells(&self->base, self->settings);
    return so_graded_started(self, error);
}

/* Adding 0 turns -0 into 0. */
static void publish_outputs(ctrnn_run *self)
{
    for (size_t node = 0; node < self->base.nodes; node++)
        if (!self->base.is_clamped[node])
            self->base.state[node] = self->cells.output[node] + 0.0;
}

static void reset(void *run, so_stimulus stimulus, const bool *kept, so_random *random)
{
    ctrnn_run *self = run;
    const so_graded *base = &self->base;
    so_graded_clamp(&self->base, stimulus);
    memset(self->cells.field, 0, base->weights.stride * sizeof(double));
    for (size_t node = 0; node < base->nodes; node++) {
        constants own = base->is_clamped[node] ? (constants){0} : self->drawn[node];
        self->cells.pace[node] = own.pace;
        self->cells.gain[node] = own.gain;
        self->cells.bias[node] = own.bias;
        float drawn = (float)draw(random, self->settings->range);
        if (!kept || !kept[node])
            self->cells.state[node] = drawn;
        if (base->is_clamped[node])
            so_weights_add_row(&base->weights, node, base->state[node], self->cells.field);
    }
    self->cells.steps_left = steps_of(self->settings);
    self->cells.quiet_steps = 0;
    self->kernel->begin(&self->cells);
    publish_outputs(self);
}

/* A state that overflows never becomes finite again, so one look at the end is enough. */
static bool check_finite(const ctrnn_run *self, so_error *error)
{
    for (size_t node = 0; node < self->base.nodes; node++)
        if (!isfinite(self->cells.state[node] + self->cells.bias[node]))
            return so_graded_fail_overflow(&self->base, node, error);
    return true;
}

static bool relax(void *run, so_relaxation *relaxation, so_error *error)
{
    ctrnn_run *self = run;
    const so_observer *watcher = relaxation->watcher;
    uint64_t steps = steps_of(self->settings);
    self->cells.random = &relaxation->random;
    self->cells.needs_states =
        relaxation->gain != 0 && self->base.weights.spec->rules->has[SO_RESET];
    for (uint64_t done = 0, stretch = watcher ? 1 : steps; done < steps; done += stretch) {
        self->kernel->advance(&self->cells, stretch);
        publish_outputs(self);
        if (!check_finite(self, error) ||
            (watcher && !watcher->on_step(watcher->context, done + 1, self->base.state, error)))
            return false;
    }
    relaxation->converged = self->kernel->is_at_rest(&self->cells, TOLERANCE);
    return true;
}

static bool relax_interleaved(void *const *views, so_relaxation *const *relaxations, size_t count,
                              size_t *ended, so_error *error)
{
    so_cells *lanes[SO_MOST_LANES];
    for (size_t k = 0; k < count; k++)
        lanes[k] = &((ctrnn_run *)views[k])->cells;
    const so_euler_kernel *kernel = ((ctrnn_run *)views[0])->kernel;
    *ended = kernel->interleave(lanes, count);
    publish_outputs(views[*ended]);
    relaxations[*ended]->converged = kernel->is_at_rest(lanes[*ended], TOLERANCE);
    return check_finite(views[*ended], error);
}

so_ctrnn so_ctrnn_defaults(void)
{
    return (so_ctrnn){.time = 500, .dt = 0.1, .range = {-20, 20}, .tau = {1, 10}, .gain = {10, 20}};
}

static bool check_interval(const char *name, so_interval interval, double lowest, so_error *error)
{
    if (!(interval.low >= lowest && interval.high <= LARGEST))
        return so_fail(error, SO_BAD_USAGE, "`%s` must be between %s and %s", name,
                       so_exact(lowest).text, so_exact(LARGEST).text);
    return interval.low <= interval.high ||
           so_fail(error, SO_BAD_USAGE, "`%s` runs from %s down to %s; put the lower end first",
                   name, so_exact(interval.low).text, so_exact(interval.high).text);
}

static bool check_step(const so_ctrnn *settings, so_error *error)
{
    double steps = round(settings->time / settings->dt), limit = 2 * settings->tau.low;
    if (settings->dt >= limit)
        return so_fail(error, SO_BAD_USAGE,
                       "Euler's method is unstable at `dt %s`, which is at least twice the "
                       "shortest time constant; make `dt` well below %s, or raise `tau`",
                       so_exact(settings->dt).text, so_exact(limit).text);
    return steps >= 1 || so_fail(error, SO_BAD_USAGE, "`time %s` is less than one step of `dt %s`",
                                 so_exact(settings->time).text, so_exact(settings->dt).text);
}

static bool check(const so_ctrnn *settings, so_error *error)
{
    if ((unsigned)settings->update > SO_UPDATE_SINGLE)
        return so_fail(error, SO_BAD_USAGE, "the update is not together, sweep or single");
    return check_interval("time", (so_interval){settings->time, settings->time}, SMALLEST, error) &&
           check_interval("dt", (so_interval){settings->dt, settings->dt}, SMALLEST, error) &&
           check_interval("range", settings->range, -LARGEST, error) &&
           check_interval("tau", settings->tau, SMALLEST, error) &&
           check_interval("gain", settings->gain, SMALLEST, error) && check_step(settings, error);
}

so_model *so_ctrnn_model(const so_ctrnn *settings, so_error *error)
{
    static const so_dynamics dynamics = {.name = "ctrnn",
                                         .check_clamp = check_clamp,
                                         .plan = plan,
                                         .start = start,
                                         .view = view,
                                         .reset = reset,
                                         .relax = relax,
                                         .relax_interleaved = relax_interleaved,
                                         .score = so_graded_score,
                                         .learn = so_graded_learn,
                                         .take_snapshot = so_graded_take_snapshot,
                                         .get_state = so_graded_get_state,
                                         .get_edges = so_graded_get_edges,
                                         .get_pair = so_graded_get_pair,
                                         .set_pairs = so_graded_set_pairs,
                                         .stop = so_graded_stop};
    ctrnn_model model = {{&dynamics}, *settings};
    return check(settings, error) ? so_model_clone(&model.base, sizeof model, error) : NULL;
}

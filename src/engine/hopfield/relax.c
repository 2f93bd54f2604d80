#include "engine/hopfield/relax.h"

#include <math.h>

/* Shows a watcher the steps up to `last`, in which `state` did not change. */
static bool show(const so_binary *self, const so_observer *watcher, uint64_t *shown, uint64_t last,
                 so_error *error)
{
    while (*shown < last)
        if (!watcher->on_step(watcher->context, ++*shown, self->state, error))
            return false;
    return true;
}

static bool show_flip(so_binary *self, const so_observer *watcher, size_t node, uint64_t *shown,
                      uint64_t elapsed, so_error *error)
{
    bool ok = show(self, watcher, shown, elapsed, error);
    self->state[node] *= -1;
    return ok;
}

static const so_rejection_free_kernels *kernels_of(const so_binary *self)
{
    return SO_PICK_KERNEL(so_rejection_free, self->setting.isa);
}

static so_dense_relaxation begin_rejection_free(so_binary *self, so_random random)
{
    return (so_dense_relaxation){.matrix = self->table->matrix(self->form),
                                 .random = random,
                                 .steps_left = self->setting.steps};
}

static bool relax_rejection_free(so_binary *self, so_relaxation *relaxation, so_error *error)
{
    const so_observer *watcher = relaxation->watcher;
    uint64_t steps = self->setting.steps, shown = 0;
    so_dense_relaxation walk = begin_rejection_free(self, relaxation->random);
    if (!watcher)
        kernels_of(self)->finish(&walk);
    for (size_t node; watcher && (node = kernels_of(self)->flip_once(&walk)) != SO_NOT_FOUND;)
        if (!show_flip(self, watcher, node, &shown, steps - walk.steps_left - 1, error))
            return false;
    relaxation->converged = walk.converged;
    return !watcher || show(self, watcher, &shown, steps, error);
}

static double objective(const so_binary *self)
{
    return self->settings->objective(self->settings->objective_context, self->signs,
                                     self->setting.spins.nodes);
}

/* A flip is taken if twice the node's margin is below the allowance. That is half the change in the
 * energy, which counts a symmetric pair twice, so half the change in the objective is added to it.
 * `value` gets the objective as it would then be. */
static bool accepts(so_binary *self, size_t node, uint64_t elapsed, double allowance, double *value)
{
    if (self->signs) {
        self->signs[node] = (signed char)-self->signs[node];
        *value = objective(self);
        self->signs[node] = (signed char)-self->signs[node];
        allowance -= (*value - self->value) / 2;
    }
    double threshold = ceil(allowance / 2 * self->setting.fixed.scale);
    return self->table->is_below(self->form, node, elapsed,
                                 (int64_t)fmin(fmax(threshold, -0x1p62), 0x1p62));
}

static bool is_fixed(so_binary *self, uint64_t elapsed)
{
    const so_spins *spins = &self->setting.spins;
    double value;
    for (size_t node = 0; node < spins->nodes; node++)
        if (so_bit(spins->free, node) &&
            (self->signs ? accepts(self, node, elapsed, 0, &value)
                         : self->table->is_below(self->form, node, elapsed, 0)))
            return false;
    return true;
}

/* An allowance of T log((1 - u) / u) exceeds a change E with chance 1 / (1 + exp(E / T)). */
static double draw_allowance(const so_binary *self, so_random *random, uint64_t elapsed)
{
    const so_hopfield *settings = self->settings;
    double progress = (double)elapsed / (double)SO_MAX(self->setting.steps - 1, 1);
    double temperature =
        settings->temperature * (1 - progress) + settings->final_temperature * progress;
    double u = so_random_unit(random);
    return temperature * log((1 - u) / u);
}

static bool is_warm(const so_hopfield *settings)
{
    return settings->temperature > 0 || settings->final_temperature > 0;
}

/* Takes steps until one draws a node that is to flip, and returns that node with its step not yet
 * counted. SO_NOT_FOUND once `elapsed` has reached `until`. */
static size_t seek(so_binary *self, so_random *random, uint64_t *elapsed, uint64_t until)
{
    for (; *elapsed < until; ++*elapsed) {
        size_t node = so_random_below(random, self->setting.spins.nodes);
        if (!so_bit(self->setting.spins.free, node))
            continue;
        double allowance = is_warm(self->settings) ? draw_allowance(self, random, *elapsed) : 0;
        double value = 0;
        if (!accepts(self, node, *elapsed, allowance, &value))
            continue;
        self->value = value;
        if (self->signs)
            self->signs[node] = (signed char)-self->signs[node];
        return node;
    }
    return SO_NOT_FOUND;
}

/* The steps as the model defines them. After as many quiet steps as there are nodes, it looks
 * whether the state is fixed, and stops if it must stay so. Each look in vain delays the next. */
static bool step_through(so_binary *self, so_relaxation *relaxation, bool may_stop, so_error *error)
{
    const so_observer *watcher = relaxation->watcher;
    bool is_plain = !watcher && !self->signs && !is_warm(self->settings), is_stopped = false;
    uint64_t steps = self->setting.steps, elapsed = 0, shown = 0;
    uint64_t quiet_since = 0, quiet_steps = self->setting.spins.nodes;
    while (elapsed < steps && !is_stopped) {
        uint64_t until = SO_MIN(steps, quiet_since + quiet_steps);
        if (elapsed == until) {
            is_stopped = may_stop && is_fixed(self, elapsed);
            quiet_since = elapsed;
            quiet_steps += self->setting.spins.nodes;
        } else if (is_plain) {
            uint64_t last_flip =
                self->table->advance(self->form, &relaxation->random, elapsed, until);
            quiet_since = SO_MAX(quiet_since, last_flip);
            elapsed = until;
        } else {
            size_t node = seek(self, &relaxation->random, &elapsed, until);
            if (node == SO_NOT_FOUND)
                continue;
            self->table->flip(self->form, node, elapsed);
            if (watcher && !show_flip(self, watcher, node, &shown, elapsed, error))
                return false;
            quiet_since = ++elapsed;
        }
    }
    relaxation->converged = is_stopped || is_fixed(self, steps);
    return !watcher || show(self, watcher, &shown, steps, error);
}

static void begin_objective(so_binary *self)
{
    for (size_t node = 0; node < self->setting.spins.nodes; node++)
        self->signs[node] = (signed char)so_spin_at(&self->setting.spins, node);
    self->value = objective(self);
}

/* Gives `reciprocate` the state after the reset, and the state that each node's field asks for. */
static void note_field_signs(so_binary *self)
{
    so_reciprocity *reciprocity = self->setting.reciprocity;
    for (size_t node = 0; node < self->setting.spins.nodes; node++) {
        int spin = (int)so_spin_at(&self->setting.spins, node);
        reciprocity->state[node] = (int8_t)spin;
        reciprocity->field_sign[node] =
            (int8_t)(self->table->is_below(self->form, node, 0, 0) ? -spin : spin);
    }
}

bool so_binary_is_rejection_free(const so_binary *self)
{
    return self->table->matrix && !is_warm(self->settings) && !self->settings->objective;
}

size_t so_binary_interleave(so_binary *const *binaries, so_relaxation *const *relaxations,
                            size_t count)
{
    so_dense_relaxation *walks[SO_MOST_LANES];
    for (size_t k = 0; k < count; k++) {
        so_binary *self = binaries[k];
        if (!self->under_way.matrix) {
            self->table->begin(self->form, 0);
            self->under_way = begin_rejection_free(self, relaxations[k]->random);
        }
        walks[k] = &self->under_way;
    }
    size_t ended = kernels_of(binaries[0])->interleave(walks, count);
    relaxations[ended]->converged = walks[ended]->converged;
    return ended;
}

bool so_binary_relax(so_binary *self, so_relaxation *relaxation, so_error *error)
{
    bool weights_move = self->settings->learn_every_step && relaxation->gain != 0;
    bool warm = is_warm(self->settings);
    self->table->begin(self->form, relaxation->gain);
    if (self->setting.reciprocity && relaxation->gain != 0)
        note_field_signs(self);
    for (size_t node = 0; relaxation->watcher && node < self->setting.spins.nodes; node++)
        self->state[node] = (double)so_spin_at(&self->setting.spins, node);
    if (self->signs)
        begin_objective(self);
    if (so_binary_is_rejection_free(self) && !weights_move)
        return relax_rejection_free(self, relaxation, error);
    /* Learning deepens the state it sees, but unlearning can unsettle a fixed point. */
    bool may_stop = !warm && !(weights_move && relaxation->gain * self->setting.fixed.rate < 0);
    return step_through(self, relaxation, may_stop, error) &&
           (isfinite(self->value) || so_fail(error, SO_BAD_DATA, "the objective is not finite"));
}

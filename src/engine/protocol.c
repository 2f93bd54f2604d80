/* The one protocol loop. */
#include "engine/dynamics.h"

#include "base/memory.h"
#include "engine/learned.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Counts of cycles stay exact as doubles. */
static const uint64_t MOST_CYCLES = (uint64_t)1 << 50;

so_model *so_model_clone(const so_model *model, size_t size, so_error *error)
{
    so_model *clone = malloc(size);
    if (clone)
        memcpy(clone, model, size);
    else
        (void)so_fail_memory(error);
    return clone;
}

void so_model_free(so_model *model)
{
    free(model);
}

so_protocol so_protocol_defaults(const so_network *network)
{
    return (so_protocol){.cycles = {1000, 1000, 1000},
                         .rate = network ? so_network_scaled_rate(network) : so_scaled_rate(0),
                         .plastic = SO_PLASTIC_ALL,
                         .cap = 1,
                         .seed = 1,
                         .run = 1};
}

bool so_starts_within_cap(const so_network *network, const so_protocol *protocol)
{
    const so_edge *edges = so_network_edges(network);
    for (size_t e = 0, count = so_network_edge_count(network); e < count; e++)
        if (fabs(edges[e].weight) > protocol->cap)
            return false;
    return true;
}

static bool check(const so_network *network, const so_protocol *protocol,
                  const so_observer *observer, so_error *error)
{
    const uint64_t *cycles = protocol->cycles;
    if (so_network_node_count(network) == 0)
        return so_fail(error, SO_BAD_DATA, "the network has no nodes");
    if (SO_MAX(cycles[0], SO_MAX(cycles[1], cycles[2])) > MOST_CYCLES)
        return so_fail(error, SO_BAD_USAGE, "a phase has more than 2^50 cycles");
    if (!isfinite(protocol->rate) || !(protocol->cap > 0))
        return so_fail(error, SO_BAD_USAGE, "the rate must be finite and the cap above 0");
    if (observer->on_step && (observer->watched_cycle < 1 ||
                              observer->watched_cycle > cycles[0] + cycles[1] + cycles[2]))
        return so_fail(error, SO_BAD_USAGE, "the cycle to record is not among the %llu of the run",
                       (unsigned long long)(cycles[0] + cycles[1] + cycles[2]));
    return so_network_check_weights(network, error);
}

static bool check_stimuli(const so_model *model, const so_network *network,
                          const so_protocol *protocol, const so_run_options *options,
                          so_error *error)
{
    if (options->stimulus_count > 0 && protocol->clamp_count > 0)
        return so_fail(error, SO_BAD_USAGE,
                       "the run has both stimuli and clamps; add the clamps to each stimulus");
    for (size_t s = 0; s < so_stimulus_count(protocol, options); s++) {
        so_stimulus stimulus = so_stimulus_at(protocol, options, s);
        for (size_t i = 0; i < stimulus.count; i++) {
            if (stimulus.clamps[i].node >= so_network_node_count(network))
                return so_fail(error, SO_BAD_USAGE, "a clamp is on a node that does not exist");
            if (!model->dynamics->check_clamp(model, network, stimulus.clamps[i], error))
                return false;
        }
    }
    return true;
}

bool so_run_plan(const so_model *model, const so_network *network, const so_protocol *protocol,
                 const so_observer *observer, so_plan *plan, so_error *error)
{
    return so_run_plan_with(model, network, protocol, NULL, observer, plan, error);
}

bool so_run_plan_with(const so_model *model, const so_network *network, const so_protocol *protocol,
                      const so_run_options *options, const so_observer *observer, so_plan *plan,
                      so_error *error)
{
    options = so_options_or_defaults(options);
    *plan = (so_plan){.remedy = "use a smaller network"};
    double saving = 0;
    if (!check(network, protocol, observer, error) ||
        !check_stimuli(model, network, protocol, options, error) ||
        !model->dynamics->plan(model, network, protocol, plan, error) ||
        (observer->on_learned &&
         !so_learned_plan(network, protocol, observer->existing_only, &saving, error)))
        return false;
    if (saving > plan->bytes)
        plan->remedy = "save only the real edges, with `save-edges existing`";
    plan->bytes += saving;
    double limit = so_memory_limit();
    return plan->bytes <= limit ||
           so_fail(error, SO_NO_MEMORY, "a run needs %s of memory, and there is %s; %s",
                   so_bytes(plan->bytes).text, so_bytes(limit).text, plan->remedy);
}

typedef struct {
    const so_dynamics *dynamics;
    const so_network *network;
    const so_protocol *protocol;
    const so_run_options *options;
    const so_observer *observer;
    void *run;
    so_random random;
    so_score *scores;
    double *state;
} loop;

static bool run_cycle(loop *self, so_cycle *cycle, so_error *error)
{
    const so_dynamics *dynamics = self->dynamics;
    const so_observer *observer = self->observer;
    so_relaxation relaxation = {.random = so_random_fork(&self->random),
                                .learning = cycle->phase == SO_LEARNING};
    cycle->stimulus = so_run_stimulus(self->network, self->protocol, self->options, cycle->cycle);
    dynamics->reset(self->run, so_stimulus_at(self->protocol, self->options, cycle->stimulus),
                    &relaxation.random);
    if (observer->on_step && cycle->cycle == observer->watched_cycle) {
        relaxation.watcher = observer;
        dynamics->get_state(self->run, self->state);
        if (!observer->on_step(observer->context, 0, self->state, error))
            return false;
    }
    if (!dynamics->relax(self->run, &relaxation, error))
        return false;
    cycle->converged = relaxation.converged;
    dynamics->score(self->run, self->scores);
    if (observer->wants_states)
        dynamics->get_state(self->run, self->state);
    if (observer->on_cycle && !observer->on_cycle(observer->context, cycle, error))
        return false;
    if (relaxation.learning && self->protocol->rate != 0)
        dynamics->learn(self->run);
    return true;
}

static bool run_phases(loop *self, const so_protocol *protocol, size_t scopes, so_error *error)
{
    so_cycle cycle = {.scores = self->scores,
                      .score_count = scopes,
                      .state = self->observer->wants_states ? self->state : NULL};
    for (int phase = SO_BEFORE; phase <= SO_AFTER; phase++)
        for (uint64_t left = protocol->cycles[phase]; left > 0; left--) {
            cycle.phase = (so_phase)phase;
            cycle.cycle++;
            if (!run_cycle(self, &cycle, error))
                return false;
        }
    return true;
}

bool so_run(const so_model *model, const so_network *network, const so_protocol *protocol,
            const so_observer *observer, so_error *error)
{
    return so_run_with(model, network, protocol, NULL, observer, error);
}

bool so_run_with(const so_model *model, const so_network *network, const so_protocol *protocol,
                 const so_run_options *options, const so_observer *observer, so_error *error)
{
    so_plan plan;
    if (!so_run_plan_with(model, network, protocol, options, observer, &plan, error))
        return false;
    if (plan.warning && protocol->run <= 1)
        so_warn(error, "%s: %s", so_network_label(network), plan.warning);
    so_arena arena = {0};
    size_t scopes = protocol->monitor ? so_network_scope_count(network) : 1;
    loop self = {.dynamics = model->dynamics,
                 .network = network,
                 .protocol = protocol,
                 .options = so_options_or_defaults(options),
                 .observer = observer,
                 .random = so_random_stream(protocol->seed, model->dynamics->name,
                                            so_network_label(network),
                                            so_network_replicate(network), protocol->run),
                 .scores = SO_TAKE(&arena, scopes, so_score),
                 .state = SO_TAKE(&arena, so_network_node_count(network), double)};
    so_random for_start = so_random_fork(&self.random);
    bool ok = !arena.failed || so_fail_memory(error);
    self.run = ok ? self.dynamics->start(model, network, protocol, &for_start, error) : NULL;
    ok = self.run && run_phases(&self, protocol, scopes, error) &&
         (!observer->on_learned ||
          so_learned_report(self.dynamics, self.run, network, protocol, observer, error));
    if (self.run)
        self.dynamics->stop(self.run);
    so_arena_free(&arena);
    return ok;
}

#include "engine/batch.h"

static size_t stimulus_of(const so_run_context *job, uint64_t cycle)
{
    return so_run_stimulus(job->spec->network, &job->spec->protocol, job->spec->options, cycle);
}

static void *snapshot_of(const so_run_context *job, const so_batch *batch, size_t index)
{
    return batch->snapshots + index * job->plan.snapshot_bytes;
}

static void unpack_state(const so_run_context *job, const so_batch *batch, size_t index)
{
    job->dynamics->get_state(snapshot_of(job, batch, index),
                             so_network_node_count(job->spec->network), job->state);
}

so_lane so_lane_begin(const so_run_context *job, so_batch *batch, void *run, size_t index)
{
    so_lane self = {job, batch, index, run, {.random = so_random_fork(&batch->random)}};
    const bool *kept = NULL;
    if (batch->phase == SO_LEARNING) {
        self.relaxation.gain = so_lessons_planned_gain(job->lessons);
        kept = so_lessons_draw_kept(job->lessons);
    }
    size_t stimulus = stimulus_of(job, batch->first + index);
    job->dynamics->reset(run, so_stimulus_at(&job->spec->protocol, job->spec->options, stimulus),
                         kept, &self.relaxation.random);
    return self;
}

static bool begin_watching(so_lane *self, so_error *error)
{
    const so_run_context *job = self->job;
    const so_observer *observer = job->observer;
    self->relaxation.watcher = observer;
    job->dynamics->take_snapshot(self->run, snapshot_of(job, self->batch, self->index));
    unpack_state(job, self->batch, self->index);
    return observer->on_step(observer->context, 0, job->state, error);
}

/* Cycles are scored a batch at a time. A rule that needs the energy has its cycle scored at once.
 */
static bool learn(const so_lane *self, so_error *error)
{
    const so_run_context *job = self->job;
    const so_batch *batch = self->batch;
    const so_dynamics *dynamics = job->dynamics;
    const so_rules *rules = job->spec->rules;
    const void *snapshot = snapshot_of(job, batch, self->index);
    double energy = 0;
    if (so_lessons_need_energy(job->lessons)) {
        so_scores scores = so_scores_from(batch->scores, self->index * job->scopes);
        if (!dynamics->score(self->run, snapshot, 1, scores, error))
            return false;
        energy = scores.score[0].energy;
    }
    int gain = so_lessons_end_cycle(job->lessons, energy);
    if (rules->own) {
        dynamics->get_state(snapshot, so_network_node_count(job->spec->network),
                            job->lessons->state);
        if (!so_lessons_call_own_rule(job->lessons, energy, gain, error))
            return false;
        dynamics->set_pairs(self->run, job->lessons->weights);
        return true;
    }
    if (job->spec->protocol.rate == 0)
        gain = 0;
    if (gain != 0 || rules->has[SO_RECIPROCATE])
        dynamics->learn(self->run, gain);
    return true;
}

static bool end_cycle(const so_lane *self, so_error *error)
{
    so_batch *batch = self->batch;
    batch->converged |= (uint64_t)self->relaxation.converged << self->index;
    self->job->dynamics->take_snapshot(self->run, snapshot_of(self->job, batch, self->index));
    return batch->phase != SO_LEARNING || learn(self, error);
}

static bool run_in_turn(const so_run_context *job, so_batch *batch, void *run, so_error *error)
{
    const so_observer *observer = job->observer;
    for (size_t index = 0; index < batch->count; index++) {
        so_lane self = so_lane_begin(job, batch, run, index);
        bool is_watched = observer->on_step && batch->first + index == observer->watched_cycle;
        if ((is_watched && !begin_watching(&self, error)) ||
            !job->dynamics->relax(run, &self.relaxation, error) || !end_cycle(&self, error))
            return false;
    }
    return true;
}

bool so_lanes_advance(so_lane *lanes, size_t count, size_t *ended, so_error *error)
{
    void *runs[SO_MOST_LANES];
    so_relaxation *relaxations[SO_MOST_LANES];
    for (size_t k = 0; k < count; k++) {
        runs[k] = lanes[k].run;
        relaxations[k] = &lanes[k].relaxation;
    }
    return lanes->job->dynamics->relax_interleaved(runs, relaxations, count, ended, error) &&
           end_cycle(&lanes[*ended], error);
}

/* A lane whose cycle ends takes the next one, until none is left. */
static bool run_interleaved(const so_run_context *job, so_batch *batch, void *const *views,
                            so_error *error)
{
    so_lane lanes[SO_MOST_LANES];
    size_t busy = 0, next = 0, ended;
    for (; busy < job->plan.lanes && next < batch->count; busy++)
        lanes[busy] = so_lane_begin(job, batch, views[busy], next++);
    while (busy > 0) {
        if (!so_lanes_advance(lanes, busy, &ended, error))
            return false;
        if (next < batch->count)
            lanes[ended] = so_lane_begin(job, batch, lanes[ended].run, next++);
        else
            lanes[ended] = lanes[--busy];
    }
    return true;
}

bool so_batch_score(const so_run_context *job, const void *run, so_batch *batch, so_error *error)
{
    return job->dynamics->score(run, batch->snapshots, batch->count, batch->scores, error);
}

bool so_batch_run(const so_run_context *job, void *const *runs, so_batch *batch, so_error *error)
{
    bool interleaves = batch->phase != SO_LEARNING && job->plan.lanes > 1 && batch->count > 1;
    bool ok = interleaves ? run_interleaved(job, batch, runs, error)
                          : run_in_turn(job, batch, runs[0], error);
    return ok && so_batch_score(job, runs[0], batch, error);
}

bool so_batch_report(const so_run_context *job, const so_batch *batch, so_error *error)
{
    const so_observer *observer = job->observer;
    for (size_t index = 0; observer->on_cycle && index < batch->count; index++) {
        if (observer->wants_states)
            unpack_state(job, batch, index);
        so_scores scores = so_scores_from(batch->scores, index * job->scopes);
        so_cycle cycle = {.phase = batch->phase,
                          .cycle = batch->first + index,
                          .converged = batch->converged >> index & 1,
                          .scores = scores.score,
                          .agreements = scores.agreement,
                          .score_count = job->scopes,
                          .state = observer->wants_states ? job->state : NULL,
                          .stimulus = stimulus_of(job, batch->first + index)};
        if (!observer->on_cycle(observer->context, &cycle, error))
            return false;
    }
    return true;
}

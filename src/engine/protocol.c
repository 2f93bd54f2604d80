/* A whole run: its batches are dealt out to the threads, and reported in order.
 *
 * Every cycle has a random stream of its own, so a cycle depends on others only through the
 * weights. Those before learning can therefore run at any time, and those after it as soon as it
 * has ended. The learning cycles must run in turn, so they go first whenever they can. With one
 * thread the window holds one batch, and everything happens in order. */
#include "engine/batch.h"

#include "base/memory.h"
#include "base/threads.h"
#include "engine/scorer.h"

#include <pthread.h>

typedef struct {
    so_batch batch;
    bool is_done;
} slot;

typedef struct {
    so_arena arena;
    so_run_spec spec;
    so_run_context job;
    so_lessons lessons;
    void *learner;  /* the run that learns */
    void *original; /* for the cycles before learning: the learner, unless they run beside it */

    bool waits_to_learn; /* `work` stops short of the learning phase, which goes in lanes */

    /* The lock guards all that follows. Batches are numbered from 0, and wait in a ring. */
    pthread_mutex_t lock;
    pthread_cond_t changed;
    slot *ring;
    uint64_t queued, reported; /* counts of batches */
    uint64_t next_cycle;       /* the first that is in no batch yet */
    so_random random;          /* as it stands for that cycle */
    uint64_t next[3], end[3];  /* by phase: the queued batches that no thread has taken */
    uint64_t cycles_learned;
    bool is_learning, is_reporting, has_failed;
} schedule;

/* One thread's views, and the phase that they were made for. */
typedef struct {
    void *views[SO_MOST_LANES];
    size_t count;
    so_phase phase;
} worker;

static uint64_t last_cycle(const so_protocol *protocol, so_phase phase)
{
    uint64_t last = 0;
    for (size_t earlier = SO_BEFORE; earlier <= phase; earlier++)
        last += protocol->cycles[earlier];
    return last;
}

static slot *slot_of(const schedule *self, uint64_t batch)
{
    return &self->ring[batch % self->job.plan.window];
}

/* The watched cycle is a batch by itself, so that its steps are heard between the right cycles. */
static size_t batch_size(const so_run_context *job, so_phase phase, uint64_t first)
{
    uint64_t count = SO_MIN(job->plan.batch, last_cycle(&job->spec->protocol, phase) - first + 1);
    uint64_t watched = job->observer->on_step ? job->observer->watched_cycle : 0;
    if (watched == first)
        return 1;
    return watched > first ? SO_MIN(count, watched - first) : count;
}

static void fill_window(schedule *self)
{
    const so_run_context *job = &self->job;
    while (self->queued - self->reported < job->plan.window &&
           self->next_cycle <= last_cycle(&job->spec->protocol, SO_AFTER)) {
        so_phase phase = so_phase_of(&job->spec->protocol, self->next_cycle);
        slot *at = slot_of(self, self->queued);
        at->is_done = false;
        at->batch.phase = phase;
        at->batch.first = self->next_cycle;
        at->batch.count = batch_size(job, phase, self->next_cycle);
        at->batch.random = self->random;
        at->batch.converged = 0;
        for (size_t k = 0; k < at->batch.count; k++)
            (void)so_random_fork(&self->random);
        self->next_cycle += at->batch.count;
        if (self->next[phase] == self->end[phase])
            self->next[phase] = self->queued;
        self->end[phase] = ++self->queued;
    }
}

static void drop_views(const so_run_context *job, worker *own)
{
    while (own->count > 0)
        job->dynamics->stop(own->views[--own->count]);
}

static bool make_views(const schedule *self, worker *own, so_phase phase, so_error *error)
{
    const so_run_context *job = &self->job;
    if (own->phase != phase)
        drop_views(job, own);
    own->phase = phase;
    for (; own->count < job->plan.lanes; own->count++) {
        void *view =
            job->dynamics->view(phase == SO_BEFORE ? self->original : self->learner, error);
        if (!view)
            return false;
        own->views[own->count] = view;
    }
    return true;
}

static bool can_run(const schedule *self, so_phase phase)
{
    if (self->next[phase] == self->end[phase])
        return false;
    if (phase == SO_AFTER)
        return self->cycles_learned == self->job.spec->protocol.cycles[SO_LEARNING];
    return phase == SO_BEFORE || !self->is_learning;
}

static bool can_report(const schedule *self)
{
    return !self->is_reporting && slot_of(self, self->reported)->is_done;
}

/* This and report_next are called with the lock held, and release it while they work. */
static bool run_next(schedule *self, worker *own, so_phase phase, so_error *error)
{
    slot *at = slot_of(self, self->next[phase]++);
    bool learns = phase == SO_LEARNING;
    self->is_learning |= learns;
    pthread_mutex_unlock(&self->lock);
    bool ok = (learns || make_views(self, own, phase, error)) &&
              so_batch_run(&self->job, learns ? &self->learner : own->views, &at->batch, error);
    pthread_mutex_lock(&self->lock);
    at->is_done = true;
    if (learns) {
        self->is_learning = false;
        self->cycles_learned += at->batch.count;
    }
    return ok;
}

static bool report_next(schedule *self, so_error *error)
{
    const so_batch *batch = &slot_of(self, self->reported)->batch;
    self->is_reporting = true;
    pthread_mutex_unlock(&self->lock);
    bool ok = so_batch_report(&self->job, batch, error);
    pthread_mutex_lock(&self->lock);
    self->is_reporting = false;
    self->reported++;
    fill_window(self);
    return ok;
}

static bool work(void *context, size_t thread, so_error *error)
{
    (void)thread;
    schedule *self = context;
    worker own = {0};
    bool ok = true;
    pthread_mutex_lock(&self->lock);
    while (!self->has_failed && self->reported < self->queued) {
        if (can_run(self, SO_LEARNING) && self->waits_to_learn)
            break;
        if (can_run(self, SO_LEARNING))
            ok = run_next(self, &own, SO_LEARNING, error);
        else if (can_report(self))
            ok = report_next(self, error);
        else if (can_run(self, SO_BEFORE))
            ok = run_next(self, &own, SO_BEFORE, error);
        else if (can_run(self, SO_AFTER))
            ok = run_next(self, &own, SO_AFTER, error);
        else {
            pthread_cond_wait(&self->changed, &self->lock);
            continue;
        }
        self->has_failed |= !ok;
        pthread_cond_broadcast(&self->changed);
    }
    pthread_mutex_unlock(&self->lock);
    drop_views(&self->job, &own);
    return ok;
}

static bool take_memory(schedule *self, so_error *error)
{
    so_arena *arena = &self->arena;
    so_run_context *job = &self->job;
    size_t batch = job->plan.batch, window = job->plan.window;
    job->state = SO_TAKE(arena, so_network_node_count(job->spec->network), double);
    self->lessons = so_lessons_start(job->spec, arena);
    job->lessons = &self->lessons;
    self->ring = SO_TAKE(arena, window, slot);
    char *snapshots = so_arena_take(arena, window * batch, job->plan.snapshot_bytes);
    so_scores scores = {SO_TAKE(arena, window * batch * job->scopes, so_score),
                        SO_TAKE(arena, window * batch * job->scopes, double)};
    if (arena->failed)
        return so_fail_memory(error);
    for (size_t k = 0; k < window; k++) {
        self->ring[k].batch.snapshots = snapshots + k * batch * job->plan.snapshot_bytes;
        self->ring[k].batch.scores = so_scores_from(scores, k * batch * job->scopes);
    }
    return true;
}

/* Both runs start from the same stream, and so with the same constants. */
static bool start_runs(schedule *self, const so_model *model, so_error *error)
{
    const so_run_context *job = &self->job;
    so_random for_learner = so_random_fork(&self->random), for_original = for_learner;
    self->learner = job->dynamics->start(model, job->spec, &for_learner, error);
    self->original = self->learner;
    if (self->learner && job->plan.copies_weights)
        self->original = job->dynamics->start(model, job->spec, &for_original, error);
    return self->original != NULL;
}

static void close_schedule(schedule *self)
{
    if (self->original && self->original != self->learner)
        self->job.dynamics->stop(self->original);
    if (self->learner)
        self->job.dynamics->stop(self->learner);
    so_arena_free(&self->arena);
    so_run_spec_close(&self->spec);
}

so_random so_run_stream(const so_model *model, const so_network *network,
                        const so_protocol *protocol)
{
    return so_random_stream(protocol->seed, model->dynamics->name, so_network_label(network),
                            so_network_replicate(network), protocol->run);
}

/* Close it even if this fails. */
static bool open_schedule(schedule *self, const so_model *model, const so_run_request *request,
                          so_error *error)
{
    const so_network *network = request->network;
    *self = (schedule){.job = {.dynamics = model->dynamics,
                               .spec = &self->spec,
                               .observer = request->observer,
                               .scopes = so_scored_scopes(network, request->protocol)},
                       .lock = PTHREAD_MUTEX_INITIALIZER,
                       .changed = PTHREAD_COND_INITIALIZER,
                       .next_cycle = 1,
                       .random = so_run_stream(model, network, request->protocol)};
    if (!so_run_spec_open(&self->spec, network, request->protocol, request->options, error) ||
        !so_run_plan(model, &self->spec, request->observer, &self->job.plan, error))
        return false;
    if (self->job.plan.warning && request->protocol->run <= 1)
        so_warn(error, "%s: %s", so_network_label(network), self->job.plan.warning);
    if (!take_memory(self, error) || !start_runs(self, model, error))
        return false;
    fill_window(self);
    return true;
}

static bool work_on_threads(schedule *self, so_error *error)
{
    size_t threads = self->job.plan.threads;
    if (threads == 1 || self->reported == self->queued)
        return work(self, 0, error);
    return so_for_each(threads, threads, work, self, error);
}

/* Does for a batch that was learned in a lane what `work` would have done. */
static bool end_learned_batch(schedule *self, so_batch *batch, so_error *error)
{
    if (!so_batch_score(&self->job, self->learner, batch, error) ||
        !so_batch_report(&self->job, batch, error))
        return false;
    self->cycles_learned += batch->count;
    self->next[SO_LEARNING]++;
    self->reported++;
    fill_window(self);
    return true;
}

/* Takes the runs that wait to learn through that phase, one in each lane. They have no other
 * thread, so a run's window holds one batch. */
static bool learn_in_lanes(schedule *runs, size_t count, size_t *culprit, so_error *error)
{
    so_lane lanes[SO_MOST_LANES];
    size_t owner[SO_MOST_LANES], busy = 0, ended = 0;
    for (size_t k = 0; k < count; k++)
        if (can_run(&runs[k], SO_LEARNING)) {
            lanes[busy] = so_lane_begin(&runs[k].job, &runs[k].ring->batch, runs[k].learner, 0);
            owner[busy++] = k;
        }
    while (busy > 0) {
        bool ok = so_lanes_advance(lanes, busy, &ended, error);
        schedule *self = &runs[ *culprit = owner[ended]];
        so_batch *batch = lanes[ended].batch;
        size_t next = (lanes[ended].index + 1) % batch->count;
        if (!ok || (next == 0 && !end_learned_batch(self, batch, error)))
            return false;
        if (can_run(self, SO_LEARNING)) {
            lanes[ended] = so_lane_begin(&self->job, batch, self->learner, next);
        } else {
            lanes[ended] = lanes[--busy];
            owner[ended] = owner[busy];
        }
    }
    return true;
}

bool so_run_together(const so_model *model, const so_run_request *requests, size_t count,
                     size_t *culprit, so_error *error)
{
    schedule runs[SO_MOST_LANES];
    size_t opened = 0;
    bool ok = true;
    for (; ok && opened < count; opened++) {
        schedule *self = &runs[ *culprit = opened];
        ok = open_schedule(self, model, &requests[opened], error);
        self->waits_to_learn = count > 1 && self->job.plan.learns_in_lanes;
        ok = ok && work_on_threads(self, error);
    }
    ok = ok && learn_in_lanes(runs, count, culprit, error);
    for (size_t k = 0; ok && k < count; k++) {
        schedule *self = &runs[ *culprit = k];
        ok = work_on_threads(self, error) && (!self->job.observer->on_learned ||
                                              so_learned_report(&self->job, self->learner, error));
    }
    while (opened > 0)
        close_schedule(&runs[--opened]);
    return ok;
}

bool so_run_with(const so_model *model, const so_network *network, const so_protocol *protocol,
                 const so_run_options *options, const so_observer *observer, so_error *error)
{
    so_run_request request = {network, protocol, options, observer};
    return so_run_together(model, &request, 1, &(size_t){0}, error);
}

bool so_run(const so_model *model, const so_network *network, const so_protocol *protocol,
            const so_observer *observer, so_error *error)
{
    return so_run_with(model, network, protocol, NULL, observer, error);
}

/* A whole run: its batches are dealt out to the threads, and reported in order.
 *
 * Every cycle has a random stream of its own, so a cycle depends on others only through the
 * weights. Those before learning can therefore run at any time, and those after it as soon as it
 * has ended. The learning cycles must run in turn, so they go first whenever they can. With one
 * thread the window holds one batch, and everything happens in order. */
#include "engine/batch.h"

#include "base/memory.h"
#include "base/threads.h"
#include "engine/learned.h"
#include "engine/scorer.h"

#include <pthread.h>

typedef struct {
    so_batch batch;
    bool is_done;
} slot;

typedef struct {
    so_run_context job;
    so_lessons lessons;
    void *learner;  /* the run that learns */
    void *original; /* for the cycles before learning: the learner, unless they run beside it */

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

static bool take_memory(schedule *self, so_arena *arena, so_error *error)
{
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

static void stop_runs(const schedule *self)
{
    if (self->original && self->original != self->learner)
        self->job.dynamics->stop(self->original);
    if (self->learner)
        self->job.dynamics->stop(self->learner);
}

so_random so_run_stream(const so_model *model, const so_network *network,
                        const so_protocol *protocol)
{
    return so_random_stream(protocol->seed, model->dynamics->name, so_network_label(network),
                            so_network_replicate(network), protocol->run);
}

static bool run_spec(const so_model *model, const so_run_spec *spec, const so_observer *observer,
                     so_error *error)
{
    schedule self = {.job = {.dynamics = model->dynamics,
                             .spec = spec,
                             .observer = observer,
                             .scopes = so_scored_scopes(spec->network, &spec->protocol)},
                     .lock = PTHREAD_MUTEX_INITIALIZER,
                     .changed = PTHREAD_COND_INITIALIZER,
                     .next_cycle = 1,
                     .random = so_run_stream(model, spec->network, &spec->protocol)};
    const so_plan *plan = &self.job.plan;
    if (!so_run_plan(model, spec, observer, &self.job.plan, error))
        return false;
    if (plan->warning && spec->protocol.run <= 1)
        so_warn(error, "%s: %s", so_network_label(spec->network), plan->warning);
    so_arena arena = {0};
    bool ok = take_memory(&self, &arena, error) && start_runs(&self, model, error);
    if (ok)
        fill_window(&self);
    ok = ok && (plan->threads == 1 ? work(&self, 0, error)
                                   : so_for_each(plan->threads, plan->threads, work, &self, error));
    ok = ok && (!observer->on_learned || so_learned_report(&self.job, self.learner, error));
    stop_runs(&self);
    so_arena_free(&arena);
    return ok;
}

bool so_run_with(const so_model *model, const so_network *network, const so_protocol *protocol,
                 const so_run_options *options, const so_observer *observer, so_error *error)
{
    so_run_spec spec;
    bool ok = so_run_spec_open(&spec, network, protocol, options, error) &&
              run_spec(model, &spec, observer, error);
    so_run_spec_close(&spec);
    return ok;
}

bool so_run(const so_model *model, const so_network *network, const so_protocol *protocol,
            const so_observer *observer, so_error *error)
{
    return so_run_with(model, network, protocol, NULL, observer, error);
}

/* The threads of an experiment. Each takes the next job, runs it, and hands its text on. */
#include "experiment/experiment.h"

#include "base/memory.h"
#include "experiment/recorder.h"
#include "experiment/schedule.h"
#include "experiment/section-headers.h"

#include <time.h>

typedef struct {
    const so_experiment *experiment;
    so_ordered_output output;
    double memory_limit;

    pthread_mutex_t source_lock; /* guards this group, and is taken before the other */
    so_schedule schedule;
    so_marks marks;
    bool exhausted;

    pthread_mutex_t lock; /* guards this group */
    pthread_cond_t job_ended;
    double bytes_in_use;
    uint64_t running, runs_done, cycles_done;
    bool failed;
    so_error *error;
} pool;

typedef struct {
    pool *pool;
    pthread_t thread;
    so_error error;
    uint64_t unreported_cycles;
    int64_t last_report;
} worker;

/* The first failure is the one reported. */
static void fail(pool *self, const so_error *cause)
{
    pthread_mutex_lock(&self->lock);
    if (!self->failed)
        so_error_set(self->error, cause->status, "%s", cause->message);
    self->failed = true;
    pthread_mutex_unlock(&self->lock);
}

/* Returns whether the experiment goes on. */
static bool report(worker *me)
{
    pool *self = me->pool;
    pthread_mutex_lock(&self->lock);
    self->cycles_done += me->unreported_cycles;
    me->unreported_cycles = 0;
    if (self->experiment->on_progress)
        self->experiment->on_progress(self->experiment->context, self->runs_done,
                                      self->cycles_done);
    bool goes_on = !self->failed;
    pthread_mutex_unlock(&self->lock);
    return goes_on;
}

/* A cycle may take a microsecond or a minute, so it is the clock that says when to report. */
static bool on_cycle(void *context, so_error *error)
{
    worker *me = context;
    int64_t now = (int64_t)time(NULL);
    me->unreported_cycles++;
    if (now == me->last_report)
        return true;
    me->last_report = now;
    return report(me) || so_fail(error, SO_BAD_DATA, "another run failed");
}

/* Runs that would not fit side by side take turns. */
static void claim_memory(pool *self, double bytes)
{
    pthread_mutex_lock(&self->lock);
    while (self->running > 0 && self->bytes_in_use + bytes > self->memory_limit)
        pthread_cond_wait(&self->job_ended, &self->lock);
    self->bytes_in_use += bytes;
    self->running++;
    pthread_mutex_unlock(&self->lock);
}

static void return_memory(pool *self, double bytes)
{
    pthread_mutex_lock(&self->lock);
    self->bytes_in_use -= bytes;
    self->running--;
    self->runs_done++;
    pthread_cond_signal(&self->job_ended);
    pthread_mutex_unlock(&self->lock);
}

/* Gives NULL when there is no more to do. The last part has no job, only the end marks. */
static so_part *take_job(worker *me, so_job *job)
{
    pool *self = me->pool;
    so_part *part = NULL;
    *job = (so_job){0};
    pthread_mutex_lock(&self->source_lock);
    if (!self->exhausted && report(me)) {
        if (so_schedule_next(&self->schedule, job, &me->error))
            part = so_part_open(&self->output, &me->error);
        if (part)
            so_put_marks(&self->marks, self->experiment,
                         job->shared ? job->shared->subject.network : NULL, part);
        else
            fail(self, &me->error);
        if (part && job->shared)
            claim_memory(self, job->bytes);
        self->exhausted = !job->shared;
    }
    pthread_mutex_unlock(&self->source_lock);
    return part;
}

static bool run_job(worker *me, const so_job *job, so_part *part)
{
    so_recorder recorder = {.experiment = me->pool->experiment,
                            .network = job->shared->subject.network,
                            .protocol = job->protocol,
                            .part = part,
                            .on_cycle = on_cycle,
                            .context = me};
    bool ok = so_recorder_run(&recorder, &me->error);
    return_memory(me->pool, job->bytes);
    return ok ||
           (me->error.status != SO_IO_ERROR && so_blame_network(recorder.network, &me->error));
}

static void *work(void *context)
{
    worker *me = context;
    so_job job;
    for (so_part *part; (part = take_job(me, &job)); so_job_release(&job))
        if (!so_part_close(part, !job.shared || run_job(me, &job, part), &me->error))
            fail(me->pool, &me->error);
    so_job_release(&job);
    return NULL;
}

/* Notes and progress both write to the terminal, so they share a lock. */
static void pass_note(void *context, const char *note)
{
    pool *self = context;
    pthread_mutex_lock(&self->lock);
    so_note(self->error, "%s", note);
    pthread_mutex_unlock(&self->lock);
}

static void run_workers(pool *self, worker *workers, size_t count)
{
    size_t started = 1; /* this thread is the first; if no more can start, fewer do the work */
    for (size_t i = 0; i < count; i++)
        workers[i] = (worker){.pool = self, .error = {.on_note = pass_note, .context = self}};
    while (started < count &&
           pthread_create(&workers[started].thread, NULL, work, &workers[started]) == 0)
        started++;
    work(&workers[0]);
    while (--started > 0)
        pthread_join(workers[started].thread, NULL);
}

bool so_experiment_run(const so_experiment *experiment, so_error *error)
{
    so_arena arena = {0};
    worker *workers = SO_TAKE(&arena, experiment->threads, worker);
    if (!workers)
        return so_fail_memory(error);
    pool self = {.experiment = experiment,
                 .memory_limit = 0.75 * so_memory_limit(), /* the networks need room too */
                 .source_lock = PTHREAD_MUTEX_INITIALIZER,
                 .schedule = {.experiment = experiment},
                 .lock = PTHREAD_MUTEX_INITIALIZER,
                 .job_ended = PTHREAD_COND_INITIALIZER,
                 .error = error};
    so_ordered_output_init(&self.output, experiment->sinks, experiment->threads);
    run_workers(&self, workers, experiment->threads);
    so_ordered_output_destroy(&self.output);
    so_schedule_free(&self.schedule);
    so_arena_free(&arena);
    return !self.failed;
}

/* The threads of an experiment. Each takes the next job, or a few that gain by being run together,
 * runs them, and hands their text on. */
#include "base/memory.h"
#include "base/threads.h"
#include "engine/dynamics.h"
#include "experiment/recorder.h"
#include "experiment/schedule.h"
#include "experiment/section-headers.h"

#include <time.h>

typedef struct so_runner {
    so_experiment *experiment;
    so_ordered_output output;
    double memory_limit;
    size_t workers;

    pthread_mutex_t source_lock; /* guards this group, and is taken before the experiment's lock */
    so_schedule schedule;
    so_section_headers headers;
    bool is_exhausted;
    uint64_t jobs_taken;

    /* The experiment's lock guards this group. */
    pthread_cond_t job_ended;
    double bytes_in_use;
    uint64_t running, cycles_done;
    bool has_failed, is_interrupted;
} runner;

typedef struct {
    runner *runner;
    uint64_t unreported_cycles;
    int64_t last_report;
} worker;

/* Returns whether the experiment goes on. */
static bool report(worker *me)
{
    runner *self = me->runner;
    so_experiment *experiment = self->experiment;
    pthread_mutex_lock(&experiment->lock);
    self->cycles_done += me->unreported_cycles;
    me->unreported_cycles = 0;
    bool goes_on = !self->has_failed && !self->is_interrupted;
    if (goes_on && experiment->on_progress)
        experiment->on_progress(experiment->progress_context, experiment->runs_done,
                                self->cycles_done);
    pthread_mutex_unlock(&experiment->lock);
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
    return report(me) || so_fail(error, SO_BAD_DATA, "the experiment has ended");
}

/* Runs that would not fit side by side take turns. */
static void claim_memory(runner *self, double bytes)
{
    pthread_mutex_lock(&self->experiment->lock);
    while (self->running > 0 && self->bytes_in_use + bytes > self->memory_limit)
        pthread_cond_wait(&self->job_ended, &self->experiment->lock);
    self->bytes_in_use += bytes;
    self->running++;
    pthread_mutex_unlock(&self->experiment->lock);
}

/* The marks have a part of their own, since later runs need them even if the first is cut. */
static bool write_subject_headers(runner *self, const so_subject *subject, so_error *error)
{
    so_part *part = so_part_open(&self->output, error);
    if (part)
        so_put_subject_headers(&self->headers, subject, part->text, error);
    return part && so_part_close(part, true, error);
}

/* Jobs that one thread runs together, each with its part of the output. */
typedef struct {
    so_job jobs[SO_MOST_LANES];
    so_part *parts[SO_MOST_LANES];
    size_t count;
    double bytes;
} group;

/* Nobody knows how many jobs are to come, and a large group of the last ones would leave the other
 * threads idle. So groups grow only with the work that has been done. */
static size_t largest_group(const runner *self)
{
    if (self->workers == 1)
        return SO_MOST_LANES;
    return SO_MIN(1 + self->jobs_taken / (4 * self->workers), SO_MOST_LANES);
}

/* Adds the next job to a group, unless there is no more to do. */
static bool take_job(worker *me, group *taken, so_error *error)
{
    runner *self = me->runner;
    so_job job = {0};
    so_part *part = NULL;
    bool ok = !report(me) || so_schedule_next(&self->schedule, &job, error);
    if (ok && job.subject)
        ok = (!job.is_first || write_subject_headers(self, job.subject, error)) &&
             (part = so_part_open(&self->output, error));
    self->is_exhausted = !part;
    if (!part) {
        so_subject_release(job.subject);
        return ok;
    }
    self->jobs_taken++;
    taken->bytes += job.subject->bytes[job.rate];
    taken->parts[taken->count] = part;
    taken->jobs[taken->count++] = job;
    return true;
}

/* The group is empty when there is no more to do. Close it even if this fails. */
static bool take_group(worker *me, group *taken, so_error *error)
{
    runner *self = me->runner;
    bool ok = true;
    pthread_mutex_lock(&self->source_lock);
    for (size_t most = largest_group(self); ok && !self->is_exhausted && taken->count < most;) {
        ok = take_job(me, taken, error);
        if (taken->count > 0 && !taken->jobs[taken->count - 1].subject->learns_in_lanes)
            break;
    }
    if (taken->count > 0)
        claim_memory(self, taken->bytes);
    pthread_mutex_unlock(&self->source_lock);
    return ok;
}

static bool run_group(worker *me, const group *taken, so_error *error)
{
    const so_experiment *experiment = me->runner->experiment;
    so_recorder recorders[SO_MOST_LANES];
    for (size_t k = 0; k < taken->count; k++) {
        const so_job *job = &taken->jobs[k];
        recorders[k] = (so_recorder){
            .experiment = experiment,
            .network = job->subject->network,
            .wiring = job->subject->provenance.fingerprint.wiring,
            .rate = experiment->rates[job->rate],
            .protocol = so_subject_protocol(job->subject, experiment, job->rate, job->run),
            .options = job->subject->options,
            .part = taken->parts[k],
            .on_cycle = on_cycle,
            .context = me};
    }
    size_t culprit = 0;
    return so_recorders_run(recorders, taken->count, &culprit, error) ||
           (error->status != SO_IO_ERROR && so_blame_network(recorders[culprit].network, error));
}

/* Hands the parts on, and gives back the memory. */
static bool close_group(runner *self, const group *taken, bool ok, so_error *error)
{
    so_experiment *experiment = self->experiment;
    pthread_mutex_lock(&experiment->lock);
    for (size_t k = 0; k < taken->count; k++) {
        ok = so_part_close(taken->parts[k], ok, error);
        experiment->runs_done += ok && !self->is_interrupted;
    }
    self->bytes_in_use -= taken->bytes;
    self->running--;
    pthread_cond_signal(&self->job_ended);
    pthread_mutex_unlock(&experiment->lock);
    for (size_t k = 0; k < taken->count; k++)
        so_subject_release(taken->jobs[k].subject);
    return ok;
}

/* A failure stops the other threads, and only the first is reported. */
static bool work(void *context, size_t thread, so_error *error)
{
    worker me = {.runner = context};
    runner *self = context;
    (void)thread;
    for (;;) {
        group taken = {0};
        bool ok = take_group(&me, &taken, error);
        /* The jobs that came before a bad one still run. */
        if (taken.count > 0)
            ok = close_group(self, &taken, run_group(&me, &taken, error), error) && ok;
        if (!ok)
            break;
        if (taken.count == 0)
            return true;
    }
    pthread_mutex_lock(&self->experiment->lock);
    bool has_earlier_cause = self->has_failed || self->is_interrupted;
    self->has_failed = true;
    pthread_mutex_unlock(&self->experiment->lock);
    return has_earlier_cause;
}

static bool write_and_flush(so_text *text, so_sink sink, so_error *error)
{
    bool ok = !sink.file || (so_text_flush(text, sink.file, sink.name, error) &&
                             (fflush(sink.file) == 0 || so_fail_errno(error, sink.name)));
    so_text_free(text);
    return ok;
}

/* Under the experiment's lock, once the threads have ended. */
static bool complete(runner *self, so_error *error)
{
    if (self->is_interrupted)
        return so_fail(error, SO_BAD_DATA, "the experiment was interrupted");
    so_text text[SO_MOST_SINKS] = {0};
    so_put_closing_marks(&self->headers, self->schedule.log.inputs, text);
    bool ok = true;
    for (size_t sink = 0; sink < SO_MOST_SINKS; sink++)
        ok = write_and_flush(&text[sink], self->experiment->sinks[sink], error) && ok;
    return ok;
}

static bool check_settings(so_experiment *experiment, so_error *error)
{
    if (experiment->runs == 0)
        return so_fail(error, SO_BAD_USAGE, "`runs` must be at least 1");
    if (experiment->shard_count &&
        (experiment->shard < 1 || experiment->shard > experiment->shard_count))
        return so_fail(error, SO_BAD_USAGE, "`shard` counts from 1 to the number of shards");
    if (experiment->has_clamp_phases && !experiment->stimuli)
        return so_fail(error, SO_BAD_USAGE, "`clamp-phases` needs `clamp`");
    if (!so_rules_check(&experiment->rules, &experiment->protocol, error))
        return false;
    return experiment->rate_count > 0 ||
           so_experiment_add_rate(experiment, SO_RATE_SCALED, 1, error);
}

bool so_experiment_run_stream(so_experiment *experiment, so_network_source *next, void *context,
                              so_error *error)
{
    if (!check_settings(experiment, error))
        return false;
    size_t threads = so_thread_count(experiment->threads);
    runner self = {.experiment = experiment,
                   .memory_limit = 0.75 * so_memory_limit(), /* the networks need room too */
                   .source_lock = PTHREAD_MUTEX_INITIALIZER,
                   .schedule = {.experiment = experiment, .next = next, .context = context},
                   .headers = {.experiment = experiment},
                   .job_ended = PTHREAD_COND_INITIALIZER};
    so_ordered_output_init(&self.output, experiment->sinks, (2 * SO_MOST_LANES) * threads + 4);
    pthread_mutex_lock(&experiment->lock);
    experiment->runner = &self;
    experiment->runs_done = 0;
    pthread_mutex_unlock(&experiment->lock);

    bool ok = so_schedule_start(&self.schedule, threads, error);
    self.workers = ok ? threads / self.schedule.threads_per_run : 0;
    ok = ok && so_for_each(self.workers, self.workers, work, &self, error);

    pthread_mutex_lock(&experiment->lock);
    ok = ok && complete(&self, error);
    experiment->runner = NULL;
    if (!ok)
        experiment->runs_done = 0;
    pthread_mutex_unlock(&experiment->lock);
    so_ordered_output_destroy(&self.output);
    so_schedule_free(&self.schedule);
    return ok;
}

typedef struct {
    so_network *const *networks;
    size_t left;
} network_list;

static bool copy_next(void *context, so_network **network, so_error *error)
{
    network_list *list = context;
    if (list->left == 0)
        return true;
    list->left--;
    return (*network = so_network_copy(*list->networks++, error)) != NULL;
}

bool so_experiment_run(so_experiment *experiment, so_network *const *networks, size_t count,
                       so_error *error)
{
    return so_experiment_run_stream(experiment, copy_next, &(network_list){networks, count}, error);
}

static bool end_early(runner *self, so_error *error)
{
    bool is_whole[SO_MOST_SINKS];
    self->is_interrupted = true;
    if (!so_ordered_output_cut(&self->output, is_whole, error))
        return false;
    bool ok = true;
    for (size_t sink = 0; self->experiment->runs_done > 0 && sink < SO_MOST_SINKS; sink++) {
        so_sink target = self->experiment->sinks[sink];
        so_text text = {0};
        if (is_whole[sink])
            so_put_interrupted(&text);
        else
            ok =
                so_fail(error, SO_IO_ERROR,
                        "%s: part of an unfinished run has gone down the pipe, so it is cut short; "
                        "a file would have kept the finished runs",
                        target.name);
        ok = write_and_flush(&text, target, error) && ok;
    }
    return ok;
}

bool so_experiment_interrupt(so_experiment *experiment, uint64_t *runs, so_error *error)
{
    pthread_mutex_lock(&experiment->lock);
    runner *self = experiment->runner;
    bool ok = !self || self->is_interrupted || end_early(self, error);
    *runs = experiment->runs_done;
    pthread_mutex_unlock(&experiment->lock);
    return ok;
}

#include "experiment/schedule.h"

#include "base/memory.h"

#include <math.h>
#include <stdlib.h>

/* Gives NULL at the end. */
static bool read_subject(so_schedule *schedule, so_subject **subject, so_error *error)
{
    so_network *network = NULL;
    *subject = NULL;
    if (!schedule->has_read_all && !schedule->next(schedule->context, &network, error))
        return false;
    schedule->has_read_all = !network;
    return !network || (*subject = so_subject_new(schedule->experiment, network, error));
}

/* The most runs that one shard makes of so many networks. */
static double runs_in_shard(const so_experiment *experiment, size_t networks)
{
    double runs = (double)networks * (double)experiment->rate_count * (double)experiment->runs;
    return ceil(runs / (double)SO_MAX(experiment->shard_count, 1));
}

bool so_schedule_start(so_schedule *schedule, size_t threads, so_error *error)
{
    double runs = 0;
    while (!schedule->has_read_all && 2 * runs <= (double)threads &&
           schedule->read_count <= threads) {
        so_subject *subject;
        if (!SO_RESERVE(schedule->read_ahead, schedule->read_capacity, schedule->read_count + 1,
                        error) ||
            !read_subject(schedule, &subject, error))
            return false;
        if (subject)
            schedule->read_ahead[schedule->read_count++] = subject;
        runs = runs_in_shard(schedule->experiment, schedule->read_count);
    }
    schedule->threads_per_run = schedule->has_read_all && runs > 0 ? threads / (size_t)runs : 1;
    return true;
}

static bool take_subject(so_schedule *schedule, so_error *error)
{
    so_job *current = &schedule->current;
    so_subject_release(current->subject);
    *current = (so_job){.run = 1, .is_first = true};
    if (schedule->taken < schedule->read_count)
        current->subject = schedule->read_ahead[schedule->taken++];
    else if (!read_subject(schedule, &current->subject, error))
        return false;
    return !current->subject ||
           so_subject_prepare(current->subject, schedule->experiment, schedule->threads_per_run,
                              &schedule->log, error);
}

static bool advance(so_schedule *schedule, so_error *error)
{
    so_job *current = &schedule->current;
    schedule->position++;
    if (current->subject && current->run++ < schedule->experiment->runs)
        return true;
    current->run = 1;
    if (current->subject && ++current->rate < schedule->experiment->rate_count)
        return true;
    return take_subject(schedule, error);
}

bool so_schedule_next(so_schedule *schedule, so_job *job, so_error *error)
{
    uint64_t shards = schedule->experiment->shard_count, shard = schedule->experiment->shard;
    *job = (so_job){0};
    do {
        if (!advance(schedule, error))
            return false;
        if (!schedule->current.subject)
            return true;
    } while (shards && (schedule->position - 1) % shards != shard - 1);
    *job = schedule->current;
    schedule->current.is_first = false;
    atomic_fetch_add(&job->subject->users, 1);
    return true;
}

void so_schedule_free(so_schedule *schedule)
{
    so_subject_release(schedule->current.subject);
    while (schedule->taken < schedule->read_count)
        so_subject_release(schedule->read_ahead[schedule->taken++]);
    free(schedule->read_ahead);
    so_subject_log_free(&schedule->log);
}

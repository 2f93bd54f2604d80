/* The runs of an experiment, one after another. Only one thread may use a schedule at a time. */
#ifndef SO_EXPERIMENT_SCHEDULE_H
#define SO_EXPERIMENT_SCHEDULE_H

#include "experiment/subject.h"

typedef struct {
    so_subject *subject; /* the job is one of its users; NULL after the last job */
    size_t rate;
    uint64_t run;
    bool is_first; /* of its subject, in this shard */
} so_job;

/* Set the first three members and zero the rest. */
typedef struct {
    const so_experiment *experiment;
    so_network_source *next;
    void *context;

    size_t threads_per_run;
    so_subject_log log;

    so_subject **read_ahead;
    size_t read_count, read_capacity, taken;
    bool has_read_all;

    so_job current;
    uint64_t position; /* of the current run among those of all shards, from 1 */
} so_schedule;

/* Reads just far enough to know whether there are fewer runs than threads. If so, it shares the
 * spare threads among the runs. */
bool so_schedule_start(so_schedule *schedule, size_t threads, so_error *error);

/* The next run of this shard. */
bool so_schedule_next(so_schedule *schedule, so_job *job, so_error *error);

void so_schedule_free(so_schedule *schedule);

#endif

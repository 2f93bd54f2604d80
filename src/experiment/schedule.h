/* The runs of an experiment, one after another. Only one thread may use a schedule at a time. */
#ifndef SO_EXPERIMENT_SCHEDULE_H
#define SO_EXPERIMENT_SCHEDULE_H

#include "experiment/experiment.h"

#include <stdatomic.h>

/* A subject that lasts until its last run ends. */
typedef struct {
    so_subject subject;
    atomic_size_t users;
} so_shared_subject;

typedef struct {
    so_shared_subject *shared; /* NULL after the last job */
    so_protocol protocol;
    double bytes;
} so_job;

/* Set the first member and zero the rest. */
typedef struct {
    const so_experiment *experiment;

    so_shared_subject *current;
    double *bytes; /* by rate */
    size_t rate;
    uint64_t run, position;
    so_names seen, noted;
} so_schedule;

/* The next run of this shard. Every run of a network is checked before the first is given. */
bool so_schedule_next(so_schedule *schedule, so_job *job, so_error *error);

/* Any thread may call it. */
void so_job_release(so_job *job);

void so_schedule_free(so_schedule *schedule);

/* Puts the network's label and replicate before a message. */
bool so_blame_network(const so_network *network, so_error *error);

#endif

/* A subject is one network of an experiment, checked and made ready for its runs. */
#ifndef SO_EXPERIMENT_SUBJECT_H
#define SO_EXPERIMENT_SUBJECT_H

#include "experiment/settings.h"
#include "network/fingerprint.h"

#include <stdatomic.h>

typedef struct {
    so_network *network;
    size_t commands; /* how many of the experiment's commands were known when it was read */
    so_provenance provenance;
    so_run_options *options;
    double *bytes;        /* that a run needs, by rate */
    bool learns_in_lanes; /* so its runs gain by being made together */
    atomic_size_t users;  /* the schedule and the runs; the last to leave frees it */
} so_subject;

/* What the subjects of one experiment leave behind. Start from {0}. */
typedef struct {
    so_hash_table seen; /* a hash of each label and replicate */
    so_names notes;
    bool warned_of_rate, warned_of_cap, warned_of_original, warned_of_reciprocate;
    uint64_t inputs; /* a hash of the networks and their clamps, in order */
} so_subject_log;

void so_subject_log_free(so_subject_log *log);

/* Takes the network over, and frees it on failure. The caller is the subject's one user. */
so_subject *so_subject_new(const so_experiment *experiment, so_network *network, so_error *error);

/* Checks every run of the subject before the first is made. Each may use up to `threads`. */
bool so_subject_prepare(so_subject *subject, const so_experiment *experiment, size_t threads,
                        so_subject_log *log, so_error *error);

so_protocol so_subject_protocol(const so_subject *subject, const so_experiment *experiment,
                                size_t rate, uint64_t run);

/* Any thread may call it. Takes NULL too. */
void so_subject_release(so_subject *subject);

/* Puts the network's label and replicate before a message, and returns false. */
bool so_blame_network(const so_network *network, so_error *error);

#endif

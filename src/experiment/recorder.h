/* Writes one run as selfopt-trace(5) specifies: its trace, its states and its learned network. */
#ifndef SO_EXPERIMENT_RECORDER_H
#define SO_EXPERIMENT_RECORDER_H

#include "experiment/settings.h"

typedef struct {
    const so_experiment *experiment;
    const so_network *network;
    uint64_t wiring; /* of the network's fingerprint */
    so_rate rate;
    so_protocol protocol;
    const so_run_options *options;
    so_part *part;

    /* Hears each cycle. If it returns false, the run ends. */
    bool (*on_cycle)(void *context, so_error *error);
    void *context;

    so_text key; /* the fields that start each row */
    size_t watched_stimulus;
} so_recorder;

/* What the recorder needs to hear. */
so_observer so_recorder_observer(so_recorder *recorder);

/* Makes the runs of up to SO_MOST_LANES recorders of one experiment, as so_run_together does. */
bool so_recorders_run(so_recorder *recorders, size_t count, size_t *culprit, so_error *error);

void so_put_trace_header(so_text *text, const so_experiment *experiment);

/* With no nodes if the network is NULL. */
void so_put_states_header(so_text *text, const so_experiment *experiment,
                          const so_network *network);

#endif

/* An experiment is a run for each network, rate and run number, spread over threads and written
 * in that order. */
#ifndef SO_EXPERIMENT_EXPERIMENT_H
#define SO_EXPERIMENT_EXPERIMENT_H

#include "base/names.h"
#include "base/ordered-output.h"

#include <selfopt/run.h>

enum { SO_TRACE_SINK, SO_STATES_SINK, SO_LEARNED_SINK };

/* A network to run, and the clamps on it, from malloc. The experiment frees both. */
typedef struct {
    so_network *network;
    so_clamp *clamps;
    size_t clamp_count;
} so_subject;

typedef struct {
    const so_model *model;
    so_protocol protocol; /* but for its rate, run and clamps */
    const double *rates;  /* NAN stands for each network's scaled rate */
    size_t rate_count;
    uint64_t runs;
    const char *tag; /* may be NULL */

    /* Only every shard_count-th run is made, from number `shard`. A count of 0 is no sharding. */
    uint64_t shard, shard_count;
    size_t threads;
    bool verbose;

    so_sink sinks[SO_MOST_SINKS]; /* a file of NULL is not wanted */
    uint64_t states_cycle;        /* 0 records every cycle's final state */
    bool existing_only;

    /* The provenance, and the hash that names a sharded sweep. `next` may change both. */
    const so_names *commands;
    const uint64_t *sweep;

    /* Both are called from one thread at a time. At the end, `next` leaves the network NULL. */
    void *context;
    bool (*next)(void *context, so_subject *subject, so_error *error);
    void (*on_progress)(void *context, uint64_t runs_done, uint64_t cycles_done);
} so_experiment;

/* Writes each sink whole, from its version mark to its end mark. */
bool so_experiment_run(const so_experiment *experiment, so_error *error);

#endif

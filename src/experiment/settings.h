/* The inside of an experiment, for the files of this folder. */
#ifndef SO_EXPERIMENT_SETTINGS_H
#define SO_EXPERIMENT_SETTINGS_H

#include "base/names.h"
#include "base/ordered-output.h"
#include "base/phases.h"
#include "engine/rules/rules.h"
#include "experiment/rates.h"
#include "select/stimuli.h"

#include <selfopt/experiment.h>

struct so_experiment {
    const so_model *model;
    so_protocol protocol; /* but for its rate and run */
    so_rate *rates;
    size_t rate_count, rate_capacity;
    bool warns_of_rate, has_auto_cap;
    so_rules rules;
    uint64_t runs;
    size_t threads;
    const char *tag; /* may be NULL */
    bool verbose;

    so_stimuli *stimuli;   /* NULL without clamps */
    so_node_table *groups; /* for their selectors; may be NULL */
    bool has_clamp_phases, clamps_act[SO_PHASE_COUNT];

    uint64_t shard, shard_count, sweep; /* a count of 0 is no sharding */

    so_sink sinks[SO_MOST_SINKS]; /* by so_experiment_output */
    uint64_t states_cycle;
    bool existing_only, keeps_original;
    so_names commands;

    so_experiment_progress *on_progress;
    void *progress_context;

    /* How an interrupt reaches the work. */
    pthread_mutex_t lock; /* guards these, and the state that the runner's threads share */
    struct so_runner *runner;
    uint64_t runs_done;
};

/* Whether traces and states have a column `stimulus`. */
bool so_experiment_names_stimuli(const so_experiment *experiment);

/* Puts a network's label as the rows have it, with the rules and the tag. It is not escaped as a
 * field. */
void so_put_tagged_label(so_text *text, const so_experiment *experiment, const so_network *network);

#endif

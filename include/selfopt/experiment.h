/* An experiment is what so-hopfield and so-ctrnn do: a run for each network, rate and run number,
 * spread over threads, and written in that order as selfopt-trace(5) specifies.
 *
 *     so_experiment *experiment = so_experiment_new(model, NULL, &error);
 *     so_experiment_set_output(experiment, SO_TRACE_OUTPUT, stdout, "stdout");
 *     so_experiment_run(experiment, networks, count, &error);
 *     so_experiment_free(experiment);
 *
 * It borrows the model, and every file, table and string that it is given. */
#ifndef SELFOPT_EXPERIMENT_H
#define SELFOPT_EXPERIMENT_H

#include <selfopt/annotations.h>
#include <selfopt/run.h>

#include <stdio.h>

SO_BEGIN_PUBLIC

typedef struct so_experiment so_experiment;

/* It copies the protocol's cycles, plasticity, cap, seed and `monitor`; NULL gives the defaults. It
 * starts with one run of each network at its scaled rate, on all the cores, and with no output. */
so_experiment *so_experiment_new(const so_model *model, const so_protocol *protocol,
                                 so_error *error);

/* Takes NULL too. */
void so_experiment_free(so_experiment *experiment);

typedef enum {
    SO_RATE_NUMBER, /* the value itself */
    SO_RATE_SCALED, /* so_network_scaled_rate; the value is not used */
    SO_RATE_AUTO    /* the value times so_network_auto_rate, to 12 digits */
} so_rate_rule;

/* Each network is run at every rate added. A rate that comes twice is an error when it is run. */
bool so_experiment_add_rate(so_experiment *experiment, so_rate_rule rule, double value,
                            so_error *error);

/* Warns if the first rate is more than 20 times from a network's auto rate. It is off at first. */
void so_experiment_set_rate_warning(so_experiment *experiment, bool warns);

/* Caps the runs at an auto rate by so_network_auto_cap in place of the protocol's cap, so that a
 * network in other units learns the same. It is off at first. */
void so_experiment_set_auto_cap(so_experiment *experiment, bool follows_weights);

/* Varies how the networks learn, as so_run_options_set_rule does. The rule is added to the labels
 * that are written, and changes none of a run's resets and steps. */
bool so_experiment_set_rule(so_experiment *experiment, const char *name, const char *value,
                            so_error *error);

/* Of each network at each rate, from 1. */
void so_experiment_set_runs(so_experiment *experiment, uint64_t runs);

/* 0 asks for all the cores allowed. No result depends on it. */
void so_experiment_set_threads(so_experiment *experiment, size_t threads);

/* Adds "/tag=TEXT" to the labels that are written. It changes no random number. */
void so_experiment_set_tag(so_experiment *experiment, const char *tag);

/* Notes how each network is held, and in what memory. */
void so_experiment_set_verbose(so_experiment *experiment, bool verbose);

/* Reads a clamp table, as so-hopfield(1) describes it. A name that matches no node of a network is
 * an error when that network is run. */
bool so_experiment_read_clamps(so_experiment *experiment, const char *source, so_error *error);

/* The table whose columns the clamp table's selectors name. At first, and for NULL, it is "worm".
 */
void so_experiment_set_groups(so_experiment *experiment, so_node_table *groups);

/* The phases in which the clamps act. At first they act in all. */
void so_experiment_set_clamp_phases(so_experiment *experiment, bool before, bool learning,
                                    bool after);

/* Makes only every count-th run, from number `shard`, which counts from 1. `sweep` is any number
 * that the shards of one experiment share, and those of another do not. A source of networks may
 * still set it while it gives the first. */
void so_experiment_set_shard(so_experiment *experiment, uint64_t shard, uint64_t count,
                             uint64_t sweep);

typedef enum {
    SO_TRACE_OUTPUT,  /* each cycle's scores */
    SO_STATES_OUTPUT, /* each cycle's final state */
    SO_LEARNED_OUTPUT /* a stream of the learned networks */
} so_experiment_output;

/* `name` is what messages call the file. A NULL file turns that output off. */
void so_experiment_set_output(so_experiment *experiment, so_experiment_output output, FILE *file,
                              const char *name);

/* Writes every step of this cycle to the states in place of the final states. 0 turns it off. */
void so_experiment_set_states_cycle(so_experiment *experiment, uint64_t cycle);

/* Leaves the pairs that had no edge out of the learned networks. */
void so_experiment_set_existing_only(so_experiment *experiment, bool existing_only);

/* Makes each learned network carry its original, so that a later run of it is scored on that. A
 * network that already carries one keeps it in any case. */
void so_experiment_set_keep_original(so_experiment *experiment, bool keeps);

/* Copies a command that made the networks into the outputs, once however often it is added. A
 * source of networks may call it. */
bool so_experiment_add_command(so_experiment *experiment, const char *command, so_error *error);

/* Hears about once a second how far the work has come, on one thread at a time. */
typedef void so_experiment_progress(void *context, uint64_t runs, uint64_t cycles);
void so_experiment_set_progress(so_experiment *experiment, so_experiment_progress *on_progress,
                                void *context);

/* Runs the networks, which it does not change, and writes and flushes each output whole. Two
 * networks with the same label and replicate are an error. */
bool so_experiment_run(so_experiment *experiment, so_network *const *networks, size_t count,
                       so_error *error);

/* The same for networks that come one by one, of which only a few are in memory at a time. `next`
 * gives one for the experiment to free, or NULL at the end, on one thread at a time. */
typedef bool so_network_source(void *context, so_network **network, so_error *error);
bool so_experiment_run_stream(so_experiment *experiment, so_network_source *next, void *context,
                              so_error *error);

/* From another thread, but not from a signal handler: ends the outputs at once with the runs that
 * are finished, marks them as interrupted, and sets `runs` to their number. The experiment then
 * writes no more, and its run call fails within about a second. It is an error if part of an
 * unfinished run has already gone down a pipe; that output is left cut short. */
bool so_experiment_interrupt(so_experiment *experiment, uint64_t *runs, so_error *error);

SO_END_PUBLIC

#endif

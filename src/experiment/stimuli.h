/* A clamp table: nodes, and in each further column the states that one stimulus holds them at. */
#ifndef SO_EXPERIMENT_STIMULI_H
#define SO_EXPERIMENT_STIMULI_H

#include <selfopt/run.h>

typedef struct so_stimuli so_stimuli;

so_stimuli *so_stimuli_read(const char *source, so_error *error);

/* Takes NULL too. */
void so_stimuli_free(so_stimuli *stimuli);

/* 0 until the table has been applied to a network. A plain table of nodes and states has one
 * stimulus, which is called "clamped". */
size_t so_stimuli_count(const so_stimuli *stimuli);

/* "none" for SO_NOT_FOUND. Any thread may call it. */
const char *so_stimulus_name(const so_stimuli *stimuli, size_t stimulus);

/* Adds each stimulus to the options of a network's runs, and folds its clamps into `hash`. A name
 * that matches no node is an error, unless a lesion has removed nodes. */
bool so_stimuli_apply(so_stimuli *stimuli, const so_network *network, so_run_options *options,
                      uint64_t *hash, so_error *error);

#endif

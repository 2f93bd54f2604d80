/* Sums of states, kept apart by rate, phase and stimulus, and what is made of them: rows of mean
 * states, or networks of co-activity. */
#ifndef SO_ANALYSIS_ACTIVITY_BLOCKS_H
#define SO_ANALYSIS_ACTIVITY_BLOCKS_H

#include "analysis/activity/coactivity.h"
#include "analysis/activity/readout.h"

#include <selfopt/activity.h>

/* Set the first member and zero the rest. */
typedef struct {
    bool of_pairs;

    struct so_block_sums *items;
    size_t capacity;
    so_names keys; /* numbered as `items` is */
    so_text key;
    so_arena arena;
    bool warned; /* of phases of unequal length */
} so_blocks;

/* Adds a row of the readout's present network. */
bool so_blocks_add(so_blocks *blocks, so_readout *readout, const so_states_row *row,
                   so_error *error);

/* Each of these leaves the blocks empty. The first takes those of one run. */
bool so_blocks_put_means(so_blocks *blocks, const so_readout *readout, so_results *results,
                         so_error *error);
bool so_blocks_give_pairs(so_blocks *blocks, const so_readout *readout, double least,
                          so_network_handler *on_network, void *context, so_error *error);

void so_blocks_free(so_blocks *blocks);

#endif

/* From the states of one network's nodes to those of the groups that were asked for. Without a
 * table of groups, each node is a group. */
#ifndef SO_ANALYSIS_ACTIVITY_READOUT_H
#define SO_ANALYSIS_ACTIVITY_READOUT_H

#include "analysis/states.h"
#include "base/memory.h"

#include <selfopt/annotations.h>

/* Set the first group of members, any of which may be NULL, and zero the rest. */
typedef struct {
    const char *chosen_nodes, *relative_to, *column;
    so_node_table *table;

    so_network *network; /* the present one's label, replicate and nodes */
    so_names groups;
    size_t *sizes;  /* by group */
    double *states; /* likewise */

    /* The rest is private. */
    size_t *group_of; /* by node; SO_NOT_FOUND for one that is left out */
    size_t reference;
    so_arena arena;
} so_readout;

/* Whether the row is of the present network. */
bool so_readout_fits(const so_readout *readout, const so_states_row *row);

/* Makes the row's network the present one. */
bool so_readout_prepare(so_readout *readout, const so_states_row *row, so_error *error);

/* Sets `states`, and returns whether each is sure to be 1 or -1. */
bool so_readout_take(so_readout *readout, const so_states_row *row);

void so_readout_free(so_readout *readout);

#endif

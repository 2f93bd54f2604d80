/* Reading tables of states, as selfopt-trace(5) specifies them. */
#ifndef SO_ANALYSIS_STATES_H
#define SO_ANALYSIS_STATES_H

#include "analysis/input/run-reader.h"

typedef struct {
    so_run_name name;
    bool opens_run;
    const so_names *nodes;
    bool has_new_nodes; /* it is the first row under a header row */

    bool is_ground; /* so-ground wrote it; `phase` is then SO_BEFORE */
    so_phase phase;
    uint64_t cycle;
    bool is_step; /* it is not the cycle's final state, but the one after `step` steps */
    uint64_t step;

    /* The heading of the clamp's column, SO_UNNAMED_STIMULUS or SO_NO_STIMULUS. */
    const char *stimulus;

    const double *state; /* by node */
    bool is_binary;      /* each is 1 or -1 */
} so_states_row;

/* Set the first three members and zero the rest. */
typedef struct {
    /* Hears each row, which lasts only for the call. A failure is given the row's place. */
    bool (*on_row)(void *context, const so_states_row *row, so_error *error);
    void *context;
    so_progress *on_progress; /* may be NULL */

    so_run_reader reader; /* finish and free it after the last table */
} so_states;

/* Reads an open table of kind "states" to its end. Call it once for each file. */
bool so_states_read(so_states *states, so_tsv *table, so_error *error);

#endif

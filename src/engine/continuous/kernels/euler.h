/* The CTRNN's kernel: Euler steps, in vectors across the nodes.
 *
 * States and outputs are floats. Weights and fields are doubles, and a field is kept up to date by
 * adding weight x change for each output that changes. Most outputs are saturated and do not, so a
 * step costs a few rows of weights and not the whole matrix. */
#ifndef SO_ENGINE_CONTINUOUS_KERNELS_EULER_H
#define SO_ENGINE_CONTINUOUS_KERNELS_EULER_H

#include "engine/continuous/weights.h"
#include "engine/kernel-dispatch.h"

#include <selfopt/ctrnn.h>

/* Each array has the weights' `stride` entries. A gain of 0 takes a node out: its output is 0. */
typedef struct {
    const so_weights *weights; /* in rows by source */
    so_update update;
    bool needs_states; /* the next reset keeps some, so they may not be left behind */
    so_random *random; /* of the relaxation, from which single nodes are drawn */

    float *pace; /* dt / tau */
    float *gain; /* times log2(e) */
    float *bias;

    float *state, *output;
    double *field;

    /* What rounding has kept from each state so far. NULL unless some pace is so small that the
     * state would otherwise stall short of its field. */
    float *carry;

    /* Of an interleaved relaxation: the steps to come, and those since an output last changed. */
    uint64_t steps_left, quiet_steps;
} so_cells;

typedef struct {
    /* Sets the outputs from the states, and adds them to the fields. */
    void (*begin)(const so_cells *cells);

    /* Leaves the outputs and the fields, to the bit, as that many steps do. Unless the states are
     * needed, it may leave them behind once they can no longer change an output. It always takes
     * the first step. */
    void (*advance)(const so_cells *cells, uint64_t steps);

    /* Advances several relaxations until one has no steps left, and returns which. They must have
     * one block of nodes, which move together with no carry. */
    size_t (*interleave)(so_cells *const *lanes, size_t count);

    /* Whether no output will ever change, or would by more than `tolerance` if each state were
     * equal to its field. */
    bool (*is_at_rest)(const so_cells *cells, float tolerance);
} so_euler_kernel;

SO_DECLARE_KERNELS(const so_euler_kernel, so_euler);

#endif

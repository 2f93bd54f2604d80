/* The inner loop of parallel tempering. Each replica is one lane of a vector, so one pass over the
 * couplings serves them all. Couplings are whole numbers, so energies never drift. */
#ifndef SO_GROUND_KERNELS_METROPOLIS_H
#define SO_GROUND_KERNELS_METROPOLIS_H

#include "base/random.h"

enum { SO_LANES = 16, SO_NOISE_STARTS = 1 << 11 };

typedef struct {
    _Alignas(64) int32_t lane[SO_LANES]; /* all ones where the node is -1, and else 0 */
} so_lanes;

typedef struct {
    size_t nodes;
    const size_t *start;
    const uint32_t *neighbour;
    int32_t *coupling; /* a node's sum of sizes is below 2^30 */
    int32_t *total;    /* by node: the sum of its couplings */
    so_lanes *state;   /* by node */

    /* Exponential variates with mean 1. A node's lanes read them from a random start. */
    float *noise;
    so_random random;

    /* Both in units of two couplings, which is what a flip changes the energy by. */
    float temperature[SO_LANES];
    int64_t energy[SO_LANES];
} so_replicas;

/* One Metropolis step at every node in turn, in every replica. */
typedef struct {
    void (*sweep)(so_replicas *replicas);
} so_sweeper;

#endif

/* The inner loop of parallel tempering. Each replica is one lane of a vector, so one pass over the
 * couplings serves them all. Couplings are whole numbers, so energies never drift. */
#ifndef SO_GROUND_KERNELS_METROPOLIS_H
#define SO_GROUND_KERNELS_METROPOLIS_H

#include "base/random.h"

enum { SO_LANES = 16, SO_NOISE_STARTS = 1 << 11 };

typedef struct {
    _Alignas(64) int32_t lane[SO_LANES];
} so_lanes;

typedef struct {
    size_t nodes;
    const size_t *start;
    const uint32_t *neighbour;
    int32_t *coupling; /* a node's sum of sizes is below 2^30 */
    int32_t *total;    /* by node: the sum of its couplings */

    /* The states by node, in one of two forms; the other is NULL. A sweep reads them in random
     * order, so the wide form is the faster only while it fits the processor's cache. */
    so_lanes *wide;   /* a lane is all ones where the node is -1, and else 0 */
    uint16_t *packed; /* a lane's bit is set where the node is -1 */

    /* Exponential variates with mean 1. A node's lanes read them from a random start. */
    float *noise;
    so_random random;

    /* Both in units of two couplings, which is what a flip changes the energy by. */
    float temperature[SO_LANES];
    int64_t energy[SO_LANES];
} so_replicas;

static inline bool so_is_down(const so_replicas *replicas, size_t node, size_t lane)
{
    return replicas->packed ? (replicas->packed[node] >> lane & 1) != 0
                            : replicas->wide[node].lane[lane] != 0;
}

/* A node's states in the packed form. */
static inline uint32_t so_down_bits(const so_replicas *replicas, size_t node)
{
    if (replicas->packed)
        return replicas->packed[node];
    uint32_t bits = 0;
    for (size_t lane = 0; lane < SO_LANES; lane++)
        bits |= (uint32_t)replicas->wide[node].lane[lane] & 1U << lane;
    return bits;
}

static inline void so_set_down_bits(so_replicas *replicas, size_t node, uint32_t bits)
{
    if (replicas->packed)
        replicas->packed[node] = (uint16_t)bits;
    else
        for (size_t lane = 0; lane < SO_LANES; lane++)
            replicas->wide[node].lane[lane] = -(int32_t)(bits >> lane & 1);
}

/* One Metropolis step at every node in turn, in every replica. */
typedef struct {
    void (*sweep)(so_replicas *replicas);
} so_sweeper;

#endif

#include "ground/kernels/metropolis.h"

#include "engine/vector.h"

#include <string.h>

typedef int32_t ints SO_VECTOR;
typedef float floats SO_VECTOR;

enum { WIDTH = SO_VECTOR_BYTES / 4, PARTS = SO_LANES / WIDTH };

SO_INLINE floats load(const float *from)
{
    floats vector;
    memcpy(&vector, from, sizeof vector);
    return vector;
}

/* Sets `change` to what each lane's flip did to its energy, or to 0. */
SO_INLINE void update(const so_replicas *self, size_t node, const float *noise, so_lanes *change)
{
    ints against[PARTS] = {0}; /* the couplings to neighbours that are -1 */
    for (size_t k = self->start[node], end = self->start[node + 1]; k < end; k++) {
        const ints *other = (const ints *)self->state[self->neighbour[k]].lane;
        for (size_t part = 0; part < PARTS; part++)
            against[part] += other[part] & self->coupling[k];
    }
    ints *own = (ints *)self->state[node].lane;
    for (size_t part = 0; part < PARTS; part++) {
        ints field = self->total[node] - 2 * against[part];
        ints cost = (field ^ own[part]) - own[part];
        floats allowed = load(self->temperature + part * WIDTH) * load(noise + part * WIDTH);
        ints flips = __builtin_convertvector(cost, floats) < allowed;
        own[part] ^= flips;
        ((ints *)change->lane)[part] = cost & flips;
    }
}

static void sweep(so_replicas *replicas)
{
    so_replicas self = *replicas; /* a copy, which the stores to the states cannot alias */
    for (size_t node = 0; node < self.nodes; node++) {
        so_lanes change;
        update(&self, node, self.noise + so_random_bits(&self.random) % SO_NOISE_STARTS, &change);
        for (size_t lane = 0; lane < SO_LANES; lane++)
            self.energy[lane] += change.lane[lane];
    }
    *replicas = self;
}

const so_sweeper SO_KERNEL(so_sweeper) = {sweep};

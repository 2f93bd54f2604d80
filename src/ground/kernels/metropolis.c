#include "ground/kernels/metropolis.h"

#include "engine/vector.h"

#include <string.h>

typedef int32_t ints SO_VECTOR;
typedef uint16_t shorts SO_VECTOR;
typedef float floats SO_VECTOR;

enum { WIDTH = SO_VECTOR_BYTES / 4, PARTS = SO_LANES / WIDTH };

SO_INLINE floats load(const float *from)
{
    floats vector;
    memcpy(&vector, from, sizeof vector);
    return vector;
}

static const so_lanes LANE_BITS = {{1 << 0, 1 << 1, 1 << 2, 1 << 3, 1 << 4, 1 << 5, 1 << 6, 1 << 7,
                                    1 << 8, 1 << 9, 1 << 10, 1 << 11, 1 << 12, 1 << 13, 1 << 14,
                                    1 << 15}};

SO_INLINE ints part_of(const so_lanes *lanes, size_t part)
{
    return ((const ints *)lanes->lane)[part];
}

/* All ones in the lanes of this part where the node is -1. */
SO_INLINE ints down(const so_replicas *self, bool is_packed, size_t node, size_t part)
{
    if (!is_packed)
        return part_of(&self->wide[node], part);
    ints bit = part_of(&LANE_BITS, part);
    shorts copies = (shorts){0} + self->packed[node];
    return (bit & (ints)copies) == bit;
}

SO_INLINE uint16_t or_of_lanes(ints vector)
{
    int32_t bits = 0;
    for (size_t lane = 0; lane < WIDTH; lane++)
        bits |= vector[lane];
    return (uint16_t)bits;
}

/* Sets `change` to what each lane's flip did to its energy, or to 0. */
SO_INLINE void update(const so_replicas *self, bool is_packed, size_t node, const float *noise,
                      so_lanes *change)
{
    ints against[PARTS] = {0}; /* the couplings to neighbours that are -1 */
    for (size_t k = self->start[node], end = self->start[node + 1]; k < end; k++)
#pragma GCC unroll 4
        for (size_t part = 0; part < PARTS; part++)
            against[part] += down(self, is_packed, self->neighbour[k], part) & self->coupling[k];
    ints flipped_bits = {0};
#pragma GCC unroll 4
    for (size_t part = 0; part < PARTS; part++) {
        ints own = down(self, is_packed, node, part);
        ints field = self->total[node] - 2 * against[part];
        ints cost = (field ^ own) - own; /* the field times the node's state */
        floats allowed = load(self->temperature + part * WIDTH) * load(noise + part * WIDTH);
        ints flips = __builtin_convertvector(cost, floats) < allowed;
        ((ints *)change->lane)[part] = cost & flips;
        if (is_packed)
            flipped_bits |= flips & part_of(&LANE_BITS, part);
        else
            ((ints *)self->wide[node].lane)[part] = own ^ flips;
    }
    if (is_packed)
        self->packed[node] ^= or_of_lanes(flipped_bits);
}

SO_INLINE void sweep_form(so_replicas *replicas, bool is_packed)
{
    so_replicas self = *replicas; /* a copy, which the stores to the states cannot alias */
    for (size_t node = 0; node < self.nodes; node++) {
        const float *noise = self.noise + so_random_bits(&self.random) % SO_NOISE_STARTS;
        so_lanes change;
        update(&self, is_packed, node, noise, &change);
        for (size_t lane = 0; lane < SO_LANES; lane++)
            self.energy[lane] += change.lane[lane];
    }
    *replicas = self;
}

static void sweep(so_replicas *replicas)
{
    if (replicas->packed)
        sweep_form(replicas, true);
    else
        sweep_form(replicas, false);
}

const so_sweeper SO_KERNEL(so_sweeper) = {sweep};

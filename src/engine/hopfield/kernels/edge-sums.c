#include "engine/hopfield/kernels/edge-sums.h"

#include "engine/hopfield/kernels/lanes.h"
#include "engine/hopfield/spins.h"

so_edge_sums SO_KERNEL(so_sum_differing)(const so_bundle *bundles, size_t count,
                                         const uint64_t *down)
{
    so_edge_sums sum = {0, 0};
    for (const so_bundle *bundle = bundles; bundle < bundles + count; bundle++) {
        uint64_t own = -(uint64_t)so_bit(down, bundle->node);
        int64_t differing = (int64_t)count_bits((down[bundle->word] ^ own) & bundle->partners);
        sum.weight += differing * bundle->each.weight;
        sum.balance += differing * bundle->each.balance;
    }
    return sum;
}

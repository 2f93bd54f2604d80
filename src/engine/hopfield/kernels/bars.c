#include "engine/hopfield/kernels/bars.h"

/* These loops have no branch, and so become vectors. A field and a bar together are less than a
 * quarter of a running field's range, so its two highest bits differ exactly if the node is down.
 */

static void renew_narrow(uint32_t *restrict running, int32_t *restrict bars, size_t nodes,
                         so_bar_terms terms, const int32_t *sums, const int32_t *gained_sums)
{
    for (size_t node = 0; node < nodes; node++) {
        int32_t spin = (int32_t)(running[node] ^ running[node] << 1) >> 31 | 1, old = bars[node];
        int32_t rise = so_bar(&terms, sums[node], gained_sums[node], spin) - old;
        rise &= -(old != SO_CLAMPED_BAR);
        bars[node] = old + rise;
        running[node] -= (uint32_t)(spin * rise);
    }
}

static void renew_wide(uint64_t *restrict running, int32_t *restrict bars, size_t nodes,
                       unsigned shift, so_bar_terms terms, const int32_t *sums,
                       const int32_t *gained_sums)
{
    for (size_t node = 0; node < nodes; node++) {
        uint32_t top = (uint32_t)(running[node] >> 32);
        int32_t spin = (int32_t)(top ^ top << 1) >> 31 | 1, old = bars[node];
        int32_t rise = so_bar(&terms, sums[node], gained_sums[node], spin) - old;
        rise &= -(old != SO_CLAMPED_BAR);
        bars[node] = old + rise;
        running[node] -= (uint64_t)(int64_t)(spin * rise) << shift;
    }
}

static void renew(const so_running_fields *fields, const so_bar_terms *terms, const int32_t *sums,
                  const int32_t *gained_sums)
{
    if (fields->width == 4)
        renew_narrow(fields->running, fields->bars, fields->nodes, *terms, sums, gained_sums);
    else
        renew_wide(fields->running, fields->bars, fields->nodes, fields->shift, *terms, sums,
                   gained_sums);
}

const so_bar_kernels SO_KERNEL(so_bars) = {renew};

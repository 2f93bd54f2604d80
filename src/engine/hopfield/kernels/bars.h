/* The sparse form's test of whether a node is surely stable.
 *
 * A node's margin is its spin times its field. Its bar is a number that the links' part of the
 * margin need only reach for the whole to be at least 0, whatever the memories give within their
 * present bounds. The links' field is kept running with the bar folded in, so that a node is surely
 * stable exactly when its running field is not negative:
 *
 *     up:    field - bar
 *     down:  field + bar - 1, with the sign bit inverted
 *
 * A running field has `width` bytes, 4 or 8, and its sums wrap. A bar always has 4, and is counted
 * in 2^shift units of the field, which is then smaller in size than SO_HIGHEST_BAR. */
#ifndef SO_ENGINE_HOPFIELD_KERNELS_BARS_H
#define SO_ENGINE_HOPFIELD_KERNELS_BARS_H

#include "base/memory.h"
#include "engine/kernel-dispatch.h"
#include "engine/vector.h"

#include <stdlib.h>
#include <string.h>

enum {
    SO_HIGHEST_BAR = 1 << 28,
    SO_CLAMPED_BAR = -(1 << 29) /* which every field reaches */
};

/* What makes a bar of a node's sums in the memories: see so_bar. */
typedef struct {
    float per_sum, per_gained_sum;
    float slack, slack_per_spread;
    int32_t count, root_of_count; /* of the memories; the root is rounded up */
} so_bar_terms;

typedef struct {
    size_t nodes, width;
    unsigned shift;
    void *running;
    int32_t *bars;
} so_running_fields;

typedef struct {
    /* Gives every node that is not clamped its bar under new terms. */
    void (*renew)(const so_running_fields *fields, const so_bar_terms *terms, const int32_t *sums,
                  const int32_t *gained_sums);
} so_bar_kernels;

SO_DECLARE_KERNELS(const so_bar_kernels, so_bars);

/* Cuts a number down to the size of the highest bar. That is done on its bits, since compilers make
 * no vectors of a loop that chooses between floats and then converts them. */
SO_INLINE float so_within_bars(float value)
{
    const int32_t highest = (127 + 28) << 23;
    int32_t bits;
    memcpy(&bits, &value, sizeof bits);
    bits = SO_MIN(bits & INT32_MAX, highest) | (bits & INT32_MIN);
    memcpy(&value, &bits, sizeof bits);
    return value;
}

/* The slack, less the estimate of the memories' part of the margin, rounded up. The spread of a
 * node's spins is at most the root of the count, and at most twice the number of its rarer spin. */
SO_INLINE int32_t so_bar(const so_bar_terms *terms, int32_t sum, int32_t gained_sum, int32_t spin)
{
    float estimate = (float)sum * terms->per_sum + (float)gained_sum * terms->per_gained_sum;
    int32_t spread = SO_MIN(terms->count - abs(sum), terms->root_of_count);
    float slack = terms->slack + (float)spread * terms->slack_per_spread;
    float bar = so_within_bars(slack - (float)spin * estimate);
    int32_t whole = (int32_t)bar;
    return whole + ((float)whole < bar);
}

SO_INLINE int64_t so_field_at(const void *fields, size_t node, size_t width)
{
    return width == 4 ? ((const int32_t *)fields)[node] : ((const int64_t *)fields)[node];
}

SO_INLINE void so_field_add(void *fields, size_t node, int64_t more, size_t width)
{
    if (width == 4)
        ((uint32_t *)fields)[node] += (uint32_t)more;
    else
        ((uint64_t *)fields)[node] += (uint64_t)more;
}

/* What a running field holds beside the field. Narrow fields have no shift. */
SO_INLINE uint64_t so_bar_offset(int32_t bar, bool is_down, unsigned shift, size_t width)
{
    uint64_t size = (uint64_t)(int64_t)bar << (width == 4 ? 0 : shift), down = -(uint64_t)is_down;
    uint64_t sign_bit = (uint64_t)1 << (8 * width - 1);
    return (-size ^ down) ^ (sign_bit & down);
}

#endif

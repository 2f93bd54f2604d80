#include "engine/hopfield/kernels/overlaps.h"

#include "engine/hopfield/kernels/lanes.h"

enum { PARTS = SO_LINE_WORDS / LANE_COUNT(sizeof(int32_t)) }; /* vectors in a line */

/* How many doublings the line that starts at this memory needs. */
SO_INLINE size_t rounds(size_t first, size_t count)
{
    size_t left = count - first < SO_LINE_MEMORIES ? count - first : SO_LINE_MEMORIES;
    return (left + SO_LINE_WORDS - 1) / SO_LINE_WORDS;
}

SO_INLINE lanes sign_mask(lanes value)
{
    return (lanes)((signed_lanes)value >> 31);
}

SO_INLINE int64_t sum_lanes(lanes value)
{
    int64_t sum = 0;
    for (size_t lane = 0; lane < LANE_COUNT(sizeof(int32_t)); lane++)
        sum += (int32_t)value[lane];
    return sum;
}

static void shift(int32_t *overlaps, size_t count, const uint32_t *lines, bool down)
{
    lanes *overlap = (lanes *)overlaps, own = splat(-(int64_t)down, sizeof(int32_t));
    for (size_t first = 0; first < count; first += SO_LINE_MEMORIES, lines += SO_LINE_WORDS) {
        lanes differs[PARTS];
        for (size_t part = 0; part < PARTS; part++)
            differs[part] = ((const lanes *)lines)[part] ^ own;
        for (size_t left = rounds(first, count); left > 0; left--)
            for (size_t part = 0; part < PARTS; part++, overlap++) {
                *overlap += (sign_mask(differs[part]) & ~3U) + 2;
                differs[part] += differs[part];
            }
    }
    for (size_t memory = count; memory % SO_LINE_WORDS; memory++)
        overlaps[memory] = 0;
}

static int64_t project(const int32_t *overlaps, size_t count, const uint32_t *lines)
{
    const lanes *overlap = (const lanes *)overlaps;
    int64_t total = 0;
    for (size_t first = 0; first < count; first += SO_LINE_MEMORIES, lines += SO_LINE_WORDS) {
        lanes down[PARTS], sum = {0};
        for (size_t part = 0; part < PARTS; part++)
            down[part] = ((const lanes *)lines)[part];
        for (size_t left = rounds(first, count); left > 0; left--)
            for (size_t part = 0; part < PARTS; part++, overlap++) {
                sum += negate_where(*overlap, sign_mask(down[part]), sizeof(int32_t));
                down[part] += down[part];
            }
        total += sum_lanes(sum);
    }
    return total;
}

/* Several sums run side by side, which the compiler may not arrange by itself. */
static double sum_squares(const int32_t *overlaps, size_t count, double from)
{
    double sums[SO_LINE_WORDS] = {0}, total = 0;
    size_t m = 0;
    for (; m + SO_LINE_WORDS <= count; m += SO_LINE_WORDS)
        for (size_t k = 0; k < SO_LINE_WORDS; k++)
            sums[k] += (overlaps[m + k] - from) * (overlaps[m + k] - from);
    for (; m < count; m++)
        total += (overlaps[m] - from) * (overlaps[m] - from);
    for (size_t k = 0; k < SO_LINE_WORDS; k++)
        total += sums[k];
    return total;
}

static size_t distance(const uint64_t *a, const uint64_t *b, size_t words)
{
    size_t count = 0;
    for (size_t word = 0; word < words; word++)
        count += count_bits(a[word] ^ b[word]);
    return count;
}

const so_overlap_kernels SO_KERNEL(so_overlaps) = {shift, project, sum_squares, distance};

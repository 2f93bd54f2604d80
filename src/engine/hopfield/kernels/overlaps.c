#include "engine/hopfield/kernels/overlaps.h"

#include "engine/hopfield/kernels/lanes.h"

enum {
    WORD_LANES = LANE_COUNT(sizeof(int32_t)),
    PARTS = SO_LINE_WORDS / WORD_LANES /* vectors in a line */
};

typedef float float_lanes SO_VECTOR;

/* A flip adds 2 to the overlap of each memory that has the node's new spin, and takes 2 from the
 * others. Byte q of a lane of differing[b] counts the flips of the second kind for bit 8q + b. */
static void take_in(int32_t *gained, const int32_t *gains, size_t lines,
                    const so_pending_flip *flips, size_t count, int32_t shift)
{
    shift += 2 * (int32_t)count;
    for (size_t part = 0; part < lines * PARTS; part++) {
        lanes differing[8] = {0};
        for (size_t k = 0; k < count; k++) {
            lanes bits = ((const lanes *)flips[k].spins)[part] ^ flips[k].down;
#pragma GCC unroll 8
            for (unsigned b = 0; b < 8; b++)
                differing[b] += bits >> b & 0x01010101;
        }
        size_t first = part / PARTS * PARTS * 32 + part % PARTS;
#pragma GCC unroll 32
        for (size_t bit = 0; bit < 32; bit++) {
            signed_lanes lost = (signed_lanes)(differing[bit % 8] >> bit / 8 * 8 & 0xff);
            size_t at = first + bit * PARTS;
            ((signed_lanes *)gained)[at] += ((const signed_lanes *)gains)[at] * (shift - 4 * lost);
        }
    }
}

static int64_t project(const int32_t *gained, size_t lines, const uint32_t *spins)
{
    int64_t total = 0;
    for (size_t line = 0; line < lines; line++) {
        const lanes *overlaps = (const lanes *)(gained + line * SO_LINE_MEMORIES);
        const lanes *words = (const lanes *)(spins + line * SO_LINE_WORDS);
        lanes sum = {0};
        for (size_t part = 0; part < PARTS; part++) {
#pragma GCC unroll 32
            for (size_t bit = 0; bit < 32; bit++) {
                lanes is_down = (lanes)((signed_lanes)(words[part] << (31 - bit)) >> 31);
                sum += negate_where(overlaps[bit * PARTS + part], is_down, sizeof(int32_t));
            }
        }
        for (size_t lane = 0; lane < WORD_LANES; lane++)
            total += (int32_t)sum[lane];
    }
    return total;
}

static double sum_squares(const int32_t *gained, const int32_t *gains, size_t lines, int32_t from)
{
    enum { SUMS = 4 };
    const signed_lanes *overlap = (const signed_lanes *)gained, *gain = (const signed_lanes *)gains;
    double total = 0;
    for (size_t line = 0; line < lines; line++) {
        float_lanes sums[SUMS] = {0};
        for (size_t round = 0; round < 32 * PARTS / SUMS; round++) {
#pragma GCC unroll 4
            for (size_t k = 0; k < SUMS; k++) {
                float_lanes gap = __builtin_convertvector(*overlap++ - *gain++ * from, float_lanes);
                sums[k] += gap * gap;
            }
        }
        float_lanes sum = (sums[0] + sums[1]) + (sums[2] + sums[3]);
        for (size_t lane = 0; lane < WORD_LANES; lane++)
            total += sum[lane];
    }
    return total;
}

/* Each byte of the result counts the set bits of that byte. */
SO_INLINE long_lanes count_in_bytes(long_lanes bits)
{
    bits -= bits >> 1 & 0x5555555555555555;
    bits = (bits & 0x3333333333333333) + (bits >> 2 & 0x3333333333333333);
    return (bits + (bits >> 4)) & 0x0f0f0f0f0f0f0f0f;
}

/* A byte can count the bits of 31 vectors before the counts must be widened. */
static size_t distance(const uint64_t *a, const uint64_t *b, size_t words)
{
    const long_lanes *x = (const long_lanes *)a, *y = (const long_lanes *)b;
    size_t vectors = (words + LANE_COUNT(8) - 1) / LANE_COUNT(8), total = 0;
    long_lanes totals = {0};
    for (size_t first = 0; first < vectors; first += 31) {
        long_lanes counts = {0};
        for (size_t v = first; v < first + 31 && v < vectors; v++)
            counts += count_in_bytes(x[v] ^ y[v]);
        counts = (counts & 0x00ff00ff00ff00ff) + (counts >> 8 & 0x00ff00ff00ff00ff);
        counts += counts >> 16;
        totals += (counts + (counts >> 32)) & 0xffff;
    }
    for (size_t lane = 0; lane < LANE_COUNT(8); lane++)
        total += totals[lane];
    return total;
}

const so_overlap_kernels SO_KERNEL(so_overlaps) = {take_in, project, sum_squares, distance};

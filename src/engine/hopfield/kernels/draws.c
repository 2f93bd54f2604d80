/* The stream is cut into stretches, one to each lane of a vector. A step of xoshiro256 is a linear
 * map T over the bits of its state, so T^k is a polynomial in T of degree below 256: the remainder
 * of x^k by the characteristic polynomial. So 256 steps take each lane to the start of its stretch.
 */
#include "engine/hopfield/kernels/draws.h"

#include "engine/hopfield/kernels/lanes.h"

#include <string.h>

enum { STRETCHES = LANE_COUNT(8), STRETCH = SO_MANY_DRAWS / STRETCHES };

/* With x^256 left out, from the lowest power. */
static const uint64_t CHARACTERISTIC[4] = {0x9d116f2bb0f0f001, 0x0280002bcefd1a5e,
                                           0x04b4edcf26259f85, 0x0003c03c3f3ecb19};

typedef struct {
    long_lanes word[4];
} streams;

static void multiply_by_x(uint64_t polynomial[4])
{
    uint64_t overflow = -(polynomial[3] >> 63);
    for (size_t w = 4; w-- > 0;) {
        uint64_t carry = w > 0 ? polynomial[w - 1] >> 63 : 0;
        polynomial[w] = (polynomial[w] << 1 | carry) ^ (CHARACTERISTIC[w] & overflow);
    }
}

static so_jumps find_jumps(void)
{
    so_jumps jumps = {0};
    uint64_t power[4] = {1};
    for (size_t stretch = 0; stretch < STRETCHES; stretch++) {
        for (size_t k = 0; stretch > 0 && k < STRETCH; k++)
            multiply_by_x(power);
        for (size_t w = 0; w < 4; w++)
            jumps.word[w][stretch] = power[w];
    }
    return jumps;
}

/* As so_random_bits, in each lane. */
SO_INLINE long_lanes next_bits(streams *self)
{
    long_lanes *w = self->word, sum = w[0] + w[3], shifted = w[1] << 17;
    long_lanes result = (sum << 23 | sum >> 41) + w[0];
    w[2] ^= w[0];
    w[3] ^= w[1];
    w[1] ^= w[2];
    w[0] ^= w[3];
    w[2] ^= shifted;
    w[3] = w[3] << 45 | w[3] >> 19;
    return result;
}

SO_INLINE streams jump(const so_random *random, const so_jumps *jumps)
{
    streams stepped, sum = {0};
    for (size_t w = 0; w < 4; w++)
        stepped.word[w] = (long_lanes){0} + random->word[w];
    for (size_t part = 0; part < 4; part++) {
        long_lanes terms;
        memcpy(&terms, jumps->word[part], sizeof terms);
        for (size_t bit = 0; bit < 64; bit++, terms >>= 1) {
#pragma GCC unroll 4
            for (size_t w = 0; w < 4; w++)
                sum.word[w] ^= stepped.word[w] & -(terms & 1);
            (void)next_bits(&stepped);
        }
    }
    return sum;
}

/* The products of the lower halves of the lanes. */
SO_INLINE long_lanes multiply_halves(long_lanes a, long_lanes b)
{
#if NATIVE_BYTES == 64
    return (long_lanes)_mm512_mul_epu32((__m512i)a, (__m512i)b);
#elif NATIVE_BYTES == 32
    return (long_lanes)_mm256_mul_epu32((__m256i)a, (__m256i)b);
#else
    return (a & UINT32_MAX) * (b & UINT32_MAX);
#endif
}

/* The upper half of each lane is what so_random_below would give. */
SO_INLINE long_lanes next_below(streams *self, long_lanes limit)
{
    long_lanes bits = next_bits(self);
    return multiply_halves(bits >> 32, limit) + (multiply_halves(bits, limit) >> 32);
}

/* Two draws of a lane are stored as one word. Wide vectors are x86's, so the lower half is first.
 */
static void draw_in_stretches(so_random *random, const so_jumps *jumps, uint32_t limit,
                              uint32_t *drawn)
{
    streams own = jump(random, jumps);
    long_lanes limits = (long_lanes){0} + limit;
    for (size_t k = 0; k < STRETCH; k += 2) {
        long_lanes pairs = next_below(&own, limits) >> 32;
        pairs |= next_below(&own, limits) & ~(uint64_t)UINT32_MAX;
#pragma GCC unroll 8
        for (size_t stretch = 0; stretch < STRETCHES; stretch++) {
            uint64_t pair = pairs[stretch];
            memcpy(drawn + stretch * STRETCH + k, &pair, sizeof pair);
        }
    }
    for (size_t w = 0; w < 4; w++)
        random->word[w] = own.word[w][STRETCHES - 1];
}

/* Two lanes gain nothing on plain words. */
static void draw(so_random *random, const so_jumps *jumps, uint32_t limit, uint32_t *drawn,
                 size_t count)
{
    if (count == SO_MANY_DRAWS && STRETCHES > 2) {
        draw_in_stretches(random, jumps, limit, drawn);
        return;
    }
    so_random own = *random;
    for (size_t k = 0; k < count; k++)
        drawn[k] = (uint32_t)so_random_below(&own, limit);
    *random = own;
}

const so_draw_kernels SO_KERNEL(so_draws) = {find_jumps, draw};

/* Vectors of floats, and the CTRNN's sigmoid on them. Nothing here fuses a multiply with an add, so
 * every processor gives the same bits. */
#ifndef SO_ENGINE_CONTINUOUS_KERNELS_SIGMOID_H
#define SO_ENGINE_CONTINUOUS_KERNELS_SIGMOID_H

#include "engine/vector.h"

#include <stddef.h>
#include <stdint.h>

#ifdef __SSE2__
#include <immintrin.h>
#endif

enum { FLOAT_LANES = SO_VECTOR_BYTES / sizeof(float) };

typedef float floats SO_VECTOR;
typedef int32_t float_mask SO_VECTOR; /* what a comparison gives: all ones or all zeros a lane */

/* Bit k is set if lane k is. */
SO_INLINE uint32_t lane_bits(float_mask mask)
{
#if SO_VECTOR_BYTES == 64 && defined __AVX512DQ__
    return _mm512_movepi32_mask((__m512i)mask);
#elif SO_VECTOR_BYTES == 32 && defined __AVX__
    return (uint32_t)_mm256_movemask_ps((__m256)mask);
#elif SO_VECTOR_BYTES == 16 && defined __SSE2__
    return (uint32_t)_mm_movemask_ps((__m128)mask);
#else
    uint32_t bits = 0;
    for (unsigned k = 0; k < FLOAT_LANES; k++)
        bits |= (uint32_t)mask[k] & 1U << k;
    return bits;
#endif
}

/* Bit k is set if lane k of the two differs. */
SO_INLINE uint32_t differing_lanes(floats a, floats b)
{
#if SO_VECTOR_BYTES == 64 && defined __AVX512DQ__
    return _mm512_cmpneq_ps_mask(a, b);
#else
    return lane_bits(a != b);
#endif
}

SO_INLINE floats choose(float_mask mask, floats yes, floats no)
{
    return (floats)((mask & (float_mask)yes) | (~mask & (float_mask)no));
}

SO_INLINE floats magnitude(floats x)
{
    return (floats)((float_mask)x & INT32_MAX);
}

/* NaN gives the limit. */
SO_INLINE floats at_most(floats x, float limit)
{
    floats limits = (floats){0} + limit;
#if SO_VECTOR_BYTES == 64 && defined __AVX512DQ__
    return _mm512_min_ps(x, limits);
#elif SO_VECTOR_BYTES == 32 && defined __AVX__
    return _mm256_min_ps(x, limits);
#else
    return choose(x < limits, x, limits);
#endif
}

/* For f from 0 to 1. The polynomial is the fit of least relative error, 1e-7, that is 1 at 0 and 2
 * at 1. Its terms are all positive, so that it never falls as f rises, however they round. */
SO_INLINE floats small_power_of_two(floats f)
{
    floats square = f * f;
    floats low = 1 + 0.693151739F * f;
    floats middle = 0.240159271F + 0.0558186759F * f;
    floats high = 0.00899099524F + 0.00187931858F * f;
    return (low + middle * square) + high * (square * square);
}

/* For x from 0 to 127. Splitting it into a whole number and a fraction is exact either way. */
SO_INLINE floats power_of_two(floats x)
{
#if SO_VECTOR_BYTES == 64 && defined __AVX512DQ__
    floats fraction = _mm512_reduce_ps(x, _MM_FROUND_TO_NEG_INF | _MM_FROUND_NO_EXC);
    return _mm512_scalef_ps(small_power_of_two(fraction), x);
#else
    float_mask whole = __builtin_convertvector(x, float_mask);
    floats power = small_power_of_two(x - __builtin_convertvector(whole, floats));
    return (floats)((float_mask)power + (whole << 23));
#endif
}

SO_INLINE floats sigmoid_power(floats x)
{
    return power_of_two(at_most(magnitude(x), 27));
}

SO_INLINE floats sigmoid_from_power(floats x, floats power)
{
    floats size = 1 - 2 / (1 + power);
    return (floats)((float_mask)size | ((float_mask)x & INT32_MIN));
}

/* 2 / (1 + 2^-x) - 1, within 3e-7. It is odd, it is exactly 1 from 26 up, and it never falls as x
 * rises: stopping early relies on that. */
SO_INLINE floats sigmoid(floats x)
{
    return sigmoid_from_power(x, sigmoid_power(x));
}

/* The same for many vectors. Two short loops overlap their turns better than one long one. */
SO_INLINE void sigmoids(const floats *x, floats *values, size_t count)
{
    for (size_t v = 0; v < count; v++)
        values[v] = sigmoid_power(x[v]);
    for (size_t v = 0; v < count; v++)
        values[v] = sigmoid_from_power(x[v], values[v]);
}

#endif

/* Vectors of 32-bit or, if `wide`, 64-bit integers, and the few operations on them that have an
 * instruction the compiler would not find. Sums wrap. Callers pass `wide` as a constant. */
#ifndef SO_ENGINE_HOPFIELD_KERNELS_LANES_H
#define SO_ENGINE_HOPFIELD_KERNELS_LANES_H

#include "engine/vector.h"

#include <selfopt/public.h>

#if defined __AVX512DQ__ && SO_VECTOR_BYTES == 64
#define NATIVE_BYTES 64
#elif defined __AVX2__ && SO_VECTOR_BYTES == 32
#define NATIVE_BYTES 32
#elif defined __SSE2__ && SO_VECTOR_BYTES == 16
#define NATIVE_BYTES 16
#else
#define NATIVE_BYTES 0
#endif
#ifdef __SSE2__
#include <immintrin.h>
#endif

typedef uint32_t lanes SO_VECTOR;
typedef int32_t signed_lanes SO_VECTOR;
typedef uint64_t wide_lanes SO_VECTOR;
typedef int64_t signed_wide_lanes SO_VECTOR;

/* A block is 32 numbers. */
#define LANE_COUNT(wide) ((size_t)SO_VECTOR_BYTES / ((wide) ? 8 : 4))
#define BLOCK_VECTORS(wide) (32 / LANE_COUNT(wide))

SO_INLINE lanes splat(int64_t value, bool wide)
{
    return wide ? (lanes)((wide_lanes){0} + (uint64_t)value)
                : (lanes)((lanes){0} + (uint32_t)value);
}

SO_INLINE lanes add(lanes a, lanes b, bool wide)
{
    return wide ? (lanes)((wide_lanes)a + (wide_lanes)b) : (lanes)(a + b);
}

SO_INLINE lanes subtract(lanes a, lanes b, bool wide)
{
    return wide ? (lanes)((wide_lanes)a - (wide_lanes)b) : (lanes)(a - b);
}

/* Negates the lanes where the mask is all ones. */
SO_INLINE lanes negate_where(lanes value, lanes mask, bool wide)
{
    return subtract(value ^ mask, mask, wide);
}

SO_INLINE lanes halve(lanes value, bool wide)
{
    return wide ? (lanes)((signed_wide_lanes)value >> 1) : (lanes)((signed_lanes)value >> 1);
}

SO_INLINE lanes is_greater(lanes a, lanes b, bool wide)
{
    return wide ? (lanes)((signed_wide_lanes)a > (signed_wide_lanes)b)
                : (lanes)((signed_lanes)a > (signed_lanes)b);
}

SO_INLINE lanes clamp(lanes value, lanes low, lanes high, bool wide)
{
#if NATIVE_BYTES == 64
    __m512i v = (__m512i)value;
    return (lanes)(wide ? _mm512_min_epi64(_mm512_max_epi64(v, (__m512i)low), (__m512i)high)
                        : _mm512_min_epi32(_mm512_max_epi32(v, (__m512i)low), (__m512i)high));
#else
#if NATIVE_BYTES == 32
    if (!wide)
        return (lanes)_mm256_min_epi32(_mm256_max_epi32((__m256i)value, (__m256i)low),
                                       (__m256i)high);
#endif
    return value ^ ((value ^ low) & is_greater(low, value, wide)) ^
           ((value ^ high) & is_greater(value, high, wide));
#endif
}

SO_INLINE uint32_t vector_signs(lanes value, bool wide)
{
#if NATIVE_BYTES == 64
    return wide ? (uint32_t)_mm512_movepi64_mask((__m512i)value)
                : (uint32_t)_mm512_movepi32_mask((__m512i)value);
#elif NATIVE_BYTES == 32
    return (uint32_t)(wide ? _mm256_movemask_pd((__m256d)value)
                           : _mm256_movemask_ps((__m256)value));
#elif NATIVE_BYTES == 16
    return (uint32_t)(wide ? _mm_movemask_pd((__m128d)value) : _mm_movemask_ps((__m128)value));
#else
    uint32_t signs = 0;
    for (size_t lane = 0; lane < LANE_COUNT(wide); lane++)
        signs |= (wide ? (uint32_t)(((wide_lanes)value)[lane] >> 63) : value[lane] >> 31) << lane;
    return signs;
#endif
}

/* A bit for each negative number of a block. Saturating packs keep the signs, and cost less than
 * taking them from each vector. */
SO_INLINE uint32_t block_signs(const lanes *block, bool wide)
{
#if NATIVE_BYTES == 32
    if (!wide) {
        __m256i bytes =
            _mm256_packs_epi16(_mm256_packs_epi32((__m256i)block[0], (__m256i)block[1]),
                               _mm256_packs_epi32((__m256i)block[2], (__m256i)block[3]));
        __m256i in_order = _mm256_setr_epi32(0, 4, 1, 5, 2, 6, 3, 7);
        return (uint32_t)_mm256_movemask_epi8(_mm256_permutevar8x32_epi32(bytes, in_order));
    }
#endif
    uint32_t signs = 0;
    const size_t vectors = BLOCK_VECTORS(wide);
#pragma GCC unroll 16
    for (size_t v = 0; v < vectors; v++)
        signs |= vector_signs(block[v], wide) << v * LANE_COUNT(wide);
    return signs;
}

/* The same for two blocks. */
SO_INLINE uint64_t word_signs(const lanes *blocks, bool wide)
{
#if NATIVE_BYTES == 64
    if (!wide) {
        __m512i bytes =
            _mm512_packs_epi16(_mm512_packs_epi32((__m512i)blocks[0], (__m512i)blocks[1]),
                               _mm512_packs_epi32((__m512i)blocks[2], (__m512i)blocks[3]));
        __m512i in_order = _mm512_setr_epi32(0, 4, 8, 12, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15);
        return _mm512_movepi8_mask(_mm512_permutexvar_epi32(in_order, bytes));
    }
#endif
    uint64_t second = block_signs(blocks + BLOCK_VECTORS(wide), wide);
    return block_signs(blocks, wide) | second << 32;
}

/* Byte b of the result counts the set bits in bytes 0 to b. */
SO_INLINE uint64_t running_bit_counts(uint64_t bits)
{
    bits -= bits >> 1 & 0x5555555555555555;
    bits = (bits & 0x3333333333333333) + (bits >> 2 & 0x3333333333333333);
    return ((bits + (bits >> 4)) & 0x0f0f0f0f0f0f0f0f) * 0x0101010101010101;
}

SO_INLINE size_t count_bits(uint64_t bits)
{
#if defined __POPCNT__ || !defined __x86_64__
    return (size_t)__builtin_popcountll(bits);
#else
    return running_bit_counts(bits) >> 56;
#endif
}

/* The position of the set bit that has `rank` set bits below it. */
SO_INLINE size_t select_bit(uint64_t bits, size_t rank)
{
#ifdef __BMI2__
    return (size_t)__builtin_ctzll(_pdep_u64((uint64_t)1 << rank, bits));
#else
    const uint64_t ones = 0x0101010101010101;
    uint64_t counts = running_bit_counts(bits);
    uint64_t passed = ((rank * ones | ones << 7) - counts) >> 7 & ones;
    size_t shift = (passed * ones >> 56) * 8;
    bits >>= shift;
    for (rank -= counts << 8 >> shift & 0xff; rank > 0; rank--)
        bits &= bits - 1;
    return shift + (size_t)__builtin_ctzll(bits);
#endif
}

#endif

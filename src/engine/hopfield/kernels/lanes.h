/* Vectors of integers that are `width` bytes each, and the few operations on them that have an
 * instruction the compiler would not find. Sums wrap. Callers pass the width as a constant. */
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

typedef uint16_t short_lanes SO_VECTOR;
typedef int16_t signed_short_lanes SO_VECTOR;
typedef uint32_t lanes SO_VECTOR;
typedef int32_t signed_lanes SO_VECTOR;
typedef uint64_t long_lanes SO_VECTOR;
typedef int64_t signed_long_lanes SO_VECTOR;

/* A block is 32 numbers. */
#define LANE_COUNT(width) ((size_t)SO_VECTOR_BYTES / (width))
#define BLOCK_VECTORS(width) (32 / LANE_COUNT(width))

SO_INLINE lanes splat(int64_t value, size_t width)
{
    if (width == 2)
        return (lanes)((short_lanes){0} + (uint16_t)value);
    if (width == 4)
        return (lanes){0} + (uint32_t)value;
    return (lanes)((long_lanes){0} + (uint64_t)value);
}

SO_INLINE lanes add(lanes a, lanes b, size_t width)
{
    if (width == 2)
        return (lanes)((short_lanes)a + (short_lanes)b);
    if (width == 4)
        return a + b;
    return (lanes)((long_lanes)a + (long_lanes)b);
}

SO_INLINE lanes subtract(lanes a, lanes b, size_t width)
{
    if (width == 2)
        return (lanes)((short_lanes)a - (short_lanes)b);
    if (width == 4)
        return a - b;
    return (lanes)((long_lanes)a - (long_lanes)b);
}

/* Negates the lanes where the mask is all ones. */
SO_INLINE lanes negate_where(lanes value, lanes mask, size_t width)
{
    return subtract(value ^ mask, mask, width);
}

SO_INLINE lanes halve(lanes value, size_t width)
{
    if (width == 2)
        return (lanes)((signed_short_lanes)value >> 1);
    if (width == 4)
        return (lanes)((signed_lanes)value >> 1);
    return (lanes)((signed_long_lanes)value >> 1);
}

SO_INLINE lanes is_greater(lanes a, lanes b, size_t width)
{
    if (width == 2)
        return (lanes)((signed_short_lanes)a > (signed_short_lanes)b);
    if (width == 4)
        return (lanes)((signed_lanes)a > (signed_lanes)b);
    return (lanes)((signed_long_lanes)a > (signed_long_lanes)b);
}

SO_INLINE lanes clamp(lanes value, lanes low, lanes high, size_t width)
{
#if NATIVE_BYTES == 64
    __m512i v = (__m512i)value;
    if (width == 4)
        return (lanes)_mm512_min_epi32(_mm512_max_epi32(v, (__m512i)low), (__m512i)high);
    if (width == 8)
        return (lanes)_mm512_min_epi64(_mm512_max_epi64(v, (__m512i)low), (__m512i)high);
#elif NATIVE_BYTES == 32
    if (width == 4)
        return (lanes)_mm256_min_epi32(_mm256_max_epi32((__m256i)value, (__m256i)low),
                                       (__m256i)high);
#endif
    return value ^ ((value ^ low) & is_greater(low, value, width)) ^
           ((value ^ high) & is_greater(value, high, width));
}

SO_INLINE uint32_t vector_signs(lanes value, size_t width)
{
#if NATIVE_BYTES == 64
    return width == 2   ? (uint32_t)_mm512_movepi16_mask((__m512i)value)
           : width == 4 ? (uint32_t)_mm512_movepi32_mask((__m512i)value)
                        : (uint32_t)_mm512_movepi64_mask((__m512i)value);
#elif NATIVE_BYTES == 32
    if (width > 2)
        return (uint32_t)(width == 4 ? _mm256_movemask_ps((__m256)value)
                                     : _mm256_movemask_pd((__m256d)value));
#elif NATIVE_BYTES == 16
    if (width > 2)
        return (uint32_t)(width == 4 ? _mm_movemask_ps((__m128)value)
                                     : _mm_movemask_pd((__m128d)value));
#endif
    uint32_t signs = 0;
    for (size_t lane = 0; lane < LANE_COUNT(width); lane++) {
        bool is_negative = width == 2   ? ((signed_short_lanes)value)[lane] < 0
                           : width == 4 ? ((signed_lanes)value)[lane] < 0
                                        : ((signed_long_lanes)value)[lane] < 0;
        signs |= (uint32_t)is_negative << lane;
    }
    return signs;
}

/* A bit for each negative number of a block. Saturating packs keep the signs, and cost less than
 * taking them from each vector. */
SO_INLINE uint32_t block_signs(const lanes *block, size_t width)
{
#if NATIVE_BYTES == 32
    const __m256i *part = (const __m256i *)block;
    if (width == 2) {
        __m256i bytes = _mm256_packs_epi16(part[0], part[1]);
        return (uint32_t)_mm256_movemask_epi8(_mm256_permute4x64_epi64(bytes, 0xd8));
    }
    if (width == 4) {
        __m256i bytes = _mm256_packs_epi16(_mm256_packs_epi32(part[0], part[1]),
                                           _mm256_packs_epi32(part[2], part[3]));
        __m256i in_order = _mm256_setr_epi32(0, 4, 1, 5, 2, 6, 3, 7);
        return (uint32_t)_mm256_movemask_epi8(_mm256_permutevar8x32_epi32(bytes, in_order));
    }
#elif NATIVE_BYTES == 16
    const __m128i *part = (const __m128i *)block;
    if (width == 2)
        return (uint32_t)_mm_movemask_epi8(_mm_packs_epi16(part[0], part[1])) |
               (uint32_t)_mm_movemask_epi8(_mm_packs_epi16(part[2], part[3])) << 16;
#endif
    uint32_t signs = 0;
    const size_t vectors = BLOCK_VECTORS(width);
#pragma GCC unroll 16
    for (size_t v = 0; v < vectors; v++)
        signs |= vector_signs(block[v], width) << v * LANE_COUNT(width);
    return signs;
}

/* The same for two blocks. */
SO_INLINE uint64_t word_signs(const lanes *blocks, size_t width)
{
#if NATIVE_BYTES == 64
    if (width == 4) {
        __m512i bytes =
            _mm512_packs_epi16(_mm512_packs_epi32((__m512i)blocks[0], (__m512i)blocks[1]),
                               _mm512_packs_epi32((__m512i)blocks[2], (__m512i)blocks[3]));
        __m512i in_order = _mm512_setr_epi32(0, 4, 8, 12, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15);
        return _mm512_movepi8_mask(_mm512_permutexvar_epi32(in_order, bytes));
    }
#endif
    uint64_t second = block_signs(blocks + BLOCK_VECTORS(width), width);
    return block_signs(blocks, width) | second << 32;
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

/* The kernels of the sparse form. A memory is a state that was learned, and its overlap is the sum
 * of its spins times the present ones.
 *
 * A node's spins in all the memories are lines of 16 words of 32 bits. In a line, memory m is bit
 * 31 - m / 16 of word m % 16, so that each doubling of the line brings 16 memories to the sign
 * bits. A set bit is a spin of -1. */
#ifndef SO_ENGINE_HOPFIELD_KERNELS_OVERLAPS_H
#define SO_ENGINE_HOPFIELD_KERNELS_OVERLAPS_H

#include "engine/kernel-dispatch.h"

enum { SO_LINE_WORDS = 16, SO_LINE_MEMORIES = 512 };

/* `overlaps` is padded with zeros to a multiple of 16. */
typedef struct {
    /* Moves the overlaps for a node that has flipped to up or down. */
    void (*shift)(int32_t *overlaps, size_t count, const uint32_t *lines, bool down);

    /* The sum of each overlap times the node's spin in that memory. */
    int64_t (*project)(const int32_t *overlaps, size_t count, const uint32_t *lines);

    /* The sum of the squares of their distances from a value. */
    double (*sum_squares)(const int32_t *overlaps, size_t count, double from);

    /* The number of bits that differ. */
    size_t (*distance)(const uint64_t *a, const uint64_t *b, size_t words);
} so_overlap_kernels;

SO_DECLARE_KERNELS(const so_overlap_kernels, so_overlaps);

#endif

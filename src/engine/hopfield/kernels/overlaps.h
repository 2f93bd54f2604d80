/* The kernels of the sparse form's memories. A memory is a state that was learned, and its overlap
 * is the sum of its spins times the present ones.
 *
 * A node's spins in all the memories are words of 32 bits, in order, with a set bit for -1. Sixteen
 * words make a line. A vector takes one bit from each word of a line, so numbers that go by memory
 * are kept in that order, in the slots that so_memory_slot gives. */
#ifndef SO_ENGINE_HOPFIELD_KERNELS_OVERLAPS_H
#define SO_ENGINE_HOPFIELD_KERNELS_OVERLAPS_H

#include "engine/kernel-dispatch.h"

enum {
    SO_LINE_WORDS = 16,
    SO_LINE_MEMORIES = 512,
    SO_MOST_PENDING = 128 /* flips taken in at once, which are counted in bytes */
};

static inline size_t so_memory_slot(size_t memory)
{
    size_t place = memory % SO_LINE_MEMORIES;
    return memory - place + place % 32 * SO_LINE_WORDS + place / 32;
}

/* A flip that the overlaps have yet to take in. */
typedef struct {
    const uint32_t *spins; /* of its node, in the memories */
    uint32_t down;         /* all ones if the node is now at -1 */
} so_pending_flip;

/* By slot, in `lines` whole lines: `gains` is 1 or -1 for each memory and 0 elsewhere, and `gained`
 * is each overlap times its gain. */
typedef struct {
    /* Moves the overlaps for some flips, and by `shift` besides. */
    void (*take_in)(int32_t *gained, const int32_t *gains, size_t lines,
                    const so_pending_flip *flips, size_t count, int32_t shift);

    /* The sum over the memories of gain x overlap x one node's spin. */
    int64_t (*project)(const int32_t *gained, size_t lines, const uint32_t *spins);

    /* The sum of the squares of the overlaps' distances from a value, within a part in 10,000. */
    double (*sum_squares)(const int32_t *gained, const int32_t *gains, size_t lines, int32_t from);

    /* The number of bits that differ. Both arrays are padded with zeros to whole cache lines. */
    size_t (*distance)(const uint64_t *a, const uint64_t *b, size_t words);
} so_overlap_kernels;

SO_DECLARE_KERNELS(const so_overlap_kernels, so_overlaps);

#endif

#include "engine/hopfield/waiting.h"

#include <math.h>

enum { CHORDS = 256 };

/* 1 / log of the chance that a step draws no unstable node. */
static double inverse_log_stay(size_t nodes, size_t count)
{
    return count < nodes ? 1 / log1p(-(double)count / (double)nodes) : 0;
}

so_waiting so_waiting_new(size_t nodes, so_arena *arena)
{
    so_waiting waiting = {.nodes = nodes, .half_life = SO_TAKE(arena, nodes + 1, uint64_t)};
    waiting.log2 = SO_TAKE(arena, CHORDS + 1, uint32_t);
    for (size_t count = 1; !arena->failed && count < nodes; count++)
        waiting.half_life[count] = (uint64_t)(log(0.5) * inverse_log_stay(nodes, count) * 0x1p38);
    for (size_t k = 0; !arena->failed && k <= CHORDS; k++)
        waiting.log2[k] = (uint32_t)(log2(1 + (double)k / CHORDS) * 0x1p26);
    return waiting;
}

uint64_t so_exact_wait(size_t nodes, size_t count, uint64_t bits)
{
    double u = ((double)(bits >> 12) + 0.5) * 0x1p-52;
    return (uint64_t)(log(u) * inverse_log_stay(nodes, count));
}

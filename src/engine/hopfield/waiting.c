#include "engine/hopfield/waiting.h"

#include <math.h>

/* 1 / log of the chance that a step draws no unstable node. */
static double inverse_log_stay(size_t nodes, size_t count)
{
    return count < nodes ? 1 / log1p(-(double)count / (double)nodes) : 0;
}

const float *so_half_lives(size_t nodes, so_arena *arena)
{
    float *half_life = SO_TAKE(arena, nodes + 1, float);
    for (size_t count = 1; half_life && count < nodes; count++)
        half_life[count] = (float)(log(0.5) * inverse_log_stay(nodes, count));
    return half_life;
}

uint64_t so_exact_wait(size_t nodes, size_t count, uint64_t bits)
{
    double u = ((double)(bits >> 12) + 0.5) * 0x1p-52;
    return (uint64_t)(log(u) * inverse_log_stay(nodes, count));
}

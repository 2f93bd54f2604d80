#include "analysis/activity/coactivity.h"

#include <string.h>

enum { WORD_BITS = 64 };

so_coactivity so_coactivity_new(so_arena *arena, size_t size)
{
    return (so_coactivity){size, SO_TAKE(arena, size * (size - 1) / 2, double),
                           SO_TAKE(arena, size, uint64_t), 0};
}

void so_coactivity_settle(so_coactivity *pairs)
{
    double *sum = pairs->sums;
    for (size_t i = 1; i < pairs->size; i++)
        for (size_t j = 0; j < i; j++) {
            int disagreements = __builtin_popcountll(pairs->signs[i] ^ pairs->signs[j]);
            *sum++ += (int)pairs->waiting - 2 * disagreements;
        }
    memset(pairs->signs, 0, pairs->size * sizeof *pairs->signs);
    pairs->waiting = 0;
}

static void add_products(so_coactivity *pairs, const double *restrict values)
{
    double *restrict sums = pairs->sums;
    for (size_t i = 1; i < pairs->size; sums += i++)
        for (size_t j = 0; j < i; j++)
            sums[j] += values[i] * values[j];
}

void so_coactivity_add(so_coactivity *pairs, const double *values, bool is_binary)
{
    if (!is_binary) {
        add_products(pairs, values);
        return;
    }
    for (size_t i = 0; i < pairs->size; i++)
        pairs->signs[i] = pairs->signs[i] << 1 | (values[i] > 0);
    if (++pairs->waiting == WORD_BITS)
        so_coactivity_settle(pairs);
}

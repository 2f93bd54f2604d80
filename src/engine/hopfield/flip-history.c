#include "engine/hopfield/flip-history.h"

#include <string.h>

double so_history_bytes(size_t nodes, uint64_t steps)
{
    return (double)steps * sizeof(so_flip) + (double)nodes * 2 * sizeof(so_flip *);
}

so_flip_history so_history_take(const so_spins *spins, uint64_t steps, so_arena *arena)
{
    so_flip_history history = {.nodes = spins->nodes};
    history.began_down = SO_TAKE(arena, spins->words, uint64_t);
    history.flips = SO_TAKE(arena, steps, so_flip);
    history.first = SO_TAKE(arena, spins->nodes, so_flip *);
    history.last = SO_TAKE(arena, spins->nodes, so_flip *);
    return history;
}

void so_history_begin(so_flip_history *history, const so_spins *spins)
{
    memcpy(history->began_down, spins->down, spins->words * sizeof *spins->down);
    for (size_t node = 0; node < history->nodes; node++)
        history->first[node] = NULL;
    history->count = 0;
}

void so_history_add(so_flip_history *history, size_t node, uint64_t elapsed)
{
    so_flip *flip = &history->flips[history->count++];
    *flip = (so_flip){(int64_t)elapsed, node, NULL};
    *(history->first[node] ? &history->last[node]->next : &history->first[node]) = flip;
    history->last[node] = flip;
}

static so_drift extend(so_drift drift, int64_t change, int64_t cap, so_freedom freedom)
{
    return (so_drift){drift.shift + change, so_hebb_units(drift.low, change, cap, freedom),
                      so_hebb_units(drift.high, change, cap, freedom)};
}

so_drift so_history_drift(const so_flip_history *history, size_t a, size_t b, uint64_t elapsed,
                          int64_t rate, int64_t cap, so_freedom freedom)
{
    so_drift drift = {0, -cap, cap};
    if (freedom == SO_FIXED)
        return drift;
    const so_flip *x = a == b ? NULL : history->first[a], *y = a == b ? NULL : history->first[b];
    int64_t time = 0;
    if (so_bit(history->began_down, a) != so_bit(history->began_down, b))
        rate = -rate;
    for (; x || y; rate = -rate) {
        const so_flip **earlier = !y || (x && x->time < y->time) ? &x : &y;
        drift = extend(drift, rate * ((*earlier)->time - time), cap, freedom);
        time = (*earlier)->time;
        *earlier = (*earlier)->next;
    }
    return extend(drift, rate * ((int64_t)elapsed - time), cap, freedom);
}

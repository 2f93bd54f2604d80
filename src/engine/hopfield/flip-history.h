/* The flips of one relaxation, and what Hebb's rule at every step does to a weight meanwhile. */
#ifndef SO_ENGINE_HOPFIELD_FLIP_HISTORY_H
#define SO_ENGINE_HOPFIELD_FLIP_HISTORY_H

#include "engine/hopfield/spins.h"
#include "engine/rules/hebb.h"

typedef struct so_flip {
    int64_t time; /* how many steps learned from the state before it */
    size_t node;
    struct so_flip *next; /* of the same node */
} so_flip;

typedef struct {
    size_t nodes;
    uint64_t *began_down;
    so_flip *flips; /* in order */
    size_t count;
    so_flip **first, **last; /* by node */
} so_flip_history;

/* A weight w becomes w + shift, kept within low and high. Any run of capped changes has this form.
 */
typedef struct {
    int64_t shift, low, high;
} so_drift;

double so_history_bytes(size_t nodes, uint64_t steps);

/* With room for a flip at every step. Test the arena's `failed` before use. */
so_flip_history so_history_take(const so_spins *spins, uint64_t steps, so_arena *arena);

void so_history_begin(so_flip_history *history, const so_spins *spins);
void so_history_add(so_flip_history *history, size_t node, uint64_t elapsed);

/* What the first `elapsed` steps do to a weight between two nodes that starts within its bounds. It
 * costs the number of their flips. */
so_drift so_history_drift(const so_flip_history *history, size_t a, size_t b, uint64_t elapsed,
                          int64_t rate, int64_t cap, so_freedom freedom);

static inline int64_t so_within(int64_t weight, so_drift drift)
{
    return SO_MAX(drift.low, SO_MIN(weight, drift.high));
}

#endif

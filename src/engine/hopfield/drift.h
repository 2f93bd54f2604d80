/* How far the sparse form's edges have drifted from what it assumes of them.
 *
 * It assumes that a pair's weight is that of its edges before learning, cut to the cap, plus what
 * the memories teach it. That is wrong for an edge that meets the cap, and for parallel edges, each
 * of which learns. But such an edge drifts by at most the rate for each memory, which is little
 * beside what all pairs together learn. So a node's edges catch up with the memories only when that
 * bound cannot decide a step. */
#ifndef SO_ENGINE_HOPFIELD_DRIFT_H
#define SO_ENGINE_HOPFIELD_DRIFT_H

#include "base/grouping.h"
#include "engine/hopfield/form.h"
#include "engine/hopfield/memories.h"
#include "network/adjacency.h"

#include <pthread.h>
#include <stdatomic.h>

/* Views share it, so any of their threads may be the one to bring a node up to date. */
typedef struct {
    const so_memories *memories;
    so_fixed_point fixed;

    so_grouping by_target; /* of the edges that can drift */
    struct so_drifting_source *sources;
    struct so_drifting_weight *weights;
    size_t most_edges; /* into one node */

    /* By node: the memories that its edges have caught up with, and by how much the sum of the
     * sizes of their drifts was then below its bound. */
    _Atomic uint32_t *caught_up;
    _Atomic int64_t *below_bound;
    pthread_mutex_t lock; /* held while catching up */
} so_drifts;

/* `out` has the network's edges by source. Test the arena's `failed` before use. */
void so_drifts_start(so_drifts *drifts, const so_form_inputs *setting, const so_memories *memories,
                     so_adjacency out, so_arena *arena);

/* The most that drift can add to the field of any node, and of one node. */
static inline int64_t so_most_drift(const so_drifts *drifts)
{
    return llabs(drifts->fixed.rate) * (int64_t)(drifts->most_edges * drifts->memories->count);
}
int64_t so_drift_bound(const so_drifts *drifts, size_t node);

/* What it does add in this state. There must be a memory. */
int64_t so_drift_field(so_drifts *drifts, size_t node, const so_spins *spins);

#endif

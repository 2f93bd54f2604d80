/* The real edges of the sparse form. Each holds its excess: its weight, less what the memories
 * already give its pair. */
#ifndef SO_ENGINE_HOPFIELD_SPARSE_EDGES_H
#define SO_ENGINE_HOPFIELD_SPARSE_EDGES_H

#include "engine/hopfield/form.h"
#include "engine/hopfield/memories.h"
#include "engine/vector.h"

enum { SO_TARGET_BITS = 24 };

/* A link is an edge, in the order of the sources. */
typedef struct {
    const so_form_inputs *setting;
    size_t *start; /* by source */

    /* Flips wait on memory more than on arithmetic. So where they fit, a link is one word: its
     * excess above its target, and `excess` is NULL. Otherwise the word is only the target. */
    uint64_t *links;
    int64_t *excess;

    int64_t *all_down; /* by node: the field that the excess gives it when every node is down */

    /* By source: an excess can change. If not, the memories learn all that its edges do. */
    bool *drifts;
    int64_t *weights; /* by link; up to date only for a source that drifts */
    bool *is_first;   /* by link: of its parallel edges, so the one that stands in for the pair */
    size_t *link_of_edge;
    int8_t *signs; /* scratch, by node */
} so_sparse_edges;

/* How many states the run must remember: none if only edges learn. */
uint64_t so_memories_needed(const so_form_inputs *setting);

double so_sparse_edges_bytes(const so_network *network);

/* Test the arena's `failed` before use. */
so_sparse_edges so_sparse_edges_new(const so_form_inputs *setting, so_arena *arena);

/* Applies Hebb's rule to the setting's spins. */
void so_sparse_edges_learn(so_sparse_edges *edges);

int64_t so_sparse_edge_weight(const so_sparse_edges *edges, const so_memories *memories,
                              size_t edge);

/* The first four cache lines, after which the processor follows by itself. */
SO_INLINE void so_prefetch_edges(const so_sparse_edges *edges, size_t source)
{
    const uint64_t *first = edges->links + edges->start[source];
    __builtin_prefetch(first);
    __builtin_prefetch(first + 8);
    __builtin_prefetch(first + 16);
    __builtin_prefetch(first + 24);
}

/* Adds the excess of a node's edges, so many times, to the fields of their targets. Sums wrap. */
static inline void so_spread(const so_sparse_edges *edges, size_t source, int64_t times,
                             uint64_t *field)
{
    const uint64_t *links = edges->links;
    const int64_t *excess = edges->excess;
    size_t first = edges->start[source], end = edges->start[source + 1];
    if (excess)
        for (size_t k = first; k < end; k++)
            field[links[k]] += (uint64_t)(times * excess[k]);
    else
        for (size_t k = first; k < end; k++) {
            uint64_t link = links[k];
            field[link % (1 << SO_TARGET_BITS)] +=
                (uint64_t)(times * ((int64_t)link >> SO_TARGET_BITS));
        }
}

#endif

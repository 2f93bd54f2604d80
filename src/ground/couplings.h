/* A network as a spin glass. Energy cannot tell an edge from its reverse, and a self-loop only adds
 * a constant, so each pair of different nodes has one coupling: the sum of its weights. */
#ifndef SO_GROUND_COUPLINGS_H
#define SO_GROUND_COUPLINGS_H

#include "network/weighted-pairs.h"

typedef signed char so_spin; /* +1 or -1 */

/* Its weights are the couplings, and none is 0. */
typedef so_neighbours so_glass;

/* One connected component. `member` lists its nodes, and place[node] is where. The memory is the
 * arena's. */
bool so_glass_extract(const so_glass *glass, const size_t *member, size_t count,
                      const size_t *place, so_glass *part, so_arena *arena, so_error *error);

static inline size_t so_glass_size(const so_glass *glass)
{
    return glass->start[glass->nodes];
}

double so_glass_energy(const so_glass *glass, const so_spin *state);

/* The sum of a node's |coupling|. */
double so_glass_strength(const so_glass *glass, size_t node);

#endif

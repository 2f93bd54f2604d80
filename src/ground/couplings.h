/* A network's couplings, as in a spin glass. Energy cannot tell an edge from its reverse, and a
 * self-loop only adds a constant, so each pair of different nodes has one coupling: the sum of its
 * weights. A coupling is satisfied if it is positive and its nodes are alike, or negative and they
 * are opposite. */
#ifndef SO_GROUND_COUPLINGS_H
#define SO_GROUND_COUPLINGS_H

#include "network/scopes.h"
#include "network/weighted-pairs.h"

typedef signed char so_spin; /* +1 or -1 */

/* Its weights are the couplings, and none is 0. */
typedef so_neighbours so_couplings;

/* The nodes are numbered within the scope. The memory is the arena's. */
bool so_couplings_of_scope(const so_scope *scope, so_couplings *couplings, so_arena *arena,
                           so_error *error);

/* One connected component. `member` lists its `count` nodes, and place[node] is a node's position
 * in that list. The memory is the arena's. */
bool so_couplings_of_component(const so_couplings *couplings, const size_t *member, size_t count,
                               const size_t *place, so_couplings *part, so_arena *arena,
                               so_error *error);

/* Twice the number of couplings, since each is listed at both its nodes. */
static inline size_t so_couplings_entries(const so_couplings *couplings)
{
    return couplings->start[couplings->nodes];
}

double so_couplings_energy(const so_couplings *couplings, const so_spin *state);

/* The sum of a node's |coupling|. */
double so_couplings_strength(const so_couplings *couplings, size_t node);

#endif

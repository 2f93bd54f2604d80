/* A network as a spin glass. Energy cannot tell an edge from its reverse, and a self-loop only adds
 * a constant, so each pair of different nodes has one coupling: the sum of its weights. */
#ifndef SO_ENGINE_GROUND_GLASS_H
#define SO_ENGINE_GROUND_GLASS_H

#include "network/links.h"

typedef signed char so_spin; /* +1 or -1 */

/* Node n's couplings are those from start[n] up to, and without, start[n + 1]. Each is listed at
 * both its nodes, and none is 0. */
typedef struct {
    size_t nodes;
    size_t *start;
    uint32_t *neighbour;
    double *coupling;
} so_glass;

/* Merges the undirected links, which hold no loop. The memory is the arena's. */
bool so_glass_from_links(so_links *links, so_glass *glass, so_arena *arena, so_error *error);

/* The glass in which node n is tied to node group[n], with the sign sign[n]. */
bool so_glass_contract(const so_glass *glass, const size_t *group, const so_spin *sign,
                       size_t groups, so_glass *smaller, so_arena *arena, so_error *error);

/* One connected component. `member` lists its nodes, and place[node] is where. */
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

/* Groups of nodes whose states are tied to each other, as equal or as opposite. */
#ifndef SO_GROUND_CONTRACTION_H
#define SO_GROUND_CONTRACTION_H

#include "ground/couplings.h"

/* A node's state is sign[node] times the state of group[node]. */
typedef struct {
    size_t *group;
    so_spin *sign;
    size_t group_count;
} so_ties;

/* Each takes its memory from the arena: test its `failed` before use. */

/* The connected components, with signs that satisfy every coupling of a spanning tree. */
so_ties so_tie_components(const so_glass *glass, so_arena *arena);

/* Ties each node that has one coupling as large as its others together, such as any node with two
 * neighbours. Some ground state keeps all these ties. */
so_ties so_tie_dominated(const so_glass *glass, so_arena *arena);

/* Ties the neighbours that are alike in all of `samples` states, or opposite in all. Bit k of
 * history[node] is set if the node is -1 in state k. */
so_ties so_tie_agreeing(const so_glass *glass, const uint32_t *history, unsigned samples,
                        so_arena *arena);

#endif

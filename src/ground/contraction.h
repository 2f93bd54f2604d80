/* A contraction merges nodes into groups. Within a group the states are fixed as alike or opposite,
 * so the group can be searched as one node. */
#ifndef SO_GROUND_CONTRACTION_H
#define SO_GROUND_CONTRACTION_H

#include "ground/couplings.h"

/* A node's state is sign[node] times the state of group[node]. */
typedef struct {
    size_t *group;
    so_spin *sign;
    size_t group_count;
} so_contraction;

/* Each takes its memory from the arena: test its `failed` before use. */

/* The connected components, with signs that satisfy every coupling of a spanning tree. */
so_contraction so_contract_components(const so_couplings *couplings, so_arena *arena);

/* Merges a node into a neighbour if their coupling is as large as the node's others together, as
 * with any node that has two neighbours. Some ground state satisfies all those couplings. */
so_contraction so_contract_dominated(const so_couplings *couplings, so_arena *arena);

/* Merges the neighbours that are alike in all of `samples` states, or opposite in all. Bit k of
 * history[node] is set if the node is -1 in state k. */
so_contraction so_contract_agreeing(const so_couplings *couplings, const uint32_t *history,
                                    unsigned samples, so_arena *arena);

#endif

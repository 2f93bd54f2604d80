/* The search for the ground state of one set of couplings, as so-ground(1) describes it. */
#ifndef SO_GROUND_SOLVER_H
#define SO_GROUND_SOLVER_H

#include "base/random.h"
#include "ground/couplings.h"

/* Sets `state` to the lowest state found, and `exact` to whether it is proved the lowest. */
bool so_solve(const so_couplings *couplings, double effort, so_random random, so_spin *state,
              bool *exact, so_error *error);

/* The exact ground state of a small network, by branch and bound. */

enum { SO_MOST_BRANCHED_NODES = 64 };

/* Returns false, and leaves `state` alone, after visiting `budget` partial states. */
bool so_branch_and_bound(const so_couplings *couplings, uint64_t budget, so_spin *state);

/* A contraction merges nodes into groups. Within a group the states are fixed as alike or opposite,
 * so the group can be searched as one node. */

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

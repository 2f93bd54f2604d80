/* The exact ground state of a small glass, by branch and bound. */
#ifndef SO_GROUND_BRANCH_AND_BOUND_H
#define SO_GROUND_BRANCH_AND_BOUND_H

#include "ground/couplings.h"

enum { SO_MOST_BRANCHED_NODES = 64 };

/* Gives up, and leaves `state` alone, after visiting `budget` partial states. */
bool so_branch_and_bound(const so_glass *glass, uint64_t budget, so_spin *state);

#endif

/* The exact ground state of a small network, by branch and bound. */
#ifndef SO_GROUND_BRANCH_AND_BOUND_H
#define SO_GROUND_BRANCH_AND_BOUND_H

#include "ground/couplings.h"

enum { SO_MOST_BRANCHED_NODES = 64 };

/* Returns false, and leaves `state` alone, after visiting `budget` partial states. */
bool so_branch_and_bound(const so_couplings *couplings, uint64_t budget, so_spin *state);

#endif

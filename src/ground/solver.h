/* The search for the ground state of one set of couplings, as so-ground(1) describes it. */
#ifndef SO_GROUND_SOLVER_H
#define SO_GROUND_SOLVER_H

#include "base/random.h"
#include "ground/couplings.h"

/* Sets `state` to the lowest state found, and `exact` to whether it is proved the lowest. */
bool so_solve(const so_couplings *couplings, double effort, so_random random, so_spin *state,
              bool *exact, so_error *error);

#endif

/* The lowest energy of a scope, over states of +1 and -1. so-ground(1) describes the search. */
#ifndef SO_GROUND_SOLVER_H
#define SO_GROUND_SOLVER_H

#include "network/scopes.h"

typedef struct {
    double effort; /* scales the work that is not sure to end in a proof; 1 is the default */
    uint64_t seed;
} so_ground_search;

typedef struct {
    double energy; /* of a state that was found, so never below the truth */
    bool exact;    /* no state is lower */
} so_ground;

/* Depends on nothing but its arguments, so threads may search scopes side by side. */
bool so_find_ground(const so_scope *scope, const so_ground_search *search, so_ground *ground,
                    so_error *error);

#endif

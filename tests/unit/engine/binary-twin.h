/* Binary self-optimisation written as plainly as it can be, to hold the engine against. It draws
 * the same random numbers, so the two must agree in every state. */
#ifndef TESTS_BINARY_TWIN_H
#define TESTS_BINARY_TWIN_H

#include "../support.h"

typedef struct {
    const so_network *network;
    so_protocol protocol;
    so_hopfield settings; /* with its steps and its form given */

    /* Weights, rate and cap are multiples of 1 / this, so the twin's sums are exact. 0 if not. */
    double denominator;

    const so_run_options *options; /* may be NULL */
} binary_case;

/* Runs the engine on every kernel that this machine has, and fails the test where it differs from
 * the twin: in a state, a score, a fixed point, a step of one cycle, or a learned weight. */
void assert_matches_twin(const binary_case *test);

#endif

/* What the rules make of each learning cycle of one run: which nodes keep their states at the
 * reset, and the gain by which Hebb's step is multiplied. A program's own rule is called from here
 * too. The cycles must come in order, on one thread at a time.
 *
 * The rules draw from random streams of their own, so they take no number from a relaxation. */
#ifndef SO_ENGINE_RULES_LESSONS_H
#define SO_ENGINE_RULES_LESSONS_H

#include "base/random.h"
#include "engine/run-spec.h"

typedef struct {
    const so_run_spec *spec;
    uint64_t done; /* learning cycles */

    so_random reset_random, reward_random;
    bool *kept;       /* by node */
    double *energies; /* of the latest cycles, in a ring */

    /* For a program's own rule: the weight of each pair by source and then target, and scratch. */
    double *weights, *state;
    double limit;
} so_lessons;

double so_lessons_bytes(const so_run_spec *spec);

/* Test the arena's `failed` before use. */
so_lessons so_lessons_start(const so_run_spec *spec, so_arena *arena);

/* The nodes that the next cycle does not redraw, or NULL if it redraws all. */
const bool *so_lessons_draw_kept(so_lessons *lessons);

/* The next cycle's gain, as far as it is known before the cycle is run: 1 or -1. */
int so_lessons_planned_gain(const so_lessons *lessons);

/* Whether so_lessons_end_cycle reads the energy, which costs a pass over the edges. */
bool so_lessons_need_energy(const so_lessons *lessons);

/* Counts a cycle that ended at this energy, and returns its gain: 1, 0 or -1. */
int so_lessons_end_cycle(so_lessons *lessons, double energy);

/* Calls the program's own rule on `weights`, for the cycle just counted, whose final state is in
 * `state`. It fails if the rule does, or if it leaves a weight beyond the limit. */
bool so_lessons_call_own_rule(so_lessons *lessons, double energy, int gain, so_error *error);

#endif

/* Stimuli for the engines' tests. */
#ifndef TESTS_RANDOM_STIMULI_H
#define TESTS_RANDOM_STIMULI_H

#include "../support.h"

/* One to four stimuli of up to three clamps each, which act in phases drawn at random. A state is 1
 * or -1 if `binary`, and otherwise between 0 and 1. */
static inline so_run_options *random_stimuli(so_random *random, size_t nodes, bool binary)
{
    so_run_options *options = so_run_options_new(&error);
    ASSERT_OK(options);
    for (uint64_t left = 1 + so_random_below(random, 4); left > 0; left--) {
        so_clamp clamps[3];
        size_t count = so_random_below(random, SO_COUNT(clamps) + 1);
        for (size_t i = 0; i < count; i++) {
            double drawn = so_random_unit(random), sign = drawn < 0.5 ? -1 : 1;
            clamps[i] = (so_clamp){so_random_below(random, nodes), binary ? sign : drawn};
        }
        ASSERT_OK(so_run_options_add_stimulus(options, clamps, count, &error));
    }
    uint64_t phases = 1 + so_random_below(random, 7);
    so_run_options_set_clamp_phases(options, phases & 1, phases & 2, phases & 4);
    return options;
}

#endif

/* The inside of so_run_options, and the clamps that they give each cycle. */
#ifndef SO_ENGINE_OPTIONS_H
#define SO_ENGINE_OPTIONS_H

#include "engine/rules/rules.h"

typedef struct {
    const so_clamp *clamps;
    size_t count;
} so_stimulus;

struct so_run_options {
    so_stimulus *stimuli;
    size_t stimulus_count, stimulus_capacity;
    bool clamps_act[3]; /* by phase */
    so_rules rules;
    size_t threads;
};

/* The options themselves, or the defaults in place of NULL. */
const so_run_options *so_options_or_defaults(const so_run_options *options);

/* The protocol's own clamps count as one stimulus. */
size_t so_stimulus_count(const so_protocol *protocol, const so_run_options *options);

/* SO_NOT_FOUND gives the stimulus with no clamps. */
so_stimulus so_stimulus_at(const so_protocol *protocol, const so_run_options *options,
                           size_t index);

/* The phase of a cycle that is counted from 1. */
so_phase so_phase_of(const so_protocol *protocol, uint64_t cycle);

#endif

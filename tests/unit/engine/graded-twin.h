/* The plain twin of what the dynamics with continuous states share: a whole run, written out the
 * long way, which checks each cycle that the library reports. A test supplies the relaxation. */
#ifndef TESTS_GRADED_TWIN_H
#define TESTS_GRADED_TWIN_H

#include "plain-rules.h"

enum { TWIN_NODES = 80, TWIN_EDGES = 1000 };

typedef struct twin {
    const so_network *network;
    so_protocol protocol;
    const so_run_options *options; /* may be NULL */
    const void *settings;
    double tolerance; /* of a state */

    /* Resets and relaxes `state`. `start` is the stream that the run starts with. */
    void (*relax)(struct twin *self, so_random start, so_random *random);

    /* Optional. A scope's energy, from the quadratic one. */
    double (*energy)(const struct twin *self, size_t scope, double quadratic);

    size_t nodes;
    double state[TWIN_NODES];
    bool is_redrawn[TWIN_NODES];           /* by the present reset */
    double hidden[TWIN_NODES];             /* for `relax` to keep from one cycle to the next */
    double weight[TWIN_NODES][TWIN_NODES]; /* by target and source, parallel edges summed */

    /* How far a state has been from the twin's, and the cycles in which a sign differed. */
    double furthest;
    uint64_t other_signs;

    /* Private. */
    double edge[TWIN_EDGES], pair[TWIN_NODES][TWIN_NODES];
    bool has_edge[TWIN_NODES][TWIN_NODES];
    so_stimulus stimulus;
    plain_rules rules;
    so_random random, start;
    uint64_t cycles_heard;
    bool learned_heard;
} twin;

/* The clamp on a node in the present cycle, or NULL. */
const so_clamp *twin_clamp(const twin *self, size_t node);

/* Runs the model beside the twin. `tool` names the random streams. */
void assert_matches_twin(const so_model *model, const char *tool, twin *self);

/* A short protocol with every option drawn at random. `clamps` has room for two. */
so_protocol random_protocol(so_random *random, size_t nodes, so_clamp *clamps);

/* Watches a cycle, and checks that it hears every step and that no result changes by a bit. */
void assert_watching_changes_nothing(const so_model *model, const so_network *network,
                                     const so_protocol *protocol, uint64_t cycle, uint64_t steps);

/* A hash of everything that a run reports. */
uint64_t run_digest(const so_model *model, const so_network *network, const so_protocol *protocol);

#endif

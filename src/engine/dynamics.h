/* What a kind of dynamics gives the protocol loop. */
#ifndef SO_ENGINE_DYNAMICS_H
#define SO_ENGINE_DYNAMICS_H

#include "base/error.h"
#include "base/random.h"
#include "engine/options.h"

/* What one run will cost. */
typedef struct {
    double bytes;
    char description[160]; /* the form and kernel chosen, for --verbose */
    const char *remedy;    /* what to change if the bytes do not fit */
    const char *warning;   /* NULL, or how the results may mislead */
} so_plan;

typedef struct {
    so_random random; /* this cycle's own stream */
    bool learning;    /* the cycle is in the learning phase */

    /* Unless NULL, relax calls its on_step after every step, from 1, and ends in the same state
     * as if it were not watched. */
    const so_observer *watcher;

    bool converged; /* relax sets it */
} so_relaxation;

/* `run` is what start returned. Its arguments outlive it. */
typedef struct {
    const char *name; /* of the random streams: the tool without "so-" */

    /* Refuses a state that a node cannot have. */
    bool (*check_clamp)(const so_model *model, const so_network *network, so_clamp clamp,
                        so_error *error);

    /* Refuses what cannot be run, without allocating what the run would. */
    bool (*plan)(const so_model *model, const so_network *network, const so_protocol *protocol,
                 so_plan *plan, so_error *error);
    void *(*start)(const so_model *model, const so_network *network, const so_protocol *protocol,
                   so_random *random, so_error *error);

    /* Every node draws a state, clamped or not. The stimulus holds until the next reset. */
    void (*reset)(void *run, so_stimulus stimulus, so_random *random);
    bool (*relax)(void *run, so_relaxation *relaxation, so_error *error);
    void (*score)(void *run, so_score *scores); /* every scope under `monitor`, else the whole */
    void (*learn)(void *run);

    /* By node. */
    void (*get_state)(void *run, double *state);

    /* The present weights, by edge of the network. */
    void (*get_edges)(void *run, double *weights);

    /* The present weights from one node, by target. Only those of pairs with no edge are read. */
    void (*get_pairs)(void *run, size_t source, double *weights);

    void (*stop)(void *run);
} so_dynamics;

/* The first member of each model, which is one block from malloc. */
struct so_model {
    const so_dynamics *dynamics;
};

/* A copy on the heap of a model of `size` bytes. */
so_model *so_model_clone(const so_model *model, size_t size, so_error *error);

/* Checks a run and says what it costs, as so_run_with does before it starts. */
bool so_run_plan_with(const so_model *model, const so_network *network, const so_protocol *protocol,
                      const so_run_options *options, const so_observer *observer, so_plan *plan,
                      so_error *error);
bool so_run_plan(const so_model *model, const so_network *network, const so_protocol *protocol,
                 const so_observer *observer, so_plan *plan, so_error *error);

bool so_starts_within_cap(const so_network *network, const so_protocol *protocol);

/* A scope's state hash: the exclusive-or of so_node_key over its nodes whose state is above 0
 * makes `up`, and over all its nodes makes `all`. */
static inline uint64_t so_node_key(size_t node)
{
    return so_hash(0, node);
}

static inline uint64_t so_state_hash(uint64_t up, uint64_t all)
{
    return up < (up ^ all) ? up : up ^ all;
}

#endif

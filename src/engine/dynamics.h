/* What a kind of dynamics gives the protocol loop. */
#ifndef SO_ENGINE_DYNAMICS_H
#define SO_ENGINE_DYNAMICS_H

#include "base/error.h"
#include "base/random.h"
#include "engine/run-spec.h"
#include "engine/scorer.h"

/* A batch is consecutive cycles of one phase, which one thread relaxes and then scores together.
 * Where the weights stand still, a thread may interleave several relaxations, one in each lane. */
enum { SO_MOST_BATCH = 64, SO_MOST_LANES = 4 };

/* What one run will cost, and how it will be divided. No result depends on the division. */
typedef struct {
    double bytes;
    char description[160]; /* the form and kernel chosen, for --verbose */
    const char *remedy;    /* what to change if the bytes do not fit */
    const char *warning;   /* NULL, or how the results may mislead */

    double view_bytes;     /* of what so_dynamics.view returns */
    size_t snapshot_bytes; /* a multiple of 8 */
    size_t batch, lanes;   /* the most of each that are worth having */
    bool learns_in_lanes;  /* beside other runs of its model, each on its own weights */
    size_t threads;
    bool copies_weights; /* for the cycles before learning, so that they can run beside it */
    size_t window;       /* the most batches that are begun and not yet heard */
} so_plan;

typedef struct {
    so_random random; /* this cycle's own stream */
    int gain; /* 0 outside the learning phase; within it, as far as it is known beforehand */

    /* Unless NULL, relax calls its on_step after every step, from 1, and ends in the same state
     * as if it were not watched. */
    const so_observer *watcher;

    bool converged; /* relax sets it */
} so_relaxation;

/* `run` is what start or view returned. The arguments of start outlive it. */
typedef struct {
    const char *name; /* of the random streams: the tool without "so-" */

    /* Refuses a state that a node cannot have. */
    bool (*check_clamp)(const so_model *model, const so_network *network, so_clamp clamp,
                        so_error *error);

    /* Refuses what cannot be run, without allocating what the run would. It gives the bytes of one
     * run, a view and a snapshot, may raise the lanes from 1, and may lower the batch and threads.
     */
    bool (*plan)(const so_model *model, const so_run_spec *spec, so_plan *plan, so_error *error);
    void *(*start)(const so_model *model, const so_run_spec *spec, so_random *random,
                   so_error *error);

    /* A run with a state of its own, which reads the weights of another and never learns. It is of
     * no use once the other has learned again. Threads may make views of one run at once. */
    void *(*view)(const void *run, so_error *error);

    /* Every node draws a state, even one that is clamped or that keeps its last state. `kept` is by
     * node, or NULL. The stimulus holds until the next reset. */
    void (*reset)(void *run, so_stimulus stimulus, const bool *kept, so_random *random);
    bool (*relax)(void *run, so_relaxation *relaxation, so_error *error);

    /* For a plan with several lanes. Carries on the unwatched relaxations of views of one run, each
     * just reset or already under way, until one ends as `relax` would end it. That is `ended`.
     * Under `learns_in_lanes` they may be the learners of different runs. */
    bool (*relax_interleaved)(void *const *views, so_relaxation *const *relaxations, size_t count,
                              size_t *ended, so_error *error);

    /* Takes Hebb's step times a gain of 1 or -1. The gain is 0 only under `reciprocate`, which then
     * acts alone. */
    void (*learn)(void *run, int gain);

    /* In place of `learn`, under a program's own rule: takes the weight of every pair, by source
     * and then target. The two `get` functions below are then not called. */
    void (*set_pairs)(void *run, const double *weights);

    /* A snapshot is all that scoring and observers need of a state. */
    void (*take_snapshot)(const void *run, void *snapshot);
    void (*get_state)(const void *snapshot, size_t nodes, double *state);

    /* Scores snapshots that lie end to end, each in every scope under `monitor`, else the whole. */
    bool (*score)(const void *run, const void *snapshots, size_t count, so_scores scores,
                  so_error *error);

    /* The present weights, by edge of the network. */
    void (*get_edges)(void *run, double *weights);

    /* The present weight of a pair that has no edge. */
    double (*get_pair)(void *run, size_t source, size_t target);

    void (*stop)(void *run);
} so_dynamics;

/* The first member of each model, which is one block from malloc. */
struct so_model {
    const so_dynamics *dynamics;
};

/* A copy on the heap of a model of `size` bytes. */
so_model *so_model_clone(const so_model *model, size_t size, so_error *error);

/* The random stream of a run, from which its start and each of its cycles fork their own. */
so_random so_run_stream(const so_model *model, const so_network *network,
                        const so_protocol *protocol);

/* Checks a run and says what it costs, as so_run_with does before it starts. A run that does not
 * fit in memory on the threads of its options is planned for one. */
bool so_run_plan(const so_model *model, const so_run_spec *spec, const so_observer *observer,
                 so_plan *plan, so_error *error);

/* The same, from the arguments of so_run_with. */
bool so_run_plan_with(const so_model *model, const so_network *network, const so_protocol *protocol,
                      const so_run_options *options, const so_observer *observer, so_plan *plan,
                      so_error *error);

/* The arguments of so_run_with, but for the model. */
typedef struct {
    const so_network *network;
    const so_protocol *protocol;
    const so_run_options *options;
    const so_observer *observer;
} so_run_request;

/* Makes up to SO_MOST_LANES runs, with the results that each would have alone. Learning cycles must
 * follow each other, so only those of different runs can share a thread's lanes. On failure,
 * `culprit` is the run that failed. */
bool so_run_together(const so_model *model, const so_run_request *requests, size_t count,
                     size_t *culprit, so_error *error);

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

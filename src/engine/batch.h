/* The cycles of a run, a batch at a time: resetting, relaxing, learning, scoring and reporting. */
#ifndef SO_ENGINE_BATCH_H
#define SO_ENGINE_BATCH_H

#include "engine/dynamics.h"
#include "engine/rules/lessons.h"

/* What so_run_with was given, and its plan. */
typedef struct {
    const so_dynamics *dynamics;
    const so_run_spec *spec;
    const so_observer *observer;
    so_plan plan;
    so_lessons *lessons; /* which only the thread that learns may use */
    size_t scopes;       /* that are scored */
    double *state;       /* scratch for the observer, by node */
} so_run_context;

typedef struct {
    so_phase phase;
    uint64_t first; /* cycle, from 1 */
    size_t count;
    so_random random; /* each cycle in turn forks its stream from this */

    /* The results, by cycle. */
    uint64_t converged; /* a bit for each, all 0 at first */
    char *snapshots;
    so_scores scores;
} so_batch;

/* Fills in the results. `runs` is the run itself in the learning phase, and in the others a view
 * for each lane of the plan. */
bool so_batch_run(const so_run_context *job, void *const *runs, so_batch *batch, so_error *error);

/* One cycle under way. */
typedef struct {
    const so_run_context *job;
    so_batch *batch;
    size_t index; /* in the batch */
    void *run;
    so_relaxation relaxation;
} so_lane;

/* Resets the run for a cycle. A batch's cycles must begin in order, since each takes its next
 * stream. */
so_lane so_lane_begin(const so_run_context *job, so_batch *batch, void *run, size_t index);

/* Relaxes in all the lanes until one has ended, and then ends that lane's cycle: it keeps the
 * state, and in the learning phase learns from it. */
bool so_lanes_advance(so_lane *lanes, size_t count, size_t *ended, so_error *error);

/* Scores a batch whose cycles have all ended. */
bool so_batch_score(const so_run_context *job, const void *run, so_batch *batch, so_error *error);

/* Hands the results to the observer. Only one thread may do so at a time. */
bool so_batch_report(const so_run_context *job, const so_batch *batch, so_error *error);

/* learned.c: the learned weights of a run, as a network. */

/* Gives the memory it needs, and refuses a network with too many edges to be of use. */
bool so_learned_plan(const so_run_spec *spec, bool existing_only, double *bytes, so_error *error);

/* Builds it and hands it to the observer. */
bool so_learned_report(const so_run_context *job, void *run, so_error *error);

#endif

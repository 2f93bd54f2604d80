/* What the dynamics with continuous states share. A run of one starts with an so_graded, so that
 * the functions here fill half of its so_dynamics. */
#ifndef SO_ENGINE_CONTINUOUS_GRADED_H
#define SO_ENGINE_CONTINUOUS_GRADED_H

#include "engine/continuous/weights.h"
#include "engine/scorer.h"

typedef struct {
    so_arena arena; /* holds the run itself too */
    size_t nodes;
    so_weights weights;
    const so_scorer *scorer;
    size_t scope_count;
    double *state;    /* what is scored and learned, by node */
    bool *is_clamped; /* such a node's state is set once, at the reset */
} so_graded;

/* Refuses a clamp outside the states' range, from `lowest` to 1. */
bool so_graded_check_clamp(const so_network *network, so_clamp clamp, double lowest,
                           so_error *error);

/* Refuses what needs binary states, and adds the memory that every run needs. */
bool so_graded_plan(const so_run_spec *spec, so_plan *plan, so_error *error);

/* A zeroed run of `size` bytes, with its first member set up. */
void *so_graded_start(size_t size, const so_run_spec *spec, so_weight_order rows, so_error *error);

/* A copy of a run of `size` bytes that shares its weights, with its first member set up anew. */
void *so_graded_view(const void *run, size_t size, so_error *error);

/* The run, once it has taken the rest of its memory. If there was not enough, it is stopped. */
void *so_graded_started(void *run, so_error *error);

/* Frees every node, and then clamps those of the stimulus. */
void so_graded_clamp(so_graded *run, so_stimulus stimulus);

/* A snapshot is the states, by node. */
void so_graded_take_snapshot(const void *run, void *snapshot);
void so_graded_get_state(const void *snapshot, size_t nodes, double *state);
bool so_graded_score(const void *run, const void *snapshots, size_t count, so_scores scores,
                     so_error *error);

void so_graded_learn(void *run, int gain);
void so_graded_set_pairs(void *run, const double *weights);
void so_graded_get_edges(void *run, double *weights);
double so_graded_get_pair(void *run, size_t source, size_t target);
void so_graded_stop(void *run);

/* The failure of a relaxation in which a node's state has overflowed. */
bool so_graded_fail_overflow(const so_graded *run, size_t node, so_error *error);

#endif

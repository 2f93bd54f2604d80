/* Scoring states against a network's original weights, in every scope that a run reports. A scorer
 * never changes, so threads may share it. */
#ifndef SO_ENGINE_SCORER_H
#define SO_ENGINE_SCORER_H

#include "base/memory.h"

#include <selfopt/run.h>

typedef struct so_scorer so_scorer;

/* Where scores go: two arrays, by state and then by scope. */
typedef struct {
    so_score *score;
    double *agreement; /* the size of the mean state */
} so_scores;

/* The same arrays, from an index on. */
static inline so_scores so_scores_from(so_scores scores, size_t index)
{
    return (so_scores){scores.score + index, scores.agreement + index};
}

/* Every scope under `monitor`, and otherwise the whole. */
static inline size_t so_scored_scopes(const so_network *network, const so_protocol *protocol)
{
    return protocol->monitor ? so_network_scope_count(network) : 1;
}

/* At most this, while it is built. */
double so_scorer_bytes(const so_network *network, bool binary);

/* A binary scorer takes so_score_signs, and any other so_score_values. NULL if the arena fails. */
const so_scorer *so_scorer_new(const so_network *network, const so_protocol *protocol, bool binary,
                               so_arena *arena);

/* Scores up to 64 binary states exactly, in one pass over the edges. State k starts `stride` x k
 * words into `down`, and has a bit for each node at -1. Its scores follow those of state k - 1. */
bool so_score_signs(const so_scorer *scorer, const uint64_t *down, size_t stride, size_t count,
                    so_scores scores, so_error *error);

/* Scores one continuous state, with the energy -sum of weight x state x state. */
void so_score_values(const so_scorer *scorer, const double *state, so_scores scores);

/* Adds one node's own energy to each scope that it is in. */
void so_score_add_energy(const so_scorer *scorer, size_t node, double energy, so_score *scores);

#endif

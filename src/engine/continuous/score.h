/* Scoring continuous states against a network's original weights. */
#ifndef SO_ENGINE_CONTINUOUS_SCORE_H
#define SO_ENGINE_CONTINUOUS_SCORE_H

#include "base/memory.h"
#include "engine/dynamics.h"

typedef struct {
    const so_network *network;
    size_t scope_count;
    size_t *cluster, *parent; /* by node; NULL if only the whole is scored */
    uint64_t *all_keys;       /* by scope */
} so_scorer;

/* Takes its memory from the arena. Test its `failed` before use. */
so_scorer so_scorer_start(const so_network *network, bool monitor, so_arena *arena);

/* Fills in every scope's score, with the energy -sum of weight x state x state. */
void so_scorer_score(const so_scorer *scorer, const double *state, so_score *scores);

/* Adds one node's own energy to each scope that it is in. */
void so_scorer_add_energy(const so_scorer *scorer, size_t node, double energy, so_score *scores);

#endif

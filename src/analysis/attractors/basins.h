/* The attractors that one run meets in one scope, and how often. An attractor is the final state of
 * a cycle that converged, together with that cycle's stimulus. Start from {0}. */
#ifndef SO_ANALYSIS_ATTRACTORS_BASINS_H
#define SO_ANALYSIS_ATTRACTORS_BASINS_H

#include "analysis/bounded-counts.h"
#include "analysis/trace.h"

/* The first so many attractors of a phase are listed. What is said of later ones is estimated. */
enum { SO_MOST_LISTED_ATTRACTORS = 1 << 17 };

typedef struct {
    uint64_t key; /* a hash of the state and the stimulus */
    uint64_t state, visits;
    double energy;   /* the mean, since graded states with the same signs may differ */
    size_t stimulus; /* as a row's `stimulus_number` */
} so_attractor;

typedef struct {
    uint64_t cycles, converged;
    so_attractor *listed;
    size_t listed_count, capacity;

    /* The rest is private. */
    so_hash_table place_of;
    so_bounded_counts unlisted;
    so_hash_table frequent;                     /* among the unlisted */
    double unlisted_comparable, unlisted_known; /* cycles, as for `novel` */
} so_phase_basins;

typedef struct {
    so_phase_basins phase[SO_PHASE_COUNT];
    so_hash_table stimuli_before;
} so_basins;

/* Takes the run's rows in their order. */
bool so_basins_add(so_basins *basins, const so_trace_row *row, so_error *error);

/* 1 if the attractor was never met before learning, and 0 if it was. NAN if no cycle before
 * learning had its stimulus, or if too many attractors were met then to tell. */
double so_basins_is_novel(const so_basins *basins, const so_attractor *attractor);

/* As so-attractors(1) defines them. */
typedef struct {
    double attractors, largest_basin, unseen, novel, converged;
    bool estimated;
} so_landscape;

so_landscape so_basins_measure(const so_basins *basins, so_phase phase);

/* Empties it for another run, and keeps its memory. */
void so_basins_clear(so_basins *basins);

void so_basins_free(so_basins *basins);

#endif

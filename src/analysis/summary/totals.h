/* What one pass over traces keeps of them: a few numbers for each run and scope, and bounded counts
 * for each pool of runs. */
#ifndef SO_ANALYSIS_SUMMARY_TOTALS_H
#define SO_ANALYSIS_SUMMARY_TOTALS_H

#include "analysis/bounded-counts.h"
#include "analysis/grounds.h"
#include "analysis/pooled-table.h"
#include "analysis/statistics.h"
#include "analysis/summary/average.h"

#include <math.h>

typedef struct {
    so_pool pool;
    so_average averaged[SO_PHASE_COUNT];
    so_bounded_counts states[SO_PHASE_COUNT];
    so_bounded_counts histogram[SO_PHASE_COUNT][SO_MEASURES];
} so_pool_totals;

typedef struct {
    so_sample sample[SO_MEASURES];
    double best[SO_MEASURES]; /* the lowest energy, and the most edges satisfied */
    double constraints, converged, hits, agreement; /* summed over the cycles */
    double states;
    bool states_estimated;
    bool is_clamped; /* in any cycle */
} so_phase_totals;

typedef struct so_run_totals {
    so_pooled_run run;
    so_phase_totals phase[SO_PHASE_COUNT];
    double last;        /* the energy of the last cycle */
    double ground;      /* NAN if there is none */
    double alike;       /* the energy with all nodes alike; likewise */
    double target;      /* likewise */
    uint64_t first_hit; /* 0 if the target was never reached */
    bool ground_is_exact;

    /* In a pipe of runs: its place from 1, and the run that saved its network, or NULL. */
    unsigned stage;
    const struct so_run_totals *previous;
    double naive; /* the mean energy of its network before any learning; NAN if no run shows it */
} so_run_totals;

/* Start from so_totals_new, and set the first group of members. */
typedef struct {
    bool counts_states, averages, makes_histograms;
    double target;       /* if it is NAN, each run aims at its ground */
    so_grounds *grounds; /* may be NULL */

    so_pools pools;
    bool has_stages; /* in the end, whether some run has a `previous` */

    /* The distinct states of the present phase, for each of the pools' open runs. */
    struct so_open_phase *open;
    size_t open_count, open_capacity;
} so_totals;

so_totals so_totals_new(void);

/* An on_row for so_trace, whose context is the totals. */
bool so_totals_add(void *totals, const so_trace_row *row, so_error *error);

/* Sorts the runs, and then calls the next two. */
bool so_totals_finish(so_totals *totals, so_error *error);

/* Sets each run's `stage`, `previous` and `naive`. */
bool so_link_stages(so_totals *totals, so_error *error);

/* Notes and warns where the tables could mislead. */
void so_give_cautions(const so_totals *totals, const so_error *error);

void so_totals_free(so_totals *totals);

/* Whether a is lower than b by more than rounding to a trace's 12 digits can explain. */
static inline bool so_clearly_below(double a, double b)
{
    return b - a > 2e-11 * fabs(b);
}

/* A run's lowest energy in any phase. */
double so_run_best(const so_run_totals *run);

/* The share of the run's gap, from its mean energy before learning down to its ground, that an
 * energy closes. NAN if there is no gap, or if nodes were clamped before learning. */
double so_gap_closed_at(const so_run_totals *run, double energy);

/* The same for the mean energy of a phase. NAN too if nodes were clamped in it. */
double so_gap_closed_in(const so_run_totals *run, so_phase phase);

/* The columns of the tables by phase, and of the tables of effects. Their runs are so_run_totals.
 */
extern const so_pooled_column so_phase_columns[], so_effect_columns[];

#endif

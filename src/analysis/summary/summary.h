/* What one pass over traces keeps of them: a few numbers for each run and scope, and bounded
 * tallies for each group of runs. report.h turns these into tables. */
#ifndef SO_ANALYSIS_SUMMARY_H
#define SO_ANALYSIS_SUMMARY_H

#include "analysis/summary/average.h"
#include "analysis/grounds.h"
#include "analysis/statistics.h"
#include "analysis/bounded-counts.h"

#include <math.h>

/* The runs that are pooled: those of one label and rate, in one scope. */
typedef struct {
    char *label, *scope;
    double rate;
    size_t position; /* the earliest at which the scope comes in a run */
    so_average averaged[SO_PHASES];
    so_tally states[SO_PHASES];
    so_tally histogram[SO_PHASES][SO_MEASURES];
} so_group;

typedef struct {
    so_sample sample[SO_MEASURES];
    double best[SO_MEASURES];            /* the lowest energy, and the most edges satisfied */
    double constraints, converged, hits; /* summed over the cycles */
    double states;
    bool states_estimated;
} so_phase_totals;

/* One run in one scope. */
typedef struct {
    so_group *group;
    uint64_t replicate, run;
    so_phase_totals phase[SO_PHASES];
    double last;            /* the energy of the last cycle */
    so_known_ground ground; /* its energy is NAN if there is none */
    double target;          /* likewise */
    uint64_t first_hit;     /* 0 if the target was never reached */
} so_run_totals;

/* Set the members up to `runs`, and zero the rest. */
typedef struct {
    bool counts_states, averages, makes_histograms;
    bool has_target;
    double target;
    so_grounds *grounds; /* may be NULL; without a target of its own, each run aims at its ground */

    /* After so_summary_finish they are sorted by label, rate, scope, replicate and run. */
    so_run_totals *runs;
    size_t run_count, run_capacity;

    so_names group_keys;
    so_group **groups;
    size_t group_capacity;
    so_text key;

    /* The scopes of the run being read, which are the last `open_count` of `runs`. */
    struct so_open_scope *open;
    size_t open_count, open_capacity;
} so_summary;

/* An on_row for so_trace, whose context is the summary. */
bool so_summary_add(void *summary, const so_trace_row *row, so_error *error);

/* Sorts the runs, and notes those that went below their ground. */
bool so_summary_finish(so_summary *summary, so_error *error);

void so_summary_free(so_summary *summary);

/* Whether a is lower than b by more than rounding to a trace's 12 digits can explain. */
static inline bool so_clearly_below(double a, double b)
{
    return b - a > 2e-11 * fabs(b);
}

/* A run's lowest energy in any phase. */
double so_run_best(const so_run_totals *run);

#endif

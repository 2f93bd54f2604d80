/* The columns of so-summary's tables. Most are a number that each run has, and a way to pool it. */
#ifndef SO_ANALYSIS_COLUMNS_H
#define SO_ANALYSIS_COLUMNS_H

#include "analysis/summary/summary.h"

/* What a row is about: one run, or all the runs of a group, in a phase or as a whole. */
typedef struct {
    const so_run_totals *runs;
    size_t count;
    so_phase phase;
} so_selection;

typedef enum {
    SO_RUN_ONLY,   /* the column is left out of the pooled table */
    SO_GROUP_ONLY, /* it is left out of the table of runs, and its function does the pooling */
    SO_LEAST,
    SO_ROOT_MEAN_SQUARE,
    SO_MEAN, /* over the networks, of the mean of each one's runs */

    /* These add the columns NAME_low and NAME_high to the pooled table. */
    SO_MEAN_INTERVAL,
    SO_SHARE_OF_CYCLES,
    SO_SHARE_OF_RUNS,
    SO_MEDIAN
} so_pooling;

typedef enum { SO_ALWAYS, SO_WITH_TARGET, SO_WITH_GROUND } so_presence;

typedef struct {
    const char *name; /* NULL ends a table */
    double (*value)(so_selection selection, so_measure measure);
    so_measure measure;
    so_pooling pooling;
    int digits;
    so_presence presence;
} so_column;

extern const so_column so_phase_columns[], so_effect_columns[];

/* Whether a run has any cycle in a phase. */
static inline bool so_run_has_phase(const so_run_totals *run, so_phase phase)
{
    return run->phase[phase].sample[SO_ENERGY].count > 0;
}

#endif

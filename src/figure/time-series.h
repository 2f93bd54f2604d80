/* A score over the cycles: the mean of a group of runs, over the first few single runs. */
#ifndef SO_FIGURE_TIME_SERIES_H
#define SO_FIGURE_TIME_SERIES_H

#include "figure/panel-groups.h"
#include "figure/phase-spans.h"

enum { SO_MOST_SHOWN_RUNS = 100 };

/* The scores in some neighbouring cycles. */
typedef struct {
    double count, sum, low, high;
} so_time_bin;

/* It holds only the cycles that can fall within the plot's x range. */
typedef struct so_time_series {
    uint64_t first_cycle; /* of the first bin */
    unsigned level;       /* a bin is 2^level cycles */
    size_t bin_count;
    so_phase_spans spans;
    so_time_bin *all, *single[SO_MOST_SHOWN_RUNS];

    uint64_t cycles; /* the last of any run, whether or not it is drawn */

    /* Sums over the runs, if the plot has grounds for this scope. */
    double ground, alike;
    size_t ground_count, exact_count;

    /* The stage of a pipe of runs that saved the networks which this one ran, or NULL. */
    const struct so_time_series *earlier;
    size_t runs;
} so_time_series;

/* Start from {0}. */
typedef struct {
    so_plot *plot;
    bool has_stages; /* set it before reading, if so_join_stages will be called */
    so_panel_groups groups;
    so_time_series *series[SO_MOST_PANELS]; /* by group */
} so_time_series_set;

bool so_time_series_read(so_time_series_set *set, so_plot *plot, so_tsv *trace, so_error *error);

/* Links each group to the earlier stage whose learned networks it ran. A group that another goes on
 * from is drawn as part of that one, and no longer counts as having data of its own. */
void so_join_stages(so_time_series_set *set);

/* A panel that shows one time series, or several in their own colours. */

/* Adds a panel for these groups, each of which has a time series, and its keys to the legend. */
bool so_add_trace_panel(const so_time_series_set *set, const size_t *groups, size_t count,
                        so_metadata about, so_error *error);

#endif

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

/* It holds only the cycles within the plot's x range. */
typedef struct {
    uint64_t first_cycle; /* of the first bin */
    unsigned level;       /* a bin is 2^level cycles */
    size_t bin_count;
    so_phase_spans spans;
    so_time_bin *all, *single[SO_MOST_SHOWN_RUNS];
} so_time_series;

/* Start from {0}. */
typedef struct {
    so_plot *plot;
    so_panel_groups groups;
    so_time_series *series[SO_MOST_PANELS]; /* by group; NULL if no row was wanted */
} so_time_series_set;

bool so_time_series_read(so_time_series_set *set, so_plot *plot, so_tsv *trace, so_error *error);

#endif

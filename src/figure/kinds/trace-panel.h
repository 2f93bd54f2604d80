/* A panel that shows one time series, or several in their own colours. */
#ifndef SO_FIGURE_KINDS_TRACE_PANEL_H
#define SO_FIGURE_KINDS_TRACE_PANEL_H

#include "figure/time-series.h"

/* Adds a panel for these groups, each of which has a time series, and its keys to the legend. */
bool so_add_trace_panel(const so_time_series_set *set, const size_t *groups, size_t count,
                        so_error *error);

#endif

/* Sorts the rows of a trace, or of a table like it, into the groups that a panel or a curve shows:
 * the runs of one label, rate and scope, or single runs. Groups are numbered as they first appear.
 * Start from {0}. */
#ifndef SO_FIGURE_PANEL_GROUPS_H
#define SO_FIGURE_PANEL_GROUPS_H

#include "figure/split.h"

/* Where the rows of one run and scope go. */
typedef struct {
    size_t group; /* SO_NOT_FOUND if `where` passes none of them */
    size_t run;   /* how many runs the group had before */
} so_route;

typedef struct {
    bool by_run;
    so_names keys; /* by group */
    so_metadata metadata[SO_MOST_PANELS];
    size_t runs[SO_MOST_PANELS];
    uint64_t wiring[SO_MOST_PANELS]; /* the fingerprint of its first run's network, or 0 */
    bool has_data[SO_MOST_PANELS];   /* for the kind to set */
    so_route *routes;                /* by scope, in the current run of a trace */
    size_t route_capacity;

    /* Set by so_panel_groups_split. A group without data has the panel SO_NOT_FOUND. */
    so_split split;
    size_t panel[SO_MOST_PANELS], series[SO_MOST_PANELS];
    const char *series_names[SO_MOST_SERIES];
} so_panel_groups;

/* Counts a run for its group, which is added if it is new. A replicate of 0 means that the rows
 * are pooled already. */
bool so_panel_groups_find(so_panel_groups *groups, so_plot *plot, const so_run_name *name,
                          const char *scope, so_route *route, so_error *error);

/* The same for each row of a trace. NULL if it is not wanted, or on failure: test the error. */
const so_route *so_panel_groups_route(so_panel_groups *groups, so_plot *plot,
                                      const so_trace_row *row, so_error *error);

/* Gives each group a panel of its own, or else a panel and a series as the plot's settings ask. */
bool so_panel_groups_split(so_panel_groups *groups, so_plot *plot, so_error *error);

void so_panel_groups_free(so_panel_groups *groups);

#endif

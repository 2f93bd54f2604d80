/* Sorts the rows of a table by what a panel is about: a label, rate and scope, or a run. They are
 * numbered as they first appear. Start from {0}. */
#ifndef SO_FIGURE_PANEL_GROUPS_H
#define SO_FIGURE_PANEL_GROUPS_H

#include "figure/plot.h"

/* Where the rows of one run and scope go. */
typedef struct {
    size_t subject;         /* SO_NOT_FOUND if the filter passes none of them */
    bool wanted[SO_PHASES]; /* by the filter */
    size_t run;             /* how many runs the subject had before */
} so_route;

typedef struct {
    bool by_run;
    so_names keys;
    so_facts facts[SO_MOST_PANELS];
    size_t runs[SO_MOST_PANELS];
    so_route *routes; /* by scope, in the current run of a trace */
    size_t route_capacity;
} so_subjects;

/* Counts a run for its subject, which is added if it is new. A replicate of 0 means that the rows
 * are pooled already. */
bool so_subjects_find(so_subjects *subjects, so_plot *plot, const so_run_name *name,
                      const char *scope, so_route *route, so_error *error);

/* The same for each row of a trace. NULL if it is not wanted, or on failure: test the error. */
const so_route *so_subjects_route(so_subjects *subjects, so_plot *plot, const so_trace_row *row,
                                  so_error *error);

void so_subjects_free(so_subjects *subjects);

#endif

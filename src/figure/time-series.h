/* The course of a score over the cycles: the mean of some runs, over the single runs. */
#ifndef SO_FIGURE_TIME_SERIES_H
#define SO_FIGURE_TIME_SERIES_H

#include "figure/panel-groups.h"

enum { SO_MOST_SHOWN_RUNS = 100 };

/* Start from {0}. */
typedef struct {
    so_plot *plot;
    so_subjects subjects;
    struct so_course *courses[SO_MOST_PANELS]; /* by subject; NULL if no row was wanted */
} so_courses;

bool so_courses_read(so_courses *courses, so_plot *plot, so_tsv *trace, so_error *error);

/* Adds the panel of a subject that has a course, and its keys to the legend. */
bool so_courses_add_panel(so_courses *courses, size_t subject, so_error *error);

/* The first and last cycle of each phase; 0 for a phase that has none. Start from {0}. */
typedef struct {
    uint64_t first[SO_PHASES], last[SO_PHASES];
} so_phase_spans;

static inline void so_spans_include(so_phase_spans *spans, so_phase phase, uint64_t cycle)
{
    if (spans->first[phase] == 0 || cycle < spans->first[phase])
        spans->first[phase] = cycle;
    spans->last[phase] = SO_MAX(spans->last[phase], cycle);
}

/* A run that is all one phase has nothing to mark. */
static inline bool so_spans_are_marked(const so_phase_spans *spans)
{
    size_t present = 0, from_start = 0;
    for (size_t phase = 0; phase < SO_PHASES; phase++) {
        present += spans->first[phase] > 0;
        from_start += spans->first[phase] == 1;
    }
    return present > from_start;
}

/* Shades the learning phase, and names the phases in the strip over a panel whose x is the cycle.
 */
void so_draw_phase_names(cairo_t *cr, const so_panel *panel, const so_phase_spans *spans);

#endif

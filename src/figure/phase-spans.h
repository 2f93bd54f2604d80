/* Where the phases lie on an axis of cycles. */
#ifndef SO_FIGURE_PHASE_SPANS_H
#define SO_FIGURE_PHASE_SPANS_H

#include "base/phases.h"
#include "figure/drawing/figure.h"

#include <selfopt/run.h>

/* The first and last cycle of each phase; 0 for a phase that has none. Start from {0}. */
typedef struct {
    uint64_t first[SO_PHASE_COUNT], last[SO_PHASE_COUNT];
} so_phase_spans;

static inline void so_spans_include(so_phase_spans *spans, so_phase phase, uint64_t cycle)
{
    if (spans->first[phase] == 0 || cycle < spans->first[phase])
        spans->first[phase] = cycle;
    spans->last[phase] = SO_MAX(spans->last[phase], cycle);
}

/* A run that is all one phase has nothing to mark. */
bool so_spans_are_marked(const so_phase_spans *spans);

/* Shades the learning phase, and names the phases in the strip over the panel. */
void so_draw_phases(so_canvas *canvas, const so_panel *panel, const so_phase_spans *spans);

#endif

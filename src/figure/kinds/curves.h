/* What a panel of a sweep shows: series of points, and the references that they are held against.
 */
#ifndef SO_FIGURE_KINDS_CURVES_H
#define SO_FIGURE_KINDS_CURVES_H

#include "figure/points.h"

enum { SO_MOST_REFERENCES = 35 };

/* A control, which has no place on the x axis and so is drawn across it. */
typedef struct {
    so_estimate level;
    so_colour colour;
} so_reference_line;

typedef struct {
    const so_point *points; /* sorted by series and then by x */
    size_t count, y, series_count;
    bool shows_zero;           /* as the level of no effect */
    bool shows_reference_mean; /* beside each of so-compare's means */
    bool pools_clouds;         /* many points at one x become their mean and a band */
    double marked_q;
    so_reference_line references[SO_MOST_REFERENCES];
    size_t reference_count;
    so_key baselines[SO_MOST_BASELINES];
    size_t first_baseline, baseline_count; /* the first is a number among a point's ys */
} so_curves;

/* The colour and the marker of a series. */
so_key so_series_key(const so_figure *figure, size_t series);

/* Whether a series of the panel has several points at one x, as single runs are. */
bool so_curves_have_clouds(const so_curves *curves);

/* For a panel whose data are an so_curves. */
void so_draw_curves(so_canvas *canvas, const so_panel *panel);

#endif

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

/* Whether a series among these sorted points has several at one x, as single runs are. */
bool so_has_cloud(const so_point *points, const so_point *end);

/* For a panel whose data are an so_curves. */
void so_draw_curves(so_canvas *canvas, const so_panel *panel);

/* The controls of a sweep: rows whose label lacks the key that is on the x axis. Start from {0}. */

/* The rows that share their metadata, as the runs of one control do. */
typedef struct {
    so_sample values[SO_MOST_YS];
    so_estimate last[SO_MOST_YS];
    size_t panel_key, series_key; /* its numbers among the controls alone */
} so_control;

typedef struct {
    so_control *items;
    size_t count, capacity;
    so_split split;
    so_hash_table numbers;
    bool left_out; /* there are too many kinds of control to draw */
    so_key keys[SO_MOST_REFERENCES];
} so_controls;

/* Takes the controls out of the points, whose roles are given. */
bool so_controls_take(so_controls *references, so_points *points, so_plot *plot, so_error *error);

/* Chooses their names and colours, once the other points are split into series. */
void so_controls_name(so_controls *references, const so_points *points, so_plot *plot);

/* Adds to a panel the controls that belong there, and to the legend their keys. */
void so_controls_add(const so_controls *references, const so_points *points, so_curves *curves,
                     so_figure *figure);

void so_controls_free(so_controls *references);

#endif

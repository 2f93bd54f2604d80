/* The controls of a sweep: rows whose label lacks the key that is on the x axis. Start from {0}. */
#ifndef SO_FIGURE_KINDS_REFERENCES_H
#define SO_FIGURE_KINDS_REFERENCES_H

#include "figure/kinds/curves.h"

/* The rows that share their metadata, as the runs of one control do. */
typedef struct {
    so_sample values[SO_MOST_YS];
    so_estimate last[SO_MOST_YS];
    size_t panel_key, series_key; /* its numbers among the controls alone */
} so_reference;

typedef struct {
    so_reference *items;
    size_t count, capacity;
    so_split split;
    so_hash_table numbers;
    bool left_out; /* there are too many kinds of control to draw */
    so_key keys[SO_MOST_REFERENCES];
} so_references;

/* Takes the controls out of the points, whose roles are given. */
bool so_references_take(so_references *references, so_points *points, so_plot *plot,
                        so_error *error);

/* Chooses their names and colours, once the other points are split into series. */
void so_references_name(so_references *references, const so_points *points, so_plot *plot);

/* Adds to a panel the controls that belong there, and to the legend their keys. */
void so_references_add(const so_references *references, const so_points *points, so_curves *curves,
                       so_figure *figure);

void so_references_free(so_references *references);

#endif

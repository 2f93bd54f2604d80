/* What surrounds a panel's data: its letter and title, its axes and its colour bar. */
#ifndef SO_FIGURE_FRAME_H
#define SO_FIGURE_FRAME_H

#include "figure/drawing/figure.h"

typedef struct {
    double left, right, top, bottom;
} so_margins;

/* Settles the axes for the size of the panel's area, and widens the margins to hold the frame. */
void so_frame_measure(cairo_t *cr, so_panel *panel, so_margins *margins);

/* Draws the panel, with its data. `letter` is "" for none. */
void so_frame_draw(so_canvas *canvas, so_panel *panel, const char *letter, so_margins margins);

#endif

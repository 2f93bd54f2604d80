/* What surrounds a panel's data: its letter and title, its axes and its colour bar. */
#ifndef SO_FIGURE_DRAWING_FRAME_H
#define SO_FIGURE_DRAWING_FRAME_H

#include "figure/drawing/figure.h"

/* Chooses the ticks for the size of the panel's area, and gives the margins that the axes and the
 * colour bar then need. The top is left at 0. */
so_margins so_frame_measure(so_panel *panel);

/* The top margin that the title needs, once the left margin and the title's span are set. */
double so_frame_measure_top(const so_panel *panel, const char *letter);

/* Draws the panel, with its data. `letter` is "" for none. Gives the number of named ticks that had
 * no room. */
size_t so_frame_draw(so_canvas *canvas, so_panel *panel, const char *letter);

#endif

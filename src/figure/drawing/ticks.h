/* The marks along a panel's axes, and their texts, which are wrapped or turned to fit. */
#ifndef SO_FIGURE_DRAWING_TICKS_H
#define SO_FIGURE_DRAWING_TICKS_H

#include "figure/drawing/figure.h"

/* The length of a mark, and the space between a mark and its text. */
enum { SO_TICK = 3, SO_GAP = 2 };

/* Chooses the ticks of both axes for the size of the panel's area, and renames the numbers. */
void so_choose_ticks(so_panel *panel);

/* How far the ticks reach beyond each side of the area. */
so_margins so_measure_ticks(const so_panel *panel);

/* The least size of the area in which every named tick has room. */
double so_width_for_names(const so_panel *panel);
double so_height_for_names(const so_panel *panel);

/* Gives the number of names that had no room. */
size_t so_draw_ticks(so_canvas *canvas, const so_panel *panel);

#endif

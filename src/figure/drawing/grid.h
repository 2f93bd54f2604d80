/* Arranging a figure's panels in rows and columns, within its width. */
#ifndef SO_FIGURE_DRAWING_GRID_H
#define SO_FIGURE_DRAWING_GRID_H

#include "figure/drawing/figure.h"

/* Gives each panel its area and its margins, with the grid's corner at 0, 0, and gives the grid's
 * box. Panels in a row share their top and bottom margins, and those in a column their left and
 * right ones, so that the axes line up. It fails if the chosen width cannot hold the columns. */
bool so_arrange_panels(so_figure *figure, so_box *grid, so_error *error);

/* "A" to "Z", then "AA". It is "" for a panel that needs none. */
typedef struct {
    char text[3];
} so_letter;
so_letter so_panel_letter(const so_figure *figure, size_t panel);

#endif

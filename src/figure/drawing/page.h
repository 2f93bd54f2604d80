/* A figure on its page: the heading, the grid of panels, and the legend. */
#ifndef SO_FIGURE_DRAWING_PAGE_H
#define SO_FIGURE_DRAWING_PAGE_H

#include "figure/drawing/figure.h"

typedef struct {
    double width, height;
    double legend_top;
} so_page;

/* Gives each panel its place. Call it once for a figure. */
bool so_page_lay_out(so_figure *figure, so_page *page, so_error *error);

/* The canvas takes lengths in points. It warns of names that had no room or no font, and of
 * renamings that matched nothing. */
void so_page_draw(so_figure *figure, const so_page *page, so_canvas *canvas, so_error *error);

#endif

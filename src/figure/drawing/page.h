/* Laying a figure out on its page. */
#ifndef SO_FIGURE_PAGE_H
#define SO_FIGURE_PAGE_H

#include "figure/drawing/frame.h"

typedef struct {
    double width, height;
    so_margins margins; /* the same for every panel, so that their axes line up */
    double legend_top;
} so_page;

/* Gives each panel its area. Call it once for a figure. */
so_page so_page_lay_out(so_figure *figure);

/* The surface takes lengths in points, and rasters get this many pixels to one. */
cairo_status_t so_page_draw(so_figure *figure, const so_page *page, cairo_surface_t *surface,
                            double pixels);

#endif

/* Laying a figure out, from the page inward. Only the files of this folder need it. */
#ifndef SO_FIGURE_DRAWING_LAYOUT_H
#define SO_FIGURE_DRAWING_LAYOUT_H

#include "figure/drawing/figure.h"

/* A figure on its page: the heading, the grid of panels, and the legend. */

typedef struct {
    double width, height;
    double legend_top;
} so_page;

/* Gives each panel its place. Call it once for a figure. */
bool so_page_lay_out(so_figure *figure, so_page *page, so_error *error);

/* The canvas takes lengths in points. It warns of names that had no room or no font, and of
 * renamings that matched nothing. */
void so_page_draw(so_figure *figure, const so_page *page, so_canvas *canvas, so_error *error);

/* Arranging a figure's panels in rows and columns, within its width. */

/* Gives each panel its area and its margins, with the grid's corner at 0, 0, and gives the grid's
 * box. Panels in a row share their top and bottom margins, and those in a column their left and
 * right ones, so that the axes line up. It fails if the chosen width cannot hold the columns. */
bool so_arrange_panels(so_figure *figure, so_box *grid, so_error *error);

/* "A" to "Z", then "AA". It is "" for a panel that needs none. */
typedef struct {
    char text[3];
} so_letter;
so_letter so_panel_letter(const so_figure *figure, size_t panel);

/* What surrounds a panel's data: its letter and title, its axes and its colour bar. */

/* Chooses the ticks for the size of the panel's area, and gives the margins that the axes and the
 * colour bar then need. The top is left at 0. */
so_margins so_frame_measure(so_panel *panel);

/* The top margin that the title needs, once the left margin and the title's span are set. */
double so_frame_measure_top(const so_panel *panel, const char *letter);

/* Draws the panel, with its data. `letter` is "" for none. Gives the number of named ticks that had
 * no room. */
size_t so_frame_draw(so_canvas *canvas, so_panel *panel, const char *letter);

/* The marks along a panel's axes, and their texts, which are wrapped or turned to fit. */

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

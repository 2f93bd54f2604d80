/* A figure: lettered panels in a grid, under a heading and over a legend. Start from {0}, add
 * panels, then write it once. */
#ifndef SO_FIGURE_FIGURE_H
#define SO_FIGURE_FIGURE_H

#include "figure/drawing/axis.h"

#include <stdio.h>

enum { SO_MOST_PANELS = 200, SO_MOST_KEYS = 40 };

/* Font sizes, and the height of the strip over a panel that has notes there. */
enum { SO_SMALL_FONT = 7, SO_LABEL_FONT = 8, SO_TITLE_FONT = 10, SO_STRIP = 10 };

/* A colour bar. Its colour and its ticks go by height, from -1 to 1. */
typedef struct {
    const char *label;
    so_colour (*colour)(double height);
    so_tick ticks[5];
    size_t tick_count;
} so_colour_bar;

typedef struct so_panel {
    const char *title;
    so_axis x, y;
    so_colour_bar bar; /* there is none if it has no colour */
    bool bare;         /* it has no axes */
    bool boxed;        /* it has a frame all round */
    bool wide;         /* it takes a whole row */
    bool has_strip;

    void (*draw)(so_canvas *canvas, const struct so_panel *panel);
    const void *data;
    so_box area; /* where the data go, once the figure is laid out */
} so_panel;

/* An entry of the legend. With nothing to show it is a note. */
typedef struct {
    const char *text;
    so_colour colour;
    bool has_patch, has_line, has_marker;
    so_marker marker;
} so_key;

typedef struct {
    so_arena arena; /* holds the panels, and whatever they point to */
    const char *title, *subtitle;
    so_panel *panels[SO_MOST_PANELS];
    size_t panel_count;
    so_key keys[SO_MOST_KEYS];
    size_t key_count;

    /* Each is chosen if it is 0. The size is that of a panel's data. */
    size_t columns;
    double panel_width, panel_height;
    bool square;
} so_figure;

/* An empty panel at the end. More than SO_MOST_PANELS is an error. */
so_panel *so_figure_add(so_figure *figure, so_error *error);
bool so_figure_has_room(size_t panels, so_error *error);

/* Adds an entry to the legend, unless one has the same text. */
void so_figure_key(so_figure *figure, so_key key);

/* Text that lasts as long as the arena. It is "" if there is no room. */
const char *so_arena_format(so_arena *arena, const char *format, ...) SO_PRINTF(2);

/* Gives all panels whose y axes have the same label the same range. */
void so_figure_share_y(so_figure *figure);

typedef enum { SO_PNG, SO_SVG, SO_PDF } so_image_format;

/* The same figure gives the same bytes. `dpi` is that of a PNG, and of rasters in the others. */
bool so_figure_write(so_figure *figure, so_image_format format, double dpi, FILE *file,
                     const char *name, so_error *error);

#endif

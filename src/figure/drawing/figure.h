/* A figure: lettered panels in a grid, under a heading and over a legend. Start from {0}, add
 * panels, pad their axes, then write it once. */
#ifndef SO_FIGURE_DRAWING_FIGURE_H
#define SO_FIGURE_DRAWING_FIGURE_H

#include "figure/drawing/axis.h"
#include "figure/drawing/style.h"

#include <stdio.h>

enum { SO_MOST_PANELS = 200, SO_MOST_LEGEND_KEYS = 80 };

/* In points: the blank edge of the page, the space between panels, the height of the strip over a
 * panel that has notes there, and the least distance between named ticks. */
enum { SO_BORDER = 4, SO_GUTTER = 8, SO_STRIP = 10, SO_NAME_PITCH = 7 };

/* A colour bar. Its colour and its ticks go by position, from -1 to 1. */
typedef struct {
    const char *label;
    so_colour (*colour)(const so_palette *palette, double position);
    so_tick ticks[5];
    size_t tick_count;
} so_colour_bar;

typedef struct {
    double left, right, top, bottom;
} so_margins;

typedef struct so_panel {
    const char *title;
    so_axis x, y;
    so_colour_bar bar;   /* there is none if it has no colour */
    bool bare;           /* it has no axes */
    bool boxed;          /* it has a frame all round */
    bool wide;           /* it takes a whole row */
    bool continues;      /* it goes on from the panel before, and has no letter, title or label */
    size_t continued_by; /* so many panels, in the same row */
    bool has_strip;
    double height; /* if it is not 0, it replaces the default */

    void (*draw)(so_canvas *canvas, const struct so_panel *panel);
    void *data;
    struct so_figure *figure;

    /* Set when the figure is laid out. */
    so_box area; /* where the data go */
    so_margins margins;
    double title_span; /* the width of this panel and those that continue it, with their margins */
    bool hides_x_label, hides_y_label; /* a neighbour has the same */
} so_panel;

/* An entry of the legend. With nothing to show it is a note. */
typedef struct {
    const char *text;
    so_colour colour;
    bool has_patch, has_line, has_marker;
    bool open;
    so_dashes dashes;
    so_marker marker;
    so_line_end line_end;
    double line_width; /* 0 for the usual */
} so_key;

typedef struct so_figure {
    so_arena arena; /* holds the panels, and whatever they point to */
    so_font *font;
    const char *title, *subtitle;
    so_panel *panels[SO_MOST_PANELS];
    size_t panel_count;
    so_key keys[SO_MOST_LEGEND_KEYS];
    size_t key_count;

    /* The user's choices; 0 leaves one open. A panel's size is that of its data. */
    size_t columns;
    double width, panel_width, panel_height;
    so_palette palette;
    so_renamings renamings;

    /* The kind's choices. */
    size_t best_columns; /* 0 for none; a narrow figure may get fewer */
    bool square;
} so_figure;

/* Fails if that is more than SO_MOST_PANELS. */
bool so_figure_has_room(size_t panels, so_error *error);

/* Adds an entry to the legend, unless one has the same text. */
void so_figure_key(so_figure *figure, so_key key);

/* The same for an entry that is only text. */
#define so_figure_note(figure, ...)                                                                \
    so_figure_key(figure, (so_key){.text = so_arena_format(&(figure)->arena, __VA_ARGS__)})

/* The width that the user chose, or else the default of 180 mm. */
double so_figure_width_limit(const so_figure *figure);

/* About how wide a panel will be with its margins, once the figure has all its panels. */
double so_likely_panel_width(const so_figure *figure);

/* A text as the user renamed it. */
const char *so_figure_text(so_figure *figure, const char *text);

/* Gives all panels whose y axes have the same label the same range. */
void so_figure_share_y(so_figure *figure);

/* Keeps what follows within the ranges that the user chose. */
void so_clip_to_ranges(cairo_t *cr, const so_panel *panel);

/* Draws a line across the panel at a value of one of its axes, if that axis shows the value. */
void so_draw_level(cairo_t *cr, const so_panel *panel, const so_axis *axis, double value);

/* The box between two values of each axis. */
so_box so_panel_box(const so_panel *panel, so_range x, so_range y);

typedef enum { SO_PNG, SO_SVG, SO_PDF } so_image_format;

/* The same figure gives the same bytes. `dpi` is that of a PNG, and of rasters in the others. */
bool so_figure_write(so_figure *figure, so_image_format format, double dpi, FILE *file,
                     const char *name, so_error *error);

void so_figure_free(so_figure *figure);

#endif

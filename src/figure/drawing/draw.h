/* Colours, text, markers and rasters on cairo. Lengths are in points, with y downward. */
#ifndef SO_FIGURE_DRAW_H
#define SO_FIGURE_DRAW_H

#include "base/memory.h"

#include <cairo.h>

/* 0xRRGGBB. The hues are Okabe and Ito's, which colour-blind readers can tell apart. */
typedef uint32_t so_colour;
enum {
    SO_WHITE = 0xffffff,
    SO_PALE = 0xeeeeee,
    SO_GREY = 0x8c8c8c,
    SO_SLATE = 0x555555,
    SO_INK = 0x1a1a1a,
    SO_NAVY = 0x003a5d,
    SO_BLUE = 0x0072b2,
    SO_SKY = 0x56b4e9,
    SO_GREEN = 0x009e73,
    SO_ORANGE = 0xe69f00,
    SO_VERMILION = 0xd55e00,
    SO_PURPLE = 0xcc79a7
};

void so_set_colour(cairo_t *cr, so_colour colour, double opacity);
so_colour so_blend(so_colour from, so_colour to, double share);

typedef struct {
    double x, y, width, height;
} so_box;

typedef struct {
    cairo_t *cr;
    double pixels; /* to a point, for what is drawn as a raster */
    bool failed;   /* memory ran out */
} so_canvas;

void so_set_font(cairo_t *cr, double size, bool bold);

/* Any bytes are safe as text: what is not printable UTF-8 is drawn as '?'. */
double so_text_width(cairo_t *cr, const char *text);

/* A place for a line of text. It is centred on y, and `anchor` is the share of it before x. */
typedef struct {
    double x, y, anchor;
    double angle; /* clockwise, in radians */
    double room;  /* the middle of a longer text is left out; 0 is no limit */
} so_place;

void so_draw_text(cairo_t *cr, const char *text, so_place place);

/* Breaks a text at spaces to fit the place's room, and gives the number of lines. It draws them,
 * `leading` apart, unless that is 0. */
size_t so_wrap_text(cairo_t *cr, const char *text, so_place place, size_t most_lines,
                    double leading);

void so_draw_line(cairo_t *cr, double x0, double y0, double x1, double y1);
void so_fill_box(cairo_t *cr, so_box box);

typedef enum { SO_DISC, SO_SQUARE, SO_TRIANGLE, SO_DIAMOND, SO_WEDGE, SO_CROSS } so_marker;
void so_draw_marker(cairo_t *cr, so_marker marker, double x, double y, double radius);

/* Fills the box with a grid of sharp cells. `cell` gives each one's 0xAARRGGBB, premultiplied. */
void so_draw_raster(so_canvas *canvas, so_box box, size_t columns, size_t rows,
                    uint32_t (*cell)(const void *context, size_t column, size_t row),
                    const void *context);

static inline uint32_t so_opaque(so_colour colour)
{
    return 0xff000000 | colour;
}

#endif

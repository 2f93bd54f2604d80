/* Colours, lines, markers and rasters on cairo. Lengths are in points, with y downward. */
#ifndef SO_FIGURE_DRAWING_DRAW_H
#define SO_FIGURE_DRAWING_DRAW_H

#include "base/hash-table.h"
#include "base/memory.h"
#include "base/text.h"

#include <cairo.h>

#define SO_POINTS_PER_MILLIMETRE (72 / 25.4)

/* 0xRRGGBB. The hues are Okabe and Ito's, which colour-blind readers can tell apart. */
typedef uint32_t so_colour;
enum {
    SO_WHITE = 0xffffff,
    SO_PALE = 0xeeeeee,
    SO_GREY = 0x8c8c8c,
    SO_SLATE = 0x555555,
    SO_CHARCOAL = 0x3c4650,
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

/* A line of text as it is placed. The matrix takes the origin to a point on its baseline. */
typedef struct {
    const char *text; /* printable UTF-8 */
    cairo_matrix_t matrix;
    double anchor; /* the share of the width that lies before the origin */
    double width, size;
    bool bold;
    so_colour colour;
} so_text_line;

typedef struct {
    cairo_t *cr;
    struct so_font *font;
    double pixels;   /* to a point, for what is drawn as a raster */
    bool failed;     /* memory ran out */
    so_error *error; /* for warnings */

    /* If it is set, this gets each line of text, and cairo does not. */
    void (*on_text)(void *context, const so_text_line *line);
    void *context;
} so_canvas;

typedef enum { SO_SOLID, SO_DASHED, SO_DOTTED, SO_DASH_DOTTED, SO_LONG_DASHED } so_dashes;

/* Sets the width of lines, and their dashes. */
void so_set_pen(cairo_t *cr, double width, so_dashes dashes);

void so_draw_line(cairo_t *cr, double x0, double y0, double x1, double y1);
void so_fill_box(cairo_t *cr, so_box box);
void so_clip_to(cairo_t *cr, so_box box);

/* A line through many points. Cairo's time grows faster than the length of a path that crosses
 * itself, so this is stroked in pieces. Set `cr` and zero the rest. */
typedef struct {
    cairo_t *cr;
    size_t points; /* in the current piece */
} so_polyline;

void so_polyline_add(so_polyline *line, double x, double y);

/* Strokes what is left. The next point starts a new line. */
void so_polyline_end(so_polyline *line);

typedef enum { SO_DISC, SO_SQUARE, SO_TRIANGLE, SO_DIAMOND, SO_WEDGE, SO_CROSS } so_marker;
void so_draw_marker(cairo_t *cr, so_marker marker, double x, double y, double radius);

/* The outline of a marker, white inside. */
void so_draw_open_marker(cairo_t *cr, so_marker marker, double x, double y, double radius);

/* Whether a marker of some kind, 0 or 1, would still add to the picture at this place. A third of a
 * point takes only a few, which keeps a crowded figure small. Start from {0}, and free the table.
 */
bool so_crowd_admits(so_hash_table *crowd, so_canvas *canvas, double x, double y, bool kind);

/* Ends a line that arrives at x, y in the direction of `angle`. */
typedef enum { SO_PLAIN_END, SO_ARROW_END, SO_BAR_END, SO_DOT_END } so_line_end;
void so_draw_line_end(cairo_t *cr, so_line_end end, double x, double y, double angle, double size);

/* How much of the line such an end takes up. */
double so_line_end_length(so_line_end end, double size);

/* A grid of sharp cells. `cell` gives each one's 0xAARRGGBB, premultiplied. */
typedef struct {
    size_t columns, rows;
    uint32_t (*cell)(const void *context, size_t column, size_t row);
    const void *context;
} so_raster;

/* Spreads the raster over `box`, and draws the part of it that is inside `window`. */
void so_draw_raster(so_canvas *canvas, const so_raster *raster, so_box box, so_box window);

static inline uint32_t so_opaque(so_colour colour)
{
    return 0xff000000 | colour;
}

#endif

#include "figure/drawing/draw.h"

#include <math.h>
#include <string.h>

enum { POINTS_IN_A_PIECE = 128 };

void so_set_colour(cairo_t *cr, so_colour colour, double opacity)
{
    cairo_set_source_rgba(cr, (colour >> 16) / 255.0, (colour >> 8 & 255) / 255.0,
                          (colour & 255) / 255.0, opacity);
}

so_colour so_blend(so_colour from, so_colour to, double share)
{
    so_colour blend = 0;
    for (int shift = 0; shift < 24; shift += 8) {
        double a = from >> shift & 255, b = to >> shift & 255;
        blend |= (so_colour)(a + (b - a) * share + 0.5) << shift;
    }
    return blend;
}

void so_set_pen(cairo_t *cr, double width, so_dashes dashes)
{
    static const double patterns[][4] = {[SO_DASHED] = {3.6, 1.6, 3.6, 1.6},
                                         [SO_DOTTED] = {1, 1.4, 1, 1.4},
                                         [SO_DASH_DOTTED] = {4.6, 1.4, 1, 1.4},
                                         [SO_LONG_DASHED] = {8, 2, 8, 2}};
    cairo_set_line_width(cr, width);
    cairo_set_dash(cr, patterns[dashes], dashes == SO_SOLID ? 0 : 4, 0);
}

void so_draw_line(cairo_t *cr, double x0, double y0, double x1, double y1)
{
    cairo_move_to(cr, x0, y0);
    cairo_line_to(cr, x1, y1);
    cairo_stroke(cr);
}

void so_fill_box(cairo_t *cr, so_box box)
{
    cairo_rectangle(cr, box.x, box.y, box.width, box.height);
    cairo_fill(cr);
}

void so_clip_to(cairo_t *cr, so_box box)
{
    cairo_rectangle(cr, box.x, box.y, box.width, box.height);
    cairo_clip(cr);
}

void so_polyline_add(so_polyline *line, double x, double y)
{
    cairo_line_to(line->cr, x, y);
    if (++line->points < POINTS_IN_A_PIECE)
        return;
    so_polyline_end(line);
    cairo_move_to(line->cr, x, y);
}

void so_polyline_end(so_polyline *line)
{
    cairo_stroke(line->cr);
    line->points = 0;
}

static void outline_marker(cairo_t *cr, so_marker marker, double x, double y, double radius)
{
    static const struct {
        int corners;
        double turn, size;
    } shapes[] = {[SO_SQUARE] = {4, 0.5, 1.25},
                  [SO_TRIANGLE] = {3, 0, 1.4},
                  [SO_DIAMOND] = {4, 0, 1.25},
                  [SO_WEDGE] = {3, 0.5, 1.4}};
    if (marker == SO_DISC)
        cairo_arc(cr, x, y, radius, 0, 2 * M_PI);
    for (int i = 0; i < shapes[marker].corners; i++) {
        double angle = 2 * M_PI * (i + shapes[marker].turn) / shapes[marker].corners;
        double reach = radius * shapes[marker].size;
        cairo_line_to(cr, x + reach * sin(angle), y - reach * cos(angle));
    }
    cairo_close_path(cr);
}

void so_draw_marker(cairo_t *cr, so_marker marker, double x, double y, double radius)
{
    if (marker == SO_CROSS) {
        so_draw_line(cr, x - radius, y - radius, x + radius, y + radius);
        so_draw_line(cr, x - radius, y + radius, x + radius, y - radius);
        return;
    }
    outline_marker(cr, marker, x, y, radius);
    cairo_fill(cr);
}

void so_draw_open_marker(cairo_t *cr, so_marker marker, double x, double y, double radius)
{
    outline_marker(cr, marker, x, y, radius - 0.25);
    cairo_save(cr);
    so_set_colour(cr, SO_WHITE, 1);
    cairo_fill_preserve(cr);
    cairo_restore(cr);
    cairo_stroke(cr);
}

bool so_crowd_admits(so_hash_table *crowd, so_canvas *canvas, double x, double y, bool kind)
{
    enum { PLACES_TO_A_POINT = 3, MOST_AT_A_PLACE = 3 };
    uint64_t place =
        (uint64_t)(PLACES_TO_A_POINT * x) << 32 | (uint64_t)(PLACES_TO_A_POINT * y) << 1 | kind;
    canvas->failed |= !so_hash_table_reserve(crowd, crowd->count + 1, &(so_error){0});
    return !canvas->failed && so_hash_table_add(crowd, place, 1) <= MOST_AT_A_PLACE;
}

void so_draw_line_end(cairo_t *cr, so_line_end end, double x, double y, double angle, double size)
{
    cairo_save(cr);
    cairo_translate(cr, x, y);
    cairo_rotate(cr, angle);
    if (end == SO_ARROW_END) {
        cairo_move_to(cr, 0, 0);
        cairo_line_to(cr, -size, -0.4 * size);
        cairo_line_to(cr, -size, 0.4 * size);
        cairo_fill(cr);
    } else if (end == SO_BAR_END) {
        so_fill_box(cr, (so_box){-0.2 * size, -0.5 * size, 0.2 * size, size});
    } else if (end == SO_DOT_END) {
        so_draw_marker(cr, SO_DISC, -0.35 * size, 0, 0.35 * size);
    }
    cairo_restore(cr);
}

double so_line_end_length(so_line_end end, double size)
{
    static const double shares[] = {[SO_ARROW_END] = 1, [SO_BAR_END] = 0.2, [SO_DOT_END] = 0.6};
    return shares[end] * size;
}

/* The cells of a raster, along one side, that a window shows. */
typedef struct {
    size_t first, count;
    double start, length; /* on the page */
    size_t pixels;        /* to a cell */
} span;

static span visible_span(size_t cells, double start, double length, double window_start,
                         double window_length, double pixels)
{
    double pitch = length / (double)cells;
    double first = fmax(0, floor((window_start - start) / pitch + 1e-6));
    double end = fmin((double)cells, ceil((window_start + window_length - start) / pitch - 1e-6));
    if (!(pitch > 0 && end > first))
        return (span){0};
    return (span){(size_t)first, (size_t)(end - first), start + first * pitch,
                  (end - first) * pitch,
                  (size_t)fmax(1, ceil(fmin(pitch, window_length) * pixels - 0.01))};
}

static void paint_image(cairo_t *cr, cairo_surface_t *image, so_box box, so_box window)
{
    cairo_save(cr);
    so_clip_to(cr, window);
    cairo_translate(cr, box.x, box.y);
    cairo_scale(cr, box.width / cairo_image_surface_get_width(image),
                box.height / cairo_image_surface_get_height(image));
    cairo_set_source_surface(cr, image, 0, 0);
    cairo_paint(cr);
    cairo_restore(cr);
}

/* Viewers of SVG and PDF blur an image that they enlarge, so each cell is drawn out in pixels. */
void so_draw_raster(so_canvas *canvas, const so_raster *raster, so_box box, so_box window)
{
    span x =
        visible_span(raster->columns, box.x, box.width, window.x, window.width, canvas->pixels);
    span y = visible_span(raster->rows, box.y, box.height, window.y, window.height, canvas->pixels);
    if (x.count == 0 || y.count == 0)
        return;
    cairo_surface_t *image = cairo_image_surface_create(
        CAIRO_FORMAT_ARGB32, (int)(x.count * x.pixels), (int)(y.count * y.pixels));
    uint32_t *line = (uint32_t *)cairo_image_surface_get_data(image);
    size_t stride = (size_t)cairo_image_surface_get_stride(image) / sizeof *line;
    canvas->failed |= !line;
    for (size_t row = 0; line && row < y.count; row++, line += y.pixels * stride) {
        for (size_t column = 0; column < x.count; column++) {
            uint32_t pixel = raster->cell(raster->context, x.first + column, y.first + row);
            for (size_t i = 0; i < x.pixels; i++)
                line[column * x.pixels + i] = pixel;
        }
        for (size_t i = 1; i < y.pixels; i++)
            memcpy(line + i * stride, line, stride * sizeof *line);
    }
    cairo_surface_mark_dirty(image);
    paint_image(canvas->cr, image, (so_box){x.start, y.start, x.length, y.length}, window);
    cairo_surface_destroy(image);
}

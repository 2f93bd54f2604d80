/* Figures are drawn into memory, and their pixels are read back at the places of known data. */
#ifndef TESTS_FIGURE_PIXELS_H
#define TESTS_FIGURE_PIXELS_H

#include "../support.h"

#include "base/number.h"
#include "figure/drawing/layout.h"
#include "figure/plot.h"

#include <math.h>
#include <stdlib.h>

enum { PIXELS = 3 };

static const char TRACE[] =
    "#selfopt-trace\t1\nnetwork\treplicate\trun\trate\tscope\tphase\tcycle\t"
    "energy\tsatisfied\tconstraints\tconverged\tstate\n";

static so_plot plot;
static so_text input;
static cairo_surface_t *image;

static inline void begin(const so_plot_kind *kind, const char *text)
{
    plot = (so_plot){.kind = kind, .shown_runs = 10, .marked_q = 0.05};
    so_put(&input, text);
}

static inline void put_row(const char *label, int run, const char *phase, int cycle, double energy)
{
    so_put_format(&input, "%s\t1\t%d\t0.5\tall\t%s\t%d\t%s\t1\t2\t1\ts0000000000000000\n", label,
                  run, phase, cycle, so_exact(energy).text);
}

static inline void draw(void)
{
    so_put_end(&input);
    FILE *file = fmemopen(input.bytes, input.length, "r");
    ASSERT_OK(so_plot_read(&plot, file, "input", &error) && so_plot_finish(&plot, &error));
    fclose(file);
    so_page page;
    ASSERT_OK(so_page_lay_out(&plot.figure, &page, &error));
    image = cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)page.width * PIXELS,
                                       (int)page.height * PIXELS);
    cairo_surface_set_device_scale(image, PIXELS, PIXELS);
    so_canvas canvas = {.cr = cairo_create(image), .pixels = PIXELS};
    so_error warnings = {0};
    so_page_draw(&plot.figure, &page, &canvas, &warnings);
    ck_assert(!canvas.failed && cairo_status(canvas.cr) == CAIRO_STATUS_SUCCESS);
    cairo_destroy(canvas.cr);
    cairo_surface_flush(image);
}

static inline void end(void)
{
    cairo_surface_destroy(image);
    so_plot_free(&plot);
    so_text_free(&input);
}

static inline so_colour pixel(int x, int y)
{
    uint32_t value;
    memcpy(&value,
           cairo_image_surface_get_data(image) + y * cairo_image_surface_get_stride(image) + 4 * x,
           sizeof value);
    return value & SO_WHITE;
}

static inline so_colour colour_at(size_t panel, double x, double y)
{
    const so_panel *at = plot.figure.panels[panel];
    return pixel((int)(PIXELS * so_axis_place(&at->x, x)),
                 (int)(PIXELS * so_axis_place(&at->y, y)));
}

/* Above 0 for the colour of positive weights, and below 0 for that of negative ones. */
static inline int warmth(so_colour colour)
{
    return (int)(colour >> 16) - (int)(colour & 255);
}

static inline void assert_text(const char *text, const char *expected)
{
    ck_assert_msg(strcmp(text, expected) == 0, "'%s' is not '%s'", text, expected);
}

/* Text that was clipped would leave ink at the edge. */
static inline void assert_clear_border(void)
{
    int width = cairo_image_surface_get_width(image),
        height = cairo_image_surface_get_height(image);
    for (int y = 0; y < height; y++)
        for (int x = 0; x < width; x++)
            if (SO_MIN(SO_MIN(x, width - 1 - x), SO_MIN(y, height - 1 - y)) < 2 * PIXELS &&
                pixel(x, y) != SO_WHITE)
                ck_abort_msg("there is ink at %d, %d of %d by %d", x, y, width, height);
}

/* Whether a pixel within a point of this place has the colour. */
static inline bool is_near(size_t panel, double x, double y, so_colour colour)
{
    const so_panel *at = plot.figure.panels[panel];
    int column = (int)(PIXELS * so_axis_place(&at->x, x)),
        row = (int)(PIXELS * so_axis_place(&at->y, y));
    bool found = false;
    for (int down = -PIXELS; down <= PIXELS; down++)
        for (int across = -PIXELS; across <= PIXELS; across++)
            found |= pixel(column + across, row + down) == colour;
    return found;
}

#endif

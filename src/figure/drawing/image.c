/* A figure as PNG, SVG or PDF. */
#include "figure/drawing/page.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <errno.h>
#include <math.h>

static const double POINTS_PER_INCH = 72, LONGEST_SIDE = 32767, MOST_PIXELS = 2.5e8;

typedef struct {
    FILE *file;
    int cause; /* the errno of a failed write */
} sink;

static cairo_status_t write_bytes(void *context, const unsigned char *bytes, unsigned length)
{
    sink *out = context;
    if (fwrite(bytes, 1, length, out->file) == length)
        return CAIRO_STATUS_SUCCESS;
    out->cause = errno;
    return CAIRO_STATUS_WRITE_ERROR;
}

static cairo_surface_t *new_surface(so_image_format format, so_page page, double pixels, sink *out)
{
    cairo_surface_t *surface;
    if (format == SO_SVG)
        return cairo_svg_surface_create_for_stream(write_bytes, out, page.width, page.height);
    if (format == SO_PDF) {
        surface = cairo_pdf_surface_create_for_stream(write_bytes, out, page.width, page.height);
        cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATE_DATE,
                                       "2000-01-01T00:00:00Z");
        return surface;
    }
    surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)ceil(page.width * pixels),
                                         (int)ceil(page.height * pixels));
    cairo_surface_set_device_scale(surface, pixels, pixels);
    return surface;
}

static cairo_status_t render(so_figure *figure, so_page page, so_image_format format, double pixels,
                             sink *out)
{
    cairo_surface_t *surface = new_surface(format, page, pixels, out);
    cairo_status_t status = so_page_draw(figure, &page, surface, pixels);
    if (!status && format == SO_PNG)
        status = cairo_surface_write_to_png_stream(surface, write_bytes, out);
    cairo_surface_finish(surface);
    status = status ? status : cairo_surface_status(surface);
    cairo_surface_destroy(surface);
    return status;
}

bool so_figure_write(so_figure *figure, so_image_format format, double dpi, FILE *file,
                     const char *name, so_error *error)
{
    if (figure->arena.failed)
        return so_fail_memory(error);
    so_page page = so_page_lay_out(figure);
    double pixels = dpi / POINTS_PER_INCH, width = page.width * pixels,
           height = page.height * pixels;
    if (width * height > MOST_PIXELS || (format == SO_PNG && fmax(width, height) > LONGEST_SIDE))
        return so_fail(error, SO_BAD_USAGE,
                       "the figure would be %ld by %ld pixels; lower --dpi or --panel-size, or "
                       "change --columns",
                       lround(width), lround(height));
    sink out = {file, 0};
    cairo_status_t status = render(figure, page, format, pixels, &out);
    errno = out.cause;
    if (out.cause)
        return so_fail_errno(error, name);
    return !status || so_fail(error, SO_IO_ERROR, "%s: cannot draw the figure: %s", name,
                              cairo_status_to_string(status));
}

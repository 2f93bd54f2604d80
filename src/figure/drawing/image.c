/* A figure as PNG, SVG or PDF. Cairo writes it to memory, where it gains what cairo leaves out: the
 * resolution of a PNG, and the text of an SVG, which cairo would turn into outlines. */
#include "base/text.h"
#include "figure/drawing/layout.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <glib.h>
#include <math.h>

static const double POINTS_PER_INCH = 72, LONGEST_SIDE = 32767, MOST_PIXELS = 2.5e8;
static const double TALLEST_PAGE = 250 * SO_POINTS_PER_MILLIMETRE;
static const char SVG_END[] = "</svg>\n";

/* The signature of a PNG, and its first chunk. */
enum { PNG_HEADER = 33 };

typedef struct {
    so_text bytes;
    so_text addition; /* goes in at `addition_place` of the bytes */
    size_t addition_place;
} image;

static cairo_status_t keep_bytes(void *context, const unsigned char *bytes, unsigned length)
{
    so_text *text = context;
    so_put_bytes(text, bytes, length);
    return text->failed ? CAIRO_STATUS_NO_MEMORY : CAIRO_STATUS_SUCCESS;
}

static void put_escaped(so_text *svg, const char *text)
{
    char *escaped = g_markup_escape_text(text, -1);
    so_put(svg, escaped);
    g_free(escaped);
}

static void put_number(so_text *svg, const char *before, double value)
{
    so_put(svg, before);
    so_put_rounded(svg, round(100 * value) / 100 + 0.0, 8);
}

/* Each family but a generic one is a quoted string of CSS, in which a backslash escapes. */
static void open_svg_text(so_text *svg, const so_font *font)
{
    char **families = g_strsplit(so_font_families(font), ",", -1);
    so_text list = {0};
    for (char **family = families; *family; family++) {
        const char *quote = so_is_generic_family(g_strstrip(*family)) ? "" : "'";
        so_put(&list, quote);
        for (const char *at = *family; *at; at++) {
            if (*at == '\'' || *at == '\\')
                so_put_char(&list, '\\');
            so_put_char(&list, *at);
        }
        so_put_format(&list, "%s, ", quote);
    }
    so_put(svg, "<g xml:space=\"preserve\" font-family=\"");
    put_escaped(svg, so_text_string(&list));
    so_put(svg, "sans-serif\">\n");
    svg->failed |= list.failed;
    so_text_free(&list);
    g_strfreev(families);
}

static void put_svg_text(void *context, const so_text_line *line)
{
    so_text *svg = context;
    double degrees = atan2(line->matrix.yx, line->matrix.xx) * 180 / M_PI;
    put_number(svg, "<text x=\"", line->matrix.x0);
    put_number(svg, "\" y=\"", line->matrix.y0);
    put_number(svg, "\" font-size=\"", line->size);
    if (fabs(degrees) > 0.01) {
        put_number(svg, "\" transform=\"rotate(", degrees);
        put_number(svg, " ", line->matrix.x0);
        put_number(svg, " ", line->matrix.y0);
        so_put_char(svg, ')');
    }
    if (line->anchor > 0)
        so_put(svg, line->anchor < 1 ? "\" text-anchor=\"middle" : "\" text-anchor=\"end");
    if (line->bold)
        so_put(svg, "\" font-weight=\"bold");
    so_put_format(svg, "\" fill=\"#%06x\">", (unsigned)line->colour);
    put_escaped(svg, line->text);
    so_put(svg, "</text>\n");
}

static void put_big_endian(so_text *text, uint32_t value)
{
    for (int shift = 24; shift >= 0; shift -= 8)
        so_put_char(text, (char)(value >> shift));
}

/* The chunk that gives the pixels to a metre, and so the size in print. */
static void put_png_resolution(so_text *chunk, double dpi)
{
    enum { DATA_LENGTH = 9, METRES = 1 };
    uint32_t per_metre = (uint32_t)lround(dpi / 0.0254), crc = UINT32_MAX;
    put_big_endian(chunk, DATA_LENGTH);
    size_t checked = chunk->length;
    so_put(chunk, "pHYs");
    put_big_endian(chunk, per_metre);
    put_big_endian(chunk, per_metre);
    so_put_char(chunk, METRES);
    for (; checked < chunk->length; checked++) {
        crc ^= (unsigned char)chunk->bytes[checked];
        for (int bit = 0; bit < 8; bit++)
            crc = crc >> 1 ^ (crc & 1 ? 0xedb88320 : 0);
    }
    put_big_endian(chunk, ~crc);
}

static cairo_surface_t *new_surface(so_image_format format, so_page page, double pixels,
                                    so_text *bytes)
{
    cairo_surface_t *surface;
    if (format == SO_SVG) {
        surface = cairo_svg_surface_create_for_stream(keep_bytes, bytes, page.width, page.height);
        cairo_svg_surface_set_document_unit(surface, CAIRO_SVG_UNIT_PT);
    } else if (format == SO_PDF) {
        surface = cairo_pdf_surface_create_for_stream(keep_bytes, bytes, page.width, page.height);
        cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATE_DATE,
                                       "2000-01-01T00:00:00Z");
    } else {
        surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)lround(page.width * pixels),
                                             (int)lround(page.height * pixels));
        cairo_surface_set_device_scale(surface, pixels, pixels);
    }
    return surface;
}

static cairo_status_t render(so_figure *figure, so_page page, so_image_format format, double dpi,
                             image *out, so_error *error)
{
    so_canvas canvas = {.pixels = dpi / POINTS_PER_INCH, .context = &out->addition};
    cairo_surface_t *surface = new_surface(format, page, canvas.pixels, &out->bytes);
    canvas.cr = cairo_create(surface);
    if (format == SO_SVG) {
        canvas.on_text = put_svg_text;
        open_svg_text(&out->addition, figure->font);
    }
    so_page_draw(figure, &page, &canvas, error);
    cairo_status_t status = canvas.failed ? CAIRO_STATUS_NO_MEMORY : cairo_status(canvas.cr);
    cairo_destroy(canvas.cr);
    if (!status && format == SO_PNG)
        status = cairo_surface_write_to_png_stream(surface, keep_bytes, &out->bytes);
    cairo_surface_finish(surface);
    status = status ? status : cairo_surface_status(surface);
    cairo_surface_destroy(surface);
    if (format == SO_SVG) {
        so_put(&out->addition, "</g>\n");
        out->addition_place = out->bytes.length - strlen(SVG_END);
    } else if (format == SO_PNG) {
        put_png_resolution(&out->addition, dpi);
        out->addition_place = PNG_HEADER;
    }
    return !status && out->addition.failed ? CAIRO_STATUS_NO_MEMORY : status;
}

static bool write_image(image *out, FILE *file, const char *name, so_error *error)
{
    size_t head = out->addition_place, tail = out->bytes.length - head;
    return (fwrite(out->bytes.bytes, 1, head, file) == head || so_fail_errno(error, name)) &&
           so_text_flush(&out->addition, file, name, error) &&
           (fwrite(out->bytes.bytes + head, 1, tail, file) == tail || so_fail_errno(error, name));
}

static bool check_size(const so_figure *figure, so_page page, so_image_format format, double dpi,
                       so_error *error)
{
    double width = page.width * dpi / POINTS_PER_INCH, height = page.height * dpi / POINTS_PER_INCH;
    if (width * height > MOST_PIXELS || (format == SO_PNG && fmax(width, height) > LONGEST_SIDE))
        return so_fail(error, SO_BAD_USAGE,
                       "the figure would be %ld by %ld pixels; lower `dpi` or `panel-size`, or "
                       "change `columns`",
                       lround(width), lround(height));
    if (figure->panel_width == 0 &&
        (page.height > TALLEST_PAGE || page.width > so_figure_width_limit(figure) + 0.1))
        so_note(error, "the figure is %ld by %ld mm, which is more than a journal's page holds",
                lround(page.width / SO_POINTS_PER_MILLIMETRE),
                lround(page.height / SO_POINTS_PER_MILLIMETRE));
    return true;
}

bool so_figure_write(so_figure *figure, so_image_format format, double dpi, FILE *file,
                     const char *name, so_error *error)
{
    so_page page;
    if (figure->arena.failed)
        return so_fail_memory(error);
    if (!so_page_lay_out(figure, &page, error) || !check_size(figure, page, format, dpi, error))
        return false;
    image out = {0};
    cairo_status_t status = render(figure, page, format, dpi, &out, error);
    bool ok = status ? so_fail(error, SO_IO_ERROR, "%s: cannot draw the figure: %s", name,
                               cairo_status_to_string(status))
                     : write_image(&out, file, name, error);
    so_text_free(&out.bytes);
    so_text_free(&out.addition);
    return ok;
}

#include "figure/drawing/draw.h"

#include <math.h>
#include <string.h>

enum { LINE_SIZE = 400 };
static const char ELLIPSIS[] = "…";

/* Half the height of a digit, as a share of the font's size. */
static const double HALF_DIGIT = 0.365;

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

/* Fontconfig holds its fonts by offsets and not by pointers, so LeakSanitizer takes them for lost.
 */
/* NOLINTNEXTLINE(bugprone-reserved-identifier) */
__attribute__((visibility("default"))) const char *__lsan_default_suppressions(void)
{
    return "leak:libfontconfig";
}

void so_set_font(cairo_t *cr, double size, bool bold)
{
    cairo_select_font_face(cr, "DejaVu Sans", CAIRO_FONT_SLANT_NORMAL,
                           bold ? CAIRO_FONT_WEIGHT_BOLD : CAIRO_FONT_WEIGHT_NORMAL);
    cairo_set_font_size(cr, size);
}

/* The length of the character there, or 0 if cairo would refuse it and stop drawing. */
static size_t character_length(const unsigned char *at)
{
    static const uint32_t least[] = {0, ' ', 0xa0, 0x800, 0x10000};
    size_t length = *at < 0x7f ? 1 : *at < 0xc0 ? 0 : *at < 0xe0 ? 2 : *at < 0xf0 ? 3 : 4;
    uint32_t code = length > 1 ? *at & 0xffU >> length : *at;
    for (size_t i = 1; i < length; i++) {
        if ((at[i] & 0xc0) != 0x80)
            return 0;
        code = code << 6 | (at[i] & 0x3f);
    }
    bool is_reserved = (code >= 0xd800 && code < 0xe000) || (code >= 0xfdd0 && code < 0xfdf0) ||
                       (code & 0xfffe) == 0xfffe || code > 0x10ffff;
    return code < least[length] || is_reserved ? 0 : length;
}

static void make_printable(char line[LINE_SIZE], const char *text)
{
    size_t used = 0;
    while (*text && used + 4 + sizeof ELLIPSIS < LINE_SIZE) {
        size_t length = character_length((const unsigned char *)text);
        memcpy(line + used, length ? text : "?", SO_MAX(length, 1));
        used += SO_MAX(length, 1);
        text += SO_MAX(length, 1);
    }
    stpcpy(line + used, *text ? ELLIPSIS : "");
}

static double advance(cairo_t *cr, const char *line)
{
    cairo_text_extents_t extents;
    cairo_text_extents(cr, line, &extents);
    return extents.x_advance;
}

double so_text_width(cairo_t *cr, const char *text)
{
    char line[LINE_SIZE];
    make_printable(line, text);
    return advance(cr, line);
}

static bool continues_character(char byte)
{
    return (byte & 0xc0) == 0x80;
}

static void shorten(cairo_t *cr, const char *line, double room, char *shorter)
{
    size_t length = strlen(line);
    stpcpy(shorter, line);
    for (size_t kept = length / 2; room > 0 && kept-- > 0 && advance(cr, shorter) > room + 0.01;) {
        size_t head = kept, tail = length - kept;
        while (continues_character(line[head]))
            head--;
        while (continues_character(line[tail]))
            tail++;
        stpcpy(stpcpy(mempcpy(shorter, line, head), ELLIPSIS), line + tail);
    }
}

void so_draw_text(cairo_t *cr, const char *text, so_place place)
{
    char line[LINE_SIZE], shown[LINE_SIZE + sizeof ELLIPSIS];
    cairo_matrix_t font;
    make_printable(line, text);
    shorten(cr, line, place.room, shown);
    cairo_get_font_matrix(cr, &font);
    double width = advance(cr, shown);
    cairo_save(cr);
    cairo_translate(cr, place.x, place.y);
    cairo_rotate(cr, place.angle);
    cairo_move_to(cr, -place.anchor * width, HALF_DIGIT * font.yy);
    cairo_show_text(cr, shown);
    cairo_restore(cr);
    cairo_new_path(cr);
}

/* The space at which to end a line, best after a comma. NULL if it fits, or has none. */
static char *find_break(cairo_t *cr, char *line, double room)
{
    char *last = NULL, *after_comma = NULL;
    if (advance(cr, line) <= room)
        return NULL;
    for (char *space = line; *space && (space = strchr(space + 1, ' '));) {
        *space = '\0';
        bool fits = advance(cr, line) <= room;
        *space = ' ';
        if (!fits && last)
            break;
        last = space;
        after_comma = space[-1] == ',' ? space : after_comma;
    }
    return after_comma ? after_comma : last;
}

size_t so_wrap_text(cairo_t *cr, const char *text, so_place place, size_t most_lines,
                    double leading)
{
    char whole[LINE_SIZE];
    size_t count = 0;
    make_printable(whole, text ? text : "");
    for (char *line = whole; line && *line; count++) {
        char *end = count + 1 < most_lines ? find_break(cr, line, place.room) : NULL;
        if (end)
            *end++ = '\0';
        if (leading > 0)
            so_draw_text(cr, line, place);
        place.x -= leading * sin(place.angle);
        place.y += leading * cos(place.angle);
        line = end;
    }
    return count;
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

void so_draw_marker(cairo_t *cr, so_marker marker, double x, double y, double radius)
{
    static const struct {
        int corners;
        double turn, size;
    } shapes[] = {[SO_SQUARE] = {4, 0.5, 1.25},
                  [SO_TRIANGLE] = {3, 0, 1.4},
                  [SO_DIAMOND] = {4, 0, 1.25},
                  [SO_WEDGE] = {3, 0.5, 1.4}};
    if (marker == SO_CROSS) {
        so_draw_line(cr, x - radius, y - radius, x + radius, y + radius);
        so_draw_line(cr, x - radius, y + radius, x + radius, y - radius);
        return;
    }
    if (marker == SO_DISC)
        cairo_arc(cr, x, y, radius, 0, 2 * M_PI);
    for (int i = 0; i < shapes[marker].corners; i++) {
        double angle = 2 * M_PI * (i + shapes[marker].turn) / shapes[marker].corners;
        double reach = radius * shapes[marker].size;
        cairo_line_to(cr, x + reach * sin(angle), y - reach * cos(angle));
    }
    cairo_fill(cr);
}

static void paint_image(cairo_t *cr, cairo_surface_t *image, so_box box)
{
    cairo_save(cr);
    cairo_rectangle(cr, box.x, box.y, box.width, box.height);
    cairo_clip(cr);
    cairo_translate(cr, box.x, box.y);
    cairo_scale(cr, box.width / cairo_image_surface_get_width(image),
                box.height / cairo_image_surface_get_height(image));
    cairo_set_source_surface(cr, image, 0, 0);
    cairo_paint(cr);
    cairo_restore(cr);
}

/* Viewers of SVG and PDF blur an image that they enlarge, so each cell is drawn out in pixels. */
void so_draw_raster(so_canvas *canvas, so_box box, size_t columns, size_t rows,
                    uint32_t (*cell)(const void *context, size_t column, size_t row),
                    const void *context)
{
    size_t across = (size_t)fmax(1, ceil(box.width * canvas->pixels / (double)columns - 0.01));
    size_t down = (size_t)fmax(1, ceil(box.height * canvas->pixels / (double)rows - 0.01));
    cairo_surface_t *image = cairo_image_surface_create(
        CAIRO_FORMAT_ARGB32, (int)(columns * across), (int)(rows * down));
    uint32_t *line = (uint32_t *)cairo_image_surface_get_data(image);
    size_t stride = (size_t)cairo_image_surface_get_stride(image) / sizeof *line;
    canvas->failed |= !line;
    for (size_t row = 0; line && row < rows; row++, line += down * stride) {
        for (size_t column = 0; column < columns; column++) {
            uint32_t pixel = cell(context, column, row);
            for (size_t i = 0; i < across; i++)
                line[column * across + i] = pixel;
        }
        for (size_t i = 1; i < down; i++)
            memcpy(line + i * stride, line, stride * sizeof *line);
    }
    cairo_surface_mark_dirty(image);
    paint_image(canvas->cr, image, box);
    cairo_surface_destroy(image);
}

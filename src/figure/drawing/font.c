#include "figure/drawing/font.h"

#include "base/hash-table.h"
#include "base/random.h"

#include <math.h>
#include <pango/pangocairo.h>
#include <stdlib.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

/* In bytes, for its threads and its fonts. */
enum { ROOM_FOR_PANGO = 64 << 20 };

/* Journals ask for Arial. Liberation Sans has its widths, so an SVG looks the same with either. */
static const char DEFAULT_FAMILIES[] = "Arial,Liberation Sans,DejaVu Sans";

/* All text is set at this size and then scaled, so that Pango looks for its fonts only once. */
static const double SET_SIZE = 64;

/* As shares of the size: half the height of a digit, and the distance between lines. */
static const double HALF_DIGIT = 0.36, LEADING = 1.2;

struct so_font {
    PangoLayout *layout;
    PangoFontDescription *description;
    double size;
    bool bold;
    char *families, *missed_text;

    /* Fitting a figure measures the same texts many times, so their extents are kept. */
    so_hash_table extent_of; /* from a hash of the text, its size and its room */
    GArray *extents;
};

/* Fontconfig holds its fonts by offsets, which LeakSanitizer takes for lost memory. */
/* NOLINTNEXTLINE(bugprone-reserved-identifier) */
__attribute__((visibility("default"))) const char *__lsan_default_suppressions(void)
{
    return "leak:libfontconfig";
}

/* NOLINTNEXTLINE(bugprone-reserved-identifier) */
__attribute__((visibility("default"))) const char *__lsan_default_options(void)
{
    return "print_suppressions=0";
}

/* Without hinting, text is as wide on every surface as it was when it was measured. */
static PangoLayout *new_layout(void)
{
    PangoContext *context = pango_font_map_create_context(pango_cairo_font_map_get_default());
    cairo_font_options_t *options = cairo_font_options_create();
    cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
    cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
    pango_cairo_context_set_font_options(context, options);
    cairo_font_options_destroy(options);
    pango_context_set_round_glyph_positions(context, FALSE);
    pango_context_set_language(context, pango_language_from_string("en"));
    PangoLayout *layout = pango_layout_new(context);
    pango_layout_set_single_paragraph_mode(layout, TRUE);
    g_object_unref(context);
    return layout;
}

/* A printable copy, for g_free. It is also fit for XML, which forbids control characters. */
static char *printable(const char *text)
{
    GString *copy = g_string_new("");
    while (text && *text && copy->len < SO_LONGEST_TEXT) {
        gunichar character = g_utf8_get_char_validated(text, -1);
        bool is_valid = g_unichar_validate(character);
        bool is_printable =
            is_valid && !g_unichar_iscntrl(character) && (character & 0xfffe) != 0xfffe;
        g_string_append_unichar(copy, is_printable ? character : '?');
        text = is_valid ? g_utf8_next_char(text) : text + 1;
    }
    return g_string_free(g_string_append(copy, text && *text ? "…" : ""), FALSE);
}

/* The installed font that a name leads to, or NULL. Free it with pango_font_description_free. */
static PangoFontDescription *font_found(so_font *font, const char *family)
{
    pango_font_description_set_family(font->description, family);
    PangoFont *found =
        pango_context_load_font(pango_layout_get_context(font->layout), font->description);
    if (!found)
        return NULL;
    PangoFontDescription *description = pango_font_describe(found);
    g_object_unref(found);
    return description;
}

bool so_is_generic_family(const char *family)
{
    static const char *const generic[] = {"serif",   "sans-serif", "monospace",
                                          "cursive", "fantasy",    "system-ui"};
    for (size_t i = 0; i < SO_COUNT(generic); i++)
        if (g_ascii_strcasecmp(family, generic[i]) == 0)
            return true;
    return false;
}

/* Whether the first of some names is that of the font found, or stands for any font of its kind. A
 * condensed or light font goes by the name of its family, with a word after it. */
static bool is_as_asked(const char *asked, const PangoFontDescription *found)
{
    const char *family = pango_font_description_get_family(found);
    bool is_variant = pango_font_description_get_stretch(found) != PANGO_STRETCH_NORMAL ||
                      pango_font_description_get_weight(found) != PANGO_WEIGHT_NORMAL;
    char *first = g_strstrip(g_strndup(asked, strcspn(asked, ",")));
    bool is_same = so_is_generic_family(first) || g_ascii_strcasecmp(first, "sans") == 0 ||
                   g_ascii_strcasecmp(first, "mono") == 0 ||
                   g_ascii_strncasecmp(first, family, strlen(family) + !is_variant) == 0;
    g_free(first);
    return is_same;
}

/* Fontconfig gets the user's choice alone. It prefers any installed font that is named outright to
 * its own stand-ins, so a default after "serif" would win. An SVG names the font found too. */
static void choose_family(so_font *font, const char *asked, so_error *error)
{
    PangoFontDescription *last_resort = font_found(font, "no such font");
    PangoFontDescription *found = font_found(font, asked);
    const char *family = found ? pango_font_description_get_family(found) : "sans-serif";
    if (found && last_resort && !is_as_asked(asked, found)) {
        bool is_unknown = pango_font_description_equal(found, last_resort);
        so_note(error,
                "%sthe font '%s' is not installed, so %s stands in; fc-list names those that are",
                is_unknown ? SO_WARNING : "", asked, family);
    }
    font->families = so_is_generic_family(asked) ? g_strjoin(",", family, asked, NULL)
                                                 : g_strjoin(",", asked, family, NULL);
    pango_font_description_free(found);
    pango_font_description_free(last_resort);
}

/* GLib ends the process when Pango cannot start a thread or get memory, as under a low `ulimit -v`.
 * So the room for them is tried first. Threads are kept from taking 64 MiB each for a heap. */
static bool has_room_for_pango(so_error *error)
{
#ifdef M_ARENA_MAX
    mallopt(M_ARENA_MAX, 1);
#endif
    void *volatile room = malloc(ROOM_FOR_PANGO);
    bool has_room = room != NULL;
    free(room);
    return has_room || so_fail(error, SO_NO_MEMORY,
                               "there is too little memory left to set text, which needs %s; "
                               "raise the limit, as with ulimit -v",
                               so_bytes(ROOM_FOR_PANGO).text);
}

so_font *so_font_new(const char *family, so_error *error)
{
    if (!has_room_for_pango(error))
        return NULL;
    so_font *font = g_new0(so_font, 1);
    font->layout = new_layout();
    font->extents = g_array_new(FALSE, FALSE, sizeof(so_extent));
    font->description = pango_font_description_new();
    pango_font_description_set_absolute_size(font->description, SET_SIZE * PANGO_SCALE);
    char *chosen = printable(family ? family : DEFAULT_FAMILIES);
    if (family)
        choose_family(font, chosen, error);
    else
        font->families = g_strdup(chosen);
    pango_font_description_set_family(font->description, chosen);
    g_free(chosen);
    so_font_set(font, SO_SMALL_FONT, false);
    return font;
}

void so_font_free(so_font *font)
{
    if (!font)
        return;
    g_object_unref(font->layout);
    pango_font_description_free(font->description);
    g_free(font->families);
    g_free(font->missed_text);
    so_hash_table_free(&font->extent_of);
    g_array_unref(font->extents);
    g_free(font);
}

const char *so_font_families(const so_font *font)
{
    return font->families;
}

const char *so_font_missed_text(const so_font *font)
{
    return font->missed_text;
}

void so_font_set(so_font *font, double size, bool bold)
{
    font->size = size;
    font->bold = bold;
    pango_font_description_set_weight(font->description,
                                      bold ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL);
    pango_layout_set_font_description(font->layout, font->description);
}

double so_font_leading(const so_font *font)
{
    return LEADING * font->size;
}

/* Puts one line in the layout, and gives its width. */
static double set_line(so_font *font, const char *line, size_t length)
{
    int width;
    pango_layout_set_text(font->layout, line, (int)length);
    pango_layout_get_size(font->layout, &width, NULL);
    return width * font->size / (SET_SIZE * PANGO_SCALE);
}

/* The most bytes that fit, by bisection. They are whole characters, at least one and not all. */
static size_t longest_fitting(so_font *font, const char *text, double room)
{
    glong fitting = 1, too_many = g_utf8_strlen(text, -1);
    while (too_many - fitting > 1) {
        glong tried = fitting + SO_MIN((too_many - fitting) / 2, SO_MAX(fitting, 32));
        size_t bytes = (size_t)(g_utf8_offset_to_pointer(text, tried) - text);
        if (set_line(font, text, bytes) <= room)
            fitting = tried;
        else
            too_many = tried;
    }
    return (size_t)(g_utf8_offset_to_pointer(text, fitting) - text);
}

/* The number of bytes for the first line. It ends after a comma if it can, else at a space, else
 * within a word. */
static size_t first_line(so_font *font, const char *text, double room)
{
    size_t length = strlen(text), space = 0, comma = 0;
    if (room <= 0 || set_line(font, text, length) <= room + 0.01)
        return length;
    size_t fitting = longest_fitting(font, text, room);
    for (size_t end = 1; end <= fitting; end++) {
        space = text[end] == ' ' ? end : space;
        comma = text[end] == ' ' && text[end - 1] == ',' ? end : comma;
    }
    if (comma > 0)
        return comma;
    return space > 0 ? space : fitting;
}

static so_extent measure(so_font *font, const char *text, double room)
{
    so_extent extent = {0};
    char *whole = printable(text);
    for (const char *line = whole; *line; line += *line == ' ') {
        size_t length = first_line(font, line, room);
        extent.width = fmax(extent.width, set_line(font, line, length));
        extent.lines++;
        line += length;
        extent.splits_word |= *line && *line != ' ';
    }
    extent.height = (double)extent.lines * so_font_leading(font);
    g_free(whole);
    return extent;
}

so_extent so_measure_text(so_font *font, const char *text, double room)
{
    const double setting[] = {font->bold ? -font->size : font->size, room};
    uint64_t bits[SO_COUNT(setting)];
    memcpy(bits, setting, sizeof bits);
    uint64_t key = so_hash_string(so_hash(so_hash(0, bits[0]), bits[1]), text ? text : "");
    uint64_t known = so_hash_table_get(&font->extent_of, key);
    if (known)
        return g_array_index(font->extents, so_extent, known - 1);
    so_extent extent = measure(font, text, room);
    if (so_hash_table_reserve(&font->extent_of, font->extent_of.count + 1, &(so_error){0})) {
        g_array_append_val(font->extents, extent);
        so_hash_table_add(&font->extent_of, key, font->extents->len);
    }
    return extent;
}

double so_text_width(so_font *font, const char *text)
{
    return so_measure_text(font, text, 0).width;
}

static so_colour current_colour(cairo_t *cr)
{
    double red = 0, green = 0, blue = 0;
    cairo_pattern_get_rgba(cairo_get_source(cr), &red, &green, &blue, NULL);
    return (so_colour)(lround(255 * red) << 16 | lround(255 * green) << 8 | lround(255 * blue));
}

/* The origin is on the baseline. */
static void draw_line(so_canvas *canvas, const char *text, size_t length, double anchor)
{
    so_font *font = canvas->font;
    cairo_t *cr = canvas->cr;
    double width = set_line(font, text, length);
    PangoLayoutLine *glyphs = pango_layout_get_line_readonly(font->layout, 0);
    so_text_line line = {.text = pango_layout_get_text(font->layout),
                         .anchor = anchor,
                         .width = width,
                         .size = font->size,
                         .bold = font->bold,
                         .colour = current_colour(cr)};
    if (!font->missed_text && pango_layout_get_unknown_glyphs_count(font->layout) > 0)
        font->missed_text = g_strdup(line.text);
    if (canvas->on_text) {
        cairo_get_matrix(cr, &line.matrix);
        canvas->on_text(canvas->context, &line);
        return;
    }
    cairo_save(cr);
    cairo_move_to(cr, -anchor * width, 0);
    cairo_scale(cr, font->size / SET_SIZE, font->size / SET_SIZE);
    pango_cairo_show_layout_line(cr, glyphs);
    cairo_restore(cr);
    cairo_new_path(cr);
}

void so_draw_text(so_canvas *canvas, const char *text, so_place place)
{
    so_font *font = canvas->font;
    cairo_t *cr = canvas->cr;
    double leading = so_font_leading(font), height = so_measure_text(font, text, place.room).height;
    char *whole = printable(text);
    cairo_save(cr);
    cairo_translate(cr, place.x, place.y);
    cairo_rotate(cr, place.angle);
    cairo_translate(cr, 0, (leading - height) / 2 + HALF_DIGIT * font->size);
    for (const char *line = whole; *line; line += *line == ' ') {
        size_t length = first_line(font, line, place.room);
        draw_line(canvas, line, length, place.anchor);
        cairo_translate(cr, 0, leading);
        line += length;
    }
    cairo_restore(cr);
    g_free(whole);
}

#include "figure/drawing/page.h"

#include <math.h>

enum { BORDER = 6, GUTTER = 10, KEY_WIDTH = 14, KEY_GAP = 4, KEY_LEADING = 11, HEADING_LINES = 3 };

/* By the number of columns. With their axes, two or three panels span a journal's page. */
static const double WIDTHS[] = {330, 195, 112}, HEIGHTS[] = {200, 130, 90};
static const double SQUARES[] = {300, 170, 125}, BARE_SQUARES[] = {500, 245, 160};

/* Without hinting, text is as wide on every surface as it was when it was measured. */
static cairo_t *new_context(cairo_surface_t *surface)
{
    cairo_t *cr = cairo_create(surface);
    cairo_font_options_t *options = cairo_font_options_create();
    cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
    cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
    cairo_set_font_options(cr, options);
    cairo_font_options_destroy(options);
    return cr;
}

static size_t choose_columns(size_t panels)
{
    if (panels <= 4)
        return panels == 4 ? 2 : panels;
    return panels <= 12 ? 3 : (size_t)ceil(sqrt((double)panels));
}

static void choose_sizes(so_figure *figure)
{
    figure->columns = figure->columns ? SO_MIN(figure->columns, figure->panel_count)
                                      : choose_columns(figure->panel_count);
    size_t size = SO_MIN(figure->columns, SO_COUNT(WIDTHS)) - 1;
    if (figure->panel_width > 0)
        return;
    const so_panel *first = figure->panels[0];
    const double *squares = first->bare ? BARE_SQUARES : SQUARES;
    figure->panel_width = figure->square ? squares[size] : WIDTHS[size];
    figure->panel_height = figure->square ? squares[size] : HEIGHTS[size];
    if (first->x.named && !figure->square)
        figure->panel_width = fmax(figure->panel_width, 13 * (double)first->x.tick_count);
}

/* Gives the heading's height, and draws it if asked. */
static double heading(const so_figure *figure, cairo_t *cr, double width, bool draws)
{
    double height = 0;
    for (int is_title = 1; is_title >= 0; is_title--) {
        double leading = is_title ? SO_TITLE_FONT + 3 : SO_LABEL_FONT + 3;
        so_place place = {.x = BORDER, .y = BORDER + height + leading / 2, .room = width};
        so_set_font(cr, leading - 3, is_title);
        so_set_colour(cr, is_title ? SO_INK : SO_SLATE, 1);
        height += leading * (double)so_wrap_text(cr, is_title ? figure->title : figure->subtitle,
                                                 place, HEADING_LINES, draws ? leading : 0);
    }
    return height > 0 ? height + BORDER : 0;
}

static void draw_key(cairo_t *cr, const so_key *key, double x, double y)
{
    so_set_colour(cr, key->colour, 1);
    cairo_set_line_width(cr, 1);
    if (key->has_line)
        so_draw_line(cr, x, y, x + KEY_WIDTH, y);
    if (key->has_marker)
        so_draw_marker(cr, key->marker, x + KEY_WIDTH / 2.0, y, 2.2);
    if (!key->has_patch)
        return;
    cairo_rectangle(cr, x + 1, y - 3.5, KEY_WIDTH - 2, 7);
    cairo_fill_preserve(cr);
    so_set_colour(cr, SO_GREY, 1);
    cairo_set_line_width(cr, 0.4);
    cairo_stroke(cr);
}

/* Gives the legend's height, and draws it if `top` is not 0. */
static double legend(const so_figure *figure, cairo_t *cr, double width, double top)
{
    double x = 0, y = 0;
    so_set_font(cr, SO_SMALL_FONT, false);
    for (const so_key *key = figure->keys; key < figure->keys + figure->key_count; key++) {
        double indent =
            key->has_line || key->has_marker || key->has_patch ? KEY_WIDTH + KEY_GAP : 0;
        double length = indent + so_text_width(cr, key->text);
        if (y == 0 || x + length > width) {
            x = 0;
            y += KEY_LEADING;
        }
        so_place place = {BORDER + x + indent, top + y - KEY_LEADING / 2.0, 0, 0, width - indent};
        if (top > 0)
            draw_key(cr, key, BORDER + x, place.y);
        so_set_colour(cr, SO_INK, 1);
        size_t lines = so_wrap_text(cr, key->text, place, HEADING_LINES, top > 0 ? KEY_LEADING : 0);
        y += lines > 1 ? (double)(lines - 1) * KEY_LEADING : 0;
        x += length + GUTTER;
    }
    return y;
}

static double cell_width(const so_figure *figure, so_margins margins)
{
    return margins.left + figure->panel_width + margins.right + GUTTER;
}

/* The wide panels go last, since their width follows from the margins of the others. */
static so_margins measure_panels(so_figure *figure, cairo_t *cr)
{
    so_margins margins = {0};
    for (int wide = 0; wide <= 1; wide++)
        for (size_t i = 0; i < figure->panel_count; i++) {
            so_panel *panel = figure->panels[i];
            if (panel->wide != wide)
                continue;
            panel->area.width = figure->panel_width +
                                wide * (double)(figure->columns - 1) * cell_width(figure, margins);
            panel->area.height = figure->panel_height;
            so_frame_measure(cr, panel, &margins);
        }
    return margins;
}

static so_page lay_out(so_figure *figure, cairo_t *cr)
{
    choose_sizes(figure);
    so_page page = {.margins = measure_panels(figure, cr)};
    double across = cell_width(figure, page.margins);
    double down = page.margins.top + figure->panel_height + page.margins.bottom + GUTTER;
    double inner = (double)figure->columns * across - GUTTER;
    double top = BORDER + heading(figure, cr, inner, false) - down;
    for (size_t i = 0, column = figure->columns; i < figure->panel_count; i++) {
        so_panel *panel = figure->panels[i];
        if (column >= figure->columns || panel->wide) {
            column = 0;
            top += down;
        }
        panel->area.x = BORDER + (double)column * across + page.margins.left;
        panel->area.y = top + page.margins.top;
        if (panel->wide)
            panel->area.width = inner - page.margins.left - page.margins.right;
        column += panel->wide ? figure->columns : 1;
    }
    page.legend_top = top + down - GUTTER + KEY_GAP;
    page.width = ceil(inner + 2 * BORDER);
    page.height = ceil(page.legend_top + legend(figure, cr, page.width - 2 * BORDER, 0) + BORDER);
    return page;
}

so_page so_page_lay_out(so_figure *figure)
{
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, 1, 1);
    cairo_t *cr = new_context(surface);
    so_page page = lay_out(figure, cr);
    cairo_destroy(cr);
    cairo_surface_destroy(surface);
    return page;
}

cairo_status_t so_page_draw(so_figure *figure, const so_page *page, cairo_surface_t *surface,
                            double pixels)
{
    cairo_t *cr = new_context(surface);
    so_canvas canvas = {.cr = cr, .pixels = pixels};
    so_set_colour(cr, SO_WHITE, 1);
    cairo_paint(cr);
    heading(figure, cr, page->width - 2 * BORDER, true);
    for (size_t i = 0; i < figure->panel_count; i++) {
        char letters[] = {(char)('A' + i / 26 - 1), (char)('A' + i % 26), '\0'};
        so_frame_draw(&canvas, figure->panels[i], letters + (i < 26) + (figure->panel_count == 1),
                      page->margins);
    }
    legend(figure, cr, page->width - 2 * BORDER, page->legend_top);
    cairo_status_t status = canvas.failed ? CAIRO_STATUS_NO_MEMORY : cairo_status(cr);
    cairo_destroy(cr);
    return status;
}

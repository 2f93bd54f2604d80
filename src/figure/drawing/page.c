#include "figure/drawing/layout.h"

#include <math.h>

enum { KEY_WIDTH = 14, KEY_GAP = 4, KEY_SPACING = 10, LINE_GAP = 2 };

/* A text across the page, under `top`. Gives its height, and draws it if there is a canvas. */
static double paragraph(so_font *font, so_canvas *canvas, const char *text, double top, double room)
{
    double height = so_measure_text(font, text, room).height;
    if (canvas)
        so_draw_text(canvas, text, (so_place){.x = SO_BORDER, .y = top + height / 2, .room = room});
    return height > 0 ? height + LINE_GAP : 0;
}

/* Gives the height of the title and the subtitle, and draws them if there is a canvas. */
static double heading(const so_figure *figure, so_canvas *canvas, double room)
{
    so_font_set(figure->font, SO_TITLE_FONT, true);
    if (canvas)
        so_set_colour(canvas->cr, SO_INK, 1);
    double height = paragraph(figure->font, canvas, figure->title, SO_BORDER, room);
    so_font_set(figure->font, SO_LABEL_FONT, false);
    if (canvas)
        so_set_colour(canvas->cr, SO_SLATE, 1);
    height += paragraph(figure->font, canvas, figure->subtitle, SO_BORDER + height, room);
    return height > 0 ? height + LINE_GAP : 0;
}

static void draw_symbol(cairo_t *cr, const so_key *key, double x, double y)
{
    so_set_colour(cr, key->colour, 1);
    so_set_pen(cr, key->line_width > 0 ? key->line_width : 1, key->dashes);
    if (key->has_line) {
        so_draw_line(cr, x, y, x + KEY_WIDTH - (key->line_end == SO_ARROW_END ? 2 : 0), y);
        so_draw_line_end(cr, key->line_end, x + KEY_WIDTH, y, 0, 5);
    }
    if (key->line_end == SO_BAR_END)
        so_draw_line_end(cr, key->line_end, x, y, M_PI, 5);
    so_set_pen(cr, 0.7, SO_SOLID);
    if (key->has_marker)
        (key->open ? so_draw_open_marker : so_draw_marker)(cr, key->marker, x + KEY_WIDTH / 2.0, y,
                                                           2.2);
    if (!key->has_patch)
        return;
    cairo_rectangle(cr, x + 1, y - 3.5, KEY_WIDTH - 2, 7);
    cairo_fill_preserve(cr);
    so_set_colour(cr, SO_GREY, 1);
    so_set_pen(cr, 0.4, SO_SOLID);
    cairo_stroke(cr);
}

/* Gives the legend's height, and draws it under `top` if there is a canvas. */
static double legend(const so_figure *figure, so_canvas *canvas, double top, double room)
{
    double x = 0, y = 0, line_height = 0;
    so_font_set(figure->font, SO_SMALL_FONT, false);
    for (const so_key *key = figure->keys; key < figure->keys + figure->key_count; key++) {
        bool has_symbol = key->has_line || key->has_marker || key->has_patch;
        double indent = has_symbol ? KEY_WIDTH + KEY_GAP : 0;
        so_extent text = so_measure_text(figure->font, key->text, room - indent);
        if (text.lines == 0)
            continue;
        if (x > 0 && (x + indent + text.width > room || text.lines > 1)) {
            y += line_height;
            x = line_height = 0;
        }
        if (canvas) {
            draw_symbol(canvas->cr, key, SO_BORDER + x,
                        top + y + so_font_leading(figure->font) / 2);
            so_set_colour(canvas->cr, SO_INK, 1);
            so_draw_text(canvas, key->text,
                         (so_place){.x = SO_BORDER + x + indent,
                                    .y = top + y + text.height / 2,
                                    .room = room - indent});
        }
        line_height = fmax(line_height, text.height + LINE_GAP);
        x += indent + text.width + KEY_SPACING;
    }
    return y + line_height;
}

bool so_page_lay_out(so_figure *figure, so_page *page, so_error *error)
{
    so_box grid;
    if (!so_arrange_panels(figure, &grid, error))
        return false;
    double top = SO_BORDER + heading(figure, NULL, grid.width);
    for (size_t i = 0; i < figure->panel_count; i++) {
        figure->panels[i]->area.x += SO_BORDER;
        figure->panels[i]->area.y += top;
    }
    page->width = grid.width + 2 * SO_BORDER;
    page->legend_top = top + grid.height + KEY_GAP;
    double legend_height = legend(figure, NULL, 0, grid.width);
    page->height = ceil((legend_height > 0 ? page->legend_top + legend_height : top + grid.height) +
                        SO_BORDER);
    return true;
}

void so_page_draw(so_figure *figure, const so_page *page, so_canvas *canvas, so_error *error)
{
    size_t left_out = 0;
    canvas->font = figure->font;
    canvas->error = error;
    so_set_colour(canvas->cr, SO_WHITE, 1);
    cairo_paint(canvas->cr);
    heading(figure, canvas, page->width - 2 * SO_BORDER);
    for (size_t i = 0; i < figure->panel_count; i++)
        left_out += so_frame_draw(canvas, figure->panels[i], so_panel_letter(figure, i).text);
    legend(figure, canvas, page->legend_top, page->width - 2 * SO_BORDER);
    canvas->failed |= figure->arena.failed;
    if (left_out > 0)
        so_warn(error,
                "the axes have no room for %zu of their names; raise `width` or `panel-size`, or "
                "draw fewer",
                left_out);
    if (so_font_missed_text(figure->font))
        so_warn(error,
                "no installed font has all the characters of '%.100s'; install one for its "
                "script, such as a Noto font",
                so_font_missed_text(figure->font));
    so_warn_of_unused_renamings(&figure->renamings, error);
}

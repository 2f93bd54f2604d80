#include "figure/drawing/layout.h"

#include <math.h>

enum { BAR = 5, BAR_GAP = 5, BAR_STEPS = 128, WIDEST_BAR = 170 };

/* A title starts over the data, but no further than this from the panel's letter. In a narrow
 * panel it starts at the letter. */
enum { FARTHEST_TITLE = 44, NARROW_PANEL = 130 };

static const double THIN = 0.6;

/* The room that a label takes across its axis. */
static double label_depth(const so_panel *panel, const char *label, double room)
{
    so_font_set(panel->figure->font, SO_LABEL_FONT, false);
    double height = so_measure_text(panel->figure->font, label, room).height;
    return height > 0 ? height + SO_GAP : 0;
}

static const char *x_label(const so_panel *panel)
{
    return panel->hides_x_label || panel->continues ? NULL : panel->x.label;
}

static const char *y_label(const so_panel *panel)
{
    return panel->hides_y_label || panel->continues ? NULL : panel->y.label;
}

/* A label may reach a little beyond the ends of its axis. */
static double label_room(double axis_length)
{
    return axis_length + SO_GUTTER;
}

static double room_below(const so_panel *panel)
{
    return label_room(panel->area.width) * (double)(1 + panel->continued_by);
}

static double bar_depth(const so_panel *panel)
{
    if (!panel->bar.colour)
        return 0;
    return BAR_GAP + BAR + SO_TICK + SO_GAP + SO_SMALL_FONT +
           label_depth(panel, panel->bar.label, room_below(panel));
}

so_margins so_frame_measure(so_panel *panel)
{
    if (panel->bare)
        return (so_margins){0};
    so_choose_ticks(panel);
    so_margins margins = so_measure_ticks(panel);
    margins.left += label_depth(panel, y_label(panel), label_room(panel->area.height));
    margins.right = fmax(margins.right, 2 * SO_GAP);
    margins.bottom += label_depth(panel, x_label(panel), room_below(panel)) + bar_depth(panel);
    return margins;
}

/* From the left edge of the panel's margin. It leaves the font set for the title. */
static double title_indent(const so_panel *panel, const char *letter)
{
    so_font *font = panel->figure->font;
    so_font_set(font, SO_TITLE_FONT, true);
    double after_letter = *letter ? so_text_width(font, letter) + 2 * SO_GAP : 0;
    double indent = fmax(after_letter, fmin(panel->margins.left, FARTHEST_TITLE));
    so_font_set(font, SO_LABEL_FONT, false);
    bool is_tight = panel->title_span < NARROW_PANEL ||
                    indent + so_text_width(font, panel->title) > panel->title_span;
    return is_tight ? after_letter : indent;
}

double so_frame_measure_top(const so_panel *panel, const char *letter)
{
    double room = panel->title_span - title_indent(panel, letter);
    double height = so_measure_text(panel->figure->font, panel->title, room).height;
    return fmax(height, *letter ? SO_TITLE_FONT : 0) + 2 * SO_GAP +
           (panel->has_strip ? SO_STRIP : 0);
}

static void draw_title(so_canvas *canvas, const so_panel *panel, const char *letter)
{
    double left = panel->area.x - panel->margins.left, top = panel->area.y - panel->margins.top;
    double indent = title_indent(panel, letter), room = panel->title_span - indent;
    double height = so_measure_text(canvas->font, panel->title, room).height;
    so_draw_text(canvas, panel->title,
                 (so_place){.x = left + indent, .y = top + height / 2, .room = room});
    so_font_set(canvas->font, SO_TITLE_FONT, true);
    so_draw_text(canvas, letter, (so_place){.x = left, .y = top + 4.1});
}

static void draw_outline(cairo_t *cr, const so_panel *panel)
{
    so_box area = panel->area;
    cairo_move_to(cr, area.x, area.y);
    cairo_line_to(cr, area.x, area.y + area.height);
    cairo_line_to(cr, area.x + area.width, area.y + area.height);
    if (panel->boxed) {
        cairo_line_to(cr, area.x + area.width, area.y);
        cairo_close_path(cr);
    }
    cairo_stroke(cr);
}

/* Centred under the panel, in the room that starts at `top`. Gives the bottom of that room. */
static double draw_label_below(so_canvas *canvas, const so_panel *panel, const char *label,
                               double top)
{
    so_box area = panel->area;
    double room = room_below(panel), depth = label_depth(panel, label, room);
    if (panel->continued_by > 0)
        area.width = panel->title_span - panel->margins.left - panel->margins.right;
    so_draw_text(canvas, label,
                 (so_place){area.x + area.width / 2, top + (depth + SO_GAP) / 2, 0.5, 0, room});
    return top + depth;
}

static uint32_t bar_cell(const void *context, size_t column, size_t row)
{
    (void)row;
    const so_panel *panel = context;
    double position = 2 * ((double)column + 0.5) / BAR_STEPS - 1;
    return so_opaque(panel->bar.colour(&panel->figure->palette, position));
}

/* Where a tick's text is centred: under its mark, unless it would reach past the panel. */
static double bar_text_place(const so_panel *panel, so_box box, size_t tick, double *half_width)
{
    const so_tick *at = &panel->bar.ticks[tick];
    double left = panel->area.x - SO_GUTTER / 2.0, right = left + label_room(panel->area.width);
    *half_width = so_text_width(panel->figure->font, so_tick_text(at)) / 2;
    return fmin(right - *half_width,
                fmax(left + *half_width, box.x + box.width * (1 + at->value) / 2));
}

static bool bar_texts_are_apart(const so_panel *panel, so_box box, size_t stride)
{
    for (size_t i = stride; i < panel->bar.tick_count; i += stride) {
        double before, after;
        double distance =
            bar_text_place(panel, box, i, &after) - bar_text_place(panel, box, i - stride, &before);
        if (distance < before + after + SO_GAP)
            return false;
    }
    return true;
}

static void draw_bar(so_canvas *canvas, const so_panel *panel, double top)
{
    const so_colour_bar *bar = &panel->bar;
    double width = fmin(panel->area.width, WIDEST_BAR), half_width;
    so_box box = {panel->area.x + (panel->area.width - width) / 2, top + BAR_GAP, width, BAR};
    so_draw_raster(canvas, &(so_raster){BAR_STEPS, 1, bar_cell, panel}, box, box);
    cairo_rectangle(canvas->cr, box.x, box.y, box.width, box.height);
    cairo_stroke(canvas->cr);
    so_font_set(canvas->font, SO_SMALL_FONT, false);
    size_t stride = 1;
    while (!bar_texts_are_apart(panel, box, stride))
        stride *= 2;
    double texts = box.y + BAR + SO_TICK + SO_GAP;
    for (size_t i = 0; i < bar->tick_count; i += stride) {
        double x = box.x + box.width * (1 + bar->ticks[i].value) / 2;
        so_draw_line(canvas->cr, x, box.y + BAR, x, box.y + BAR + SO_TICK);
        so_draw_text(canvas, so_tick_text(&bar->ticks[i]),
                     (so_place){.x = bar_text_place(panel, box, i, &half_width),
                                .y = texts + SO_SMALL_FONT / 2.0,
                                .anchor = 0.5});
    }
    draw_label_below(canvas, panel, bar->label, texts + SO_SMALL_FONT);
}

static void draw_labels(so_canvas *canvas, const so_panel *panel)
{
    so_box area = panel->area;
    double room = label_room(area.height), depth = label_depth(panel, y_label(panel), room);
    so_draw_text(canvas, y_label(panel),
                 (so_place){area.x - panel->margins.left + (depth - SO_GAP) / 2,
                            area.y + area.height / 2, 0.5, -M_PI / 2, room});
    double top = area.y + area.height + so_measure_ticks(panel).bottom;
    top = draw_label_below(canvas, panel, x_label(panel), top);
    if (panel->bar.colour)
        draw_bar(canvas, panel, top);
}

size_t so_frame_draw(so_canvas *canvas, so_panel *panel, const char *letter)
{
    cairo_t *cr = canvas->cr;
    so_box area = panel->area;
    panel->x.start = area.x;
    panel->x.end = area.x + area.width;
    panel->y.start = area.y + area.height;
    panel->y.end = area.y;
    cairo_save(cr);
    panel->draw(canvas, panel);
    cairo_restore(cr);

    so_set_colour(cr, SO_INK, 1);
    so_set_pen(cr, THIN, SO_SOLID);
    draw_title(canvas, panel, letter);
    if (panel->bare)
        return 0;
    draw_outline(cr, panel);
    draw_labels(canvas, panel);
    return so_draw_ticks(canvas, panel);
}

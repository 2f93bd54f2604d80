#include "figure/drawing/frame.h"

#include <math.h>

enum { TICK = 3, GAP = 2, LEADING = 10, BAR = 7, BAR_GAP = 6, LETTER_ROOM = 20 };
enum { MOST_TITLE_LINES = 4, MOST_LABEL_LINES = 2, BAR_STEPS = 128 };
static const double NAME_ROOM = 110, THIN = 0.6;

static double widest(cairo_t *cr, const so_tick *ticks, size_t count)
{
    double width = 0;
    so_set_font(cr, SO_SMALL_FONT, false);
    for (size_t i = 0; i < count; i++)
        width = fmax(width, so_text_width(cr, so_tick_text(&ticks[i])));
    return fmin(width, NAME_ROOM);
}

/* Names that would run into each other are written at a slant. */
static bool is_slanted(cairo_t *cr, const so_panel *panel)
{
    const so_axis *x = &panel->x;
    return x->named && widest(cr, x->ticks, x->tick_count) >
                           fmax(14, panel->area.width / (double)x->tick_count - 2 * GAP);
}

static double x_tick_depth(cairo_t *cr, const so_panel *panel)
{
    double slant = is_slanted(cr, panel) ? widest(cr, panel->x.ticks, panel->x.tick_count) : 0;
    return TICK + GAP + SO_SMALL_FONT + slant * M_SQRT1_2;
}

static double label_depth(cairo_t *cr, const char *label, double room)
{
    so_set_font(cr, SO_LABEL_FONT, false);
    return LEADING * (double)so_wrap_text(cr, label, (so_place){.room = room}, MOST_LABEL_LINES, 0);
}

static void draw_label(cairo_t *cr, const char *label, so_place place)
{
    so_set_font(cr, SO_LABEL_FONT, false);
    so_wrap_text(cr, label, place, MOST_LABEL_LINES, LEADING);
}

static double title_indent(const so_panel *panel)
{
    return panel->bare ? LETTER_ROOM : 0;
}

static so_place title_place(const so_panel *panel, double y)
{
    return (so_place){.x = panel->area.x + title_indent(panel),
                      .y = y,
                      .room = panel->area.width + 2 * GAP - title_indent(panel)};
}

/* The texts of the outermost ticks may reach past the ends of the axis. */
static void measure_overhang(cairo_t *cr, const so_panel *panel, so_margins *margins)
{
    bool slanted = is_slanted(cr, panel);
    for (size_t i = 0; i < panel->x.tick_count; i++) {
        double place = so_axis_place(&panel->x, panel->x.ticks[i].value);
        double width = widest(cr, &panel->x.ticks[i], 1);
        margins->left = fmax(margins->left, width * (slanted ? M_SQRT1_2 : 0.5) + GAP - place);
        if (!slanted)
            margins->right = fmax(margins->right, place + width / 2 - panel->area.width);
    }
}

void so_frame_measure(cairo_t *cr, so_panel *panel, so_margins *margins)
{
    so_box area = panel->area;
    so_set_font(cr, SO_LABEL_FONT, false);
    size_t lines = so_wrap_text(cr, panel->title, title_place(panel, 0), MOST_TITLE_LINES, 0);
    margins->top = fmax(margins->top, LEADING * (double)SO_MAX(lines, 1) + 2 * GAP +
                                          (panel->has_strip ? SO_STRIP : 0));
    margins->right = fmax(margins->right, 2 * GAP);
    if (panel->bare)
        return;
    so_set_font(cr, SO_SMALL_FONT, false);
    so_axis_settle(&panel->x, cr, area.width, false);
    so_axis_settle(&panel->y, cr, area.height, true);
    double left = TICK + 3 * GAP + widest(cr, panel->y.ticks, panel->y.tick_count) +
                  label_depth(cr, panel->y.label, area.height);
    margins->left = fmax(margins->left, fmax(LETTER_ROOM, left));
    margins->bottom = fmax(margins->bottom, x_tick_depth(cr, panel) + GAP +
                                                label_depth(cr, panel->x.label, area.width));
    measure_overhang(cr, panel, margins);
    if (panel->bar.colour)
        margins->right =
            fmax(margins->right, BAR_GAP + BAR + TICK + 2 * GAP +
                                     widest(cr, panel->bar.ticks, panel->bar.tick_count) +
                                     label_depth(cr, panel->bar.label, area.height));
}

/* A mark across an axis, which is level at this y or upright at this x. */
static void draw_mark(cairo_t *cr, bool is_upright, double edge, double place, double length)
{
    if (is_upright)
        so_draw_line(cr, edge, place, edge - length, place);
    else
        so_draw_line(cr, place, edge, place, edge + length);
}

/* The marks within each decade, and a break between 0 and the rest. */
static void draw_log_marks(cairo_t *cr, const so_axis *axis, bool is_upright, double edge)
{
    double low = axis->has_zero ? axis->zero_place * 2.5 : axis->low;
    if (fabs(axis->end - axis->start) / log10(axis->high / axis->low) > 14)
        for (int exponent = (int)floor(log10(low)); exponent < log10(axis->high); exponent++)
            for (int multiple = 1; multiple < 10; multiple++) {
                double value = multiple * pow(10, exponent);
                if (value > low && value < axis->high)
                    draw_mark(cr, is_upright, edge, so_axis_place(axis, value), TICK / 2.0);
            }
    for (int side = -1; axis->has_zero && side <= 1; side += 2) {
        double place = (so_axis_place(axis, 0) + so_axis_place(axis, low)) / 2 + side;
        if (is_upright)
            so_draw_line(cr, edge - GAP, place + 1, edge + GAP, place - 1);
        else
            so_draw_line(cr, place - 1, edge + GAP, place + 1, edge - GAP);
    }
}

/* A name that would overlap the one before it is left out. */
static void draw_ticks(cairo_t *cr, const so_axis *axis, bool is_upright, bool slanted, double edge)
{
    double taken = NAN, taken_reach = 0;
    for (size_t i = 0; i < axis->tick_count; i++) {
        const so_tick *tick = &axis->ticks[i];
        double place = so_axis_place(axis, tick->value), width = widest(cr, tick, 1);
        double reach = is_upright ? 3.5 : slanted ? 5 : width / 2 + 1;
        if (fabs(place - taken) < reach + taken_reach)
            continue;
        taken = place;
        taken_reach = reach;
        draw_mark(cr, is_upright, edge, place, TICK);
        so_place text = {place, edge + TICK + GAP + SO_SMALL_FONT / 2.0, 0.5, 0, NAME_ROOM};
        if (is_upright)
            text = (so_place){edge - TICK - GAP, place, 1, 0, NAME_ROOM};
        else if (slanted)
            text = (so_place){place, edge + TICK + GAP + 1, 1, -M_PI / 4, NAME_ROOM};
        so_draw_text(cr, so_tick_text(tick), text);
    }
    if (axis->log)
        draw_log_marks(cr, axis, is_upright, edge);
}

static void draw_axes(cairo_t *cr, const so_panel *panel)
{
    so_box area = panel->area;
    double bottom = area.y + area.height;
    cairo_move_to(cr, area.x, area.y);
    cairo_line_to(cr, area.x, bottom);
    cairo_line_to(cr, area.x + area.width, bottom);
    if (panel->boxed) {
        cairo_line_to(cr, area.x + area.width, area.y);
        cairo_close_path(cr);
    }
    cairo_stroke(cr);
    draw_ticks(cr, &panel->x, false, is_slanted(cr, panel), bottom);
    draw_ticks(cr, &panel->y, true, false, area.x);
    double below = bottom + x_tick_depth(cr, panel) + GAP + LEADING / 2.0;
    draw_label(cr, panel->x.label, (so_place){area.x + area.width / 2, below, 0.5, 0, area.width});
    double beside = area.x - TICK - 3 * GAP - widest(cr, panel->y.ticks, panel->y.tick_count) -
                    label_depth(cr, panel->y.label, area.height) + LEADING / 2.0;
    draw_label(cr, panel->y.label,
               (so_place){beside, area.y + area.height / 2, 0.5, -M_PI / 2, area.height});
}

static uint32_t bar_cell(const void *context, size_t column, size_t row)
{
    (void)column;
    const so_colour_bar *bar = context;
    return so_opaque(bar->colour(1 - 2 * ((double)row + 0.5) / BAR_STEPS));
}

static void draw_bar(so_canvas *canvas, const so_colour_bar *bar, so_box area)
{
    cairo_t *cr = canvas->cr;
    so_box box = {area.x + area.width + BAR_GAP, area.y, BAR, area.height};
    so_draw_raster(canvas, box, 1, BAR_STEPS, bar_cell, bar);
    cairo_rectangle(cr, box.x, box.y, box.width, box.height);
    cairo_stroke(cr);
    double right = box.x + BAR, width = widest(cr, bar->ticks, bar->tick_count);
    for (size_t i = 0; i < bar->tick_count; i++) {
        double y = box.y + box.height * (1 - bar->ticks[i].value) / 2;
        so_draw_line(cr, right, y, right + TICK, y);
        so_draw_text(cr, so_tick_text(&bar->ticks[i]), (so_place){.x = right + TICK + GAP, .y = y});
    }
    draw_label(cr, bar->label,
               (so_place){right + TICK + 2 * GAP + width + LEADING / 2.0, box.y + box.height / 2,
                          0.5, -M_PI / 2, box.height});
}

void so_frame_draw(so_canvas *canvas, so_panel *panel, const char *letter, so_margins margins)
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

    double top = area.y - margins.top + LEADING / 2.0;
    so_set_colour(cr, SO_INK, 1);
    cairo_set_line_width(cr, THIN);
    so_set_font(cr, SO_TITLE_FONT, true);
    so_draw_text(cr, letter, (so_place){.x = area.x - margins.left, .y = top - 0.7});
    so_set_font(cr, SO_LABEL_FONT, false);
    so_wrap_text(cr, panel->title, title_place(panel, top), MOST_TITLE_LINES, LEADING);
    if (!panel->bare)
        draw_axes(cr, panel);
    if (panel->bar.colour)
        draw_bar(canvas, &panel->bar, area);
}

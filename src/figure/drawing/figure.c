#include "figure/drawing/figure.h"

#include <math.h>
#include <string.h>

static const double PAGE_WIDTH = 180 * SO_POINTS_PER_MILLIMETRE;

bool so_figure_has_room(size_t panels, so_error *error)
{
    return panels <= SO_MOST_PANELS ||
           so_fail(error, SO_BAD_DATA,
                   "the figure would have over %d panels; choose some with `where`, as in "
                   "`where scope=all` or `where replicate=1`",
                   SO_MOST_PANELS);
}

void so_figure_key(so_figure *figure, so_key key)
{
    for (size_t i = 0; i < figure->key_count; i++)
        if (so_equal(figure->keys[i].text, key.text))
            return;
    if (figure->key_count < SO_MOST_LEGEND_KEYS)
        figure->keys[figure->key_count++] = key;
}

double so_figure_width_limit(const so_figure *figure)
{
    return figure->width > 0 ? figure->width : PAGE_WIDTH;
}

const char *so_figure_text(so_figure *figure, const char *text)
{
    return so_renamed(&figure->renamings, text, 0, &figure->arena);
}

void so_figure_share_y(so_figure *figure)
{
    for (size_t i = 0; i < figure->panel_count; i++)
        for (size_t k = 0; k < figure->panel_count; k++) {
            so_axis *axis = &figure->panels[i]->y;
            const so_axis *other = &figure->panels[k]->y;
            if (axis->reversed || !other->has_range || !so_equal(axis->label, other->label))
                continue;
            so_axis_include(axis, other->low);
            so_axis_include(axis, other->high);
            axis->has_zero |= other->has_zero;
        }
}

void so_clip_to_ranges(cairo_t *cr, const so_panel *panel)
{
    if (panel->x.cropped || panel->y.cropped)
        so_clip_to(cr, panel->area);
}

void so_draw_level(cairo_t *cr, const so_panel *panel, const so_axis *axis, double value)
{
    if (!so_axis_shows(axis, value))
        return;
    double place = so_axis_place(axis, value);
    if (axis == &panel->y)
        so_draw_line(cr, panel->x.start, place, panel->x.end, place);
    else
        so_draw_line(cr, place, panel->y.start, place, panel->y.end);
}

so_box so_panel_box(const so_panel *panel, so_range x, so_range y)
{
    double x0 = so_axis_place(&panel->x, x.low), x1 = so_axis_place(&panel->x, x.high);
    double y0 = so_axis_place(&panel->y, y.low), y1 = so_axis_place(&panel->y, y.high);
    return (so_box){fmin(x0, x1), fmin(y0, y1), fabs(x1 - x0), fabs(y1 - y0)};
}

void so_figure_free(so_figure *figure)
{
    so_font_free(figure->font);
    so_arena_free(&figure->arena);
}

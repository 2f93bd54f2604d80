#include "figure/phase-spans.h"

#include <math.h>

bool so_spans_are_marked(const so_phase_spans *spans)
{
    size_t present = 0, from_start = 0;
    for (size_t phase = 0; phase < SO_PHASE_COUNT; phase++) {
        present += spans->first[phase] > 0;
        from_start += spans->first[phase] == 1;
    }
    return present > from_start;
}

void so_draw_phases(so_canvas *canvas, const so_panel *panel, const so_phase_spans *spans)
{
    const so_axis *x = &panel->x;
    double top = panel->area.y - SO_STRIP;
    for (size_t phase = 0; phase < SO_PHASE_COUNT; phase++) {
        double left = fmax(x->start, so_axis_place(x, (double)spans->first[phase] - 0.5));
        double right = fmin(x->end, so_axis_place(x, (double)spans->last[phase] + 0.5));
        if (spans->first[phase] == 0 || right <= left)
            continue;
        so_set_colour(canvas->cr, SO_PALE, 1);
        if (phase == SO_LEARNING)
            so_fill_box(canvas->cr,
                        (so_box){left, top, right - left, SO_STRIP + panel->area.height});
        const char *name = so_figure_text(panel->figure, so_phase_names[phase]);
        so_set_colour(canvas->cr, SO_SLATE, 1);
        so_font_set(canvas->font, SO_SMALL_FONT, false);
        if (so_text_width(canvas->font, name) + 2 > right - left)
            so_font_set(canvas->font, SO_LEAST_FONT, false);
        if (so_text_width(canvas->font, name) + 1 < right - left)
            so_draw_text(canvas, name,
                         (so_place){(left + right) / 2, top + SO_STRIP / 2.0, .anchor = 0.5});
    }
}

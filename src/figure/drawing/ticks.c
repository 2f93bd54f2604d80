#include "figure/drawing/layout.h"

#include <math.h>

/* Limits on the names under an axis: the lines of a level one, the width of a slanted one, and the
 * distance that slanted ones need between them. */
enum { MOST_LEVEL_LINES = 3, WIDEST_SLANTED = 100, SLANTED_PITCH = 11 };

/* The length of the line that leads from a landmark's mark to its name, which may have moved. */
enum { LEADER = 5 };

/* The names beside an axis wrap at this share of the figure's width. */
static const double NAME_SHARE = 0.36;

/* How the texts of one axis are set. */
typedef struct {
    double size, angle, room;
} setting;

static double place_of(const so_axis *axis, size_t tick)
{
    return so_axis_place(axis, so_ticks(axis)[tick].value);
}

static size_t tiers_of(const so_axis *axis)
{
    return axis->staggers ? 2 : 1;
}

/* The distance between the ticks of one tier: the least, or for landmarks the mean. */
static double pitch_of(const so_axis *axis)
{
    double pitch = fabs(axis->end - axis->start);
    if (axis->names_are_landmarks)
        return pitch / (double)SO_MAX(axis->name_count, 1);
    for (size_t i = 1; i < so_tick_count(axis); i++)
        pitch = fmin(pitch, fabs(place_of(axis, i) - place_of(axis, i - 1)));
    return pitch * (double)tiers_of(axis);
}

/* The largest extent of any text of the axis, in the current font. */
static so_extent largest_text(so_font *font, const so_axis *axis, double room)
{
    so_extent largest = {0};
    for (size_t i = 0; i < so_tick_count(axis); i++) {
        so_extent extent = so_measure_text(font, so_tick_text(&so_ticks(axis)[i]), room);
        largest = (so_extent){
            fmax(largest.width, extent.width), fmax(largest.height, extent.height),
            SO_MAX(largest.lines, extent.lines), largest.splits_word || extent.splits_word};
    }
    return largest;
}

static bool has_words(const so_axis *axis)
{
    for (size_t i = 0; i < so_tick_count(axis); i++)
        if (so_ticks(axis)[i].name)
            return true;
    return false;
}

/* Names that stand side by side get a smaller font where they are close. */
static double size_for(const so_axis *axis)
{
    double spacing = axis->staggers ? 1.4 : 1.1;
    return fmax(SO_LEAST_FONT, fmin(SO_SMALL_FONT, pitch_of(axis) / spacing));
}

/* How much further than the others a tick's text stands from the axis, in the current font. */
static double offset_of(so_font *font, const so_axis *axis, size_t tick)
{
    if (axis->names_are_landmarks)
        return LEADER;
    return axis->staggers && tick % 2 ? largest_text(font, axis, 0).width + 2 * SO_GAP : 0;
}

/* These two leave the font at the size that they give. */
static setting x_setting(const so_panel *panel)
{
    so_font *font = panel->figure->font;
    const so_axis *x = &panel->x;
    double pitch = pitch_of(x), room = pitch - 2 * SO_GAP;
    so_font_set(font, SO_SMALL_FONT, false);
    double widest = largest_text(font, x, 0).width;
    if (!has_words(x) || (widest <= room && !x->staggers))
        return (setting){SO_SMALL_FONT, 0, 0};
    if (room > 3 * SO_SMALL_FONT && !x->names_are_landmarks) {
        so_extent wrapped = largest_text(font, x, room);
        if (!wrapped.splits_word && wrapped.lines <= MOST_LEVEL_LINES)
            return (setting){SO_SMALL_FONT, 0, room};
    }
    if (pitch >= SLANTED_PITCH && widest <= WIDEST_SLANTED && !panel->boxed)
        return (setting){SO_SMALL_FONT, -M_PI / 4, 0};
    /* A vertical name may wrap, to as many lines as there is room for. */
    double spare_lines = floor(pitch / so_font_leading(font)) - 1;
    room = spare_lines > 1 && !x->names_are_landmarks
               ? fmax(WIDEST_SLANTED, 2 * widest / spare_lines)
               : 0;
    so_font_set(font, size_for(x), false);
    return (setting){size_for(x), -M_PI / 2, room};
}

static double y_room(const so_panel *panel)
{
    return NAME_SHARE * so_figure_width_limit(panel->figure);
}

static setting y_setting(const so_panel *panel)
{
    so_font_set(panel->figure->font, size_for(&panel->y), false);
    return (setting){size_for(&panel->y), 0, y_room(panel)};
}

static void rename_numbers(so_figure *figure, so_axis *axis, char letter)
{
    for (so_tick *tick = axis->numbers; tick < axis->numbers + axis->number_count; tick++) {
        const char *text = so_renamed(&figure->renamings, tick->number, letter, &figure->arena);
        tick->name = text == tick->number ? NULL : text;
    }
}

void so_choose_ticks(so_panel *panel)
{
    so_font *font = panel->figure->font;
    so_font_set(font, SO_SMALL_FONT, false);
    so_axis_choose_ticks(&panel->x, font, panel->area.width, false);
    so_axis_choose_ticks(&panel->y, font, panel->area.height, true);
    rename_numbers(panel->figure, &panel->x, 'x');
    rename_numbers(panel->figure, &panel->y, 'y');
}

so_margins so_measure_ticks(const so_panel *panel)
{
    so_font *font = panel->figure->font;
    const so_axis *x = &panel->x;
    so_extent beside = largest_text(font, &panel->y, y_setting(panel).room);
    so_margins reach = {.left = SO_TICK + SO_GAP + beside.width + offset_of(font, &panel->y, 1)};
    setting set = x_setting(panel);
    double along = cos(set.angle), across = -sin(set.angle);
    for (size_t i = 0; i < so_tick_count(x); i++) {
        so_extent text = so_measure_text(font, so_tick_text(&so_ticks(x)[i]), set.room);
        double place = place_of(x, i) - x->start;
        double right = (set.angle == 0 ? text.width : text.height * across) / 2;
        double left = set.angle == 0 ? right : right + text.width * along;
        reach.left = fmax(reach.left, left - place);
        reach.right = fmax(reach.right, place + right - panel->area.width);
        reach.bottom = fmax(reach.bottom, text.width * across + text.height * along);
    }
    reach.bottom += SO_TICK + SO_GAP + offset_of(font, x, 1);
    return reach;
}

double so_width_for_names(const so_panel *panel)
{
    const so_axis *x = &panel->x;
    return (x->staggers ? SO_NAME_PITCH / 2.0 : SO_LEAST_FONT + 0.6) * (double)x->name_count;
}

double so_height_for_names(const so_panel *panel)
{
    so_font *font = panel->figure->font;
    if (!panel->y.names || panel->y.names_are_landmarks)
        return 0;
    so_font_set(font, SO_SMALL_FONT, false);
    so_extent largest = largest_text(font, &panel->y, y_room(panel));
    double pitch = largest.lines > 1 ? largest.height + SO_GAP : SO_NAME_PITCH;
    return pitch * (panel->y.high - panel->y.low) / (double)tiers_of(&panel->y);
}

/* A mark across an axis. `edge` is the x of a vertical axis, or the y of a horizontal one. */
static void draw_mark(cairo_t *cr, bool is_vertical, double edge, double place, double length)
{
    if (is_vertical)
        so_draw_line(cr, edge, place, edge - length, place);
    else
        so_draw_line(cr, place, edge, place, edge + length);
}

/* The marks within each decade, and a break between 0 and the rest. */
static void draw_log_marks(cairo_t *cr, const so_axis *axis, bool is_vertical, double edge)
{
    double low = axis->has_zero ? axis->zero_place * 2.5 : axis->low;
    if (fabs(axis->end - axis->start) / log10(axis->high / axis->low) > 14)
        for (int exponent = (int)floor(log10(low)); exponent < log10(axis->high); exponent++)
            for (int multiple = 1; multiple < 10; multiple++) {
                double value = multiple * pow(10, exponent);
                if (value > low && value < axis->high)
                    draw_mark(cr, is_vertical, edge, so_axis_place(axis, value), SO_TICK / 2.0);
            }
    for (int side = -1; axis->has_zero && side <= 1; side += 2) {
        double place = (so_axis_place(axis, 0) + so_axis_place(axis, low)) / 2 + side;
        if (is_vertical)
            so_draw_line(cr, edge - SO_GAP, place + 1, edge + SO_GAP, place - 1);
        else
            so_draw_line(cr, place - 1, edge + SO_GAP, place + 1, edge - SO_GAP);
    }
}

/* The length of axis that a text takes up. */
static double footprint(so_extent text, setting set, bool is_vertical)
{
    double thickness = text.lines > 1 ? text.height : set.size;
    if (is_vertical)
        return thickness;
    return set.angle == 0 ? text.width + SO_GAP : thickness / -sin(set.angle);
}

/* Moves the names of landmarks apart until none overlaps. Packing them toward either end of the
 * axis does that, and the mean of the two favours neither. They stay if they cannot all fit. */
static void spread(const so_axis *axis, const double *length, double *place)
{
    double up[SO_MOST_LANDMARKS], total = 0;
    size_t count = axis->name_count;
    for (size_t i = 0; i < count; i++)
        total += length[i];
    double low = fmin(axis->start, axis->end), high = fmax(axis->start, axis->end);
    if (count < 2 || total > high - low)
        return;
    double sign = place[0] < place[count - 1] ? 1 : -1;
    double first = fmin(sign * low, sign * high), last = fmax(sign * low, sign * high);
    double edge = first, after = total;
    for (size_t i = 0; i < count; after -= length[i++]) {
        up[i] = fmin(last - after, fmax(sign * place[i] - length[i] / 2, edge)) + length[i] / 2;
        edge = up[i] + length[i] / 2;
    }
    edge = last;
    for (size_t i = count; i-- > 0; total -= length[i]) {
        edge = fmax(first + total, fmin(sign * place[i] + length[i] / 2, edge)) - length[i];
        place[i] = sign * (up[i] + edge + length[i] / 2) / 2;
    }
}

/* A thin line from the end of a mark at `from` to a text at `to`, which stands `offset` further. */
static void draw_leader(cairo_t *cr, bool is_vertical, double edge, double from, double to,
                        double offset)
{
    cairo_save(cr);
    cairo_set_line_width(cr, 0.3);
    if (is_vertical)
        so_draw_line(cr, edge - SO_TICK, from, edge - SO_TICK - offset, to);
    else
        so_draw_line(cr, from, edge + SO_TICK, to, edge + SO_TICK + offset);
    cairo_restore(cr);
}

/* A text that would overlap the one before it in its tier is left out. */
static size_t draw_axis(so_canvas *canvas, const so_axis *axis, setting set, bool is_vertical,
                        double edge)
{
    double last_place[] = {NAN, NAN}, last_length[] = {0, 0};
    double spread_place[SO_MOST_LANDMARKS] = {0}, lengths[SO_MOST_LANDMARKS] = {0};
    double offsets[] = {offset_of(canvas->font, axis, 0), offset_of(canvas->font, axis, 1)};
    size_t left_out = 0;
    for (size_t i = 0; axis->names_are_landmarks && i < axis->name_count; i++) {
        so_extent extent = so_measure_text(canvas->font, axis->names[i].name, set.room);
        spread_place[i] = place_of(axis, i);
        lengths[i] = footprint(extent, set, is_vertical) + 0.5;
    }
    if (axis->names_are_landmarks)
        spread(axis, lengths, spread_place);
    for (size_t i = 0; i < so_tick_count(axis); i++) {
        const char *text = so_tick_text(&so_ticks(axis)[i]);
        so_extent extent = so_measure_text(canvas->font, text, set.room);
        size_t tier = i % tiers_of(axis);
        double place = axis->names_are_landmarks ? spread_place[i] : place_of(axis, i);
        double length = footprint(extent, set, is_vertical);
        if (fabs(place - last_place[tier]) < (length + last_length[tier]) / 2 - 0.01) {
            left_out += axis->names != NULL;
            continue;
        }
        last_place[tier] = place;
        last_length[tier] = length;
        draw_mark(canvas->cr, is_vertical, edge, place_of(axis, i), SO_TICK);
        if (offsets[tier] > 0)
            draw_leader(canvas->cr, is_vertical, edge, place_of(axis, i), place, offsets[tier]);
        double depth = SO_TICK + SO_GAP + offsets[tier];
        so_place at = {edge - depth, place, 1, 0, set.room};
        if (!is_vertical)
            at = (so_place){place, edge + depth + extent.height / 2 * cos(set.angle),
                            set.angle == 0 ? 0.5 : 1, set.angle, set.room};
        so_draw_text(canvas, text, at);
    }
    if (axis->log)
        draw_log_marks(canvas->cr, axis, is_vertical, edge);
    return left_out;
}

size_t so_draw_ticks(so_canvas *canvas, const so_panel *panel)
{
    so_box area = panel->area;
    size_t left_out = draw_axis(canvas, &panel->x, x_setting(panel), false, area.y + area.height);
    return left_out + draw_axis(canvas, &panel->y, y_setting(panel), true, area.x);
}

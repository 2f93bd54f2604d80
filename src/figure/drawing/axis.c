#include "figure/drawing/axis.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Values beyond these are drawn at the edge, so that no difference or ratio overflows. */
static const double LARGEST = 1e150, SMALLEST = 1e-150;

/* In lengths of the axis. Cairo's coordinates overflow far beyond the page. */
static const double FARTHEST = 500;

static const double PADDING = 0.05, LEAST_GAP = 5, VERTICAL_SPACING = 14, HORIZONTAL_SPACING = 30;

static double bounded(const so_axis *axis, double value)
{
    return fmin(LARGEST, fmax(axis->log ? SMALLEST : -LARGEST, value));
}

void so_axis_include(so_axis *axis, double value)
{
    axis->has_zero |= axis->log && value == 0;
    if (isnan(value) || (axis->log && value <= 0))
        return;
    value = bounded(axis, value);
    axis->low = axis->has_range ? fmin(axis->low, value) : value;
    axis->high = axis->has_range ? fmax(axis->high, value) : value;
    axis->has_range = true;
}

void so_axis_name_places(so_axis *axis, const char *const *names, size_t count, so_arena *arena)
{
    axis->names = SO_TAKE(arena, count, so_tick);
    axis->name_count = axis->names ? count : 0;
    for (size_t i = 0; i < axis->name_count; i++)
        axis->names[i] = (so_tick){.value = (double)i + 1, .name = names[i]};
    axis->whole = axis->tight = true;
    so_axis_include(axis, 0.5);
    so_axis_include(axis, (double)count + 0.5);
}

static double scaled(const so_axis *axis, double value)
{
    if (axis->core > 0)
        return asinh(value / axis->core);
    return axis->log ? log10(value) : value;
}

static double unscaled(const so_axis *axis, double value)
{
    if (axis->core > 0)
        return axis->core * sinh(value);
    return axis->log ? pow(10, value) : value;
}

/* From 0 at the low end to 1 at the high end. */
static double share_of(const so_axis *axis, double value)
{
    value = axis->has_zero && value == 0 ? axis->zero_place : bounded(axis, value);
    double low = scaled(axis, axis->low);
    return (scaled(axis, value) - low) / (scaled(axis, axis->high) - low);
}

double so_axis_place(const so_axis *axis, double value)
{
    double reach = axis->cropped ? FARTHEST : 0;
    double share = fmin(1 + reach, fmax(-reach, share_of(axis, value)));
    return axis->start + (axis->reversed ? 1 - share : share) * (axis->end - axis->start);
}

bool so_axis_shows(const so_axis *axis, double value)
{
    return !isnan(value) && (!axis->cropped || fabs(share_of(axis, value) - 0.5) < 0.5 + 1e-9);
}

static int exponent_of(double value)
{
    return (int)floor(log10(fabs(value)) + 1e-9);
}

double so_round_step(double least)
{
    double unit = pow(10, exponent_of(least)), ratio = least / unit - 1e-9;
    if (ratio <= 2)
        return ratio <= 1 ? unit : 2 * unit;
    return unit * (ratio <= 5 ? 5 : 10);
}

double so_first_digit(double value)
{
    double unit = pow(10, exponent_of(value));
    return unit * floor(value / unit + 1e-9);
}

double so_round_floor(double most)
{
    double unit = pow(10, exponent_of(most)), ratio = most / unit + 1e-9;
    if (ratio >= 5)
        return 5 * unit;
    return ratio >= 2 ? 2 * unit : unit;
}

/* Writes the digits of a positive number, with commas between thousands from 10,000. */
static char *put_digits(char *out, double size, int decimals)
{
    char digits[32];
    decimals = SO_MIN(SO_MAX(decimals, 0), 14);
    int count =
        snprintf(digits, sizeof digits, "%0*lld", decimals + 1, llround(size * pow(10, decimals)));
    for (int i = 0, whole = count - decimals; i < count; i++) {
        if (i == whole || (i > 0 && i < whole && whole > 4 && (whole - i) % 3 == 0))
            *out++ = i == whole ? '.' : ',';
        *out++ = digits[i];
    }
    *out = '\0';
    return out;
}

static void put_power(char *out, int exponent)
{
    static const char *const raised[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    char digits[16];
    snprintf(digits, sizeof digits, "%d", exponent);
    out = stpcpy(out, "10");
    for (const char *at = digits; *at; at++)
        out = stpcpy(out, *at == '-' ? "⁻" : raised[*at - '0']);
}

static so_tick write_tick(double value, double step, bool as_power)
{
    so_tick tick = {.value = value, .number = "0"};
    if (value == 0)
        return tick;
    char *out = stpcpy(tick.number, value < 0 ? "−" : "");
    int exponent = as_power ? exponent_of(value) : 0;
    char *end = put_digits(out, fabs(value) / pow(10, exponent), exponent - exponent_of(step));
    if (!as_power)
        return tick;
    while (strchr(out, '.') && (end[-1] == '0' || end[-1] == '.'))
        *--end = '\0';
    put_power(so_equal(out, "1") ? out : stpcpy(end, "×"), exponent);
    return tick;
}

static bool needs_power(double value)
{
    return value != 0 && (exponent_of(value) < -3 || exponent_of(value) > 6);
}

so_tick so_tick_at(double value, double step)
{
    return write_tick(value, step, needs_power(value));
}

void so_axis_pad(so_axis *axis)
{
    if (!axis->has_range)
        axis->low = axis->high = axis->log ? 1 : 0;
    double low = scaled(axis, axis->low), high = scaled(axis, axis->high);
    double margin = axis->tight ? 0 : PADDING * (high - low);
    if (high - low <= fmax(SMALLEST, 1e-10 * fabs(high)))
        margin = axis->log || axis->whole || fabs(high) < SMALLEST ? 1 : PADDING * fabs(high);
    if (high - margin == high && margin == 1)
        margin = PADDING * fabs(high);
    if (axis->has_zero) {
        low -= fmax(0.5, (high - low) / 5);
        axis->zero_place = pow(10, low);
    }
    low -= axis->from_zero ? 0 : margin;
    axis->low = unscaled(axis, low);
    axis->high = unscaled(axis, high + margin);
}

bool so_axis_crop(so_axis *axis, so_range range)
{
    double half = axis->whole && axis->tight && axis->low > 0 ? 0.5 : 0;
    if (axis->log && (range.low < 0 || range.high <= 0 || (range.low == 0 && !axis->has_zero)))
        return false;
    if (!isnan(range.low) && !(axis->log && range.low == 0)) {
        axis->low = bounded(axis, range.low - half);
        axis->has_zero = false;
    }
    if (!isnan(range.high))
        axis->high = bounded(axis, range.high + half);
    axis->cropped = true;
    for (; axis->name_count > 0 && axis->names->value < axis->low; axis->name_count--)
        axis->names++;
    while (axis->name_count > 0 && axis->names[axis->name_count - 1].value > axis->high)
        axis->name_count--;
    return axis->high - axis->low > fmax(SMALLEST, 1e-11 * fabs(axis->high));
}

static void add_tick(so_axis *axis, so_tick tick)
{
    if (axis->number_count < SO_MOST_TICKS)
        axis->numbers[axis->number_count++] = tick;
}

static void tick_evenly(so_axis *axis, double step)
{
    bool as_power = needs_power(fmax(fabs(axis->low), fabs(axis->high)));
    axis->number_count = 0;
    for (int64_t i = (int64_t)ceil(axis->low / step - 1e-9); (double)i <= axis->high / step + 1e-9;
         i++)
        add_tick(axis, write_tick((double)i * step, step, as_power));
}

/* A stride of 0 ticks 2 and 5 times each power of ten too. */
static void tick_decades(so_axis *axis, int stride)
{
    static const double multiples[] = {1, 2, 5};
    double low = axis->has_zero ? axis->zero_place * 2.5 : axis->low;
    bool as_power = low <= 1e-4 || axis->high >= 1e5;
    axis->number_count = 0;
    if (axis->has_zero)
        add_tick(axis, so_tick_at(0, 1));
    for (int exponent = exponent_of(low); exponent <= exponent_of(axis->high); exponent++)
        for (size_t i = 0; i < SO_COUNT(multiples); i++) {
            double unit = pow(10, exponent), value = multiples[i] * unit;
            bool is_ticked = stride == 0 || (i == 0 && exponent % stride == 0);
            if (is_ticked && value >= low * (1 - 1e-9) && value <= axis->high * (1 + 1e-9))
                add_tick(axis, write_tick(value, unit, as_power));
        }
}

/* Ticks 0, and on both sides of it every stride-th power of ten beyond the core. */
static void tick_both_sides(so_axis *axis, int stride)
{
    int steps = (exponent_of(fmax(-axis->low, axis->high)) - exponent_of(axis->core)) / stride;
    axis->number_count = 0;
    for (int step = -steps; step <= steps; step++) {
        double size = axis->core * pow(10, abs(step) * stride);
        double value = step == 0 ? 0 : copysign(size, step);
        if (value >= axis->low && value <= axis->high)
            add_tick(axis, write_tick(value, size, true));
    }
}

static bool ticks_fit(const so_axis *axis, so_font *font, bool is_vertical)
{
    for (size_t i = 1; i < axis->number_count; i++) {
        const so_tick *a = &axis->numbers[i - 1], *b = &axis->numbers[i];
        double needed =
            is_vertical
                ? LEAST_GAP + SO_SMALL_FONT
                : LEAST_GAP + (so_text_width(font, a->number) + so_text_width(font, b->number)) / 2;
        if (fabs(so_axis_place(axis, b->value) - so_axis_place(axis, a->value)) < needed)
            return false;
    }
    return true;
}

/* A single tick shows no scale, so this tries the next finer step, or its outermost two ticks. */
static void tick_finer(so_axis *axis, so_font *font, double step, bool is_vertical)
{
    tick_evenly(axis, so_round_step(step / 3));
    for (size_t kept = 2; kept > 0 && !ticks_fit(axis, font, is_vertical); kept--) {
        axis->numbers[1] = axis->numbers[axis->number_count - 1];
        axis->number_count = kept;
    }
}

void so_axis_choose_ticks(so_axis *axis, so_font *font, double length, bool is_vertical)
{
    axis->start = 0;
    axis->end = length;
    if (axis->names)
        return;
    if (axis->core > 0 || (axis->log && (axis->has_zero || axis->high / axis->low > 10))) {
        int stride = axis->core > 0 || axis->high / axis->low > 300;
        do
            (axis->core > 0 ? tick_both_sides : tick_decades)(axis, stride++);
        while ((axis->number_count == SO_MOST_TICKS || !ticks_fit(axis, font, is_vertical)) &&
               stride < 400);
        return;
    }
    double most = fmin(8, fmax(4, length / (is_vertical ? VERTICAL_SPACING : HORIZONTAL_SPACING)));
    double step = so_round_step(fmax((axis->high - axis->low) / most, axis->whole));
    for (tick_evenly(axis, step); !ticks_fit(axis, font, is_vertical); tick_evenly(axis, step))
        step = so_round_step(1.5 * step);
    if (axis->number_count < 2 && !(axis->whole && step == 1))
        tick_finer(axis, font, step, is_vertical);
}

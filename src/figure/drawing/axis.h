/* An axis: its range, its round ticks, and where a value falls on it. Start from {0}. */
#ifndef SO_FIGURE_DRAWING_AXIS_H
#define SO_FIGURE_DRAWING_AXIS_H

#include "figure/drawing/font.h"

enum { SO_MOST_TICKS = 32, SO_MOST_LANDMARKS = 40 };

typedef struct {
    double value;
    const char *name; /* if it is NULL, the tick shows `number` */
    char number[48];
} so_tick;

/* An end that is NAN is left to the data. */
typedef struct {
    double low, high;
} so_range;

static inline bool so_range_holds(so_range range, double value)
{
    return !(value < range.low || value > range.high);
}

typedef struct {
    const char *label;
    const char *column; /* of the table, by which it can be renamed too; may be NULL */
    double low, high;
    bool has_range;
    bool log;    /* a value of 0 then gets a place of its own, left of the others */
    double core; /* if it is not 0, the axis is linear within this of 0, and logarithmic beyond */
    bool whole;  /* ticks fall on whole numbers */
    bool tight;  /* the range is not padded */
    bool from_zero; /* only its high end is padded */
    bool reversed;
    bool cropped; /* the user chose an end, so data may lie beyond it */

    /* The caller's ticks, in ascending order. If there are any, they replace the numbers. */
    so_tick *names;
    size_t name_count;
    bool names_are_landmarks; /* as those of clusters are: they move apart where they are close */
    bool staggers;            /* every second name stands further out, so twice as many fit */

    so_tick numbers[SO_MOST_TICKS];
    size_t number_count;

    bool has_zero;
    double zero_place;
    double start, end; /* on the page, of `low` and `high` */
} so_axis;

/* Widens the range to hold a value. NAN is passed over. On a log axis it is 0 or more. */
void so_axis_include(so_axis *axis, double value);

/* Gives the axis a named tick at each whole number from 1 to `count`, and that range. */
void so_axis_name_places(so_axis *axis, const char *const *names, size_t count, so_arena *arena);

/* Pads the range. Call it once, after the last value is included. */
void so_axis_pad(so_axis *axis);

/* Replaces the ends of the padded range, and drops the names beyond them. On an axis of numbered
 * places, the range takes in the whole of its first and last. False if no range would be left. */
bool so_axis_crop(so_axis *axis, so_range range);

/* Chooses round numbers whose texts fit in this length in the current font. */
void so_axis_choose_ticks(so_axis *axis, so_font *font, double length, bool is_vertical);

/* Where a value falls on the page, which is off the panel if the axis does not show it. */
double so_axis_place(const so_axis *axis, double value);
bool so_axis_shows(const so_axis *axis, double value);

static inline size_t so_tick_count(const so_axis *axis)
{
    return axis->names ? axis->name_count : axis->number_count;
}

static inline const so_tick *so_ticks(const so_axis *axis)
{
    return axis->names ? axis->names : axis->numbers;
}

static inline const char *so_tick_text(const so_tick *tick)
{
    return tick->name ? tick->name : tick->number;
}

/* The least of 1, 2 and 5 times a power of ten that is at least this positive number, and the
 * greatest that is at most this one. */
double so_round_step(double least);
double so_round_floor(double most);

/* A positive number cut down to its first digit, as 470 is to 400. */
double so_first_digit(double value);

/* A number as figures write it, such as "−0.25", "20,000" or "1.5×10⁻⁶". It shows the digits down
 * to that of `step`. */
so_tick so_tick_at(double value, double step);

#endif

/* An axis: its range, its round ticks, and where a value falls on it. Start from {0}. */
#ifndef SO_FIGURE_AXIS_H
#define SO_FIGURE_AXIS_H

#include "figure/drawing/draw.h"

enum { SO_MOST_TICKS = 64 };

typedef struct {
    double value;
    const char *name; /* if it is NULL, the tick shows `number` */
    char number[48];
} so_tick;

typedef struct {
    const char *label;
    double low, high;
    bool has_range;
    bool log;      /* a value of 0 then gets a place of its own, left of the others */
    bool whole;    /* ticks fall on whole numbers */
    bool tight;    /* the range is not padded */
    bool grounded; /* only its high end is padded */
    bool reversed;

    /* If `named`, the ticks are the caller's. */
    bool named;
    so_tick ticks[SO_MOST_TICKS];
    size_t tick_count;

    bool has_zero;
    double zero_place;
    double start, end; /* on the page, of `low` and `high` */
} so_axis;

/* Widens the range to hold a value. NAN is passed over. On a log axis it is 0 or more. */
void so_axis_include(so_axis *axis, double value);

/* Adds a named tick, if there is room for one more. */
void so_axis_name(so_axis *axis, double value, const char *name);

/* Pads the range, once, and chooses ticks whose texts fit in this length in the current font. */
void so_axis_settle(so_axis *axis, cairo_t *cr, double length, bool is_upright);

double so_axis_place(const so_axis *axis, double value);

static inline const char *so_tick_text(const so_tick *tick)
{
    return tick->name ? tick->name : tick->number;
}

/* The least of 1, 2 and 5 times a power of ten that is at least this positive number. */
double so_round_step(double least);

/* A number as figures write it, such as "−0.25", "20,000" or "1.5×10⁻⁶". It shows the digits down
 * to that of `step`. */
so_tick so_tick_at(double value, double step);

#endif

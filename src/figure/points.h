/* The rows of any table as points: each has an x, some ys, a series and a panel. Start from {0}. */
#ifndef SO_FIGURE_POINTS_H
#define SO_FIGURE_POINTS_H

#include "analysis/statistics.h"
#include "figure/plot.h"

enum { SO_MOST_YS = 12, SO_MOST_SERIES = 35 };

typedef struct {
    so_facts facts;
    const char *x_text;
    so_estimate *y; /* by column of --y; NAN for NA */

    /* Set by so_points_group. A category's x is its number. */
    double x;
    size_t series, panel;
} so_point;

typedef struct {
    so_point *items;
    size_t count, capacity;
    size_t without_x; /* rows that were left out for having none */
    const char *y_names[SO_MOST_YS];
    size_t y_count;

    /* Set by so_points_group, each in the order of first appearance. */
    so_names categories; /* empty if x is a number */
    so_facts series[SO_MOST_SERIES], panels[SO_MOST_PANELS];
    size_t series_count, panel_count;
} so_points;

bool so_points_read(so_points *points, so_plot *plot, so_tsv *table, so_error *error);

/* Gives each point its x, its series and its panel. */
bool so_points_group(so_points *points, so_plot *plot, so_error *error);

void so_points_free(so_points *points);

#endif

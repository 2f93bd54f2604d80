/* The rows of any table as points, each with its metadata and some ys. Start from {0}. */
#ifndef SO_FIGURE_POINTS_H
#define SO_FIGURE_POINTS_H

#include "analysis/statistics.h"
#include "figure/split.h"

enum { SO_MOST_YS = 12, SO_MOST_BASELINES = 4, SO_MOST_POINTS = 300000 };

/* Numbers that a table lacks, or has as NA, are NAN. */
typedef struct {
    so_metadata *metadata; /* set by so_points_assign_roles */
    const char *x_text;    /* likewise; NULL if the row lacks the key */
    so_estimate *y;        /* by column that is drawn, and then by baseline */
    double q;
    so_estimate reference; /* so-compare's mean of the reference */

    /* For the kind to set. */
    double x;
    size_t series, panel;
} so_point;

typedef struct {
    so_point *items;
    so_metadata *metadata; /* in the order of the input */
    size_t count, capacity, metadata_capacity;
    const char *y_names[SO_MOST_YS + SO_MOST_BASELINES]; /* a baseline's may be a number */
    size_t y_count, baseline_count;
    bool has_edges;       /* the rows are named by a source and a target */
    bool has_depths;      /* every row is from the traversal model, whose response is a depth */
    bool is_comparison;   /* the table is so-compare's */
    const char *measures; /* those of a comparison that were chosen; NULL for all */
    const char *reference_name; /* of a comparison; "" or NULL if there is no single one */
    so_split split;
} so_points;

/* The plot's `state` starts with its so_points. */
bool so_points_read(so_plot *plot, so_tsv *table, so_error *error);

/* The first of these comma-separated keys that some point has, or NULL. With `must_vary`, it passes
 * over a key in which all points agree. */
const char *so_points_first_key(const so_points *points, const char *keys, bool must_vary,
                                so_arena *arena);

/* Finds each point's value for the plot's `x`, and gives its other attributes their roles. Points
 * whose x is NA are dropped, with a note. */
bool so_points_assign_roles(so_points *points, so_plot *plot, so_figure_role usual,
                            so_error *error);

/* An axis for the y-th column, labelled by the measure that a panel's metadata name, if any. */
so_axis so_points_y_axis(const so_points *points, size_t y, const so_metadata *panel,
                         so_arena *arena);

/* Whether the plot's `y-scale` makes the y-th axis logarithmic. */
bool so_y_is_logarithmic(so_plot *plot, size_t y);

/* An axis that holds the points' x, which is logarithmic if the plot's `x-scale` or their range
 * calls for that. */
bool so_points_x_axis(const so_points *points, so_plot *plot, so_axis *axis, so_error *error);

/* Fails, saying that a column is negative although `setting` made its axis logarithmic. */
bool so_refuse_negative(const char *setting, const char *name, so_error *error);

/* The name and the look of a baseline. */
so_key so_baseline_key(const so_points *points, size_t baseline, so_figure *figure);

/* Whether 0 means no effect in the y-th column. */
bool so_points_y_is_change(const so_points *points, size_t y);

/* Says in the legend what a comparison is against. */
void so_points_name_reference(const so_points *points, so_figure *figure);

/* Sorts by panel, then by series, and then `by_x` if asked. Ties keep the order of the input. */
void so_points_sort(so_points *points, bool by_x);

/* What one panel shows: one column of some points. */
typedef struct {
    const so_point *first, *end;
    size_t y;
    const so_metadata *about;
} so_panel_points;

/* Steps through the panels of one or more sorted points, column by column:
 *
 *     for (so_panel_points at = {0}; so_points_next_panel(points, &at);) */
bool so_points_next_panel(const so_points *points, so_panel_points *at);

void so_points_release(so_plot *plot);

#endif

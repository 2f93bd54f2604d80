/* Splitting data into panels and series by their metadata. Start from {0}. */
#ifndef SO_FIGURE_SPLIT_H
#define SO_FIGURE_SPLIT_H

#include "figure/plot.h"

enum { SO_MOST_SERIES = 35 };

typedef struct {
    so_metadata_set panels, series;
} so_split;

/* Whether the plot's `series` or `panels` names this key. */
static inline bool so_splits_by(const so_plot *plot, const char *key)
{
    return so_list_has(plot->series, key) || so_list_has(plot->panels, key);
}

/* Fails if the plot's `series` or `panels` names a key that none of these has. */
bool so_check_split_keys(so_plot *plot, const so_metadata *all, size_t count, so_error *error);

/* The role that the plot's `series` and `panels` give an attribute. What one of them leaves out
 * goes to the other, and with neither it has the role `usual`. */
so_figure_role so_role_for(const so_plot *plot, const so_attribute *attribute,
                           so_figure_role usual);

/* Keeps a rate that nobody varied from splitting the data. The rates that one rule gave become that
 * rule, and a rate that only follows the other attributes, as the scaled rate follows the size of a
 * network, sets nothing. Call it once the roles are given. */
bool so_pool_rates(const so_plot *plot, so_metadata *all, size_t count, so_error *error);

/* Gives the numbers of a datum's panel and series. Too many of either is an error. */
bool so_split_add(so_split *split, const so_metadata *metadata, so_arena *arena, size_t *panel,
                  size_t *series, so_error *error);

/* Names each series for the legend. What they share joins the subtitle. */
void so_split_name_series(const so_split *split, so_plot *plot, const char **names);

void so_split_free(so_split *split);

#endif

/* Which of a network's nodes a figure shows, and in what order. */
#ifndef SO_FIGURE_NODE_ORDER_H
#define SO_FIGURE_NODE_ORDER_H

#include "figure/drawing/figure.h"

#include <selfopt/annotations.h>

/* Set the first four members, of which the texts may be NULL, and zero the rest. */
typedef struct {
    const char *names;   /* a selector */
    const char *groups;  /* a node table, or a network stream whose first network has clusters */
    const char *column;  /* of that table */
    bool joins_partners; /* left and right ones, by the `mirror` column of that table or the worm's
                          */

    so_node_table *table, *worm;
    so_network *clustered;
} so_node_settings;

void so_node_settings_free(so_node_settings *choice);

/* The nodes of one cluster or group, which stand together. */
typedef struct {
    const char *name; /* NULL where there are no clusters */
    size_t first, count;
} so_node_block;

enum { SO_MOST_NAMED_NODES = 1000 };

/* The nodes that a panel shows, by their place in it. */
typedef struct {
    size_t count;
    const char **names; /* NULL past SO_MOST_NAMED_NODES */
    so_node_block *blocks;
    size_t block_count;
    const char *block_kind; /* such as "cluster" or "role" */
} so_shown_nodes;

typedef struct {
    so_shown_nodes shown;
    size_t *place, *block_of; /* by node; the place is SO_NOT_FOUND if it is not shown */
    size_t *node_at;          /* by place */
    bool *follows_partner;    /* by place: it and the node before are left and right partners */
} so_node_order;

/* Nodes go by their groups if there are any, and then as they were named. If none were named, they
 * go by parent and cluster, and then as they were. What is `shown` is taken from `lasting`, and the
 * other arrays from `passing`. */
bool so_order_nodes(const so_network *network, so_node_settings *choice, so_node_order *order,
                    so_arena *lasting, so_arena *passing, so_error *error);

static inline bool so_is_shown(const so_node_order *order, const so_edge *edge)
{
    return order->place[edge->source] != SO_NOT_FOUND && order->place[edge->target] != SO_NOT_FOUND;
}

/* The width of the widest name, as the user renamed it. It leaves the font at this size. */
double so_widest_name(so_figure *figure, const so_shown_nodes *nodes, double font_size);

/* An axis whose places count from 1. It names the nodes if there are at most `most_named`, and
 * otherwise their blocks. Its label starts with `prefix`, such as "source " or "". */
so_axis so_node_axis(const so_shown_nodes *nodes, const char *prefix, size_t most_named,
                     so_arena *arena);

/* Where such a y axis names the nodes, this lists their blocks in the legend. */
void so_add_block_key(so_figure *figure, const so_axis *axis, const so_shown_nodes *nodes);

/* Draws a line across the panel between each two blocks of such an axis, unless they are many. */
void so_draw_block_borders(cairo_t *cr, const so_panel *panel, const so_axis *axis,
                           const so_shown_nodes *nodes);

#endif

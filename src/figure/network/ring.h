/* A large network: its nodes on a ring by cluster, and its edges as chords across it. */
#ifndef SO_FIGURE_NETWORK_RING_H
#define SO_FIGURE_NETWORK_RING_H

#include "figure/node-order.h"

/* Gives the panel its data, and the legend its keys. Test the `failed` of the figure's arena. */
void so_make_ring(so_panel *panel, const so_network *network, const so_node_order *order);

/* For a name that points away from the origin, is never upside down, and wraps at SO_NAME_ROOM. */
enum { SO_NAME_ROOM = 70 };
so_place so_radial_place(double angle, double radius);

#endif

/* A small network as a circuit diagram, which shows each edge's direction, type, sign and weight.
 */
#ifndef SO_FIGURE_KINDS_CIRCUIT_H
#define SO_FIGURE_KINDS_CIRCUIT_H

#include "figure/kinds/circuit-edges.h"
#include "figure/node-order.h"

/* Gives the panel its data, and the legend its keys. Test the `failed` of the figure's arena. */
void so_make_circuit(so_panel *panel, const so_network *network, const so_node_order *order);

#endif

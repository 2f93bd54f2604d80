/* The edges of a circuit whose nodes are discs on a ring around the origin. */
#ifndef SO_FIGURE_KINDS_CIRCUIT_EDGES_H
#define SO_FIGURE_KINDS_CIRCUIT_EDGES_H

#include "figure/drawing/style.h"

#include <selfopt/network.h>

#include <math.h>

enum { SO_MOST_CIRCUIT_NODES = 60, SO_EDGE_TYPES = SO_ELECTRICAL + 1, SO_LOOP_RADIUS = 4 };

typedef struct {
    size_t nodes;
    double *weights; /* by source, target and type, with parallel edges of a type added up */
    size_t count;    /* of the weights that are not 0 */
    double strongest;
} so_circuit_edges;

typedef struct {
    double radius, node_radius;
    bool names_are_inside; /* the nodes; loops then lie outside the ring */
} so_circuit_layout;

static inline double *so_circuit_weight(const so_circuit_edges *edges, size_t source, size_t target,
                                        size_t type)
{
    return &edges->weights[(source * edges->nodes + target) * SO_EDGE_TYPES + type];
}

/* Nodes go clockwise from the top. */
static inline double so_circuit_angle(size_t node, size_t nodes)
{
    return 2 * M_PI * ((double)node + 0.5) / (double)nodes - M_PI / 2;
}

void so_draw_circuit_edges(so_canvas *canvas, const so_circuit_edges *edges,
                           const so_circuit_layout *layout, const so_palette *palette);

#endif

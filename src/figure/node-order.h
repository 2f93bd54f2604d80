/* A network's nodes in a row: by parent, then by cluster, then as they were. */
#ifndef SO_FIGURE_NODE_ORDER_H
#define SO_FIGURE_NODE_ORDER_H

#include "base/memory.h"

#include <selfopt/network.h>

typedef struct {
    const char *name; /* NULL where the network has no clusters */
    size_t first, count;
} so_stretch;

typedef struct {
    size_t *place, *stretch_of; /* by node */
    so_stretch *stretches;
    size_t stretch_count;
} so_order;

/* The stretches are taken from `lasting`, and the arrays by node from `passing`. Test both. */
so_order so_order_nodes(const so_network *network, so_arena *lasting, so_arena *passing);

#endif

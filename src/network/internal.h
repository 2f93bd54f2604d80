/* The inside of a network, for the files of this folder.
 *
 * The edges are a flat array, and so_network_to_igraph makes the igraph_t where an algorithm needs
 * one. Most tools never do, and so pay neither for igraph's sorted indices nor for loading it. */
#ifndef SO_NETWORK_INTERNAL_H
#define SO_NETWORK_INTERNAL_H

#include "network/history.h"
#include "network/partition.h"

#include <selfopt/network.h>

/* What the default rates depend on. */
typedef struct {
    uint64_t nodes, edges;
    double strength; /* the sum of |weight| */
    double largest;  /* the largest |weight| */
} so_network_size;

struct so_network {
    char *label;
    uint64_t replicate;
    so_names nodes;
    so_edge *edges;
    size_t edge_count, edge_capacity;
    size_t refused_edge; /* the first that was offered a weight that is not finite, plus one */
    so_partition partition;
    so_network_size intact; /* before a lesion; all 0 where the network sets its own rates */
    so_history history;

    /* The edges before learning, if `has_original`. A lesion may leave none of them. */
    bool has_original;
    so_edge *original;
    size_t original_count, original_capacity;
};

#endif

/* The degree-preserving null model that so-rewire(1) defines. */
#ifndef SO_NETWORK_TRANSFORM_REWIRE_H
#define SO_NETWORK_TRANSFORM_REWIRE_H

#include <selfopt/network.h>

typedef struct {
    bool within_clusters;
    uint64_t swaps; /* tried for each edge */
    uint64_t seed;
} so_rewiring;

/* Moves the ends of edges, which keep their numbers, weights and types, and extends the label.
 * It notes a network in which most swaps are impossible. Linear in edges x swaps. */
bool so_rewire(so_network *network, const so_rewiring *rewiring, so_error *error);

#endif

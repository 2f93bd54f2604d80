/* The kind "brain": one-way edges, hubs, and weights that are counts of synapses. */
#ifndef SO_NETWORK_GENERATE_BRAIN_H
#define SO_NETWORK_GENERATE_BRAIN_H

#include "base/random.h"

#include <selfopt/network.h>

/* Counts are capped at this many synapses and divided by it, as the worm's are. */
enum { SO_BRAIN_CLIP = 44 };

/* Adds this many chemical edges, sorted by source and target, with no loop and none in parallel.
 * The network must have that many ordered pairs of nodes. */
bool so_wire_brain(so_network *network, size_t edges, so_random *random, so_error *error);

#endif

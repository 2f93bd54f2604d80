#ifndef SO_NETWORK_COPY_H
#define SO_NETWORK_COPY_H

#include <selfopt/network.h>

/* A copy with the label, replicate, nodes and clusters, but no edges. */
so_network *so_network_copy_nodes(const so_network *network, so_error *error);

#endif

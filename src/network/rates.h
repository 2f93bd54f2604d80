/* What a network remembers of its size before a lesion. */
#ifndef SO_NETWORK_RATES_H
#define SO_NETWORK_RATES_H

#include <selfopt/network.h>

/* Whether it holds the rates of a network that had more nodes. */
bool so_network_lost_nodes(const so_network *network);

#endif

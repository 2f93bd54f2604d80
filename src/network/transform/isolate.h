/* Clusters as networks of their own. */
#ifndef SO_NETWORK_TRANSFORM_ISOLATE_H
#define SO_NETWORK_TRANSFORM_ISOLATE_H

#include <selfopt/network.h>

/* Takes the network over, whatever it returns. */
typedef bool so_network_taker(void *context, so_network *network);

/* Hands over each cluster or parent of the list, once. The list has commas between its names, and
 * "all" stands for every one. Each network has "/cluster=NAME" added to its label. Its nodes keep
 * their clusters and lose their parents. */
bool so_isolate(const so_network *network, const char *list, so_network_taker *take, void *context,
                so_error *error);

#endif

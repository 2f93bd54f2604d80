/* Working with a network's partition. */
#ifndef SO_NETWORK_CLUSTERS_H
#define SO_NETWORK_CLUSTERS_H

#include <selfopt/clusters.h>

/* Fails, saying that `purpose` needs clusters, if the network has none. */
bool so_require_clusters(const so_network *network, const char *purpose, so_error *error);

/* Replaces the partition. A node goes into the cluster named group[node] + 1. */
bool so_number_clusters(so_network *network, const size_t *group, so_error *error);

/* Newman's modularity of the partition, on |weight| and without direction. NAN if there are no
 * clusters or no weights. */
bool so_modularity(const so_network *network, double *modularity, so_error *error);

/* The largest |weight|. Sums of weights divided by it cannot overflow. */
double so_largest_weight(const so_network *network);

static inline bool so_is_between_clusters(const so_network *network, so_edge edge)
{
    return so_network_cluster_of(network, edge.source) !=
           so_network_cluster_of(network, edge.target);
}

#endif

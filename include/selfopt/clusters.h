/* Giving a network clusters from a table, shuffling them, and taking them out as networks of their
 * own, as so-cluster(1) does. <selfopt/community.h> finds clusters from the wiring. Each function
 * is linear in the network and the table, and a failure leaves the network as it was. */
#ifndef SELFOPT_CLUSTERS_H
#define SELFOPT_CLUSTERS_H

#include <selfopt/annotations.h>

SO_BEGIN_PUBLIC

/* Replaces the partition by the built-in "sohn" or by that of a file. It is so_node_table_read and
 * so_cluster_by_table, with no column named. */
bool so_cluster_from(so_network *network, const char *source, so_error *error);

/* Replaces the partition by a column of the table, chosen as for so_groups_new. If that is the
 * column of clusters, a column `parent` gives their parents. A node with no cluster is an error.
 * The label stays as it is. */
bool so_cluster_by_table(so_network *network, so_node_table *table, const char *column,
                         so_error *error);

/* The same on a copy, which lacks the nodes that have no cluster. The caller frees it. */
so_network *so_cluster_listed_nodes(const so_network *network, so_node_table *table,
                                    const char *column, so_error *error);

/* Deals the nodes at random into the same clusters, at the same sizes, and adds "/shuffle" to the
 * label. The draw depends on the seed, the label and the replicate. */
bool so_shuffle_clusters(so_network *network, uint64_t seed, so_error *error);

/* The nodes of one cluster or parent, or of several joined by '+', and the edges among them, with
 * "/cluster=NAME" added to the label. The nodes keep their clusters and lose their parents. The
 * caller frees the network. */
so_network *so_isolate_cluster(const so_network *network, const char *name, so_error *error);

/* Takes the network over, whatever it returns. To stop, it sets the error and returns false. */
typedef bool so_network_taker(void *context, so_network *network);

/* Isolates each cluster or parent of a list once, and hands it over. The list has commas between
 * its names, and "all" stands for every cluster and then every parent. */
bool so_isolate(const so_network *network, const char *list, so_network_taker *take, void *context,
                so_error *error);

SO_END_PUBLIC

#endif

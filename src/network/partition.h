/* Which cluster each node is in, and which parent each cluster has. Both are numbered as scopes,
 * which <selfopt/network.h> defines. */
#ifndef SO_NETWORK_PARTITION_H
#define SO_NETWORK_PARTITION_H

#include "base/names.h"

#define SO_WHOLE_SCOPE "all"

/* {0} is no partition. */
typedef struct {
    so_names scopes; /* those after "all" */
    size_t cluster_count;
    size_t *cluster_of; /* by node */
    size_t *parent_of;  /* by scope, for scopes up to cluster_count */
} so_partition;

/* Fills an empty partition, by the rules of so_network_set_clusters. Free it even on failure. */
bool so_partition_build(so_partition *partition, const so_names *nodes, const char *const *cluster,
                        const char *const *parent, so_error *error);

void so_partition_free(so_partition *partition);

#endif

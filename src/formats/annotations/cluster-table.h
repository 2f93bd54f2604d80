/* A partition from a table of node, cluster and perhaps parent. */
#ifndef SO_FORMATS_ANNOTATIONS_CLUSTER_TABLE_H
#define SO_FORMATS_ANNOTATIONS_CLUSTER_TABLE_H

#include "formats/annotations/node-table.h"

/* As so_table_read. */
bool so_read_cluster_table(so_table *table, const char *source, so_error *error);

/* Replaces the network's partition, and notes the names that match no node. A node with no cluster
 * is an error, unless `drop_unlisted`: then *network is freed, and replaced by one without it. */
bool so_apply_cluster_table(so_table *table, so_network **network, bool drop_unlisted,
                            so_error *error);

#endif

/* Choosing among a network's edges. */
#ifndef SO_SELECT_EDGES_H
#define SO_SELECT_EDGES_H

#include "network/weighted-pairs.h"

#include <selfopt/network.h>

/* The connections of a network. A connection is an ordered pair of nodes with at least one edge,
 * and its weight is the sum of their |weight|. They are sorted by source and then target, and those
 * of node n start at start[n]. */
typedef struct {
    so_weighted_pairs pairs;
    size_t *start;
} so_connections;

/* `with_original` counts the original edges of a learned network too. The memory is the arena's.
 * Linear in the edges. */
bool so_list_connections(const so_network *network, bool with_original, so_connections *connections,
                         so_arena *arena, so_error *error);

/* The same, from pairs that the caller has put into connections->pairs. */
bool so_sum_connections(so_connections *connections, so_arena *arena, so_error *error);

/* The number of a connection. If there is none, it is the place where it would stand. */
size_t so_find_connection(const so_connections *connections, size_t from, size_t to);

typedef bool so_edge_test(const void *context, so_edge edge);

/* A copy with all the nodes, and the edges that pass the test. The original edges of a learned
 * network are tested too if `tests_original`, and are otherwise all kept. */
so_network *so_copy_edges_if(const so_network *network, so_edge_test *passes, const void *context,
                             bool tests_original, so_error *error);

/* These three replace the network by a copy with fewer edges, and extend its label. An edge with no
 * type counts as chemical. The original edges of a learned network go by type, and never by weight.
 */
bool so_keep_type(so_network **network, so_edge_type type, so_error *error);
bool so_keep_strong_edges(so_network **network, double least, so_error *error);
bool so_thin_to_density(so_network **network, double density, so_error *error);

/* Frees the network and puts the other in its place. If the other is NULL, as after a failure, it
 * changes nothing and returns false. */
bool so_replace_network(so_network **network, so_network *other);

#endif

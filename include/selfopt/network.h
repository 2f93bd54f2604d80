/* A network is a directed multigraph with named nodes: parallel edges and self-loops are kept.
 * Nodes and edges are numbered from 0 in the order they were added. An index out of range is the
 * caller's fault unless a function says otherwise. Several threads may read one network. */
#ifndef SELFOPT_NETWORK_H
#define SELFOPT_NETWORK_H

#include <selfopt/error.h>

SO_BEGIN_PUBLIC

typedef struct so_network so_network;

typedef enum { SO_UNTYPED, SO_CHEMICAL, SO_ELECTRICAL } so_edge_type;

typedef struct {
    size_t source, target;
    double weight;
    so_edge_type type;
} so_edge;

/* An empty network, replicate 1. */
so_network *so_network_new(const char *label, so_error *error);

so_network *so_network_copy(const so_network *network, so_error *error);

/* The nodes for which keep[node] holds, with their clusters and the edges among them. A NULL
 * `keep` keeps every node. */
so_network *so_network_subnetwork(const so_network *network, const bool *keep, so_error *error);

/* Takes NULL too. */
void so_network_free(so_network *network);

/* Analyses pool the networks that share a label, and tell them apart by replicate, from 1. */
const char *so_network_label(const so_network *network);
uint64_t so_network_replicate(const so_network *network);
bool so_network_set_label(so_network *network, const char *label, so_error *error);
void so_network_set_replicate(so_network *network, uint64_t replicate);

/* Appends "/key=value", or "/key" if the value is NULL. A slash in the value is written as a bar,
 * and a bar or a backslash gets a backslash before it. */
bool so_network_extend_label(so_network *network, const char *key, const char *value,
                             so_error *error);

/* Gives the number of the node, adding it if the name is new. `node` may be NULL. An empty name
 * is an error, and so is a new node in a network that has clusters. */
bool so_network_add_node(so_network *network, const char *name, size_t *node, so_error *error);

size_t so_network_node_count(const so_network *network);

/* Valid until the next node is added. */
const char *so_network_node_name(const so_network *network, size_t node);

/* The node of exactly this name, or SO_NOT_FOUND. Constant time on average. */
size_t so_network_find_node(const so_network *network, const char *name);

/* An end that is not a node, or a weight that is not finite, is an error. */
bool so_network_add_edge(so_network *network, so_edge edge, so_error *error);

size_t so_network_edge_count(const so_network *network);

/* All the edges, valid until the next is added. */
const so_edge *so_network_edges(const so_network *network);

/* A weight that is NaN or infinite is not stored. This call cannot report that, so the network
 * remembers it, and whatever would later run, copy, measure or write the network fails. */
void so_network_set_weight(so_network *network, size_t edge, double weight);

/* Fails, naming the edge, if so_network_set_weight has ever refused a weight. */
bool so_network_check_weights(const so_network *network, so_error *error);

/* A learned network may carry its original: the edges that it had before it learned. A run of it
 * then follows its own edges, while scores, grounds, rates and fingerprints use the original's.
 * Copies, subnetworks and streams keep both. */
bool so_network_has_original(const so_network *network);

/* Makes the network carry a copy of the edges of `original`, or of that network's own original if
 * it has one. It is an error unless the two have the same nodes in the same order. A NULL
 * `original` removes what the network carries. */
bool so_network_set_original(so_network *network, const so_network *original, so_error *error);

/* A new network with the same label, replicate, nodes and clusters, whose edges are the original
 * ones. Of a network that carries no original, it is a copy. */
so_network *so_network_copy_original(const so_network *network, so_error *error);

/* Replaces the partition. cluster[node] names each node's cluster; a NULL `cluster` removes the
 * partition. `parent`, or an entry of it, may be NULL. It is an error for a cluster to have two
 * parents, to be a parent too, or to be called "all". */
bool so_network_set_clusters(so_network *network, const char *const *cluster,
                             const char *const *parent, so_error *error);

/* A scope is a set of nodes that can be scored. Scope 0 is "all". The clusters are scopes 1 to
 * so_network_cluster_count(), and their parents follow. Both are sorted with "9" before "10". */
size_t so_network_scope_count(const so_network *network);
size_t so_network_cluster_count(const so_network *network);
const char *so_network_scope_name(const so_network *network, size_t scope);
size_t so_network_find_scope(const so_network *network, const char *name);
bool so_network_in_scope(const so_network *network, size_t node, size_t scope);

/* The scope of a node's cluster, and of that cluster's parent. 0 where there is none. */
size_t so_network_cluster_of(const so_network *network, size_t node);
size_t so_network_parent_of(const so_network *network, size_t node);

/* Initialises an igraph_t with the same node and edge numbers. The caller destroys it.
 * <selfopt/igraph.h> says which attributes it gets, and has the way back. The macro lets the call
 * take the igraph_t of igraph 1.0, whose structure has no name to declare here. */
struct igraph_s;
bool so_network_to_igraph(const so_network *network, struct igraph_s *graph, so_error *error);
#define so_network_to_igraph(network, graph, error)                                                \
    so_network_to_igraph(network, (struct igraph_s *)(graph), error)

/* The worm's learning rate, 0.00001, scaled by the worm's 5,588 edges over this many. */
double so_scaled_rate(size_t edges);
double so_network_scaled_rate(const so_network *network);

/* 2 x the sum of |weight| / (nodes^2 x cycles), which is in the units of the weights. By the end of
 * learning, what all pairs have learned is about twice a node's own input. */
double so_network_auto_rate(const so_network *network, uint64_t learning_cycles);

/* The cap on weights that goes with that rate: the largest |weight|, or 1 if none is above 0. */
double so_network_auto_cap(const so_network *network);

/* From now on both rates and the cap are those of `intact`, as a lesion needs. Copies and streams
 * keep that, and a subnetwork does not. */
void so_network_hold_rates(so_network *network, const so_network *intact);

SO_END_PUBLIC

#endif

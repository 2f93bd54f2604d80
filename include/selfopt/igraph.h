/* A network as an igraph directed multigraph, and back, with igraph 0.10 or 1.0. This is the only
 * header that needs igraph's, so <selfopt.h> leaves it out.
 *
 * igraph keeps attributes only under an attribute handler. While its C handler is set,
 * so_network_to_igraph gives the graph these, and so_network_from_igraph reads them:
 *
 *     graph     "label" (string), "replicate" (number)
 *     vertex    "name"; with a partition "cluster" and "parent" ("" for none); all strings
 *     edge      "weight" (number), "type" ("chemical", "electrical" or "untyped")
 *
 * With no handler, or that of another language, the graph has only its vertices and edges, and
 * so_network_to_igraph_vectors gives what igraph's algorithms take beside it. The conversions
 * never change the handler. All are linear in the size of the network. */
#ifndef SELFOPT_IGRAPH_H
#define SELFOPT_IGRAPH_H

#include <selfopt/network.h>

#include <igraph.h>

SO_BEGIN_PUBLIC

/* Sets igraph's C attribute handler. Call it before any graph exists. With a shared igraph, a call
 * of igraph_set_attribute_table does as well. With a static one, the program and this library
 * each hold a copy of igraph, and the macro reaches both. */
void so_igraph_use_attributes(void);
#define so_igraph_use_attributes()                                                                 \
    (igraph_set_attribute_table(&igraph_cattribute_table), so_igraph_use_attributes())

/* Resizes and fills vectors that the caller has initialised: each edge's weight, and each node's
 * cluster, which is its scope less 1. Either may be NULL. Asking for the membership of a network
 * with no clusters is an error. */
bool so_network_to_igraph_vectors(const so_network *network, igraph_vector_t *weights,
                                  igraph_vector_int_t *membership, so_error *error);

/* A network with the same node and edge numbers. An undirected graph's edges are followed by their
 * reverses, self-loops aside. `weights` may be NULL, and otherwise overrides the attribute.
 *
 * Where an attribute is absent, the label is "igraph", nodes are named "0", "1", ..., weights are
 * 1, edges are untyped, and there is no partition. Names and clusters may be numbers. Rates held
 * by so_network_hold_rates do not come back. Two vertices of one name, a weight that is not
 * finite, an unknown type, and attributes under another handler than igraph's own are errors. */
so_network *so_network_from_igraph(const igraph_t *graph, const igraph_vector_t *weights,
                                   so_error *error);

SO_END_PUBLIC

#endif

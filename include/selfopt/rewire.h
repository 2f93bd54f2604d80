/* Null models: networks rewired at random, or made reciprocal. so-rewire(1) says what each keeps.
 */
#ifndef SELFOPT_REWIRE_H
#define SELFOPT_REWIRE_H

#include <selfopt/network.h>

SO_BEGIN_PUBLIC

/* The settings. By default every node keeps its in-degree and out-degree in each type of edge. */
typedef struct so_rewiring so_rewiring;

so_rewiring *so_rewiring_new(so_error *error);

/* Rewires each cluster by itself, and leaves the edges between clusters. A network with no clusters
 * is then an error. */
void so_rewiring_set_within_clusters(so_rewiring *rewiring, bool within_clusters);

/* Moves all the edges between two nodes together. A node then keeps its numbers of incoming,
 * outgoing and mutual partners, in place of its degree in each type. */
void so_rewiring_set_partners(so_rewiring *rewiring, bool keep_partners);

/* Also brings each node's sums of |weight|, in and out, close to what they were. */
void so_rewiring_set_strengths(so_rewiring *rewiring, bool keep_strengths);

/* The swaps to try for each edge, 10 by default. */
void so_rewiring_set_swaps(so_rewiring *rewiring, uint64_t swaps);

/* The default is 1. The result depends on it, and on the network's label and replicate. */
void so_rewiring_set_seed(so_rewiring *rewiring, uint64_t seed);

/* Takes NULL too. */
void so_rewiring_free(so_rewiring *rewiring);

/* What came of one rewiring. This structure never changes size. */
typedef struct {
    uint64_t swaps; /* those that were made */

    /* How close the strengths came, or NAN if they were not to be kept. The correlations are
     * Pearson's, over the nodes, and NAN where the strengths do not vary. The error is the root
     * mean square of the changes, as a share of the mean strength. */
    double in_correlation, out_correlation, strength_error;
} so_rewired;

/* Moves the ends of edges, which keep their numbers, weights and types, and extends the label.
 * `outcome` may be NULL. An original that the network carries is dropped. A note says if most swaps
 * are impossible. Linear in edges x swaps. */
bool so_rewire(so_network *network, const so_rewiring *rewiring, so_rewired *outcome,
               so_error *error);

/* A new network, in which the share `fraction` / 2 of each edge's weight has moved to the reverse
 * direction. The fraction runs from 0 to 1. Edges of one source, target and type are then summed,
 * and a sum of 0 is no edge. Every state keeps its energy, the network keeps its rates, and the
 * label is extended. An original that it carries is symmetrised too. Linear in the edges. */
so_network *so_symmetrise(const so_network *network, double fraction, so_error *error);

SO_END_PUBLIC

#endif

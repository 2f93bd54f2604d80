/* Finding clusters from the wiring. so-cluster(1) describes the methods. */
#ifndef SELFOPT_COMMUNITY_H
#define SELFOPT_COMMUNITY_H

#include <selfopt/network.h>

SO_BEGIN_PUBLIC

typedef enum { SO_LEIDEN, SO_INFOMAP } so_detection_method;

/* "leiden" and "infomap", by so_detection_method, then NULL. */
const char *const *so_detection_method_names(void);

typedef struct so_detection so_detection;

so_detection *so_detection_new(so_detection_method method, so_error *error);

/* Above 1, the default, Leiden finds more and smaller clusters. It is an error to give Infomap a
 * resolution, or to give one that is not a finite number above 0. */
bool so_detection_set_resolution(so_detection *detection, double resolution, so_error *error);

/* Lets negative weights push nodes apart, by maximising modularity with signs. It is an error for
 * Infomap. Off by default: negative weights then count as positive, with a warning. */
bool so_detection_set_signed(so_detection *detection, bool is_signed, so_error *error);

/* Keeps left and right partners, such as AVAL and AVAR, in one cluster. Detection then fails on a
 * network that has none. Off by default. */
void so_detection_set_keep_pairs(so_detection *detection, bool keep_pairs);

/* The default is 1. The clusters depend on it, on the network's label and replicate, and on the
 * version of igraph. */
void so_detection_set_seed(so_detection *detection, uint64_t seed);

/* Takes NULL too. */
void so_detection_free(so_detection *detection);

/* Replaces the partition with clusters "1", "2", ..., largest first, and extends the label. A note
 * gives their modularity, and their agreement with any former partition. A network with no edges
 * is an error. The time is nearly linear in the edges. */
bool so_network_detect_clusters(so_network *network, const so_detection *detection,
                                so_error *error);

SO_END_PUBLIC

#endif

/* Finding clusters from the wiring. so-cluster(1) describes the methods. */
#ifndef SO_NETWORK_COMMUNITY_DETECT_H
#define SO_NETWORK_COMMUNITY_DETECT_H

#include "network/community/igraph-methods.h"

#include <selfopt/network.h>

typedef enum { SO_LEIDEN, SO_INFOMAP } so_detection_method;

/* By so_detection_method, then NULL. */
extern const char *const so_detection_names[];

typedef struct {
    so_detection_method method;
    double resolution; /* of Leiden; 0 means 1, and stays out of the label */
    bool keep_pairs;   /* left and right partners share a cluster */
    uint64_t seed;
} so_detection;

/* What concerns the former partition is NAN if there was none. */
typedef struct {
    size_t pairs;
    double modularity, former_modularity;
    so_agreement agreement;
} so_detected;

/* Replaces the partition with clusters "1", "2", ..., largest first, extends the label, and
 * notes what it found. */
bool so_detect(so_network *network, const so_detection *detection, so_detected *found,
               so_error *error);

#endif

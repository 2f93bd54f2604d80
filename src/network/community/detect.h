/* For so-cluster, until it uses <selfopt/community.h>. */
#ifndef SO_NETWORK_COMMUNITY_DETECT_H
#define SO_NETWORK_COMMUNITY_DETECT_H

#include <selfopt/community.h>

struct so_detection {
    so_detection_method method;
    double resolution; /* of Leiden; 0 means 1, and stays out of the label */
    bool keep_pairs;
    uint64_t seed;
};

extern const char *const so_detection_names[];
typedef int so_detected;
#define so_detect(network, detection, found, error)                                                \
    so_network_detect_clusters(network, detection, error)

#endif

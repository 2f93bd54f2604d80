/* The inner loop of scoring. */
#ifndef SO_ENGINE_HOPFIELD_KERNELS_EDGE_SUMS_H
#define SO_ENGINE_HOPFIELD_KERNELS_EDGE_SUMS_H

#include "engine/kernel-dispatch.h"

/* Sums over edges, in units of weight and in edges that are positive less those that are not. */
typedef struct {
    int64_t weight, balance;
} so_edge_sums;

/* The partners of one node that lie in one word of the state and are joined to it alike. */
typedef struct {
    uint64_t partners;
    so_edge_sums each; /* over the edges between the node and a partner, both ways */
    uint32_t node, word;
} so_bundle;

/* The sum over the pairs whose states differ. */
typedef so_edge_sums so_edge_sums_kernel(const so_bundle *bundles, size_t count,
                                         const uint64_t *down);
SO_DECLARE_KERNELS(so_edge_sums_kernel, so_sum_differing);

#endif

/* The three models of so-stimulate(1), each built from a network. The memory is the arena's, and
 * building takes linear time apart from the conductance model's one solve. */
#ifndef SO_RESPONSE_MODELS_MODELS_H
#define SO_RESPONSE_MODELS_MODELS_H

#include "base/random.h"
#include "response/models/linear.h"

#include <selfopt/network.h>

/* The input shares times `gain`. The share of j in i is the signed sum of the edges from j to i,
 * over the sum of the magnitudes of all edges into i. Row i holds the shares in i or, with
 * `by_source`, those of i in other nodes. */
bool so_input_shares(const so_network *network, double gain, bool by_source, so_neighbours *shares,
                     so_arena *arena, so_error *error);

/* The conductance model near its rest. Currents I, in pA, move the voltages by the x, in mV, for
 * which x = resistance I + coupling x. */
typedef struct {
    so_neighbours coupling;
    double *resistance; /* by node, in mV per pA */
    double *rest;       /* by node, in mV */
} so_electrical_model;

/* It is an error if the weights cannot be turned back into counts of synapses. It warns if the rest
 * is unstable. */
bool so_electrical_model_of(const so_network *network, so_electrical_model *circuit,
                            so_arena *arena, so_error *error);

/* For traversal: row j holds the chance that each connection out of j fails to fire in a step. */
bool so_miss_chances(const so_network *network, so_neighbours *misses, so_arena *arena,
                     so_error *error);

/* By node, over trials of traversal: how often it was reached, and the sum of the layers by which
 * it came before `steps` + 2, the layer of a node that is never reached. */
typedef struct {
    uint64_t *reached, *lead;
} so_traversal_counts;

/* Adds the counts of so many trials that start from the `count` different nodes of `sources`. A
 * trial takes time in proportion to the edges, plus the nodes times the steps. */
bool so_traverse(const so_neighbours *misses, const size_t *sources, size_t count, uint64_t steps,
                 uint64_t trials, so_random random, so_traversal_counts counts, so_error *error);

#endif

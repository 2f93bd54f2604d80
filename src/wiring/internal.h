/* The inside of the tables of edges and of paths. */
#ifndef SO_WIRING_INTERNAL_H
#define SO_WIRING_INTERNAL_H

#include "base/error.h"
#include "network/measure/measures.h"
#include "network/weighted-pairs.h"
#include "table/results.h"

#include <selfopt/network.h>
#include <selfopt/wiring.h>

#include <stdio.h>

/* The networks that changes are measured from. Start from {0}. */

typedef struct {
    struct so_reference_network *items;
    size_t count, capacity;
} so_references;

/* Keeps a copy. */
bool so_references_add(so_references *references, const so_network *network, so_error *error);

/* The reference for a network: the only one, or the one that it was learned from, or the one with
 * its replicate. NULL, with an error, if that settles nothing. It warns if the network was learned
 * from another. */
const so_network *so_reference_for(const so_references *references, const so_network *network,
                                   so_error *error);

void so_references_free(so_references *references);

/* The signs in a table of states, held in memory to be set against the edges of networks. */

typedef struct so_held_states so_held_states;

/* Reads the rows of one phase, or all if `phase` is NULL. It is an error if there are none. */
so_held_states *so_held_states_read(FILE *file, const char *name, const char *phase,
                                    so_error *error);

/* Sets share[k] to the share of the network's states in which the product of the two states of pair
 * k has the sign of its weight. States of 0 do not count, and the share is NAN if none is left or
 * the weight is 0. Nodes beyond the network's own have no states. It is an error if no state came
 * from this network. */
bool so_share_satisfied(const so_held_states *states, const so_network *network,
                        const so_weighted_pairs *pairs, double *share, so_error *error);

/* Takes NULL too. */
void so_held_states_free(so_held_states *states);

/* What the tables of edges and of paths share. */

struct so_wiring {
    so_wiring_kind kind;
    so_results *results;
    const char *from, *to;
    so_node_table *groups;
    so_measure_settings settings; /* only the type counts */
    uint64_t most_paths, most_steps;
    bool has_found_all; /* some network had all that `from` and `to` name */
    so_references references;
    so_held_states *states; /* or NULL */
};

/* One network, while its rows are made. */
typedef struct {
    const so_wiring *wiring;
    const so_network *network;
    const char *label; /* as the rows have it */

    /* By node. The sums are of the |weight| of its edges, loops included, in units of `unit`. */
    bool *is_source, *is_target;
    double *input, *output;
    double unit;

    so_arena arena;
} so_wired_network;

/* Each puts its kind's rows. */
bool so_put_edge_rows(so_wired_network *wired, so_error *error);
bool so_put_path_rows(so_wired_network *wired, so_error *error);

#endif

/* The signs in a table of states, held in memory to be set against the edges of networks. */
#ifndef SO_WIRING_HELD_STATES_H
#define SO_WIRING_HELD_STATES_H

#include "network/weighted-pairs.h"

#include <selfopt/network.h>

#include <stdio.h>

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

#endif

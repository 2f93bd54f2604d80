/* Choosing which edges are inhibitory. so-inhibit(1) defines each policy. */
#ifndef SO_NETWORK_TRANSFORM_INHIBIT_H
#define SO_NETWORK_TRANSFORM_INHIBIT_H

#include <selfopt/network.h>

typedef enum {
    SO_INHIBIT_NONE,
    SO_INHIBIT_UNIFORM,
    SO_INHIBIT_INTER,
    SO_INHIBIT_INTRA,
    SO_INHIBIT_NEURON,
    SO_INHIBIT_TRANSMITTER,
    SO_INHIBIT_PREDICTED
} so_policy;

/* By so_policy, then NULL. */
extern const char *const so_policy_names[];

typedef struct {
    so_policy policy;
    double fraction; /* of all edges */
    bool spare_gaps;
    uint64_t seed;

    /* The transmitters that inhibit, with commas between. NULL is GABA, and stays out of the label.
     */
    const char *inhibitory;

    /* By edge, for the policies that follow a table: the edges that the table makes negative. */
    const bool *listed;
} so_inhibition;

/* Whether a policy draws a fraction of the edges, and whether it follows a table. */
bool so_policy_draws(so_policy policy);
bool so_policy_follows_table(so_policy policy);

/* Sets every sign anew and extends the label. Too few edges to draw from is an error that names
 * the largest possible fraction. Linear in the edges. */
bool so_inhibit(so_network *network, const so_inhibition *inhibition, so_error *error);

#endif

/* Setting the signs of edges, once any table has been read. */
#ifndef SO_SELECT_SIGNS_POLICIES_H
#define SO_SELECT_SIGNS_POLICIES_H

#include <selfopt/inhibit.h>

typedef struct {
    so_policy policy;
    double fraction; /* of all edges */
    bool spare_gaps;
    uint64_t seed;

    /* The transmitters that inhibit, for the label. NULL stays out of it. */
    const char *inhibitory;

    /* By edge, for the policies that follow a table: the edges that the table makes negative. */
    const bool *listed;
} so_sign_rule;

/* Sets every sign anew and extends the label. Linear in the edges. */
bool so_set_signs(so_network *network, const so_sign_rule *rule, so_error *error);

/* Reverses the sign of each chemical edge with this chance, and extends the label. */
bool so_flip_signs(so_network *network, double chance, uint64_t seed, so_error *error);

#endif

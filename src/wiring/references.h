/* The networks that changes are measured from. Start from {0}. */
#ifndef SO_WIRING_REFERENCES_H
#define SO_WIRING_REFERENCES_H

#include "base/error.h"

#include <selfopt/network.h>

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

#endif

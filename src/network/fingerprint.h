/* Fingerprints, by which a trace and a ground table are known to come from one network. Both parts
 * go by names, so the order of the nodes and the edges does not matter, and neither does the label.
 * Stored files depend on every bit of this arithmetic. */
#ifndef SO_NETWORK_FINGERPRINT_H
#define SO_NETWORK_FINGERPRINT_H

#include "base/text.h"

#include <selfopt/network.h>

typedef struct {
    uint64_t wiring;   /* the nodes, and each edge's ends and weight: all that scope "all" needs */
    uint64_t clusters; /* each node's cluster and parent; 0 with no partition */
} so_fingerprint;

/* Linear in the size of the network. */
bool so_network_fingerprint(const so_network *network, so_fingerprint *fingerprint,
                            so_error *error);

/* Puts the mark "#fingerprint LABEL REPLICATE WIRING CLUSTERS", the last two in hexadecimal. It
 * stands before the first row about that network, and LABEL is as those rows have it. */
void so_put_fingerprint(so_text *text, const char *label, uint64_t replicate,
                        so_fingerprint fingerprint);

#endif

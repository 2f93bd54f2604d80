/* Fingerprints, by which a trace and a ground table are known to come from one network. Both parts
 * go by names, so the order of the nodes and the edges does not matter, and neither does the label.
 * Stored files depend on every bit of this arithmetic. */
#ifndef SO_NETWORK_FINGERPRINT_H
#define SO_NETWORK_FINGERPRINT_H

#include "table/results.h"

#include <selfopt/network.h>

/* Linear in the size of the network. */
bool so_network_fingerprint(const so_network *network, so_fingerprint *fingerprint,
                            so_error *error);

/* The fingerprint with the network's draws, which it borrows. */
bool so_network_provenance(const so_network *network, so_provenance *provenance, so_error *error);

/* Between rows: marks the provenance of the network that the next rows are about. `label` is as
 * those rows have it, or NULL for the network's own. */
bool so_results_mark_network(so_results *results, const char *label, const so_network *network,
                             so_error *error);

#endif

/* The table that so-info(1) describes. */
#ifndef SO_NETWORK_MEASURE_INFO_H
#define SO_NETWORK_MEASURE_INFO_H

#include "base/text.h"

#include <selfopt/network.h>

extern const char so_info_header[];

/* Puts a row for each scope. Unless `exact`, the paths of a large scope are sampled. */
bool so_put_info(so_text *text, const so_network *network, bool exact, uint64_t seed,
                 so_error *error);

/* Puts the columns that start a row about a scope: network, replicate and scope. */
void so_put_scope_key(so_text *text, const so_network *network, size_t scope);

/* Puts a tab and a rounded number, or NA for a NAN. */
void so_put_measure(so_text *text, double value, int digits);

#endif

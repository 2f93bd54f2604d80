/* Calling igraph safely. It is not thread-safe, and its default handlers print and abort, so every
 * call goes between so_igraph_enter and so_igraph_leave. The pair may nest. */
#ifndef SO_NETWORK_IGRAPH_CALLS_H
#define SO_NETWORK_IGRAPH_CALLS_H

#include "network/weighted-pairs.h"

#include <igraph.h>

void so_igraph_enter(void);
void so_igraph_leave(void);

/* Whether a call succeeded. If not, the error has igraph's reason. Use it before leaving. */
bool so_igraph_ok(igraph_error_t code, so_error *error);

/* Initialises a graph whose edge k is pair k. The caller destroys it. */
bool so_igraph_from_pairs(const so_weighted_pairs *pairs, bool directed, igraph_t *graph,
                          so_error *error);

#endif

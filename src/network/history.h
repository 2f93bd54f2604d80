/* What a network remembers of how it was made: the units of its weights, the random draws that led
 * to it, and the edges that it had before it learned. Copies, subnetworks and streams keep all of
 * it. selfopt-network(5) gives the marks and records. */
#ifndef SO_NETWORK_HISTORY_H
#define SO_NETWORK_HISTORY_H

#include "base/random.h"
#include "table/provenance.h"

#include <selfopt/network.h>

typedef struct {
    /* A weight times `unit` is its count in the file's own units. It is 0 where that is not known,
     * as in a generated network or an old stream. */
    double unit;

    /* The count to which larger ones were cut down, or 0 if none was. */
    double clip;

    /* The wiring fingerprint of the network that this one was learned from, or 0. */
    uint64_t learned_from;

    size_t draw_count;
    so_past_draw draws[SO_MOST_DRAWS]; /* the earliest first */
} so_history;

const so_history *so_network_history(const so_network *network);

/* Replaces the whole history. To pass it on to a network that was built anew, give the other's. */
void so_network_set_history(so_network *network, const so_history *history);

void so_network_set_units(so_network *network, double unit, double clip);

/* Records that the network is about to be changed with this stream of random numbers, which must
 * be as so_random_stream made it. Draws beyond SO_MOST_DRAWS are merged into the last. */
void so_network_note_draw(so_network *network, const char *stage, so_random random);

/* Whether the rates are held at those of a network that had more nodes, as after a lesion. */
bool so_network_lost_nodes(const so_network *network);

/* The mean size of the weights that states are scored on. A lesioned network has that of the intact
 * one. */
double so_network_mean_weight(const so_network *network);

/* The *count edges that states are scored on: the original ones of a learned network that carries
 * them, and otherwise its own. */
const so_edge *so_network_scored_edges(const so_network *network, size_t *count);

/* Adds an original edge between two of the network's nodes, so that it carries an original. */
bool so_network_add_original_edge(so_network *network, so_edge edge, so_error *error);

/* A copy with the label, replicate, history, nodes, clusters and held rates, but no edges and no
 * original. */
so_network *so_network_copy_nodes(const so_network *network, so_error *error);

/* For the end of a function that builds a network: returns it if `ok`, and otherwise frees it and
 * returns NULL. */
static inline so_network *so_network_if(bool ok, so_network *network)
{
    if (ok)
        return network;
    so_network_free(network);
    return NULL;
}

#endif

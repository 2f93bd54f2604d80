/* States of low energy, by parallel tempering. */
#ifndef SO_GROUND_TEMPERING_H
#define SO_GROUND_TEMPERING_H

#include "ground/couplings.h"
#include "ground/kernels/metropolis.h"

enum { SO_TEMPERED_SAMPLES = SO_LANES + 1 };

/* Sets `best` to the lowest state it met. history[node] gets a bit for that state and for each
 * replica's last, cooled state, which is set where the node is -1. Linear in couplings x sweeps. */
bool so_temper(const so_couplings *couplings, uint64_t sweeps, so_random *random, so_spin *best,
               uint32_t *history, so_error *error);

#endif

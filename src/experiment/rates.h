/* A learning rate as it was asked for: a number, or a rule that each network turns into one. */
#ifndef SO_EXPERIMENT_RATES_H
#define SO_EXPERIMENT_RATES_H

#include "base/number.h"

#include <selfopt/experiment.h>

typedef struct {
    so_rate_rule rule;
    double value;
} so_rate;

double so_rate_for(so_rate rate, const so_network *network, uint64_t learning_cycles);

/* "scaled", "auto", "0.3auto", or the number. */
typedef struct {
    char text[SO_NUMBER_SIZE + sizeof "auto"];
} so_rate_name;
so_rate_name so_name_rate(so_rate rate);

/* Warns if a rate that the user did not choose is far from the network's auto rate, and says
 * whether it did. */
bool so_warn_of_rate(double rate, const so_network *network, uint64_t learning_cycles,
                     const so_error *error);

#endif

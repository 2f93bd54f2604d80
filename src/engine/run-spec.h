/* What one run is made from, and what follows from that alone. */
#ifndef SO_ENGINE_RUN_SPEC_H
#define SO_ENGINE_RUN_SPEC_H

#include "engine/options.h"
#include "engine/rules/hebb.h"

typedef struct {
    const so_network *network;  /* whose weights the dynamics start from */
    const so_network *original; /* which states are scored on: the same, unless it carries one */
    so_protocol protocol;       /* as given, but `keep-signs` lets only existing edges learn */
    const so_run_options *options;
    const so_rules *rules;
    double reciprocate; /* the rate of that rule on this network */

    uint8_t *freedoms; /* by edge; NULL unless they depend on the original */
} so_run_spec;

/* It borrows the network and the options, which may be NULL. Close it even if this fails. */
bool so_run_spec_open(so_run_spec *spec, const so_network *network, const so_protocol *protocol,
                      const so_run_options *options, so_error *error);
void so_run_spec_close(so_run_spec *spec);

/* Where learning may take the weight of an edge of the network. */
so_freedom so_edge_freedom(const so_run_spec *spec, size_t edge);

/* The same for a pair of nodes with no edge. */
static inline so_freedom so_pair_freedom(const so_run_spec *spec, size_t source, size_t target)
{
    so_plastic plastic = spec->protocol.plastic;
    bool learns = plastic == SO_PLASTIC_ALL || (plastic == SO_PLASTIC_OTHERS && source != target);
    return learns ? SO_FREE : SO_FIXED;
}

/* Whether the pairs with no edge will come to have weights, by Hebb's rule or a program's own. */
bool so_pairs_learn(const so_run_spec *spec);

/* The size that no weight may pass under a program's own rule. */
double so_own_rule_limit(const so_run_spec *spec);

#endif

/* Choosing which edges are inhibitory. so-inhibit(1) defines each policy.
 *
 * A policy makes every weight positive, makes some negative, and extends the label, as in
 * "jarrell/inhibit=inter:0.3". A draw depends on the seed, the label and the replicate, so give
 * each copy of a network a replicate of its own first. The time is linear in the network and the
 * table, and a failure leaves the weights as they were. It is an error to change the signs of a
 * learned network that carries its original. */
#ifndef SELFOPT_INHIBIT_H
#define SELFOPT_INHIBIT_H

#include <selfopt/annotations.h>

SO_BEGIN_PUBLIC

typedef enum {
    SO_INHIBIT_NONE,
    SO_INHIBIT_UNIFORM,     /* a fraction of the edges, drawn from all */
    SO_INHIBIT_INTER,       /* as many, drawn from those between clusters */
    SO_INHIBIT_INTRA,       /* as many, drawn from those within clusters */
    SO_INHIBIT_NEURON,      /* the chemical outputs of nodes drawn at random, up to as many */
    SO_INHIBIT_TRANSMITTER, /* the chemical edges that release an inhibitory transmitter */
    SO_INHIBIT_PREDICTED,   /* the chemical edges that a table calls negative */
    SO_INHIBIT_KEEP         /* those that are negative now; the label stays as it is */
} so_policy;

/* A policy's name in labels and options. NULL for a number past the last policy. */
const char *so_policy_name(so_policy policy);

/* The same names up to SO_INHIBIT_PREDICTED, and then NULL. */
extern const char *const so_policy_names[];

/* Whether a policy uses a fraction and a seed, and whether it uses a table. */
bool so_policy_draws(so_policy policy);
bool so_policy_follows_table(so_policy policy);

/* Applies a policy, with the worm's tables where it needs one. `fraction` is a share of all the
 * edges, from 0 to 1. If the policy has too few to draw from, the error gives the largest possible.
 */
bool so_inhibit(so_network *network, so_policy policy, double fraction, uint64_t seed,
                so_error *error);

/* A policy with all its settings, for any number of networks. A setting that the policy does not
 * use has no effect. Tables and strings are borrowed. */
typedef struct so_inhibition so_inhibition;

so_inhibition *so_inhibition_new(so_policy policy, so_error *error);

/* Takes NULL too. */
void so_inhibition_free(so_inhibition *inhibition);

/* The defaults are 0.3 and 1. */
void so_inhibition_set_fraction(so_inhibition *inhibition, double fraction);
void so_inhibition_set_seed(so_inhibition *inhibition, uint64_t seed);

/* Whether gap junctions stay positive. By default they may be drawn, each direction by itself. */
void so_inhibition_set_spare_gaps(so_inhibition *inhibition, bool spare_gaps);

/* After the policy, reverses the sign of each chemical edge with this chance, from 0 to 1. The
 * label gains "/flip=CHANCE", even at 0. By default there is no such step. */
void so_inhibition_set_flip(so_inhibition *inhibition, double chance);

/* A table of transmitters or signs, with a row for each node or each edge. NULL is the worm's.
 * `column` is a heading or a number from 1, or NULL to find it by its heading. */
void so_inhibition_set_table(so_inhibition *inhibition, so_node_table *table, const char *column);

/* The transmitters that inhibit, with commas between. NULL is GABA. */
void so_inhibition_set_inhibitory(so_inhibition *inhibition, const char *transmitters);

bool so_inhibition_apply(so_inhibition *inhibition, so_network *network, so_error *error);

SO_END_PUBLIC

#endif

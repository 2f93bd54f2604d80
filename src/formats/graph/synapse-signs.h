/* Which synapses of a NeuroML document are inhibitory. The evidence is the synapse's definition:
 * its reversal potential, or the sign of its current. Only where the document has no definition is
 * the sign guessed from the name, with a warning. */
#ifndef SO_FORMATS_GRAPH_SYNAPSE_SIGNS_H
#define SO_FORMATS_GRAPH_SYNAPSE_SIGNS_H

#include "base/names.h"
#include "formats/input/xml.h"

/* Start from {0}. */
typedef struct {
    so_names inhibitory, excitatory; /* by their definitions */
    so_names guessed;
} so_synapse_signs;

/* Learns from the present element if it defines a synapse, and ignores any other. */
bool so_define_synapse(so_synapse_signs *signs, so_xml *xml);

bool so_synapse_inhibits(so_synapse_signs *signs, const char *synapse, bool *inhibits,
                         so_error *error);

/* Warns of the guesses since the last call, if there were any. */
void so_warn_of_undefined_synapses(so_synapse_signs *signs, const char *file,
                                   const so_error *error);

void so_free_synapse_signs(so_synapse_signs *signs);

#endif

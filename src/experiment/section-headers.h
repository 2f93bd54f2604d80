/* What an experiment's outputs hold between the runs: marks and header rows. */
#ifndef SO_EXPERIMENT_SECTION_HEADERS_H
#define SO_EXPERIMENT_SECTION_HEADERS_H

#include "experiment/experiment.h"

/* What has been written. Start from {0}. */
typedef struct {
    bool begun;
    size_t commands;
    uint64_t nodes; /* a hash of the names that head the table of states */
} so_marks;

/* Puts into the part what must come before a run of this network. A NULL network ends it all. */
void so_put_marks(so_marks *marks, const so_experiment *experiment, const so_network *network,
                  so_part *part);

#endif

/* A table of nodes and the states to hold them at. */
#ifndef SO_EXPERIMENT_CLAMPS_H
#define SO_EXPERIMENT_CLAMPS_H

#include "experiment/experiment.h"
#include "formats/annotations/node-table.h"

/* Free the table after a failure too. */
bool so_clamps_read(so_table *table, const char *source, so_error *error);

/* Gives a subject the clamps for its network. A name that matches no node is an error. */
bool so_clamps_apply(so_table *table, so_subject *subject, so_error *error);

#endif

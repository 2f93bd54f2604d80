/* The learned weights of a run, as a network. */
#ifndef SO_ENGINE_LEARNED_H
#define SO_ENGINE_LEARNED_H

#include "engine/batch.h"

/* Gives the memory it needs, and refuses a network with too many edges to be of use. */
bool so_learned_plan(const so_run_spec *spec, bool existing_only, double *bytes, so_error *error);

/* Builds it and hands it to the observer. */
bool so_learned_report(const so_run_context *job, void *run, so_error *error);

#endif

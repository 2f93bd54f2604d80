/* The ground energies that so-ground wrote, to look up. Start from {0}. */
#ifndef SO_ANALYSIS_GROUNDS_H
#define SO_ANALYSIS_GROUNDS_H

#include "analysis/trace.h"

typedef struct {
    double energy;
    bool exact;
} so_known_ground;

typedef struct {
    so_names keys;
    so_known_ground *entries;
    size_t capacity;
    so_text key;
} so_grounds;

/* Reads an open table of kind "ground". Where it has a scope twice, the lower energy stands. */
bool so_grounds_read(so_grounds *grounds, so_tsv *table, so_error *error);

/* The ground of a run's network in a scope, or NULL. If its label is not there, it is tried again
 * without the tag that --tag added. */
const so_known_ground *so_grounds_find(so_grounds *grounds, const so_run_name *name,
                                       const char *scope);

void so_grounds_free(so_grounds *grounds);

#endif

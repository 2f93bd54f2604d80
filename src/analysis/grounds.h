/* The ground energies that so-ground wrote, to look up. Start from {0}. */
#ifndef SO_ANALYSIS_GROUNDS_H
#define SO_ANALYSIS_GROUNDS_H

#include "analysis/trace.h"

typedef struct {
    double energy;
    double alike; /* the energy with all nodes alike; NAN in a table from before release 1.2 */
    bool exact;
    bool has_fingerprint;
    so_fingerprint fingerprint;
} so_known_ground;

typedef struct {
    so_names keys;
    so_known_ground *entries;
    size_t capacity;
    so_text key;
    so_fingerprints fingerprints;
} so_grounds;

/* Reads an open table of kind "ground". Where it has a scope twice, the lower energy stands. */
bool so_grounds_read(so_grounds *grounds, so_tsv *table, so_error *error);

/* Finds the ground of a run's network in a scope, and gives NULL for a cluster that the table
 * lacks. If no row has the run's label, the ground of any network with its fingerprint serves. It
 * is an error if the table lacks the network, or has another network under its name. */
bool so_grounds_match(so_grounds *grounds, const so_run_name *name, const char *scope,
                      const so_known_ground **ground, so_error *error);

void so_grounds_free(so_grounds *grounds);

#endif

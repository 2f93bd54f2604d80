/* The settings of so-validate, and the measured pairs that they find in one network. */
#ifndef SO_RESPONSE_VALIDATION_H
#define SO_RESPONSE_VALIDATION_H

#include "base/memory.h"
#include "response/measurements.h"

#include <selfopt/validate.h>

struct so_validation {
    so_measurements data;
    so_validation_rows rows;
    so_node_table *positions, *worm_positions; /* the second is read if the first is NULL */
    double threshold;                          /* NAN if it was not set */
    uint64_t min_trials;
    so_names said; /* the topics of notes, so that later networks do not repeat them */
};

/* Records that a note on this topic is being given, and returns false if one already was. */
bool so_first_remark(so_validation *validation, const char *topic);

typedef struct {
    size_t source, target; /* nodes */
    double predicted, measured;
    double trials, distance; /* NAN where they are not known */
    bool responds;
} so_scored_pair;

typedef struct {
    so_scored_pair *pair; /* those with one source stand together */
    size_t count, responders;
} so_scored_pairs;

/* Finds the measured pairs whose two cells are in the network, with its prediction for each. It
 * says how many cells matched, and fails if no pair did. The memory is the arena's. */
bool so_match_pairs(so_validation *validation, const so_network *network, so_scored_pairs *pairs,
                    so_arena *arena, so_error *error);

#endif

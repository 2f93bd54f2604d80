/* The settings of so-validate, and the measured pairs that they find in one network. */
#ifndef SO_RESPONSE_VALIDATION_H
#define SO_RESPONSE_VALIDATION_H

#include "base/error.h"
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

/* Scores that depend only on the order of a prediction: the ROC curve, the area under it, and
 * Spearman's correlation. A score that is not defined is NAN. */

/* A pair of cells, with the value by which it is ranked. */
typedef struct {
    double value;
    size_t pair;
    bool responds;
} so_ranked;

/* Sorts by falling value. No value may be NAN. The functions below take lists so sorted. */
void so_rank(so_ranked *list, size_t count);

/* Where the run of equal values that starts at `first` ends. */
size_t so_end_of_tie(const so_ranked *list, size_t count, size_t first);

size_t so_count_responders(const so_ranked *list, size_t count);

/* The chance that a pair that responds has a higher value than one that does not, with a tie
 * counted as half. */
double so_auroc(const so_ranked *list, size_t count);

/* Sets place[pair] to each pair's place in the list, from 0. Equal values share the mean of
 * theirs. */
void so_find_places(const so_ranked *list, size_t count, double *place);

/* What calling every pair with at least this value a responder would get right and wrong. */
typedef struct {
    double threshold, false_positive_rate, true_positive_rate;
} so_roc_point;

/* Fills `points`, which has room for count + 1, with the curve from (0, 0) to (1, 1), and returns
 * how many it has: none if all pairs respond or none does. Points that are too close to tell apart
 * in a figure are left out, so there are about 500 at most. */
size_t so_roc_curve(const so_ranked *list, size_t count, so_roc_point *points);

#endif

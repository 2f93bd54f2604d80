/* Sorting observations into conditions, and finding the references of each. */
#ifndef SO_ANALYSIS_COMPARE_CONDITIONS_H
#define SO_ANALYSIS_COMPARE_CONDITIONS_H

#include "analysis/compare/observations.h"

/* The networks that share a label, their keys and a rate. */
typedef struct so_condition_rows {
    const so_observation *rows; /* by replicate and run */
    size_t row_count;
    const so_observed_keys *setting;
    const char *label;
    double rate;      /* the mean over the networks, if theirs differ */
    const char *rule; /* that gave the rates, or NULL */

    bool is_reference;
    const struct so_condition_rows *next; /* of a reference: the next of the same conditions */

    /* Of the others: the first reference, or NULL, and whether those after it count too. */
    const struct so_condition_rows *reference;
    bool pools_references;
} so_condition_rows;

typedef struct {
    so_condition_rows *items; /* in the order of the input */
    size_t count;
    bool compares_columns; /* the selector's key is a column, and not a part of the labels */
} so_conditions;

/* Sorts the observations' rows, and borrows them. It notes conditions that have no reference, and
 * fails if none has one. Free `items` in either case. */
bool so_find_conditions(so_conditions *conditions, so_observations *observations,
                        const so_selector *against, so_error *error);

#endif

/* Sorting observations into conditions, and finding the references of each. */
#ifndef SO_ANALYSIS_COMPARE_CONDITIONS_H
#define SO_ANALYSIS_COMPARE_CONDITIONS_H

#include "analysis/compare/observations.h"
#include "table/results.h"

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
    const so_observations *all;
    so_condition_rows *items; /* in the order of the input */
    size_t count;

    const char *key; /* in which the conditions that are compared differ */
    bool compares_rates;
    bool compares_columns; /* the key is the rate or another column, and not a part of the labels */
    bool rate_is_a_key;
} so_conditions;

/* Sorts the observations' rows, and borrows them. Free `items` whether or not it succeeds. */
bool so_group_conditions(so_conditions *conditions, so_observations *observations, so_error *error);

/* A condition's value of the compared key. The start is NULL if it lacks the key. */
so_span so_condition_value(const so_conditions *conditions, const so_condition_rows *condition);

/* Holds that value against one that the user typed. A rate matches by its rule or its number. */
so_value_match so_condition_match(const so_conditions *conditions,
                                  const so_condition_rows *condition, so_span wanted);

/* The label without the part that is compared. It may be built in `room`. */
const char *so_condition_stem(const so_conditions *conditions, const so_condition_rows *condition,
                              so_text *room);

/* A hash of a stem, and of the condition's rate and keys but for the one that is compared. */
uint64_t so_condition_hash(const so_conditions *conditions, const so_condition_rows *condition,
                           const char *stem);

/* Warns if two conditions ran at different rates, though the rate is not what is compared. */
void so_check_rates(const so_conditions *conditions, const so_condition_rows *a,
                    const so_condition_rows *b, const so_error *error);

/* Gives each condition its reference. It notes those that have none, and fails if none has one. */
bool so_find_references(so_conditions *conditions, const so_row_test *against, so_error *error);

/* The first puts the headings that name a row of the result, up to "measure". The second puts one
 * condition's cells before that, under a label. They leave out the compared column if
 * `without_compared`. */
void so_put_condition_headings(so_results *results, const so_conditions *conditions,
                               bool without_compared);
void so_put_condition(so_results *results, const so_conditions *conditions,
                      const so_condition_rows *condition, const char *label, bool without_compared);

#endif

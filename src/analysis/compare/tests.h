/* The two tables that so-compare makes of its conditions. */
#ifndef SO_ANALYSIS_COMPARE_TESTS_H
#define SO_ANALYSIS_COMPARE_TESTS_H

#include "analysis/compare/conditions.h"
#include "analysis/compare/side.h"

/* Tests each condition against its reference, and fills the results. */
bool so_test_differences(so_conditions *conditions, const so_row_test *against, bool paired,
                         so_results *results, so_error *error);

/* Tests the slope of each series of conditions that differ in the compared key alone. `order` lists
 * the key's values with commas between them, or is NULL. */
bool so_test_trends(const so_conditions *conditions, const char *order, bool paired,
                    so_results *results, so_error *error);

/* What a user must know before believing a test. Each kind of caveat is given once, for the first
 * test that it concerns. */

/* Start with the error, and zero the rest. */
typedef struct {
    const so_error *error; /* hears the notes */
    unsigned given;
} so_caveats;

/* How a condition meets its reference. */
typedef struct {
    so_side *own, *reference;
    bool is_paired;
    bool shares_units;   /* the two sides have draws in common */
    bool ranks_in_nulls; /* one side is a single unit, and the other its null models or shams */
    bool has_shams;      /* the reference is the pooled shams of the condition's lesion */
} so_meeting;

/* For a side that enters a test of this measure, in a comparison or a trend. */
void so_caveats_of_side(so_caveats *caveats, const so_side *side, size_t measure,
                        const so_side_values *values);

/* For two sides that are tested against each other. */
void so_caveats_of_lengths(so_caveats *caveats, const so_side *a, const so_side *b, size_t measure);
void so_caveats_of_copies(so_caveats *caveats, const so_side *a, const so_side *b);

/* For a finished comparison, which left out `unpaired` units. It gives the caveats above too, but
 * for those of the sides. */
void so_caveats_of_contrast(so_caveats *caveats, const so_conditions *conditions,
                            const so_meeting *meeting, size_t measure, const so_contrast *contrast,
                            size_t unpaired);

/* Sorting conditions into series that differ in one key alone, and giving each its place. */

typedef struct {
    const so_condition_rows *condition;
    so_span value; /* of the key */
    size_t series; /* numbered in the order of the input */
    double x;
} so_step;

/* Gives the *count steps of all series, by series and then by x, in an array from the arena.
 *
 * With an `order`, which lists values with commas between them, x is a value's place in it, from 1.
 * Otherwise x is the value itself where all are numbers, or end in one as "inter:0.3" does, and
 * else its place in the natural order. It notes the conditions that it leaves out, and fails if no
 * series has two steps. */
so_step *so_find_series(const so_conditions *conditions, const char *order, size_t *count,
                        so_arena *arena, so_error *error);

/* Puts the label of a series, such as "w/inhibit=inter" or "witvliet1..witvliet8/neurons". */
void so_put_series_label(so_text *label, const so_conditions *conditions, const so_step *steps,
                         size_t count);

#endif

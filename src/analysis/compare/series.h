/* Sorting conditions into series that differ in one key alone, and giving each its place. */
#ifndef SO_ANALYSIS_COMPARE_SERIES_H
#define SO_ANALYSIS_COMPARE_SERIES_H

#include "analysis/compare/conditions.h"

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

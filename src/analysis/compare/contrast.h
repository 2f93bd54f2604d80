/* The tests of one measure between a condition and its reference, on one value for each unit of
 * replication. What is not defined is NAN. */
#ifndef SO_ANALYSIS_COMPARE_CONTRAST_H
#define SO_ANALYSIS_COMPARE_CONTRAST_H

#include "analysis/statistics.h"

typedef struct {
    const double *sorted;
    size_t count;
    so_sample sample; /* with no spread if the values differ only by rounding */
} so_sorted_sample;

/* Sorts the values, and borrows them. */
so_sorted_sample so_sorted_sample_of(double *values, size_t count);

typedef enum {
    SO_NO_TEST,
    SO_WELCH_TEST,
    SO_PAIRED_TEST,
    SO_RANK_TEST,
    SO_MANN_WHITNEY_TEST,
    SO_WILCOXON_TEST
} so_test_kind;

typedef struct {
    so_test_kind kind; /* there is none unless one side has two units or more */
    so_sample condition, reference;
    so_estimate difference;
    double z;
    so_t_test test;
} so_contrast;

/* Welch's test, or where one side is a single value, its rank among the others. It takes time in
 * proportion to the logarithm of their number. */
so_contrast so_contrast_groups(so_sorted_sample condition, so_sorted_sample reference);

/* Student's test of the differences. It reorders both arrays. */
so_contrast so_contrast_pairs(double *condition, double *reference, size_t count);

/* The same two by order alone, for values that are mean ranks: Mann and Whitney's test and
 * Wilcoxon's, in the normal approximation with corrections for ties and continuity. They give no
 * interval. The second overwrites both arrays. */
bool so_contrast_ordered_groups(so_sorted_sample condition, so_sorted_sample reference,
                                so_contrast *contrast, so_error *error);
bool so_contrast_ordered_pairs(double *condition, double *reference, size_t count,
                               so_contrast *contrast, so_error *error);

/* A sample whose spread is only rounding, beside values of this size, with that spread removed. */
so_sample so_without_rounding(so_sample sample, double size);

#endif

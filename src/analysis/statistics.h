/* Means, spreads, tests and intervals. What is not defined is NAN. Intervals are 95%. */
#ifndef SO_ANALYSIS_STATISTICS_H
#define SO_ANALYSIS_STATISTICS_H

#include "base/error.h"

/* A sample, kept by Welford's method, so equal values have no spread at all. Start from {0}. */
typedef struct {
    double count, mean, squares;
} so_sample;

static inline void so_sample_add(so_sample *sample, double value)
{
    double step = value - sample->mean;
    sample->count++;
    sample->mean += step / sample->count;
    sample->squares += step * (value - sample->mean);
}

double so_sample_mean(const so_sample *sample);
double so_sample_variance(const so_sample *sample); /* over count - 1 */

typedef struct {
    double t, degrees, p;
} so_t_test;

/* The two-sided p of a t statistic. */
so_t_test so_student_test(double t, double degrees);

/* Welch's two-sided test of the mean of b against that of a. If neither sample has any spread, p is
 * 1 for equal means and 0 for others, and there is no t. */
so_t_test so_welch(const so_sample *a, const so_sample *b);

/* Student's two-sided test of the mean against 0. With no spread there is no t, and p is 1 if the
 * mean is 0 and otherwise not defined. */
so_t_test so_test_mean(const so_sample *sample);

/* How many standard errors a 95% interval reaches to each side. */
double so_student_reach(double degrees);

/* The two-sided p of a standard normal statistic. */
double so_normal_p(double z);

/* Replaces values, which may be infinite but not NAN, by their ranks from 1. Equal values share the
 * mean of their ranks, and each set of n adds n^3 - n to `ties`. */
bool so_rank_values(double *values, size_t count, double *ties, so_error *error);

/* Turns p values into Benjamini and Hochberg's q values, in place. Those that are NAN stay so, and
 * do not count as tests. */
bool so_adjust_for_false_discovery(double *values, size_t count, so_error *error);

typedef struct {
    double value, low, high;
} so_estimate;

/* The mean, with Student's interval. */
so_estimate so_estimate_mean(const so_sample *sample);

/* The mean of groups' shares of successes, in `trials` trials in all, with Wilson's interval.
 * Trials of one group are correlated, so the interval uses their effective number. That comes from
 * the variance between the groups, and is at least the number of groups. */
so_estimate so_estimate_share(const so_sample *shares, double trials);

/* The median, with the interval that the binomial law gives. Values may be infinite, and are
 * sorted in place. */
so_estimate so_estimate_median(double *values, size_t count);

#endif

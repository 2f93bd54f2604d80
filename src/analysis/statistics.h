/* Means, spreads, tests and intervals. What is not defined is NAN. Intervals are 95%. */
#ifndef SO_ANALYSIS_STATISTICS_H
#define SO_ANALYSIS_STATISTICS_H

#include <selfopt/public.h>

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

/* Welch's two-sided test of the mean of b against that of a. If neither sample has any spread, p is
 * 1 for equal means and 0 for others, and there is no t. */
so_t_test so_welch(const so_sample *a, const so_sample *b);

typedef struct {
    double value, low, high;
} so_estimate;

/* The mean, with Student's interval. */
so_estimate so_estimate_mean(const so_sample *sample);

/* The mean of groups' shares of successes, in `trials` trials in all, with Wilson's interval.
 * Trials of one group are alike, so it counts them for as many independent ones as the spread
 * between the groups shows them to be worth: at least one a group. */
so_estimate so_estimate_share(const so_sample *shares, double trials);

/* The median, with the interval that the binomial law gives. Values may be infinite, and are
 * sorted in place. */
so_estimate so_estimate_median(double *values, size_t count);

#endif

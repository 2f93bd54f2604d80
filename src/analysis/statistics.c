#include "analysis/statistics.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_sort.h>
#include <math.h>
#include <stdlib.h>

static const double TAIL = 0.025;

/* GSL reports errors through one global handler, which belongs to the host program and aborts by
 * default. So it is never swapped here. Instead, each function is called only where it reports no
 * error: Student's with one degree of freedom or more, and the beta function with positive shapes.
 * tests/unit/analysis/statistics.c sweeps those ranges. */

double so_sample_mean(const so_sample *sample)
{
    return sample->count > 0 ? sample->mean : NAN;
}

double so_sample_variance(const so_sample *sample)
{
    return sample->count > 1 ? sample->squares / (sample->count - 1) : NAN;
}

static double variance_of_mean(const so_sample *sample)
{
    return so_sample_variance(sample) / sample->count;
}

so_t_test so_student_test(double t, double degrees)
{
    if (isnan(t) || !(degrees >= 1))
        return (so_t_test){NAN, NAN, NAN};
    return (so_t_test){t, degrees, fmin(1, 2 * gsl_cdf_tdist_Q(fabs(t), degrees))};
}

so_t_test so_welch(const so_sample *a, const so_sample *b)
{
    double from_a = variance_of_mean(a), variance = from_a + variance_of_mean(b);
    if (!isfinite(variance))
        return (so_t_test){NAN, NAN, NAN};
    if (variance == 0)
        return (so_t_test){NAN, NAN, a->mean == b->mean};
    double part = from_a / variance, t = (b->mean - a->mean) / sqrt(variance);
    double degrees = 1 / (part * part / (a->count - 1) + (1 - part) * (1 - part) / (b->count - 1));
    return so_student_test(t, fmax(degrees, 1));
}

so_t_test so_test_mean(const so_sample *sample)
{
    double variance = variance_of_mean(sample);
    if (!isfinite(variance) || variance == 0)
        return (so_t_test){NAN, NAN, variance == 0 && sample->mean == 0 ? 1 : NAN};
    return so_student_test(sample->mean / sqrt(variance), sample->count - 1);
}

double so_student_reach(double degrees)
{
    return degrees >= 1 ? gsl_cdf_tdist_Qinv(TAIL, degrees) : NAN;
}

double so_normal_p(double z)
{
    return erfc(fabs(z) / M_SQRT2);
}

bool so_rank_values(double *values, size_t count, double *ties, so_error *error)
{
    size_t *order = calloc(count + 1, sizeof *order);
    if (!order)
        return so_fail_memory(error);
    gsl_sort_index(order, values, 1, count);
    *ties = 0;
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && values[order[end]] == values[order[first]])
            end++;
        double size = (double)(end - first);
        *ties += size * size * size - size;
        for (size_t i = first; i < end; i++)
            values[order[i]] = (double)first + (size + 1) / 2;
    }
    free(order);
    return true;
}

bool so_adjust_for_false_discovery(double *values, size_t count, so_error *error)
{
    size_t *order = calloc(count + 1, sizeof *order), tests = 0;
    if (!order)
        return so_fail_memory(error);
    for (size_t i = 0; i < count; i++) {
        tests += isnan(values[i]) ? 0U : 1U;
        values[i] = isnan(values[i]) ? INFINITY : values[i];
    }
    gsl_sort_index(order, values, 1, count);
    double least = 1;
    for (size_t rank = count; rank > 0; rank--) {
        double *value = &values[order[rank - 1]];
        least = fmin(least, *value * (double)tests / (double)rank);
        *value = rank > tests ? NAN : least;
    }
    free(order);
    return true;
}

so_estimate so_estimate_mean(const so_sample *sample)
{
    double mean = so_sample_mean(sample);
    double reach = sqrt(variance_of_mean(sample)) * so_student_reach(sample->count - 1);
    return (so_estimate){mean, mean - reach, mean + reach};
}

so_estimate so_estimate_share(const so_sample *shares, double trials)
{
    double p = so_sample_mean(shares), n = shares->count, z = gsl_cdf_ugaussian_Qinv(TAIL);
    if (n < 2)
        return (so_estimate){p, NAN, NAN};
    if (p > 0 && p < 1)
        n = fmax(n, fmin(trials, p * (1 - p) / variance_of_mean(shares)));
    double middle = (p + z * z / (2 * n)) / (1 + z * z / n);
    double reach = z * sqrt(p * (1 - p) / n + z * z / (4 * n * n)) / (1 + z * z / n);
    return (so_estimate){p, p > 0 ? middle - reach : 0, p < 1 ? middle + reach : 1};
}

/* The chance of at most this many heads in so many tosses. */
static double heads(double most, double tosses)
{
    return gsl_cdf_beta_P(0.5, tosses - most, most + 1);
}

so_estimate so_estimate_median(double *values, size_t count)
{
    if (count == 0)
        return (so_estimate){NAN, NAN, NAN};
    gsl_sort(values, 1, count);
    so_estimate median = {(values[(count - 1) / 2] + values[count / 2]) / 2, NAN, NAN};
    for (size_t outside = count / 2; outside-- > 0;)
        if (heads((double)outside, (double)count) <= TAIL)
            return (so_estimate){median.value, values[outside], values[count - 1 - outside]};
    return median;
}

#include "analysis/statistics.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_errno.h>
#include <gsl/gsl_sort.h>
#include <math.h>

static const double TAIL = 0.025;

/* GSL's own handler would abort where a tail underflows. */
static double without_handler(double (*function)(double, double), double x, double degrees)
{
    gsl_error_handler_t *previous = gsl_set_error_handler_off();
    double result = function(x, degrees);
    gsl_set_error_handler(previous);
    return result;
}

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

so_t_test so_welch(const so_sample *a, const so_sample *b)
{
    double from_a = variance_of_mean(a), variance = from_a + variance_of_mean(b);
    if (!isfinite(variance))
        return (so_t_test){NAN, NAN, NAN};
    if (variance == 0)
        return (so_t_test){NAN, NAN, a->mean == b->mean};
    double part = from_a / variance, t = (b->mean - a->mean) / sqrt(variance);
    double degrees = 1 / (part * part / (a->count - 1) + (1 - part) * (1 - part) / (b->count - 1));
    return (so_t_test){t, degrees, fmin(1, 2 * without_handler(gsl_cdf_tdist_Q, fabs(t), degrees))};
}

so_estimate so_estimate_mean(const so_sample *sample)
{
    double mean = so_sample_mean(sample), reach = sqrt(variance_of_mean(sample));
    if (sample->count > 1)
        reach *= without_handler(gsl_cdf_tdist_Qinv, TAIL, sample->count - 1);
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
        if (without_handler(heads, (double)outside, (double)count) <= TAIL)
            return (so_estimate){median.value, values[outside], values[count - 1 - outside]};
    return median;
}

#ifndef SO_NETWORK_CORRELATION_H
#define SO_NETWORK_CORRELATION_H

#include <gsl/gsl_statistics_double.h>

#include <math.h>
#include <stdbool.h>

/* Whether numbers differ by more than the rounding of a sum. */
static inline bool so_values_vary(const double *value, size_t count)
{
    double least = 0, most = 0;
    if (count > 0)
        gsl_stats_minmax(&least, &most, value, 1, count);
    return most - least > 1e-12 * fmax(most, -least);
}

/* Pearson's correlation of two lists. NAN unless both lists vary. */
static inline double so_correlation(const double *x, const double *y, size_t count)
{
    return so_values_vary(x, count) && so_values_vary(y, count)
               ? gsl_stats_correlation(x, 1, y, 1, count)
               : NAN;
}

#endif

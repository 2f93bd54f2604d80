/* Weights as whole numbers of one small unit, so that sums are exact and rounding never decides a
 * tie. Where the weights, the rate and the cap are fractions with a common denominator that fits,
 * the unit is one over it and nothing is rounded. Weights that are counts over one divisor are
 * never rounded either. Otherwise the unit is as small as 64 bits allow. */
#ifndef SO_ENGINE_HOPFIELD_FIXED_POINT_H
#define SO_ENGINE_HOPFIELD_FIXED_POINT_H

#include "engine/run-spec.h"

typedef struct {
    double scale;            /* units in a weight of 1 */
    int64_t rate;            /* what one application of Hebb's rule adds */
    int64_t reciprocal_step; /* twice the rate of `reciprocate` */
    int64_t cap;             /* lowered to the most that a weight could reach */
    bool wide;               /* twice a field may not fit in 32 bits */

    /* What `reciprocate` may add to a field before that is so. It seldom adds nearly as much as it
     * could, so a wide run may begin in 32 bits if this is above 0. */
    int64_t narrow_room;

    /* Some node has only inputs so small, beside the largest weight, that rounding them matters. */
    bool is_coarse;
} so_fixed_point;

/* For a run in which each cycle's learning is split into this many applications. It fails if the
 * rate would be off by more than a thousandth. */
bool so_fixed_point_choose(const so_run_spec *spec, uint64_t applications, so_fixed_point *fixed,
                           so_error *error);

/* A scale for the original weights alone, in which their sum fits 63 bits. */
double so_energy_scale(const so_network *network);

/* The nearest whole number of units, but 0 only for 0. */
static inline int64_t so_to_units(double value, double scale)
{
    int64_t units = (int64_t)(value * scale + (value < 0 ? -0.5 : 0.5));
    return units != 0 ? units : (value > 0) - (value < 0);
}

/* The greatest common divisor of two numbers from 0. That of 0 and another is the other. */
static inline int64_t so_common_divisor(int64_t a, int64_t b)
{
    while (b != 0) {
        int64_t rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

#endif

#include "analysis/compare/contrast.h"

#include "base/memory.h"

#include <gsl/gsl_sort.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Averaging and subtracting leave errors far below this share of the values, and a table's digits
 * end above it. */
static const double ROUNDING = 1e-13;

so_sample so_without_rounding(so_sample sample, double size)
{
    if (sqrt(so_sample_variance(&sample)) <= ROUNDING * size)
        sample.squares = 0;
    return sample;
}

so_sorted_sample so_sorted_sample_of(double *values, size_t count)
{
    so_sample sample = {0};
    for (size_t i = 0; i < count; i++)
        so_sample_add(&sample, values[i]);
    gsl_sort(values, 1, count);
    return (so_sorted_sample){values, count, so_without_rounding(sample, fabs(sample.mean))};
}

/* Everything but the test. */
static so_contrast describe(so_sorted_sample condition, so_sorted_sample reference)
{
    double difference = so_sample_mean(&condition.sample) - so_sample_mean(&reference.sample);
    double spread =
        sqrt(so_sample_variance(reference.count > 1 ? &reference.sample : &condition.sample));
    return (so_contrast){.condition = condition.sample,
                         .reference = reference.sample,
                         .difference = {difference, NAN, NAN},
                         .z = spread > 0 ? difference / spread : NAN,
                         .test = {NAN, NAN, NAN}};
}

static void set_interval(so_contrast *contrast, double standard_error, double degrees)
{
    double reach = standard_error * so_student_reach(degrees);
    contrast->difference.low = contrast->difference.value - reach;
    contrast->difference.high = contrast->difference.value + reach;
}

static void test_independent(so_contrast *contrast)
{
    const so_sample *a = &contrast->reference, *b = &contrast->condition;
    contrast->kind = SO_WELCH_TEST;
    if (a->squares == 0 && b->squares == 0)
        return;
    contrast->test = so_welch(a, b);
    set_interval(contrast,
                 sqrt(so_sample_variance(a) / a->count + so_sample_variance(b) / b->count),
                 contrast->test.degrees);
}

static size_t count_below(so_sorted_sample values, double limit)
{
    size_t low = 0, high = values.count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (values.sorted[middle] < limit)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* The one network counts among the null models, so p is never 0 (Phipson and Smyth 2010). The
 * interval is that for predicting one more null model. */
static void test_rank(so_contrast *contrast, double one, so_sorted_sample nulls)
{
    double margin = ROUNDING * fabs(one);
    size_t at_least = nulls.count - count_below(nulls, one - margin);
    size_t at_most = count_below(nulls, nextafter(one + margin, INFINITY));
    contrast->kind = SO_RANK_TEST;
    if (SO_MIN(at_least, at_most) == nulls.count)
        return;
    const so_sample *sample = &nulls.sample;
    contrast->test.p = fmin(1, 2 * (double)(SO_MIN(at_least, at_most) + 1) / (sample->count + 1));
    if (sample->squares > 0)
        set_interval(contrast, sqrt(so_sample_variance(sample) * (1 + 1 / sample->count)),
                     sample->count - 1);
}

so_contrast so_contrast_groups(so_sorted_sample condition, so_sorted_sample reference)
{
    so_contrast contrast = describe(condition, reference);
    if (condition.count > 1 && reference.count > 1)
        test_independent(&contrast);
    else if (condition.count == 1 && reference.count > 1)
        test_rank(&contrast, *condition.sorted, reference);
    else if (condition.count > 1 && reference.count == 1)
        test_rank(&contrast, *reference.sorted, condition);
    return contrast;
}

so_contrast so_contrast_pairs(double *condition, double *reference, size_t count)
{
    so_sample differences = {0};
    double size = 0;
    for (size_t i = 0; i < count; i++) {
        so_sample_add(&differences, condition[i] - reference[i]);
        size = fmax(size, fmax(fabs(condition[i]), fabs(reference[i])));
    }
    differences = so_without_rounding(differences, size);
    so_contrast contrast =
        describe(so_sorted_sample_of(condition, count), so_sorted_sample_of(reference, count));
    contrast.kind = count > 1 ? SO_PAIRED_TEST : SO_NO_TEST;
    if (differences.squares == 0)
        return contrast;
    contrast.test = so_test_mean(&differences);
    set_interval(&contrast, sqrt(so_sample_variance(&differences) / differences.count),
                 contrast.test.degrees);
    return contrast;
}

/* `excess` is a sum of ranks less its expectation. */
static void test_rank_sum(so_contrast *contrast, double excess, double variance)
{
    contrast->z =
        variance > 0 ? copysign(fdim(fabs(excess), 0.5), excess) / sqrt(variance) + 0.0 : NAN;
    contrast->test = (so_t_test){NAN, NAN, so_normal_p(contrast->z)};
}

bool so_contrast_ordered_groups(so_sorted_sample condition, so_sorted_sample reference,
                                so_contrast *contrast, so_error *error)
{
    *contrast = so_contrast_groups(condition, reference);
    contrast->difference.low = contrast->difference.high = NAN;
    if (contrast->kind != SO_WELCH_TEST)
        return true;
    size_t count = condition.count + reference.count;
    double *ranks = calloc(count, sizeof *ranks), ties, sum = 0;
    if (!ranks)
        return so_fail_memory(error);
    memcpy(ranks, condition.sorted, condition.count * sizeof *ranks);
    memcpy(ranks + condition.count, reference.sorted, reference.count * sizeof *ranks);
    bool ok = so_rank_values(ranks, count, &ties, error);
    if (ok) {
        double own = (double)condition.count, n = (double)count;
        for (size_t i = 0; i < condition.count; i++)
            sum += ranks[i];
        contrast->kind = SO_MANN_WHITNEY_TEST;
        test_rank_sum(contrast, sum - own * (n + 1) / 2,
                      own * (n - own) / 12 * (n + 1 - ties / (n * (n - 1))));
    }
    free(ranks);
    return ok;
}

/* Pairs that tie are left out, as Wilcoxon did. */
bool so_contrast_ordered_pairs(double *condition, double *reference, size_t count,
                               so_contrast *contrast, so_error *error)
{
    *contrast = (so_contrast){.kind = count > 1 ? SO_WILCOXON_TEST : SO_NO_TEST,
                              .condition.count = (double)count,
                              .reference.count = (double)count,
                              .difference = {NAN, NAN, NAN},
                              .z = NAN,
                              .test = {NAN, NAN, NAN}};
    double *sizes = condition, *signs = reference, ties, excess = 0;
    size_t differing = 0;
    for (size_t i = 0; i < count; i++) {
        double difference = condition[i] - reference[i];
        if (fabs(difference) > ROUNDING * condition[i]) {
            sizes[differing] = fabs(difference);
            signs[differing++] = copysign(1, difference);
        }
    }
    if (!so_rank_values(sizes, differing, &ties, error))
        return false;
    for (size_t i = 0; i < differing; i++)
        excess += signs[i] * sizes[i] / 2;
    double n = (double)differing;
    if (count > 1)
        test_rank_sum(contrast, excess, n * (n + 1) * (2 * n + 1) / 24 - ties / 48);
    return true;
}

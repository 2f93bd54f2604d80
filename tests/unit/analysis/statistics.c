/* The known values are those of SciPy 1.17.1: ttest_ind with equal_var=False, ttest_1samp,
 * binomtest with Wilson's interval, and quantile_test. */
#include "../support.h"

#include "analysis/bounded-counts.h"
#include "analysis/statistics.h"
#include "analysis/summary/average.h"

#include <gsl/gsl_errno.h>
#include <math.h>
#include <stdlib.h>

#define SAMPLE(...) sample_of((double[]){__VA_ARGS__}, SO_COUNT(((double[]){__VA_ARGS__})))

static so_sample sample_of(const double *values, size_t count)
{
    so_sample sample = {0};
    for (size_t i = 0; i < count; i++)
        so_sample_add(&sample, values[i]);
    return sample;
}

static void assert_close(double value, double expected, double tolerance)
{
    ck_assert_msg(fabs(value - expected) <= tolerance * fabs(expected), "%.17g is not %.17g", value,
                  expected);
}

static void assert_welch(so_sample a, so_sample b, so_t_test expected)
{
    so_t_test test = so_welch(&a, &b);
    assert_close(test.t, expected.t, 1e-10);
    assert_close(test.degrees, expected.degrees, 1e-10);
    assert_close(test.p, expected.p, 1e-9);
}

static void assert_interval(so_estimate estimate, double low, double high)
{
    assert_close(estimate.low, low, 1e-9);
    assert_close(estimate.high, high, 1e-9);
}

START_TEST(welch_matches_scipy_on_small_samples)
{
    assert_welch(SAMPLE(-3, -5, -4, -8, -1), SAMPLE(-7, -9, -6, -9, -9, -8, -10),
                 (so_t_test){-3.217887175343202, 5.634576135975684, 0.01986128204031817});
    assert_welch(SAMPLE(12, 15, 11, 14), SAMPLE(16, 16, 16),
                 (so_t_test){3.286335345030997, 3, 0.046205091353363266});
    assert_welch(SAMPLE(1, 2), SAMPLE(1.5, 4),
                 (so_t_test){0.9284766908852594, 1.31201248049922, 0.49188526844981484});
}
END_TEST

START_TEST(welch_matches_scipy_far_into_the_tail)
{
    static const double known[][3] = {{0.05, -0.10123184927553709, 0.9195408758346201},
                                      {0.5, 0.6580070202909671, 0.5118350577823972},
                                      {1.5, 2.3452045082165216, 0.020712639856422927},
                                      {3, 4.876000740104852, 3.4657602851457457e-06},
                                      {9, 14.999185667658178, 6.01089338103415e-29},
                                      {40, 67.30230779335037, 6.354366586718743e-95}};
    for (size_t k = 0; k < SO_COUNT(known); k++) {
        so_sample a = {0}, b = {0};
        for (int i = 0; i < 100; i++) {
            so_sample_add(&a, i * i % 17);
            so_sample_add(&b, i * i % 5 + 6 + known[k][0]);
        }
        assert_welch(a, b, (so_t_test){known[k][1], 116.20506493324143, known[k][2]});
    }
}
END_TEST

START_TEST(welch_copes_with_no_spread)
{
    so_sample tenth = SAMPLE(0.1, 0.1, 0.1), fifth = SAMPLE(0.2, 0.2), one = SAMPLE(1), none = {0};
    ck_assert(so_welch(&tenth, &tenth).p == 1 && so_welch(&tenth, &fifth).p == 0);
    ck_assert(isnan(so_welch(&tenth, &one).p) && isnan(so_welch(&none, &tenth).p));
    so_sample tight = {1e6, 0, 1e-20}, far = {1e6, 1e9, 0};
    ck_assert(so_welch(&tight, &far).p == 0);
}
END_TEST

START_TEST(intervals_match_scipy)
{
    so_sample sample = SAMPLE(2.5, 3.25, 1, 7, 4.5), three = {0}, none = {.count = 10};
    assert_interval(so_estimate_mean(&sample), 0.8424936350605075, 6.457506364939492);
    for (int i = 0; i < 20; i++)
        so_sample_add(&three, i < 3);
    assert_interval(so_estimate_share(&three, 20), 0.05236874589621662, 0.3604188647407569);
    assert_interval(so_estimate_share(&none, 10), 0, 0.27753279986288926);

    double ranks[101];
    for (size_t i = 0; i < SO_COUNT(ranks); i++)
        ranks[i] = (double)i + 1;
    ck_assert(isnan(so_estimate_median(ranks, 5).low) && so_estimate_median(ranks, 4).value == 2.5);
    assert_interval(so_estimate_median(ranks, 6), 1, 6);
    assert_interval(so_estimate_median(ranks, 20), 6, 15);
    assert_interval(so_estimate_median(ranks, 101), 41, 61);
}
END_TEST

START_TEST(runs_count_for_what_they_are_worth)
{
    so_sample alike = {0}, all_or_none = {0};
    for (int i = 0; i < 20; i++) {
        so_sample_add(&alike, 0.5);
        so_sample_add(&all_or_none, i < 3);
    }
    assert_interval(so_estimate_share(&alike, 100), 0.4038315303659956, 0.5961684696340044);
    assert_interval(so_estimate_share(&all_or_none, 1000), 0.05236874589621662, 0.3604188647407569);
}
END_TEST

START_TEST(sums_do_not_depend_on_order)
{
    so_random random = test_random(1);
    for (int trial = 0; trial < 300; trial++) {
        double terms[20], centre = so_random_between(&random, -1000, 900), largest = 0;
        long double plain = 0;
        so_average forward = {0}, backward = {0};
        for (size_t i = 0; i < SO_COUNT(terms); i++) {
            terms[i] = so_random_between(&random, -1, 1) *
                       exp2(centre + so_random_between(&random, -80, 80) * (trial % 2));
            plain += terms[i];
            largest = fmax(largest, fabs(terms[i]));
        }
        for (size_t i = 0; i < SO_COUNT(terms); i++)
            ck_assert(so_average_add(&forward, 0, terms[i], &error) &&
                      so_average_add(&backward, 0, terms[SO_COUNT(terms) - 1 - i], &error));
        ck_assert(so_average_sum(&forward, 0) == so_average_sum(&backward, 0));
        ck_assert(fabsl(so_average_sum(&forward, 0) - plain) <= 2e-15 * largest);
        so_average_free(&forward);
        so_average_free(&backward);
    }
}
END_TEST

START_TEST(a_long_average_keeps_every_so_many_cycles)
{
    so_average average = {0};
    bool ok = true;
    for (int run = 0; run < 2; run++)
        for (uint64_t i = 0; i < 2 * SO_MOST_AVERAGED + 1; i++)
            ok &= so_average_add(&average, i, (double)i, &error);
    ck_assert(ok && average.level == 2 && average.count == SO_MOST_AVERAGED / 2 + 1);
    for (size_t i = 0; i < average.count; i++)
        ok &= so_average_sum(&average, i) == 8 * (double)i;
    ck_assert(ok);
    so_average_free(&average);
}
END_TEST

static so_bounded_counts keys_from(uint64_t first, uint64_t end)
{
    so_bounded_counts distinct = {0};
    bool ok = true;
    for (uint64_t key = first; key < end; key++)
        ok &= so_distinct_add(&distinct, key, &error) && so_distinct_add(&distinct, first, &error);
    ck_assert(ok);
    return distinct;
}

START_TEST(distinct_keys_are_exact_to_the_bound_and_close_beyond)
{
    so_bounded_counts bound = keys_from(0, SO_MOST_DISTINCT), whole = keys_from(0, 600000),
                      rest = keys_from(50000, 600000);
    ck_assert(bound.level == 0 && so_distinct_count(&bound) == SO_MOST_DISTINCT);
    ck_assert(whole.level > 0 && whole.table.count <= SO_MOST_DISTINCT);
    assert_close(so_distinct_count(&whole), 600000, 0.02);
    ASSERT_OK(so_distinct_merge(&bound, &rest, &error));
    ck_assert(so_distinct_count(&bound) == so_distinct_count(&whole));
    so_bounded_counts_free(&bound);
    so_bounded_counts_free(&whole);
    so_bounded_counts_free(&rest);
}
END_TEST

START_TEST(a_coarse_histogram_holds_what_falls_in_its_bins)
{
    enum { COUNT = 3 * SO_MOST_BINS };
    static double values[COUNT];
    so_random random = test_random(2);
    so_bounded_counts histogram = {0};
    bool ok = true;
    for (size_t i = 0; i < COUNT; i++) {
        values[i] = so_random_between(&random, -30, 5);
        ok &= so_histogram_add(&histogram, values[i], 1, &error);
    }
    so_estimate_median(values, COUNT);
    so_bin *bins = so_histogram_bins(&histogram, &error);
    size_t next = 0;
    for (size_t i = 0; i < histogram.table.count; i++)
        for (uint64_t k = 0; k < bins[i].count; k++)
            ok &= next < COUNT && fabs(values[next++] - bins[i].middle) <= bins[i].width * 0.5001;
    ck_assert(ok && next == COUNT && histogram.table.count <= SO_MOST_BINS && bins[0].width < 0.1);
    free(bins);
    so_bounded_counts_free(&histogram);
}
END_TEST

static int gsl_errors;

static void count_gsl_error(const char *reason, const char *file, int line, int code)
{
    (void)reason, (void)file, (void)line, (void)code;
    gsl_errors++;
}

START_TEST(no_test_raises_an_error_in_gsl)
{
    gsl_error_handler_t *before = gsl_set_error_handler(count_gsl_error);
    for (int size = -2; size < 50; size++) {
        double degrees = pow(1.5, size);
        ck_assert(degrees < 1 || so_student_reach(degrees) > 1.95);
        for (int power = -20; power < 1100; power += power < 20 ? 1 : 60)
            ck_assert(degrees < 1 || so_student_test(ldexp(1, power), degrees).p <= 1);
    }
    ck_assert(isnan(so_student_test(NAN, 3).p) && isnan(so_student_test(2, 0).p));
    ck_assert(isnan(so_student_reach(0)) && isnan(so_student_reach(NAN)));
    static double values[20000];
    for (size_t count = 1; count < SO_COUNT(values); count *= 3)
        so_estimate_median(values, count);
    ck_assert_int_eq(gsl_errors, 0);
    ck_assert(gsl_set_error_handler(before) == count_gsl_error);
}

int main(void)
{
    return RUN_TESTS(no_test_raises_an_error_in_gsl, welch_matches_scipy_on_small_samples,
                     welch_matches_scipy_far_into_the_tail, welch_copes_with_no_spread,
                     intervals_match_scipy, runs_count_for_what_they_are_worth,
                     sums_do_not_depend_on_order, a_long_average_keeps_every_so_many_cycles,
                     distinct_keys_are_exact_to_the_bound_and_close_beyond,
                     a_coarse_histogram_holds_what_falls_in_its_bins);
}

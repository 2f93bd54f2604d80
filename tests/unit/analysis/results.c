/* The analyses as a C program calls them, with their tables in memory. */
#include "../support.h"

#include <math.h>
#include <string.h>

#define TRACE_HEADER                                                                               \
    "#selfopt-trace\t1\nnetwork\treplicate\trun\trate\tscope\tphase\tcycle\tenergy\tsatisfied\t"   \
    "constraints\tconverged\tstate\n"

static const char TRACE[] =
    TRACE_HEADER "a%09b\t1\t1\t0.5\tall\tbefore\t1\t-1\t1\t9\t1\ts0000000000000001\n"
                 "a%09b\t1\t1\t0.5\tall\tbefore\t2\t-1\t1\t9\t1\ts0000000000000001\n"
                 "a%09b\t1\t1\t0.5\tall\tbefore\t3\t-2\t2\t9\t1\ts0000000000000002\n"
                 "a%09b\t1\t1\t0.5\tall\tafter\t4\t-3\t3\t9\t1\ts0000000000000003\n#end\n";

static FILE *open_text(const char *text)
{
    FILE *file = fmemopen((void *)text, strlen(text), "rb");
    ck_assert(file);
    return file;
}

START_TEST(a_table_in_memory_has_plain_text_and_unrounded_numbers)
{
    so_summary *summary = so_summary_new(&error);
    so_results *effect = so_results_new(NULL, NULL, &error);
    FILE *file = open_text(TRACE);
    ASSERT_OK(so_summary_add_table(summary, SO_EFFECT_TABLE, effect, &error));
    ASSERT_OK(so_summary_read(summary, file, "trace", &error));
    ASSERT_OK(so_summary_finish(summary, &error));
    ck_assert(so_results_row_count(effect) == 1);
    ck_assert_str_eq(so_results_column_name(effect, 0), "network");
    ck_assert_str_eq(so_results_text(effect, 0, "network"), "a\tb");
    ck_assert_double_eq_tol(so_results_number(effect, 0, "energy_change"), -5.0 / 3, 1e-15);
    ck_assert(isnan(so_results_number(effect, 0, "energy_change_low")));
    ck_assert(isnan(so_results_number(effect, 1, "energy_change")));
    ck_assert(isnan(so_results_number(effect, 0, "absent")) &&
              !so_results_text(effect, 0, "energy_change"));
    ASSERT_FAILS(so_summary_add_table(summary, SO_RUNS_TABLE, effect, &error), "before it reads");
    ASSERT_FAILS(so_summary_finish(summary, &error), "only once");
    fclose(file);
    so_results_free(effect);
    so_summary_free(summary);
}
END_TEST

/* Within one run, visits are drawn from so few states that a plain array can count them. */
START_TEST(attractors_agree_with_a_plain_count)
{
    enum { STATES = 300, CYCLES = 400 };
    unsigned visits[2][STATES] = {{0}};
    so_random random = test_random(1);
    FILE *file = tmpfile();
    fputs(TRACE_HEADER, file);
    for (unsigned cycle = 0; cycle < 2 * CYCLES; cycle++) {
        unsigned after = cycle / CYCLES, state = (unsigned)so_random_below(&random, STATES);
        bool converged = so_random_below(&random, 4) > 0;
        visits[after][state] += converged;
        fprintf(file, "a\t1\t1\t0\tall\t%s\t%u\t-1\t1\t1\t%d\ts%016x\n", after ? "after" : "before",
                cycle + 1, converged, state);
    }
    fputs("#end\n", file);
    rewind(file);
    so_results *table = so_results_new(NULL, NULL, &error);
    so_attractors *attractors = so_attractors_new(SO_ATTRACTORS_BY_RUN, table, &error);
    ASSERT_OK(so_attractors_read(attractors, file, "trace", &error));
    ASSERT_OK(so_attractors_finish(attractors, &error));
    for (size_t phase = 0; phase < 2; phase++) {
        double count = 0, largest = 0, once = 0, novel = 0, converged = 0;
        for (size_t state = 0; state < STATES; state++) {
            unsigned met = visits[phase][state];
            count += met > 0;
            once += met == 1;
            largest = fmax(largest, met);
            novel += visits[0][state] ? 0 : met;
            converged += met;
        }
        ck_assert(so_results_number(table, phase, "attractors") == count);
        ck_assert(so_results_number(table, phase, "largest_basin") == largest / CYCLES);
        ck_assert(so_results_number(table, phase, "unseen") == once / CYCLES);
        ck_assert(so_results_number(table, phase, "novel") == novel / converged);
    }
    fclose(file);
    so_attractors_free(attractors);
    so_results_free(table);
}
END_TEST

START_TEST(a_comparison_fills_a_table_in_memory)
{
    FILE *file = open_text("network,replicate,y\na,1,1\na,2,3\nb,1,2\nb,2,6\n");
    so_results *table = so_results_new(NULL, NULL, &error);
    so_comparison *comparison = so_comparison_new("base=a", &error);
    so_comparison_set_paired(comparison, true);
    ASSERT_OK(so_comparison_read(comparison, file, "table", &error));
    ASSERT_OK(so_comparison_finish(comparison, table, &error));
    ck_assert_str_eq(so_results_text(table, 0, "test"), "paired");
    /* With one degree of freedom, t follows Cauchy's law. */
    ck_assert_double_eq_tol(so_results_number(table, 0, "p"), 1 - 2 * atan(2) / acos(-1), 1e-12);
    ASSERT_FAILS(so_comparison_new("base!=a", &error), "takes KEY=VALUE");
    fclose(file);
    so_comparison_free(comparison);
    so_results_free(table);
}
END_TEST

int main(void)
{
    return RUN_TESTS(a_table_in_memory_has_plain_text_and_unrounded_numbers,
                     attractors_agree_with_a_plain_count, a_comparison_fills_a_table_in_memory);
}

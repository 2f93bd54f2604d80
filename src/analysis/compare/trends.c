#include "analysis/compare/tests.h"

#include "base/number.h"

#include <math.h>

/* Points, kept by Welford's method. Start from {0}. */
typedef struct {
    so_sample x, y;
    double products;
} scatter;

/* A row of the result. */
typedef struct {
    const so_step *steps;
    size_t step_count;
    const char *test_name;
    so_unit_rule unit;
    double units, mean, r;
    so_estimate slope;
    so_t_test test;
} finding;

/* One series under test. */
typedef struct {
    const so_step *steps;
    size_t count;
    so_side **sides;
    bool is_paired;
    bool by_draw; /* the steps have draws in common, which then say what is paired */
    bool is_one_curve;
} series;

static void add_point(scatter *points, double x, double y)
{
    double step = x - points->x.mean;
    so_sample_add(&points->x, x);
    so_sample_add(&points->y, y);
    points->products += step * (y - points->y.mean);
}

/* Without a spread there is no test, as in a comparison. */
static void set_test(finding *found, double slope, double variance, double degrees)
{
    double reach = sqrt(variance) * so_student_reach(degrees);
    found->slope = (so_estimate){slope, NAN, NAN};
    if (!(variance > 0))
        return;
    found->slope = (so_estimate){slope, slope - reach, slope + reach};
    found->test = so_student_test(slope / sqrt(variance), degrees);
}

/* Least squares. Points on a line leave a residue of rounding, which is no spread. */
static void regress(finding *found, const scatter *points)
{
    double slope = points->products / points->x.squares, degrees = points->x.count - 2;
    double residue = points->y.squares - slope * points->products;
    bool has_spread = degrees > 0 && residue > 1e-13 * points->y.squares;
    found->units = points->x.count;
    found->test_name = degrees > 0 ? "regression" : "none";
    set_test(found, slope, has_spread ? residue / degrees / points->x.squares : 0, degrees);
}

/* Fits each unit's own slope, and tests their mean. It leaves the finding as it is unless two units
 * have a slope. */
static bool test_slopes(const series *self, const so_side_values *values, finding *found,
                        so_arena *arena, so_error *error)
{
    size_t most = 0;
    for (size_t i = 0; i < self->count; i++)
        most += self->sides[i]->unit_count;
    scatter *lines = SO_TAKE(arena, most, scatter);
    so_hash_table line_of = {0};
    if (!lines)
        return so_fail_memory(error);
    if (!so_hash_table_reserve(&line_of, most, error))
        return false;
    for (size_t i = 0; i < self->count; i++)
        for (size_t unit = 0; unit < self->sides[i]->unit_count; unit++) {
            struct so_unit name = self->sides[i]->units[unit];
            uint64_t key = self->by_draw ? name.id : name.replicate;
            size_t line = so_hash_table_number(&line_of, key, line_of.count);
            if (!isnan(values[i].by_unit[unit]))
                add_point(&lines[line], self->steps[i].x, values[i].by_unit[unit]);
        }
    so_sample slopes = {0};
    for (size_t i = 0; i < line_of.count; i++)
        if (lines[i].x.squares > 0)
            so_sample_add(&slopes, lines[i].products / lines[i].x.squares);
    so_hash_table_free(&line_of);
    if (slopes.count < 2)
        return true;
    slopes = so_without_rounding(slopes, fabs(slopes.mean));
    found->units = slopes.count;
    found->test_name = "slopes";
    found->test = (so_t_test){NAN, NAN, NAN};
    set_test(found, slopes.mean, so_sample_variance(&slopes) / slopes.count, slopes.count - 1);
    return true;
}

static bool test_measure(const series *self, size_t measure, finding *found, so_caveats *caveats,
                         so_arena *arena, so_error *error)
{
    so_side_values *values = SO_TAKE(arena, self->count, so_side_values);
    double *medians = SO_TAKE(arena, self->count, double);
    size_t missing = 0, present = 0;
    if (arena->failed)
        return so_fail_memory(error);
    for (size_t i = 0; i < self->count; i++) {
        const so_side_values *measured = so_side_measure(self->sides[i], measure, error);
        if (!measured)
            return false;
        values[i] = *measured;
        missing += measured->missing;
        present += measured->present.count;
    }
    for (size_t i = 0; present > 0 && i < self->count; i++) {
        so_caveats_of_side(caveats, self->sides[i], measure, &values[i]);
        so_caveats_of_lengths(caveats, self->sides[0], self->sides[i], measure);
        so_caveats_of_copies(caveats, self->sides[0], self->sides[i]);
    }
    bool by_order =
        missing > 0 && so_is_waiting_time(so_names_at(&self->sides[0]->all->measures, measure));
    if (by_order &&
        !so_rank_sides(self->sides, self->count, measure, values, medians, arena, error))
        return false;

    scatter points = {0};
    for (size_t i = 0; i < self->count; i++)
        for (size_t unit = 0; unit < values[i].present.count; unit++)
            add_point(&points, self->steps[i].x, values[i].present.sorted[unit]);
    points.y = so_without_rounding(points.y, fabs(points.y.mean));
    if (points.y.squares == 0)
        points.products = 0;
    *found = (finding){.steps = self->steps,
                       .step_count = self->count,
                       .unit = self->sides[self->count - 1]->rule,
                       .mean = so_sample_mean(&points.y),
                       .r = points.products / sqrt(points.x.squares * points.y.squares),
                       .test = {NAN, NAN, NAN}};
    regress(found, &points);
    if (self->is_paired && !test_slopes(self, values, found, arena, error))
        return false;
    if (self->is_one_curve) {
        found->test_name = "none";
        found->test = (so_t_test){NAN, NAN, NAN};
        found->slope.low = found->slope.high = NAN;
    }
    if (by_order) {
        found->mean = NAN;
        found->slope = (so_estimate){NAN, NAN, NAN};
    }
    return true;
}

static bool names_animals(const so_conditions *conditions)
{
    return so_equal(conditions->key, "base") || so_equal(conditions->key, "network");
}

/* Animals of eight ages are eight points, however many draws of signs each was given. */
static so_unit_rule choose_unit(const so_conditions *conditions, const so_side *side, size_t shared)
{
    so_unit_rule rule = so_own_unit(&side->design, shared, true);
    if ((names_animals(conditions) && !so_units_are_individuals(rule)) ||
        (rule.kind == SO_UNIT_COPY && !side->all->has_runs))
        return (so_unit_rule){SO_UNIT_WHOLE, .name = "network"};
    return rule;
}

/* Whether each step is a measurement of one and the same network, as its rich clubs are, or its
 * thinned copies. Such points form a smooth curve, whose small residuals are no sampling error. */
static bool is_one_curve(const so_conditions *conditions, const series *self)
{
    const so_design *first = &self->sides[0]->design;
    if (conditions->all->has_runs || names_animals(conditions) || !first->is_known)
        return false;
    for (size_t i = 0; i < self->count; i++) {
        const so_design *design = &self->sides[i]->design;
        if (self->sides[i]->unit_count > 1 || so_shared_stages(first, design) < design->stage_count)
            return false;
    }
    return true;
}

/* Fills in a finding for each measure. */
static bool test_series(const so_conditions *conditions, series *self, finding *findings,
                        so_caveats *caveats, so_error *error)
{
    so_arena arena = {0};
    so_side *sides = SO_TAKE(&arena, self->count, so_side);
    self->sides = SO_TAKE(&arena, self->count, so_side *);
    bool ok = !arena.failed || so_fail_memory(error);
    size_t shared = SO_MOST_DRAWS;
    for (size_t i = 0; ok && i < self->count; i++) {
        self->sides[i] = &sides[i];
        ok = so_side_open(&sides[i], conditions->all, self->steps[i].condition, false, error);
        shared = SO_MIN(shared, so_shared_stages(&sides[0].design, &sides[i].design));
        so_check_rates(conditions, self->steps[0].condition, self->steps[i].condition, error);
    }
    for (size_t i = 0; ok && i < self->count; i++) {
        ok = so_side_divide(&sides[i], choose_unit(conditions, &sides[i], shared), error);
        self->by_draw |= ok && i > 0 && so_sides_share_units(&sides[i], &sides[i - 1]);
    }
    self->is_paired |= self->by_draw;
    self->is_one_curve = ok && is_one_curve(conditions, self);
    for (size_t measure = 0; ok && measure < conditions->all->measures.count; measure++)
        ok = test_measure(self, measure, &findings[measure], caveats, &arena, error);
    for (size_t i = 0; sides && i < self->count; i++)
        so_side_free(&sides[i]);
    so_arena_free(&arena);
    return ok;
}

static bool put_finding(so_results *results, const so_conditions *conditions, const finding *found,
                        size_t measure, double q, so_error *error)
{
    /* A rule gives each step a rate of its own, and the row has their mean. */
    so_condition_rows shown = *found->steps->condition;
    so_sample rates = {0};
    for (size_t i = 0; i < found->step_count; i++)
        so_sample_add(&rates, found->steps[i].condition->rate);
    if (rates.squares > 0)
        so_parse_real(so_rounded(rates.mean, SO_SHORT_DIGITS).text, &shown.rate);
    so_text label = {0};
    so_put_series_label(&label, conditions, found->steps, found->step_count);
    if (measure == 0 && !conditions->compares_rates)
        so_results_put_marks(results, &(so_run_name){.label = so_text_string(&label),
                                                     .rate = shown.rate,
                                                     .rule = shown.rule});
    so_put_condition(results, conditions, &shown, so_text_string(&label), true);
    bool has_label = !label.failed;
    so_text_free(&label);
    so_results_put_text(results, so_names_at(&conditions->all->measures, measure));
    so_results_put_count(results, (uint64_t)found->units);
    so_results_put_count(results, found->step_count);
    so_results_put_number(results, found->mean, SO_MEAN_DIGITS);
    const double numbers[] = {found->slope.value, found->slope.low, found->slope.high,
                              found->r,           found->test.p,    q};
    for (size_t i = 0; i < SO_COUNT(numbers); i++)
        so_results_put_number(results, numbers[i], SO_SHORT_DIGITS);
    so_results_put_text(results, found->test_name);
    so_results_put_number(results, found->test.t, SO_SHORT_DIGITS);
    so_results_put_number(results, found->test.degrees, SO_SHORT_DIGITS);
    so_results_put_text(results, conditions->key);
    so_results_put_text(results, found->unit.name);
    return (has_label || so_fail_memory(error)) && so_results_end_row(results, error);
}

static bool put_findings(so_results *results, const so_conditions *conditions,
                         const finding *findings, size_t count, so_arena *arena, so_error *error)
{
    double *q = SO_TAKE(arena, count, double);
    if (!q)
        return so_fail_memory(error);
    bool has_two_points = false;
    for (size_t i = 0; i < count; i++) {
        q[i] = findings[i].test.p;
        has_two_points |= findings[i].units == 2 && so_equal(findings[i].test_name, "none");
    }
    if (has_two_points)
        so_warn(error, "a line through two networks allows no test; a trend takes three or more");
    if (!so_adjust_for_false_discovery(q, count, error) ||
        !so_results_begin(results, "trend", &conditions->all->commands, error))
        return false;
    so_put_condition_headings(results, conditions, true);
    so_results_put_headings(results,
                            "n steps mean slope slope_low slope_high r p q test t df trend unit");
    bool ok = so_results_end_row(results, error);
    for (size_t i = 0; ok && i < count; i++)
        ok = put_finding(results, conditions, &findings[i], i % conditions->all->measures.count,
                         q[i], error);
    return ok && so_results_end(results, error);
}

bool so_test_trends(const so_conditions *conditions, const char *order, bool paired,
                    so_results *results, so_error *error)
{
    so_arena arena = {0};
    so_caveats caveats = {.error = error};
    size_t count = 0, found = 0, alone = 0, measures = conditions->all->measures.count;
    const so_step *steps = so_find_series(conditions, order, &count, &arena, error);
    finding *findings = SO_TAKE(&arena, count / 2 * measures, finding);
    bool ok = steps && (findings || so_fail_memory(error));
    bool has_curve = false;
    size_t shortest = count, longest = 0;
    for (size_t first = 0, end = 0; ok && first < count; first = end) {
        while (end < count && steps[end].series == steps[first].series)
            end++;
        shortest = SO_MIN(shortest, end - first);
        longest = SO_MAX(longest, end - first);
        if (end - first == 1) {
            alone++;
            continue;
        }
        series one = {.steps = steps + first, .count = end - first, .is_paired = paired};
        ok = test_series(conditions, &one, findings + found, &caveats, error);
        found += measures;
        has_curve |= one.is_one_curve;
    }
    if (ok && shortest < longest && so_names_find(&conditions->all->keys, "target") != SO_NOT_FOUND)
        so_warn(error, "a connection that a network lacks has no row, so its slope is fitted only "
                       "where it exists, and not to the zeros");
    if (ok && has_curve)
        so_warn(error, "a series measures one network again and again, so its points are not "
                       "independent and it has a slope but no test; test it on several networks");
    if (ok && alone > 0)
        so_note(error, "left out for having only one value of %s: %zu of %zu conditions",
                conditions->key, alone, count);
    ok = ok && put_findings(results, conditions, findings, found, &arena, error);
    so_arena_free(&arena);
    return ok;
}

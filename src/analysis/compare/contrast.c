#include "analysis/compare/contrast.h"

#include "base/memory.h"

#include <math.h>
#include <stdlib.h>

/* Averaging and subtracting leave errors far below this share of the values, and a table's digits
 * end above it. */
static const double ROUNDING = 1e-13;

static int by_replicate(const void *first, const void *second)
{
    const so_network_value *a = first, *b = second;
    if (a->replicate != b->replicate)
        return a->replicate < b->replicate ? -1 : 1;
    return (a->value > b->value) - (a->value < b->value);
}

/* Keeps those whose replicate the other side has, and returns how many it dropped. */
static size_t keep_partners(so_network_values *side, so_network_values other)
{
    size_t before = side->count, next = 0;
    side->count = 0;
    for (size_t i = 0; i < before; i++) {
        while (next < other.count && other.items[next].replicate < side->items[i].replicate)
            next++;
        if (next < other.count && other.items[next].replicate == side->items[i].replicate)
            side->items[side->count++] = side->items[i];
    }
    return before - side->count;
}

static void average_each_replicate(so_network_values *side)
{
    size_t before = side->count;
    side->count = 0;
    for (size_t i = 0; i < before;) {
        uint64_t replicate = side->items[i].replicate;
        so_sample same = {0};
        for (; i < before && side->items[i].replicate == replicate; i++)
            so_sample_add(&same, side->items[i].value);
        side->items[side->count++] = (so_network_value){replicate, same.mean};
    }
}

static so_sample without_rounding(so_sample sample, double size)
{
    if (sqrt(so_sample_variance(&sample)) <= ROUNDING * size)
        sample.squares = 0;
    return sample;
}

static so_sample sample_of(so_network_values side)
{
    so_sample sample = {0};
    for (size_t i = 0; i < side.count; i++)
        so_sample_add(&sample, side.items[i].value);
    return without_rounding(sample, fabs(sample.mean));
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

static void test_pairs(so_contrast *contrast, so_network_values condition,
                       so_network_values reference)
{
    so_sample differences = {0};
    double size = 0;
    for (size_t i = 0; i < condition.count; i++) {
        so_sample_add(&differences, condition.items[i].value - reference.items[i].value);
        size = fmax(size, fmax(fabs(condition.items[i].value), fabs(reference.items[i].value)));
    }
    differences = without_rounding(differences, size);
    contrast->kind = SO_PAIRED_TEST;
    if (differences.squares == 0)
        return;
    contrast->test = so_test_mean(&differences);
    set_interval(contrast, sqrt(so_sample_variance(&differences) / differences.count),
                 contrast->test.degrees);
}

/* The one network counts among the null models, so p is never 0 (Phipson and Smyth 2010). The
 * interval is that for predicting one more null model. */
static void test_rank(so_contrast *contrast, double one, so_network_values nulls)
{
    size_t at_least = 0, at_most = 0;
    for (size_t i = 0; i < nulls.count; i++) {
        at_least += nulls.items[i].value >= one - ROUNDING * fabs(one);
        at_most += nulls.items[i].value <= one + ROUNDING * fabs(one);
    }
    contrast->kind = SO_RANK_TEST;
    if (SO_MIN(at_least, at_most) == nulls.count)
        return;
    so_sample sample = sample_of(nulls);
    contrast->test.p = fmin(1, 2 * (double)(SO_MIN(at_least, at_most) + 1) / (sample.count + 1));
    if (sample.squares > 0)
        set_interval(contrast, sqrt(so_sample_variance(&sample) * (1 + 1 / sample.count)),
                     sample.count - 1);
}

so_contrast so_contrast_networks(so_network_values condition, so_network_values reference,
                                 bool paired)
{
    so_contrast contrast = {.test = {NAN, NAN, NAN}};
    qsort(reference.items, reference.count, sizeof *reference.items, by_replicate);
    if (paired) {
        contrast.unpaired = keep_partners(&condition, reference);
        contrast.unpaired += keep_partners(&reference, condition);
    }
    if (condition.count > 1)
        average_each_replicate(&reference);
    contrast.condition = sample_of(condition);
    contrast.reference = sample_of(reference);
    double difference = so_sample_mean(&contrast.condition) - so_sample_mean(&contrast.reference);
    contrast.difference = (so_estimate){difference, NAN, NAN};
    double spread =
        sqrt(so_sample_variance(reference.count > 1 ? &contrast.reference : &contrast.condition));
    contrast.z = spread > 0 ? difference / spread : NAN;

    if (condition.count > 1 && reference.count > 1 && paired)
        test_pairs(&contrast, condition, reference);
    else if (condition.count > 1 && reference.count > 1)
        test_independent(&contrast);
    else if (condition.count == 1 && reference.count > 1)
        test_rank(&contrast, condition.items->value, reference);
    else if (condition.count > 1 && reference.count == 1)
        test_rank(&contrast, reference.items->value, condition);
    return contrast;
}

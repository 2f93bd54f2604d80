#include "analysis/compare/tests.h"

#include "base/grouping.h"

#include <math.h>

static const char *const test_names[] = {"none", "welch",        "paired",
                                         "rank", "mann-whitney", "wilcoxon"};

/* A row of the result. */
typedef struct {
    so_contrast contrast;
    so_unit_rule unit;
} finding;

typedef struct {
    const so_conditions *conditions;
    const so_row_test *against;
    bool paired;
    so_caveats caveats;
    size_t *first_finding; /* by condition; one for each measure follows */
    finding *findings;
} testing;

/* A lesion that is the same set in every replicate is one draw from the sets of its size, however
 * many replicates it has, so it is ranked among its shams. So is one that differs on one wiring,
 * since its sets overlap, and so-lesion makes the shams overlap alike. Only where each generated
 * network has a set of its own is each network a new draw, paired with the mean of its shams. */
static void meet_shams(so_meeting *meeting, so_unit_rule *own, so_unit_rule *reference)
{
    meeting->has_shams = true;
    meeting->is_paired = meeting->own->design.lesions_differ && own->kind == SO_UNIT_DRAW &&
                         so_equal(own->name, "generate");
    meeting->ranks_in_nulls = !meeting->is_paired;
    if (meeting->ranks_in_nulls) {
        *own = (so_unit_rule){SO_UNIT_WHOLE, .name = "sham"};
        *reference = (so_unit_rule){SO_UNIT_LABEL, .name = "sham"};
    }
}

/* Copies of one network that were not run are the same value again and again. */
static void merge_idle_copies(const so_side *side, so_unit_rule *rule)
{
    if (rule->kind == SO_UNIT_COPY && !side->all->has_runs)
        *rule = (so_unit_rule){SO_UNIT_WHOLE, .name = "network"};
}

/* Chooses the unit of each side, and whether the units are pairs. */
static bool arrange(const testing *self, so_meeting *meeting, so_error *error)
{
    so_side *own = meeting->own, *reference = meeting->reference;
    so_unit_rule of_own, of_reference;
    bool pools = own->condition->pools_references;
    meeting->ranks_in_nulls =
        so_choose_units(&own->design, &reference->design, &of_own, &of_reference);
    meeting->is_paired = self->paired && !meeting->ranks_in_nulls;
    if (pools && so_equal(self->conditions->key, "sham") && !self->against->negated) {
        meet_shams(meeting, &of_own, &of_reference);
    } else if (pools && own->network_count == 1 && reference->condition->next &&
               of_reference.kind != SO_UNIT_DRAW) {
        of_reference.kind = SO_UNIT_MEMBER;
        meeting->is_paired = false;
    }
    merge_idle_copies(own, &of_own);
    merge_idle_copies(reference, &of_reference);
    meeting->is_paired &= of_own.kind != SO_UNIT_WHOLE && of_reference.kind != SO_UNIT_WHOLE;
    if (!so_side_divide(own, of_own, error) || !so_side_divide(reference, of_reference, error))
        return false;
    meeting->shares_units = so_sides_share_units(own, reference);
    return true;
}

/* Fills two arrays with the values of the units that have partners, and gives their number. Units
 * from one draw are partners whatever their replicate numbers are. */
static size_t find_pairs(const so_meeting *meeting, const so_side_values values[2], double *own,
                         double *reference)
{
    size_t count = 0;
    for (size_t unit = 0; unit < meeting->own->unit_count; unit++) {
        size_t partner =
            so_side_partner(meeting->reference, &meeting->own->units[unit], meeting->shares_units);
        if (partner == SO_NOT_FOUND || isnan(values[0].by_unit[unit] + values[1].by_unit[partner]))
            continue;
        own[count] = values[0].by_unit[unit];
        reference[count++] = values[1].by_unit[partner];
    }
    return count;
}

static bool test_measure(testing *self, const so_meeting *meeting, size_t measure,
                         so_contrast *contrast, so_arena *arena, so_error *error)
{
    so_side *sides[] = {meeting->own, meeting->reference};
    so_side_values values[2];
    for (size_t i = 0; i < 2; i++) {
        const so_side_values *found = so_side_measure(sides[i], measure, error);
        if (!found)
            return false;
        values[i] = *found;
    }
    bool by_order = values[0].missing + values[1].missing > 0 &&
                    so_is_waiting_time(so_names_at(&self->conditions->all->measures, measure));
    for (size_t i = 0; i < 2; i++)
        if (by_order || (values[0].present.count > 0 && values[1].present.count > 0))
            so_caveats_of_side(&self->caveats, sides[i], measure, &values[i]);
    double medians[2];
    if (by_order && !so_rank_sides(sides, 2, measure, values, medians, arena, error))
        return false;

    size_t unpaired = 0;
    if (meeting->is_paired) {
        double *own = SO_TAKE(arena, 2 * sides[0]->unit_count, double);
        if (!own)
            return so_fail_memory(error);
        double *reference = own + sides[0]->unit_count;
        size_t pairs = find_pairs(meeting, values, own, reference);
        unpaired = values[0].present.count + values[1].present.count - 2 * pairs;
        if (!by_order)
            *contrast = so_contrast_pairs(own, reference, pairs);
        else if (!so_contrast_ordered_pairs(own, reference, pairs, contrast, error))
            return false;
    } else if (!by_order) {
        *contrast = so_contrast_groups(values[0].present, values[1].present);
    } else if (!so_contrast_ordered_groups(values[0].present, values[1].present, contrast, error)) {
        return false;
    }
    if (by_order) {
        contrast->condition.mean = medians[0];
        contrast->reference.mean = medians[1];
        contrast->difference.value = medians[0] - medians[1];
    }
    so_caveats_of_contrast(&self->caveats, self->conditions, meeting, measure, contrast, unpaired);
    return true;
}

static bool test_condition(testing *self, size_t index, so_side *reference, so_error *error)
{
    const so_observations *all = self->conditions->all;
    so_side own;
    so_meeting meeting = {.own = &own, .reference = reference};
    bool ok = so_side_open(&own, all, &self->conditions->items[index], false, error) &&
              arrange(self, &meeting, error);
    for (size_t measure = 0; ok && measure < all->measures.count; measure++) {
        finding *found = &self->findings[self->first_finding[index] + measure];
        so_arena arena = {0};
        found->unit =
            own.unit_count > 1 && own.rule.kind != SO_UNIT_COPY ? own.rule : reference->rule;
        ok = test_measure(self, &meeting, measure, &found->contrast, &arena, error);
        so_arena_free(&arena);
    }
    so_side_free(&own);
    return ok;
}

/* The conditions of one reference are tested together, so that it is gathered only once. */
static bool test_conditions(testing *self, so_arena *arena, so_error *error)
{
    const so_condition_rows *items = self->conditions->items;
    size_t count = self->conditions->count, *order = SO_TAKE(arena, count, size_t);
    so_grouping served = so_grouping_new(arena, count);
    if (arena->failed)
        return so_fail_memory(error);
    for (size_t i = 0; i < count; i++)
        if (items[i].reference)
            so_grouping_count(&served, (size_t)(items[i].reference - items));
    so_grouping_arrange(&served);
    for (size_t i = 0; i < count; i++)
        if (items[i].reference)
            order[so_grouping_place(&served, (size_t)(items[i].reference - items))] = i;
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++) {
        if (served.start[i] == served.start[i + 1])
            continue;
        so_side reference;
        ok = so_side_open(&reference, self->conditions->all, &items[i], !self->against->values,
                          error);
        for (size_t place = served.start[i]; ok && place < served.start[i + 1]; place++)
            ok = test_condition(self, order[place], &reference, error);
        so_side_free(&reference);
    }
    return ok;
}

/* Several references are named by the first, without the value that tells them apart. */
static void put_reference(so_results *results, const testing *self,
                          const so_condition_rows *condition)
{
    const so_condition_rows *reference = condition->reference;
    so_label_part part;
    so_text name = {0};
    if (self->conditions->compares_columns) {
        so_put(&name, self->against->text);
    } else if (condition->pools_references && reference->next &&
               so_label_find(reference->label, self->against->key, &part)) {
        so_put_bytes(&name, reference->label, (size_t)(part.whole.start - reference->label));
        so_label_add(&name, self->against->key, NULL);
        so_put(&name, part.whole.start + part.whole.length);
    } else {
        so_put(&name, reference->label);
    }
    so_results_put_text(results, so_text_string(&name));
    so_text_free(&name);
}

static void put_contrast(so_results *results, const so_contrast *found, double q)
{
    so_results_put_count(results, (uint64_t)found->condition.count);
    so_results_put_count(results, (uint64_t)found->reference.count);
    so_results_put_number(results, so_sample_mean(&found->condition), SO_MEAN_DIGITS);
    so_results_put_number(results, so_sample_mean(&found->reference), SO_MEAN_DIGITS);
    const double numbers[] = {found->difference.value, found->difference.low,
                              found->difference.high,  found->z,
                              found->test.p,           q};
    for (size_t i = 0; i < SO_COUNT(numbers); i++)
        so_results_put_number(results, numbers[i], SO_SHORT_DIGITS);
    so_results_put_text(results, test_names[found->kind]);
    so_results_put_number(results, found->test.t, SO_SHORT_DIGITS);
    so_results_put_number(results, found->test.degrees, SO_SHORT_DIGITS);
}

static bool put_findings(so_results *results, const testing *self, const double *q, so_error *error)
{
    const so_conditions *conditions = self->conditions;
    const so_names *measures = &conditions->all->measures;
    if (!so_results_begin(results, "compare", &conditions->all->commands, error))
        return false;
    so_put_condition_headings(results, conditions, false);
    so_results_put_headings(results, "n reference_n mean reference_mean difference difference_low "
                                     "difference_high z p q test t df reference unit");
    bool ok = so_results_end_row(results, error);
    const so_condition_rows *marked = NULL;
    for (size_t i = 0; ok && i < conditions->count; i++) {
        const so_condition_rows *condition = &conditions->items[i];
        if (!condition->reference)
            continue;
        if (!marked || marked->label != condition->label || marked->rule != condition->rule ||
            marked->rate != condition->rate)
            so_results_put_marks(results, &(so_run_name){.label = condition->label,
                                                         .rate = condition->rate,
                                                         .rule = condition->rule});
        marked = condition;
        for (size_t measure = 0; ok && measure < measures->count; measure++) {
            size_t row = self->first_finding[i] + measure;
            so_put_condition(results, conditions, condition, condition->label, false);
            so_results_put_text(results, so_names_at(measures, measure));
            put_contrast(results, &self->findings[row].contrast, q[row]);
            put_reference(results, self, condition);
            so_results_put_text(results, self->findings[row].unit.name);
            ok = so_results_end_row(results, error);
        }
    }
    return ok && so_results_end(results, error);
}

bool so_test_differences(so_conditions *conditions, const so_row_test *against, bool paired,
                         so_results *results, so_error *error)
{
    if (!so_find_references(conditions, against, error))
        return false;
    so_arena arena = {0};
    testing self = {.conditions = conditions,
                    .against = against,
                    .paired = paired,
                    .caveats.error = error,
                    .first_finding = SO_TAKE(&arena, conditions->count, size_t)};
    size_t count = 0;
    for (size_t i = 0; self.first_finding && i < conditions->count; i++) {
        self.first_finding[i] = count;
        count += conditions->items[i].reference ? conditions->all->measures.count : 0;
    }
    self.findings = SO_TAKE(&arena, count, finding);
    double *q = SO_TAKE(&arena, count, double);
    bool ok = ((self.first_finding && !arena.failed) || so_fail_memory(error)) &&
              test_conditions(&self, &arena, error);
    for (size_t i = 0; ok && i < count; i++)
        q[i] = self.findings[i].contrast.test.p;
    ok = ok && so_adjust_for_false_discovery(q, count, error) &&
         put_findings(results, &self, q, error);
    so_arena_free(&arena);
    return ok;
}

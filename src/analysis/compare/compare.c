#include <selfopt/compare.h>

#include "analysis/compare/conditions.h"
#include "analysis/compare/contrast.h"
#include "analysis/input/open-table.h"
#include "base/memory.h"
#include "table/results.h"

#include <math.h>
#include <stdlib.h>

/* With fewer, the least p that ranks can give is 0.05 or more. */
enum { FEWEST_NULL_MODELS = 40 };

static const char *const test_names[] = {"none", "welch", "paired", "rank"};

struct so_comparison {
    so_selector against;
    bool paired;
    so_observations observations;
};

/* A row of the result. */
typedef struct {
    const so_condition_rows *condition;
    size_t measure;
    so_contrast contrast;
} finding;

so_comparison *so_comparison_new(const char *against, so_error *error)
{
    so_comparison *comparison = calloc(1, sizeof *comparison);
    if (!comparison) {
        (void)so_fail_memory(error);
        return NULL;
    }
    so_selector *selector = &comparison->against;
    if (so_selector_parse(selector, against, error) &&
        (!selector->negated || !selector->value ||
         so_fail(error, SO_BAD_USAGE, "`against` takes KEY=VALUE, KEY or !KEY, and not '%s'",
                 against))) {
        comparison->observations.compared_key = selector->key;
        return comparison;
    }
    so_comparison_free(comparison);
    return NULL;
}

void so_comparison_free(so_comparison *comparison)
{
    if (!comparison)
        return;
    so_observations_free(&comparison->observations);
    so_selector_free(&comparison->against);
    free(comparison);
}

static bool check_unread(const so_comparison *comparison, so_error *error)
{
    return !comparison->observations.has_rows ||
           so_fail(error, SO_BAD_USAGE,
                   "a comparison takes its measures and filters before it reads a table");
}

bool so_comparison_add_measure(so_comparison *comparison, const char *column, so_error *error)
{
    return check_unread(comparison, error) &&
           so_names_add(&comparison->observations.measures, column, NULL, error);
}

bool so_comparison_add_filter(so_comparison *comparison, const char *selector, so_error *error)
{
    so_observations *all = &comparison->observations;
    so_old_filter filter = {0};
    if (!check_unread(comparison, error) ||
        !SO_RESERVE(all->filters, all->filter_capacity, all->filter_count + 1, error) ||
        !so_selector_parse(&filter.selector, selector, error))
        return false;
    all->filters[all->filter_count++] = filter;
    return true;
}

void so_comparison_set_paired(so_comparison *comparison, bool paired)
{
    comparison->paired = paired;
}

bool so_comparison_read(so_comparison *comparison, FILE *file, const char *name, so_error *error)
{
    so_tsv table;
    bool ok = so_tsv_open(&table, file, name, NULL, error) &&
              so_observations_read(&comparison->observations, &table, error);
    so_tsv_close(&table);
    return ok;
}

/* Appends the mean of each network's runs. */
static void gather(so_network_values *networks, const so_observations *all,
                   const so_condition_rows *condition, size_t measure)
{
    so_sample runs = {0};
    for (const so_observation *row = condition->rows, *end = row + condition->row_count; row < end;
         row++) {
        double value = all->values[row->values + measure];
        if (!isnan(value))
            so_sample_add(&runs, value);
        if (runs.count > 0 && (row + 1 == end || row[1].replicate != row->replicate)) {
            networks->items[networks->count++] = (so_network_value){row->replicate, runs.mean};
            runs = (so_sample){0};
        }
    }
}

/* `room` holds a value for each row of the input. */
static so_contrast contrast(const so_comparison *comparison, const so_condition_rows *condition,
                            size_t measure, so_network_value *room)
{
    so_network_values own = {room, 0}, reference = {room + condition->row_count, 0};
    gather(&own, &comparison->observations, condition, measure);
    for (const so_condition_rows *other = condition->reference; other;
         other = condition->pools_references ? other->next : NULL)
        gather(&reference, &comparison->observations, other, measure);
    return so_contrast_networks(own, reference, comparison->paired);
}

static bool shares_networks_with_references(const so_comparison *comparison,
                                            const so_conditions *conditions)
{
    return conditions->compares_columns || strcmp(comparison->against.key, "lesion") == 0 ||
           strcmp(comparison->against.key, "sham") == 0;
}

/* Each kind of caveat is given once, for the first finding that it concerns. */
static void give_caveats(const so_comparison *comparison, const so_conditions *conditions,
                         const finding *findings, size_t count, const so_error *error)
{
    const finding *unpaired = NULL, *single = NULL, *few = NULL, *copies = NULL, *welch = NULL;
    for (const finding *at = findings + count; at-- > findings;) {
        const so_contrast *found = &at->contrast;
        double own = found->condition.count, others = found->reference.count;
        bool one_side_is_constant =
            (found->condition.squares == 0) != (found->reference.squares == 0);
        unpaired = found->unpaired > 0 ? at : unpaired;
        single = own == 1 && others == 1 ? at : single;
        few = found->kind == SO_RANK_TEST && fmax(own, others) < FEWEST_NULL_MODELS ? at : few;
        welch = found->kind == SO_WELCH_TEST ? at : welch;
        copies = found->kind == SO_WELCH_TEST && one_side_is_constant ? at : copies;
    }
    const so_names *measures = &comparison->observations.measures;
    if (unpaired)
        so_warn(
            error,
            "networks with no partner are left out, first for %s of '%s'; `paired` needs a value "
            "for the same replicates on both sides",
            so_names_at(measures, unpaired->measure), unpaired->condition->label);
    if (single)
        so_warn(error,
                "'%s' and its reference have one network each, which allows no test; the runs of a "
                "network count as one, so make replicates",
                single->condition->label);
    if (copies && !comparison->observations.has_runs)
        so_warn(
            error,
            "for %s of '%s', one side has the same value in every replicate; if those are copies "
            "of one network p is too small, so give that network once",
            so_names_at(measures, copies->measure), copies->condition->label);
    if (few)
        so_note(error, "'%s' is ranked among fewer than %d networks, so its p cannot be below 0.05",
                few->contrast.condition.count == 1 ? few->condition->label
                                                   : few->condition->reference->label,
                FEWEST_NULL_MODELS);
    if (welch && shares_networks_with_references(comparison, conditions))
        so_note(error, "these conditions share their networks, so `paired` would suit them");
}

/* Several references are named by the first, up to the value that tells them apart. */
static void put_reference(so_results *results, const so_comparison *comparison,
                          const so_condition_rows *condition, bool compares_columns)
{
    const so_condition_rows *reference = condition->reference;
    so_label_part part;
    so_text name = {0};
    if (compares_columns) {
        so_put(&name, comparison->against.text);
    } else if (condition->pools_references && reference->next &&
               so_label_find(reference->label, comparison->against.key, &part)) {
        so_put_bytes(&name, reference->label, (size_t)(part.whole.start - reference->label));
        so_put_format(&name, "/%s%s", comparison->against.key,
                      part.whole.start + part.whole.length);
    } else {
        so_put(&name, reference->label);
    }
    so_results_put_text(results, so_text_string(&name));
    so_text_free(&name);
}

static void put_keys(so_results *results, const so_observations *all,
                     const so_condition_rows *condition)
{
    so_results_put_text(results, condition->label);
    if (all->has_rate)
        so_results_put_number(results, condition->rate, SO_EXACT_DIGITS);
    for (size_t key = 0; key < all->keys.count; key++)
        so_results_put_text(results, so_observed_text(all, condition->setting->key[key]));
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

static bool put_header(so_results *results, const so_observations *all, so_error *error)
{
    if (!so_results_begin(results, "compare", &all->commands, error))
        return false;
    so_results_put_headings(results, all->has_rate ? "network rate" : "network");
    for (size_t key = 0; key < all->keys.count; key++)
        so_results_put_text(results, so_names_at(&all->keys, key));
    so_results_put_headings(results, "measure n reference_n mean reference_mean difference "
                                     "difference_low difference_high z p q test t df reference");
    return so_results_end_row(results, error);
}

static bool put_findings(so_results *results, const so_comparison *comparison,
                         const so_conditions *conditions, const finding *findings, const double *q,
                         size_t count, so_error *error)
{
    const so_observations *all = &comparison->observations;
    const so_condition_rows *marked = NULL;
    bool ok = put_header(results, all, error);
    for (size_t i = 0; ok && i < count; i++) {
        const so_condition_rows *condition = findings[i].condition;
        if (!marked || marked->label != condition->label || marked->rule != condition->rule ||
            marked->rate != condition->rate)
            so_results_put_marks(results, &(so_run_name){.label = condition->label,
                                                         .rate = condition->rate,
                                                         .rule = condition->rule});
        marked = condition;
        put_keys(results, all, condition);
        so_results_put_text(results, so_names_at(&all->measures, findings[i].measure));
        put_contrast(results, &findings[i].contrast, q[i]);
        put_reference(results, comparison, condition, conditions->compares_columns);
        ok = so_results_end_row(results, error);
    }
    return ok && so_results_end(results, error);
}

static bool test_all(const so_comparison *comparison, const so_conditions *conditions,
                     so_results *results, so_arena *arena, so_error *error)
{
    const so_observations *all = &comparison->observations;
    size_t most = conditions->count * all->measures.count, count = 0;
    finding *findings = SO_TAKE(arena, most, finding);
    double *q = SO_TAKE(arena, most, double);
    so_network_value *room = SO_TAKE(arena, all->row_count, so_network_value);
    if (arena->failed)
        return so_fail_memory(error);
    for (size_t i = 0; i < conditions->count; i++) {
        const so_condition_rows *condition = &conditions->items[i];
        for (size_t measure = 0; condition->reference && measure < all->measures.count; measure++) {
            findings[count] =
                (finding){condition, measure, contrast(comparison, condition, measure, room)};
            q[count] = findings[count].contrast.test.p;
            count++;
        }
    }
    give_caveats(comparison, conditions, findings, count, error);
    return so_adjust_for_false_discovery(q, count, error) &&
           put_findings(results, comparison, conditions, findings, q, count, error);
}

static bool check_rows(const so_observations *all, so_error *error)
{
    for (size_t i = 0; i < all->filter_count; i++) {
        const so_old_filter *filter = &all->filters[i];
        if (!filter->has_match && filter->selector.negated)
            so_warn(error, "`where %s` leaves no row out; check its spelling",
                    filter->selector.text);
        else if (!filter->has_match)
            return so_fail(error, SO_BAD_DATA, "no row matches `where %s`", filter->selector.text);
    }
    return all->row_count > 0 || so_fail(error, SO_BAD_DATA, "there are no rows to compare");
}

bool so_comparison_finish(so_comparison *comparison, so_results *results, so_error *error)
{
    so_conditions conditions = {0};
    so_arena arena = {0};
    bool ok =
        check_rows(&comparison->observations, error) &&
        so_find_conditions(&conditions, &comparison->observations, &comparison->against, error) &&
        test_all(comparison, &conditions, results, &arena, error);
    so_arena_free(&arena);
    free(conditions.items);
    return ok;
}

#include <selfopt/compare.h>

#include "analysis/compare/tests.h"
#include "analysis/input/open-table.h"

#include <stdlib.h>

struct so_comparison {
    so_row_test compared; /* the references, or else the key of a trend and its order */
    bool is_trend, paired;
    so_observations observations;
};

static so_comparison *new_comparison(const char *text, bool is_trend, so_error *error)
{
    so_comparison *comparison = SO_NEW(so_comparison, error, .is_trend = is_trend);
    if (!comparison)
        return NULL;
    so_row_test *compared = &comparison->compared;
    bool ok = so_row_test_parse(compared, text, error);
    if (ok && compared->negated && is_trend)
        ok = so_fail(error, SO_BAD_USAGE, "`trend` takes KEY or KEY=A,B,C, and not '%s'", text);
    if (ok && compared->negated && compared->values)
        ok = so_fail(error, SO_BAD_USAGE, "`against` takes KEY=VALUE, KEY or !KEY, and not '%s'",
                     text);
    if (!ok) {
        so_comparison_free(comparison);
        return NULL;
    }

    comparison->observations.compared_key = compared->key;
    so_comparison_set_paired(comparison, false);
    return comparison;
}

so_comparison *so_comparison_new(const char *against, so_error *error)
{
    return new_comparison(against, false, error);
}

so_comparison *so_comparison_new_trend(const char *key, so_error *error)
{
    return new_comparison(key, true, error);
}

void so_comparison_free(so_comparison *comparison)
{
    if (!comparison)
        return;
    so_observations_free(&comparison->observations);
    free(comparison->compared.text);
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
    return check_unread(comparison, error) &&
           so_row_filter_add(&comparison->observations.filter, selector, error);
}

/* Independent samples may share a label and a replicate number, but the two of a pair that do so
 * must be one network. */
void so_comparison_set_paired(so_comparison *comparison, bool paired)
{
    comparison->paired = paired;
    comparison->observations.fingerprints.allows_namesakes = !paired;
}

bool so_comparison_read(so_comparison *comparison, FILE *file, const char *name, so_error *error)
{
    so_tsv table;
    bool ok = so_tsv_open(&table, file, name, NULL, error) &&
              so_observations_read(&comparison->observations, &table, error);
    if (ok && so_tsv_is_resaved(&table))
        so_note(error, "%s does not say how its replicates were drawn, so all count as independent",
                name);
    so_tsv_close(&table);
    return ok;
}

bool so_comparison_finish(so_comparison *comparison, so_results *results, so_error *error)
{
    so_conditions conditions = {0};
    const so_row_test *compared = &comparison->compared;
    bool ok = so_observations_finish(&comparison->observations, error) &&
              so_group_conditions(&conditions, &comparison->observations, error);
    if (ok && comparison->is_trend)
        ok = so_test_trends(&conditions, compared->values, comparison->paired, results, error);
    else if (ok)
        ok = so_test_differences(&conditions, compared, comparison->paired, results, error);
    free(conditions.items);
    return ok;
}

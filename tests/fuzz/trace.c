/* Traces and tables, through every analysis. */
#include "targets.h"

#include <selfopt/activity.h>
#include <selfopt/attractors.h>
#include <selfopt/compare.h>
#include <selfopt/summary.h>

/* Each reads a file into `results`. `choice` picks its options. */
typedef void analysis(FILE *file, size_t choice, so_results *results, so_error *error);

static void summarise(FILE *file, size_t choice, so_results *results, so_error *error)
{
    so_summary *summary = so_summary_new(error);
    so_summary_add_table(summary, (so_summary_table)(choice % (SO_HISTOGRAM_TABLE + 1)), results,
                         error);
    so_summary_set_partial(summary, choice % 2);
    so_summary_set_each_stimulus(summary, choice % 3);
    if (so_summary_read(summary, file, "fuzz", error))
        so_summary_finish(summary, error);
    so_summary_free(summary);
}

static void read_grounds(FILE *file, size_t choice, so_results *results, so_error *error)
{
    (void)choice, (void)results;
    so_summary *summary = so_summary_new(error);
    so_summary_read_grounds(summary, file, "fuzz", error);
    so_summary_free(summary);
}

static void count_attractors(FILE *file, size_t choice, so_results *results, so_error *error)
{
    so_attractors *attractors =
        so_attractors_new((so_attractors_table)(choice % 3), results, error);
    so_attractors_set_each_stimulus(attractors, choice % 2);
    if (so_attractors_read(attractors, file, "fuzz", error))
        so_attractors_finish(attractors, error);
    so_attractors_free(attractors);
}

static bool ignore_network(void *context, const so_network *network, so_error *error)
{
    (void)context, (void)network, (void)error;
    return true;
}

static void measure_activity(FILE *file, size_t choice, so_results *results, so_error *error)
{
    so_activity *activity = choice % 2 ? so_activity_new(results, error)
                                       : so_activity_new_pairs(ignore_network, NULL, -1, error);
    if (so_activity_read(activity, file, "fuzz", error))
        so_activity_finish(activity, error);
    so_activity_free(activity);
}

static void compare(FILE *file, size_t choice, so_results *results, so_error *error)
{
    static const char *const references[] = {"lesion=none", "sham", "!sham", "scope=all", "rate=0"};
    so_comparison *comparison = so_comparison_new(references[choice % 5], error);
    so_comparison_set_paired(comparison, choice % 2);
    if (so_comparison_read(comparison, file, "fuzz", error))
        so_comparison_finish(comparison, results, error);
    so_comparison_free(comparison);
}

void fuzz_trace(const char *bytes, size_t size)
{
    static analysis *const analyses[] = {summarise, read_grounds, count_attractors,
                                         measure_activity, compare};
    for (size_t i = 0; i < sizeof analyses / sizeof *analyses; i++) {
        so_error error = {0};
        so_results *results = so_results_new(NULL, NULL, &error);
        FILE *file = fmemopen((void *)bytes, size, "rb");
        analyses[i](file, size, results, &error);
        fclose(file);
        so_results_free(results);
    }
}

#include <selfopt/summary.h>

#include "analysis/summary/totals.h"
#include "base/memory.h"

#include <stdlib.h>

const char *const so_summary_table_names[] = {"summary",     "runs",      "effect",
                                              "run-effects", "histogram", NULL};

typedef struct {
    so_summary_table table;
    so_results *results;
} request;

struct so_summary {
    request *requests;
    size_t request_count, request_capacity;
    bool partial;
    so_grounds grounds;
    so_names commands; /* that made the inputs */
    so_trace trace;
    so_totals totals;
};

so_summary *so_summary_new(so_error *error)
{
    so_summary *summary = malloc(sizeof *summary);
    if (summary)
        *summary = (so_summary){.trace = {.on_row = so_totals_add, .context = &summary->totals},
                                .totals = so_totals_new()};
    else
        (void)so_fail_memory(error);
    return summary;
}

void so_summary_free(so_summary *summary)
{
    if (!summary)
        return;
    so_totals_free(&summary->totals);
    so_trace_free(&summary->trace);
    so_names_free(&summary->commands);
    so_grounds_free(&summary->grounds);
    free(summary->requests);
    free(summary);
}

static bool has_read(const so_summary *summary)
{
    return summary->totals.pools.run_count > 0;
}

static bool refuse_late(const char *what, so_error *error)
{
    return so_fail(error, SO_BAD_USAGE, "a summary takes its %s before it reads a trace", what);
}

bool so_summary_add_table(so_summary *summary, so_summary_table table, so_results *results,
                          so_error *error)
{
    if (has_read(summary))
        return refuse_late("tables", error);
    if ((unsigned)table > SO_HISTOGRAM_TABLE)
        return so_fail(error, SO_BAD_USAGE, "a summary has no table number %d", (int)table);
    if (!SO_RESERVE(summary->requests, summary->request_capacity, summary->request_count + 1,
                    error))
        return false;
    summary->requests[summary->request_count++] = (request){table, results};
    summary->totals.counts_states |= table == SO_SUMMARY_TABLE || table == SO_RUNS_TABLE;
    summary->totals.averages |= table == SO_SUMMARY_TABLE;
    summary->totals.makes_histograms |= table == SO_HISTOGRAM_TABLE;
    return true;
}

void so_summary_set_target(so_summary *summary, double energy)
{
    if (!has_read(summary))
        summary->totals.target = energy;
}

bool so_summary_read_grounds(so_summary *summary, FILE *file, const char *name, so_error *error)
{
    if (has_read(summary))
        return refuse_late("grounds", error);
    so_tsv table;
    bool ok = so_tsv_open(&table, file, name, "ground", error);
    table.records.commands = &summary->commands;
    ok = ok && so_grounds_read(&summary->grounds, &table, error);
    so_tsv_close(&table);
    summary->totals.grounds = &summary->grounds;
    return ok;
}

void so_summary_set_each_stimulus(so_summary *summary, bool each)
{
    if (!has_read(summary))
        summary->totals.pools.by_stimulus = each;
}

void so_summary_set_partial(so_summary *summary, bool partial)
{
    summary->partial = partial;
}

void so_summary_set_progress(so_summary *summary, so_progress *on_progress)
{
    summary->trace.on_progress = on_progress;
}

bool so_summary_read(so_summary *summary, FILE *file, const char *name, so_error *error)
{
    return so_trace_read_file(&summary->trace, file, name, error);
}

static bool put_bins(so_results *results, const so_pool_totals *pool, so_phase phase,
                     so_score_kind measure, so_error *error)
{
    const so_bounded_counts *histogram = &pool->histogram[phase][measure];
    so_bin *bins = so_histogram_bins(histogram, error);
    bool ok = bins != NULL;
    for (size_t i = 0; ok && i < histogram->table.count; i++) {
        so_put_pool_keys(results, &pool->pool);
        so_results_put_text(results, so_phase_names[phase]);
        so_results_put_text(results, so_measure_words[measure]);
        so_results_put_number(results, bins[i].middle, SO_TRACE_DIGITS);
        so_results_put_number(results, bins[i].width, SO_SHORT_DIGITS);
        so_results_put_count(results, bins[i].count);
        if (*pool->pool.stimulus)
            so_results_put_text(results, pool->pool.stimulus);
        ok = so_results_end_row(results, error);
    }
    free(bins);
    return ok;
}

static bool fill_histogram(const so_summary *summary, so_results *results, so_error *error)
{
    const so_pools *pools = &summary->totals.pools;
    if (!so_results_begin(results, so_summary_table_names[SO_HISTOGRAM_TABLE], &summary->commands,
                          error))
        return false;
    so_results_put_keys(results, "network rate scope phase measure value");
    so_results_put_headings(results, "width count");
    so_results_put_keys(results, pools->by_stimulus ? "stimulus" : "");
    bool ok = so_results_end_row(results, error);
    for (size_t first = 0; ok && first < pools->run_count; first = so_pools_end_of(pools, first)) {
        const so_pool_totals *pool = (const so_pool_totals *)pools->runs[first]->pool;
        so_put_pool_marks(results, &pool->pool);
        for (so_phase phase = SO_BEFORE; ok && phase <= SO_AFTER; phase++)
            ok = put_bins(results, pool, phase, SO_ENERGY, error) &&
                 put_bins(results, pool, phase, SO_SATISFIED, error);
    }
    return ok && so_results_end(results, error);
}

static bool lists_runs(so_summary_table table)
{
    return table == SO_RUNS_TABLE || table == SO_RUN_EFFECTS_TABLE;
}

static bool fill(const so_summary *summary, request wanted, so_error *error)
{
    if (wanted.table == SO_HISTOGRAM_TABLE)
        return fill_histogram(summary, wanted.results, error);
    const so_totals *totals = &summary->totals;
    bool by_phase = wanted.table == SO_SUMMARY_TABLE || wanted.table == SO_RUNS_TABLE;
    so_pooled_layout layout = {.kind = so_summary_table_names[wanted.table],
                               .columns = by_phase ? so_phase_columns : so_effect_columns,
                               .by_run = lists_runs(wanted.table),
                               .by_phase = by_phase};
    if (totals->grounds)
        layout.has |= SO_WITH_GROUND;
    if (totals->grounds || !isnan(totals->target))
        layout.has |= SO_WITH_TARGET;
    if (totals->has_stages)
        layout.has |= SO_WITH_STAGES;
    return so_fill_pooled_table(wanted.results, &layout, &totals->pools, &summary->commands, error);
}

bool so_summary_finish(so_summary *summary, so_error *error)
{
    if (!so_trace_finish(&summary->trace, summary->partial, &summary->commands, error) ||
        !so_totals_finish(&summary->totals, error))
        return false;
    bool pools_runs = false;
    for (size_t i = 0; i < summary->request_count; i++) {
        pools_runs |= !lists_runs(summary->requests[i].table);
        if (!fill(summary, summary->requests[i], error))
            return false;
    }
    if (pools_runs)
        so_pools_give_notes(&summary->totals.pools, error);
    return true;
}

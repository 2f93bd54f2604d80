#include "analysis/pooled-table.h"

#include "analysis/statistics.h"
#include "base/memory.h"

#include <math.h>
#include <stdlib.h>

typedef struct {
    so_results *results;
    so_pooled_layout layout;
    bool by_stimulus;
    double *values; /* room for a number for each run */
} writer;

static bool is_shown(const writer *self, const so_pooled_column *column)
{
    if (!column->value)
        return self->by_stimulus;
    if (column->needs & ~self->layout.has)
        return false;
    if (self->layout.by_run)
        return column->pooling != SO_POOL_ONLY && column->pooling != SO_P_OF_MEAN;
    return column->pooling != SO_RUN_ONLY;
}

static bool has_interval(const writer *self, const so_pooled_column *column)
{
    return !self->layout.by_run && column->pooling >= SO_MEAN_INTERVAL;
}

static bool takes_part(const writer *self, const so_pooled_run *run, so_phase phase)
{
    return !self->layout.by_phase || run->cycles[phase] > 0;
}

/* Puts the value of each run that has one in `values` and returns their number, and adds the mean
 * of each independent unit's to `networks`. A unit is usually one network. */
static size_t gather(writer *self, const so_pooled_column *column, so_row_runs of,
                     so_sample *networks)
{
    so_sample network = {0};
    size_t count = 0;
    for (size_t i = 0; i < of.count; i++) {
        double value = column->value((so_row_runs){&of.runs[i], 1, of.phase}, column->measure);
        if (takes_part(self, of.runs[i], of.phase) && !isnan(value)) {
            self->values[count++] = value;
            so_sample_add(&network, column->pooling == SO_ROOT_MEAN_SQUARE ? value * value : value);
        }
        bool ends_network = i + 1 == of.count || of.runs[i + 1]->unit != of.runs[i]->unit;
        if (ends_network && network.count > 0) {
            so_sample_add(networks, network.mean);
            network = (so_sample){0};
        }
    }
    return count;
}

static double extreme(const double *values, size_t count, double (*choose)(double, double))
{
    double chosen = NAN;
    for (size_t i = 0; i < count; i++)
        chosen = choose(chosen, values[i]);
    return chosen;
}

static so_estimate mean_within(const so_sample *networks, double least, double most)
{
    so_estimate mean = so_estimate_mean(networks);
    if (networks->count < 2)
        return mean;
    return (so_estimate){mean.value, fmax(mean.low, least), fmin(mean.high, most)};
}

static so_estimate pool(writer *self, const so_pooled_column *column, so_row_runs of)
{
    if (self->layout.by_run || column->pooling == SO_POOL_ONLY)
        return (so_estimate){.value = column->value(of, column->measure)};
    so_sample networks = {0};
    size_t count = gather(self, column, of, &networks);
    switch (column->pooling) {
    case SO_P_OF_MEAN:
        return (so_estimate){.value = so_test_mean(&networks).p};
    case SO_LEAST:
        return (so_estimate){.value = extreme(self->values, count, fmin)};
    case SO_GREATEST:
        return (so_estimate){.value = extreme(self->values, count, fmax)};
    case SO_ROOT_MEAN_SQUARE:
        return (so_estimate){.value = sqrt(so_sample_mean(&networks))};
    case SO_MEAN_COUNT:
        return mean_within(&networks, 0, INFINITY);
    case SO_SHARE_OF_CYCLES:
        return mean_within(&networks, 0, 1);
    case SO_SHARE_OF_RUNS:
        return so_estimate_share(&networks, (double)count);
    case SO_MEDIAN:
        return so_estimate_median(self->values, count);
    default:
        return so_estimate_mean(&networks);
    }
}

static bool put_header(writer *self, so_error *error)
{
    so_results *results = self->results;
    so_results_put_keys(results, self->layout.by_run ? "network replicate run rate scope"
                                                     : "network rate scope");
    so_results_put_keys(results, self->layout.by_phase ? "phase" : "");
    so_results_put_headings(results, self->layout.by_run ? "" : "networks runs");
    for (const so_pooled_column *column = self->layout.columns; column->name; column++) {
        if (!is_shown(self, column))
            continue;
        if (!column->value) {
            so_results_put_key(results, column->name);
            continue;
        }
        char interval[128];
        snprintf(interval, sizeof interval, "%s_low %s_high", column->name, column->name);
        so_results_put_text(results, column->name);
        so_results_put_headings(results, has_interval(self, column) ? interval : "");
    }
    return so_results_end_row(results, error);
}

void so_put_pool_marks(so_results *results, const so_pool *pool)
{
    so_results_put_marks(
        results, &(so_run_name){.label = pool->label, .rate = pool->rate, .rule = pool->rule});
}

void so_put_pool_keys(so_results *results, const so_pool *pool)
{
    so_results_put_text(results, pool->label);
    so_results_put_number(results, pool->rate, SO_EXACT_DIGITS);
    so_results_put_text(results, pool->scope);
}

/* Puts the cells that name a row, unless it has no runs. */
static bool put_keys(writer *self, so_row_runs of)
{
    uint64_t networks = 0, runs = 0, replicate = 0;
    for (size_t i = 0; i < of.count; i++)
        if (takes_part(self, of.runs[i], of.phase)) {
            networks += of.runs[i]->replicate != replicate;
            replicate = of.runs[i]->replicate;
            runs++;
        }
    if (runs == 0)
        return false;
    if (self->layout.by_run) {
        so_run_name name = so_pooled_run_name(of.runs[0]);
        so_results_put_run(self->results, &name);
        so_results_put_text(self->results, of.runs[0]->pool->scope);
    } else {
        so_put_pool_keys(self->results, of.runs[0]->pool);
    }
    if (self->layout.by_phase)
        so_results_put_text(self->results, so_phase_names[of.phase]);
    if (!self->layout.by_run) {
        so_results_put_count(self->results, networks);
        so_results_put_count(self->results, runs);
    }
    return true;
}

static bool put_row(writer *self, so_row_runs of, so_error *error)
{
    if (!put_keys(self, of))
        return true;
    for (const so_pooled_column *column = self->layout.columns; column->name; column++) {
        if (!is_shown(self, column))
            continue;
        if (!column->value) {
            so_results_put_text(self->results, of.runs[0]->pool->stimulus);
            continue;
        }
        so_estimate estimate = pool(self, column, of);
        so_results_put_number(self->results, estimate.value, column->digits);
        if (has_interval(self, column)) {
            so_results_put_number(self->results, estimate.low, column->digits);
            so_results_put_number(self->results, estimate.high, column->digits);
        }
    }
    return so_results_end_row(self->results, error);
}

static bool put_rows(writer *self, so_pooled_run *const *runs, size_t count, so_error *error)
{
    for (int phase = 0; phase < (self->layout.by_phase ? SO_PHASE_COUNT : 1); phase++)
        if (!put_row(self, (so_row_runs){runs, count, (so_phase)phase}, error))
            return false;
    return true;
}

static bool put_pool(writer *self, so_pooled_run *const *runs, size_t count, so_error *error)
{
    bool marks_each_network = self->layout.by_run && runs[0]->pool->rates_differ;
    if (!marks_each_network)
        so_put_pool_marks(self->results, runs[0]->pool);
    if (!self->layout.by_run)
        return put_rows(self, runs, count, error);
    for (size_t i = 0; i < count; i++) {
        so_run_name name = so_pooled_run_name(runs[i]);
        if (!marks_each_network)
            name.rule = NULL;
        if (i == 0 || runs[i - 1]->replicate != name.replicate)
            so_results_put_marks(self->results, &name);
        if (!put_rows(self, &runs[i], 1, error))
            return false;
    }
    return true;
}

bool so_fill_pooled_table(so_results *results, const so_pooled_layout *layout,
                          const so_pools *pools, const so_names *commands, so_error *error)
{
    writer self = {results, *layout, pools->by_stimulus,
                   calloc(pools->run_count + 1, sizeof(double))};
    bool ok = (self.values || so_fail_memory(error)) &&
              so_results_begin(results, layout->kind, commands, error) && put_header(&self, error);
    for (size_t first = 0, end; ok && first < pools->run_count; first = end) {
        end = so_pools_end_of(pools, first);
        ok = put_pool(&self, pools->runs + first, end - first, error);
    }
    free(self.values);
    return ok && so_results_end(results, error);
}

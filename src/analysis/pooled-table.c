#include "analysis/pooled-table.h"

#include "analysis/summary/measures.h"
#include "base/memory.h"

#include <stdlib.h>

const char *const so_report_words[] = {"summary",     "runs",      "effect",
                                       "run-effects", "histogram", NULL};

typedef struct {
    const so_summary *summary;
    const so_column *columns;
    bool by_run, by_phase;
    double *scratch; /* a number for each run */
    so_text text;
} writer;

void so_report_prepare(so_report report, so_summary *summary)
{
    summary->counts_states |= report == SO_REPORT_SUMMARY || report == SO_REPORT_RUNS;
    summary->averages |= report == SO_REPORT_SUMMARY;
    summary->makes_histograms |= report == SO_REPORT_HISTOGRAM;
}

static bool is_shown(const writer *self, const so_column *column)
{
    const so_summary *summary = self->summary;
    if (column->pooling == (self->by_run ? SO_GROUP_ONLY : SO_RUN_ONLY))
        return false;
    return column->presence == SO_ALWAYS || summary->grounds ||
           (column->presence == SO_WITH_TARGET && summary->has_target);
}

static bool has_interval(const writer *self, const so_column *column)
{
    return !self->by_run && column->pooling >= SO_MEAN_INTERVAL;
}

static bool takes_part(const writer *self, const so_run_totals *run, so_phase phase)
{
    return !self->by_phase || so_run_has_phase(run, phase);
}

/* The runs that have a value: their number, with the values in `scratch`, and the mean of each
 * network's. */
static size_t gather(writer *self, const so_column *column, so_selection of, so_sample *networks)
{
    so_sample network = {0};
    size_t count = 0;
    for (const so_run_totals *run = of.runs, *end = run + of.count; run < end; run++) {
        double value = column->value((so_selection){run, 1, of.phase}, column->measure);
        if (takes_part(self, run, of.phase) && !isnan(value)) {
            self->scratch[count++] = value;
            so_sample_add(&network, column->pooling == SO_ROOT_MEAN_SQUARE ? value * value : value);
        }
        if (network.count > 0 && (run + 1 == end || run[1].replicate != run->replicate)) {
            so_sample_add(networks, network.mean);
            network = (so_sample){0};
        }
    }
    return count;
}

static so_estimate pool(writer *self, const so_column *column, so_selection of)
{
    if (self->by_run || column->pooling == SO_GROUP_ONLY)
        return (so_estimate){.value = column->value(of, column->measure)};
    so_sample networks = {0};
    size_t count = gather(self, column, of, &networks);
    if (column->pooling == SO_MEDIAN || column->pooling == SO_LEAST) {
        so_estimate median = so_estimate_median(self->scratch, count);
        return column->pooling == SO_LEAST && count ? (so_estimate){.value = *self->scratch}
                                                    : median;
    }
    if (column->pooling == SO_SHARE_OF_RUNS)
        return so_estimate_share(&networks, (double)count);
    so_estimate mean = so_estimate_mean(&networks);
    if (column->pooling == SO_ROOT_MEAN_SQUARE)
        mean.value = sqrt(mean.value);
    if (column->pooling == SO_SHARE_OF_CYCLES && networks.count > 1)
        return (so_estimate){mean.value, fmax(mean.low, 0), fmin(mean.high, 1)};
    return mean;
}

static void put_number(so_text *text, double value, int digits)
{
    so_put_char(text, '\t');
    if (isfinite(value))
        so_put_rounded(text, value, digits);
    else
        so_put(text, "NA");
}

static void put_header(writer *self)
{
    so_put_format(&self->text, "network%s\trate\tscope%s%s", self->by_run ? "\treplicate\trun" : "",
                  self->by_phase ? "\tphase" : "", self->by_run ? "" : "\tnetworks\truns");
    for (const so_column *column = self->columns; column->name; column++) {
        if (is_shown(self, column))
            so_put_format(&self->text, "\t%s", column->name);
        if (is_shown(self, column) && has_interval(self, column))
            so_put_format(&self->text, "\t%s_low\t%s_high", column->name, column->name);
    }
    so_put_char(&self->text, '\n');
}

static void put_keys(writer *self, so_selection of)
{
    so_text *text = &self->text;
    so_put_field(text, of.runs->group->label);
    for (size_t i = 0; self->by_run && i < 2; i++) {
        so_put_char(text, '\t');
        so_put_count(text, i == 0 ? of.runs->replicate : of.runs->run);
    }
    so_put_char(text, '\t');
    so_put_exact(text, of.runs->group->rate);
    so_put_char(text, '\t');
    so_put_field(text, of.runs->group->scope);
    if (self->by_phase)
        so_put_format(text, "\t%s", so_phase_words[of.phase]);
}

static void put_row(writer *self, so_selection of)
{
    size_t networks = 0, runs = 0;
    for (uint64_t i = 0, replicate = 0; i < of.count; i++)
        if (takes_part(self, &of.runs[i], of.phase)) {
            networks += of.runs[i].replicate != replicate;
            replicate = of.runs[i].replicate;
            runs++;
        }
    if (runs == 0)
        return;
    put_keys(self, of);
    if (!self->by_run)
        so_put_format(&self->text, "\t%zu\t%zu", networks, runs);
    for (const so_column *column = self->columns; column->name; column++) {
        if (!is_shown(self, column))
            continue;
        so_estimate estimate = pool(self, column, of);
        put_number(&self->text, estimate.value, column->digits);
        for (size_t i = 0; has_interval(self, column) && i < 2; i++)
            put_number(&self->text, i == 0 ? estimate.low : estimate.high, column->digits);
    }
    so_put_char(&self->text, '\n');
}

static bool put_histogram(writer *self, so_selection of, so_measure measure, so_error *error)
{
    const so_tally *histogram = &of.runs->group->histogram[of.phase][measure];
    so_bin *bins = so_histogram_bins(histogram, error);
    if (!bins)
        return false;
    for (size_t i = 0; i < histogram->count; i++) {
        put_keys(self, of);
        so_put_format(&self->text, "\t%s", so_measure_words[measure]);
        put_number(&self->text, bins[i].middle, 12);
        put_number(&self->text, bins[i].width, 6);
        put_number(&self->text, (double)bins[i].count, 15);
        so_put_char(&self->text, '\n');
    }
    free(bins);
    return true;
}

static bool put_rows(writer *self, so_selection of, so_error *error)
{
    for (int phase = 0; phase < (self->by_phase ? SO_PHASES : 1); phase++) {
        of.phase = (so_phase)phase;
        if (self->columns)
            put_row(self, of);
        else if (!put_histogram(self, of, SO_ENERGY, error) ||
                 !put_histogram(self, of, SO_SATISFIED, error))
            return false;
    }
    return true;
}

static bool put_table(writer *self, FILE *file, const char *name, so_error *error)
{
    const so_summary *summary = self->summary;
    if (self->columns)
        put_header(self);
    else
        so_put(&self->text, "network\trate\tscope\tphase\tmeasure\tvalue\twidth\tcount\n");
    for (size_t first = 0, end = 0; first < summary->run_count; first = end) {
        do
            end++;
        while (!self->by_run && end < summary->run_count &&
               summary->runs[end].group == summary->runs[first].group);
        if (!put_rows(self, (so_selection){summary->runs + first, end - first, SO_BEFORE}, error) ||
            !so_text_spill(&self->text, file, name, error))
            return false;
    }
    so_put_end(&self->text);
    return so_text_flush(&self->text, file, name, error);
}

bool so_report_write(so_report report, const so_summary *summary, const so_names *commands,
                     FILE *file, const char *name, so_error *error)
{
    bool is_effect = report == SO_REPORT_EFFECT || report == SO_REPORT_RUN_EFFECTS;
    writer self = {.summary = summary,
                   .by_run = report == SO_REPORT_RUNS || report == SO_REPORT_RUN_EFFECTS,
                   .by_phase = !is_effect,
                   .scratch = calloc(summary->run_count + 1, sizeof(double))};
    if (report != SO_REPORT_HISTOGRAM)
        self.columns = is_effect ? so_effect_columns : so_phase_columns;
    so_put_version(&self.text, so_report_words[report]);
    for (size_t i = 0; i < commands->count; i++)
        so_put_command(&self.text, so_names_at(commands, i));
    bool ok = self.scratch ? put_table(&self, file, name, error) : so_fail_memory(error);
    so_text_free(&self.text);
    free(self.scratch);
    return ok;
}

#include <selfopt/attractors.h>

#include "analysis/attractors/basins.h"
#include "analysis/pooled-table.h"
#include "analysis/statistics.h"
#include "base/memory.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

/* Past these shares of a phase's cycles, its count of attractors means little. */
static const double LEAST_CONVERGED = 0.5, MOST_UNSEEN = 0.1;

typedef struct {
    so_pooled_run run;
    so_landscape phase[SO_PHASE_COUNT];
} measured_run;

/* One of the pools' open runs. */
typedef struct {
    measured_run *run;
    const char *usual_stimulus; /* of an attractor whose stimulus number is 0 */
    so_basins basins;
} open_run;

struct so_attractors {
    so_attractors_table table;
    so_results *results;
    bool partial, has_begun, has_unlisted;
    so_trace trace;
    so_pools pools;
    open_run *open;
    size_t open_count, open_capacity;
    so_pooled_run unequal; /* the first run whose phases before and after differ in length */
    size_t open_used;      /* those beyond `open_count` keep their memory for the next run */
};

static const so_landscape *landscape(so_row_runs of)
{
    return &((const measured_run *)of.runs[0])->phase[of.phase];
}

SO_COLUMN(attractor_count)
{
    return landscape(of)->attractors;
}

SO_COLUMN(largest_basin)
{
    return landscape(of)->largest_basin;
}

SO_COLUMN(unseen)
{
    return landscape(of)->unseen;
}

SO_COLUMN(novel)
{
    return landscape(of)->novel;
}

SO_COLUMN(converged)
{
    return landscape(of)->converged;
}

SO_COLUMN(cycles)
{
    return (double)of.runs[0]->cycles[of.phase];
}

SO_COLUMN(estimated)
{
    return landscape(of)->estimated;
}

static const so_pooled_column columns[] = {
    {"attractors", attractor_count, .pooling = SO_MEAN_COUNT, SO_MEAN_DIGITS},
    {"largest_basin", largest_basin, .pooling = SO_SHARE_OF_CYCLES, SO_SHORT_DIGITS},
    {"unseen", unseen, .pooling = SO_SHARE_OF_CYCLES, SO_SHORT_DIGITS},
    {"novel", novel, .pooling = SO_SHARE_OF_CYCLES, SO_SHORT_DIGITS},
    {"converged", converged, .pooling = SO_SHARE_OF_CYCLES, SO_SHORT_DIGITS},
    {"cycles", cycles, .pooling = SO_MEAN, SO_TRACE_DIGITS},
    {"estimated", estimated, .pooling = SO_GREATEST, SO_SHORT_DIGITS},
    SO_STIMULUS_COLUMN,
    {0}};

static int by_basin(const void *first, const void *second)
{
    const so_attractor *a = first, *b = second;
    if (a->visits != b->visits)
        return a->visits > b->visits ? -1 : 1;
    if (a->energy != b->energy)
        return a->energy < b->energy ? -1 : 1;
    return (a->key > b->key) - (a->key < b->key);
}

static bool list_attractors(so_attractors *self, open_run *open, so_phase phase, so_error *error)
{
    so_results *results = self->results;
    so_phase_basins *met = &open->basins.phase[phase];
    so_run_name name = so_pooled_run_name(&open->run->run);
    if (met->listed_count > 0)
        qsort(met->listed, met->listed_count, sizeof *met->listed, by_basin);
    self->has_unlisted |= met->unlisted.table.count > 0;
    for (size_t i = 0; i < met->listed_count; i++) {
        const so_attractor *attractor = &met->listed[i];
        char state[sizeof "s0123456789abcdef"];
        snprintf(state, sizeof state, "s%016" PRIx64, attractor->state);
        so_results_put_run(results, &name);
        so_results_put_text(results, open->run->run.pool->scope);
        so_results_put_text(results, so_phase_names[phase]);
        so_results_put_text(results, state);
        so_results_put_number(results, attractor->energy, SO_TRACE_DIGITS);
        so_results_put_count(results, attractor->visits);
        so_results_put_number(results, (double)attractor->visits / (double)met->cycles,
                              SO_SHORT_DIGITS);
        so_results_put_number(results, so_basins_is_novel(&open->basins, attractor),
                              SO_SHORT_DIGITS);
        so_results_put_text(results, attractor->stimulus
                                         ? so_names_at(&self->trace.stimuli, attractor->stimulus)
                                         : open->usual_stimulus);
        if (!so_results_end_row(results, error))
            return false;
    }
    return true;
}

/* Each stimulus gets its share of a phase by chance, so the cycles of all the open runs in one
 * scope are added up. */
static void check_phase_lengths(so_attractors *self)
{
    if (self->open_count == 0 || self->unequal.pool)
        return;
    so_pooled_run whole = {.pool = self->open[0].run->run.pool};
    for (size_t i = 0; i < self->open_count; i++) {
        const so_pooled_run *run = &self->open[i].run->run;
        if (strcmp(run->pool->scope, whole.pool->scope) != 0)
            continue;
        whole.cycles[SO_BEFORE] += run->cycles[SO_BEFORE];
        whole.cycles[SO_AFTER] += run->cycles[SO_AFTER];
    }
    uint64_t before = whole.cycles[SO_BEFORE], after = whole.cycles[SO_AFTER];
    if (before > 0 && after > 0 && before != after)
        self->unequal = whole;
}

static bool close_runs(so_attractors *self, so_error *error)
{
    check_phase_lengths(self);
    for (size_t i = 0; i < self->open_count; i++) {
        open_run *open = &self->open[i];
        for (so_phase phase = SO_BEFORE; phase <= SO_AFTER; phase++) {
            open->run->phase[phase] = so_basins_measure(&open->basins, phase);
            if (self->table == SO_ATTRACTORS_BY_ATTRACTOR &&
                !list_attractors(self, open, phase, error))
                return false;
        }
        so_basins_clear(&open->basins);
    }
    self->open_count = 0;
    return true;
}

static bool continue_list(so_attractors *self, const so_names *commands, so_error *error)
{
    if (self->has_begun)
        return so_results_add_commands(self->results, commands, error);
    self->has_begun = true;
    if (!so_results_begin(self->results, "basins", commands, error))
        return false;
    so_results_put_keys(self->results, "network replicate run rate scope phase state");
    so_results_put_headings(self->results, "energy visits basin novel");
    so_results_put_keys(self->results, "stimulus");
    return so_results_end_row(self->results, error);
}

static bool begin_run(so_attractors *self, const so_trace_row *row, so_error *error)
{
    if (!close_runs(self, error))
        return false;
    if (self->table != SO_ATTRACTORS_BY_ATTRACTOR)
        return true;
    if (!continue_list(self, &self->trace.reader.commands, error))
        return false;
    so_results_put_marks(self->results, &row->name);
    return true;
}

static bool add_open_run(so_attractors *self, const so_trace_row *row, so_error *error)
{
    size_t index = self->open_count;
    if (!SO_RESERVE(self->open, self->open_capacity, index + 1, error))
        return false;
    if (index == self->open_used)
        self->open[self->open_used++] = (open_run){0};
    self->open[index].run = (measured_run *)so_pools_open_run(&self->pools, index);
    self->open[index].usual_stimulus =
        row->is_clamped && !row->stimulus ? SO_UNNAMED_STIMULUS : SO_NO_STIMULUS;
    self->open_count++;
    return true;
}

static bool add_row(void *context, const so_trace_row *row, so_error *error)
{
    so_attractors *self = context;
    size_t index;
    bool is_new;
    return (!so_opens_run(row) || begin_run(self, row, error)) &&
           so_pools_add(&self->pools, row, &index, &is_new, error) &&
           (!is_new || add_open_run(self, row, error)) &&
           so_basins_add(&self->open[index].basins, row, error);
}

so_attractors *so_attractors_new(so_attractors_table table, so_results *results, so_error *error)
{
    if ((unsigned)table > SO_ATTRACTORS_BY_ATTRACTOR) {
        so_error_set(error, SO_BAD_USAGE, "attractors have no table number %d", (int)table);
        return NULL;
    }
    so_attractors *self = malloc(sizeof *self);
    if (self)
        *self = (so_attractors){
            .table = table,
            .results = results,
            .trace = {.on_row = add_row, .context = self},
            .pools = {.pool_size = sizeof(so_pool), .run_size = sizeof(measured_run)}};
    else
        (void)so_fail_memory(error);
    return self;
}

void so_attractors_free(so_attractors *attractors)
{
    if (!attractors)
        return;
    for (size_t i = 0; i < attractors->open_used; i++)
        so_basins_free(&attractors->open[i].basins);
    so_pools_free(&attractors->pools);
    so_trace_free(&attractors->trace);
    free(attractors->open);
    free(attractors);
}

void so_attractors_set_each_stimulus(so_attractors *attractors, bool each)
{
    if (attractors->pools.run_count == 0)
        attractors->pools.by_stimulus = each;
}

void so_attractors_set_partial(so_attractors *attractors, bool partial)
{
    attractors->partial = partial;
}

void so_attractors_set_progress(so_attractors *attractors, so_progress *on_progress)
{
    attractors->trace.on_progress = on_progress;
}

bool so_attractors_read(so_attractors *attractors, FILE *file, const char *name, so_error *error)
{
    return so_trace_read_file(&attractors->trace, file, name, error);
}

/* The phase of a pool in which a share is most extreme. */
typedef struct {
    double share;
    const so_pool *pool;
    so_phase phase;
} extreme;

static double mean_over_runs(so_row_runs pool, double (*value)(so_row_runs, so_score_kind))
{
    so_sample sample = {0};
    for (size_t i = 0; i < pool.count; i++)
        if (pool.runs[i]->cycles[pool.phase] > 0)
            so_sample_add(&sample, value((so_row_runs){&pool.runs[i], 1, pool.phase}, SO_ENERGY));
    return so_sample_mean(&sample);
}

static void note_weak_counts(const so_pools *pools, const so_error *error)
{
    extreme settled = {.share = LEAST_CONVERGED}, rare = {.share = MOST_UNSEEN};
    for (size_t first = 0, end; first < pools->run_count; first = end) {
        end = so_pools_end_of(pools, first);
        for (so_phase phase = SO_BEFORE; phase <= SO_AFTER; phase++) {
            so_row_runs pool = {pools->runs + first, end - first, phase};
            extreme share = {mean_over_runs(pool, converged), pool.runs[0]->pool, phase};
            settled = share.share < settled.share ? share : settled;
            share.share = mean_over_runs(pool, unseen);
            rare = share.share > rare.share ? share : rare;
        }
    }
    if (settled.pool)
        so_note(
            error,
            "a count means little where few cycles converge, as only %d%% do in '%s' (scope %s, "
            "phase %s); the others need more steps, or never come to rest",
            (int)(100 * settled.share), settled.pool->label, settled.pool->scope,
            so_phase_names[settled.phase]);
    if (rare.pool)
        so_note(error,
                "a count means little where much is unseen, as %d%% is in '%s' (scope %s, phase "
                "%s); it is a lower bound that more cycles would raise, and novel attractors are "
                "to be expected",
                (int)round(100 * rare.share), rare.pool->label, rare.pool->scope,
                so_phase_names[rare.phase]);
}

/* More cycles meet more attractors and a smaller largest basin, even in an unchanged network. */
static void warn_of_unequal_phases(const so_attractors *self, const so_error *error)
{
    if (self->unequal.pool)
        so_warn(error,
                "'%s' has %" PRIu64 " cycles before learning and %" PRIu64
                " after, so its counts and basins would differ even if nothing was learned; make "
                "the two phases equally long",
                self->unequal.pool->label, self->unequal.cycles[SO_BEFORE],
                self->unequal.cycles[SO_AFTER]);
}

static bool complete_table(so_attractors *self, const so_names *commands, so_error *error)
{
    if (self->table == SO_ATTRACTORS_BY_ATTRACTOR) {
        if (self->has_unlisted)
            so_warn(error,
                    "only the first %d attractors of a phase are listed; the table by run counts "
                    "them all",
                    SO_MOST_LISTED_ATTRACTORS);
        return continue_list(self, commands, error) && so_results_end(self->results, error);
    }
    bool by_run = self->table == SO_ATTRACTORS_BY_RUN;
    so_pooled_layout layout = {.kind = by_run ? "run-attractors" : "attractors",
                               .columns = columns,
                               .by_run = by_run,
                               .by_phase = true};
    if (!by_run)
        so_pools_give_notes(&self->pools, error);
    return so_fill_pooled_table(self->results, &layout, &self->pools, commands, error);
}

bool so_attractors_finish(so_attractors *attractors, so_error *error)
{
    so_names commands = {0};
    bool ok = so_trace_finish(&attractors->trace, attractors->partial, &commands, error) &&
              close_runs(attractors, error) && so_pools_finish(&attractors->pools, error) &&
              complete_table(attractors, &commands, error);
    if (ok) {
        warn_of_unequal_phases(attractors, error);
        note_weak_counts(&attractors->pools, error);
    }
    so_names_free(&commands);
    return ok;
}

#include "analysis/summary/totals.h"

#include "base/memory.h"

#include <stdlib.h>

typedef struct so_open_phase {
    so_run_totals *run;
    so_phase phase;
    so_bounded_counts states;
} open_phase;

static so_pool_totals *pool_of(const so_run_totals *run)
{
    return (so_pool_totals *)run->run.pool;
}

static bool merge_pools(so_pool *into, so_pool *from, so_error *error)
{
    so_pool_totals *pool = (so_pool_totals *)into, *other = (so_pool_totals *)from;
    bool ok = true;
    for (size_t phase = 0; ok && phase < SO_PHASE_COUNT; phase++) {
        ok = so_average_merge(&pool->averaged[phase], &other->averaged[phase], error) &&
             so_distinct_merge(&pool->states[phase], &other->states[phase], error);
        for (size_t measure = 0; ok && measure < SO_MEASURES; measure++)
            ok = so_histogram_merge(&pool->histogram[phase][measure],
                                    &other->histogram[phase][measure], error);
    }
    return ok;
}

static void release_pool(so_pool *released)
{
    so_pool_totals *pool = (so_pool_totals *)released;
    for (size_t phase = 0; phase < SO_PHASE_COUNT; phase++) {
        so_average_free(&pool->averaged[phase]);
        so_bounded_counts_free(&pool->states[phase]);
        for (size_t measure = 0; measure < SO_MEASURES; measure++)
            so_bounded_counts_free(&pool->histogram[phase][measure]);
    }
}

so_totals so_totals_new(void)
{
    return (so_totals){.target = NAN,
                       .pools = {.pool_size = sizeof(so_pool_totals),
                                 .run_size = sizeof(so_run_totals),
                                 .merge_pools = merge_pools,
                                 .release_pool = release_pool}};
}

static bool close_phase(open_phase *open, so_error *error)
{
    so_phase_totals *phase = &open->run->phase[open->phase];
    phase->states = so_distinct_count(&open->states);
    phase->states_estimated = open->states.level > 0;
    bool ok = so_distinct_merge(&pool_of(open->run)->states[open->phase], &open->states, error);
    so_bounded_counts_free(&open->states);
    return ok;
}

static bool close_runs(so_totals *totals, so_error *error)
{
    for (; totals->open_count > 0; totals->open_count--)
        if (!close_phase(&totals->open[totals->open_count - 1], error))
            return false;
    return true;
}

static bool open_run(so_totals *totals, so_run_totals *run, const so_trace_row *row,
                     so_error *error)
{
    const so_known_ground *ground = NULL;
    if ((totals->grounds &&
         !so_grounds_match(totals->grounds, &row->name, row->scope_name, &ground, error)) ||
        !SO_RESERVE(totals->open, totals->open_capacity, totals->open_count + 1, error))
        return false;
    run->ground = ground ? ground->energy : NAN;
    run->alike = ground ? ground->alike : NAN;
    run->ground_is_exact = ground && ground->exact;
    run->target = isnan(totals->target) ? run->ground : totals->target;
    for (size_t phase = 0; phase < SO_PHASE_COUNT; phase++)
        run->phase[phase].best[SO_ENERGY] = INFINITY;
    totals->open[totals->open_count++] = (open_phase){.run = run, .phase = row->phase};
    return true;
}

static void add_to_run(so_run_totals *run, const so_trace_row *row)
{
    so_phase_totals *totals = &run->phase[row->phase];
    double energy = row->score.energy, satisfied = (double)row->score.satisfied;
    so_sample_add(&totals->sample[SO_ENERGY], energy);
    so_sample_add(&totals->sample[SO_SATISFIED], satisfied);
    totals->best[SO_ENERGY] = SO_MIN(totals->best[SO_ENERGY], energy);
    totals->best[SO_SATISFIED] = SO_MAX(totals->best[SO_SATISFIED], satisfied);
    totals->constraints += (double)row->score.constraints;
    totals->converged += row->converged;
    totals->agreement += row->agreement;
    totals->is_clamped |= row->is_clamped;
    run->last = energy;
    if (isnan(run->target) || so_clearly_below(run->target, energy))
        return;
    totals->hits++;
    if (run->first_hit == 0)
        run->first_hit = row->cycle;
}

static bool add_to_histograms(so_bounded_counts *histogram, const so_score *score, so_error *error)
{
    return so_histogram_add(&histogram[SO_ENERGY], score->energy, 1, error) &&
           so_histogram_add(&histogram[SO_SATISFIED], (double)score->satisfied, 1, error);
}

bool so_totals_add(void *context, const so_trace_row *row, so_error *error)
{
    so_totals *totals = context;
    size_t index;
    bool is_new;
    if ((so_opens_run(row) && !close_runs(totals, error)) ||
        !so_pools_add(&totals->pools, row, &index, &is_new, error))
        return false;
    so_run_totals *run = (so_run_totals *)so_pools_open_run(&totals->pools, index);
    if (is_new && !open_run(totals, run, row, error))
        return false;
    open_phase *open = &totals->open[index];
    if (open->phase != row->phase && !close_phase(open, error))
        return false;
    open->phase = row->phase;
    add_to_run(run, row);
    so_pool_totals *pool = pool_of(run);
    uint64_t position = run->run.cycles[row->phase] - 1;
    return (!totals->counts_states || so_distinct_add(&open->states, row->score.state, error)) &&
           (!totals->averages ||
            so_average_add(&pool->averaged[row->phase], position, row->score.energy, error)) &&
           (!totals->makes_histograms ||
            add_to_histograms(pool->histogram[row->phase], &row->score, error));
}

double so_run_best(const so_run_totals *run)
{
    double best = INFINITY;
    for (size_t phase = 0; phase < SO_PHASE_COUNT; phase++)
        best = fmin(best, run->phase[phase].best[SO_ENERGY]);
    return best;
}

double so_gap_closed_at(const so_run_totals *run, double energy)
{
    const so_phase_totals *before = &run->phase[SO_BEFORE];
    double start = so_sample_mean(&before->sample[SO_ENERGY]);
    if (before->is_clamped || !so_clearly_below(run->ground, start))
        return NAN;
    return (start - energy) / (start - run->ground);
}

double so_gap_closed_in(const so_run_totals *run, so_phase phase)
{
    const so_phase_totals *totals = &run->phase[phase];
    return totals->is_clamped ? NAN
                              : so_gap_closed_at(run, so_sample_mean(&totals->sample[SO_ENERGY]));
}

bool so_totals_finish(so_totals *totals, so_error *error)
{
    if (!close_runs(totals, error) || !so_pools_finish(&totals->pools, error) ||
        !so_link_stages(totals, error))
        return false;
    so_give_cautions(totals, error);
    return true;
}

void so_totals_free(so_totals *totals)
{
    for (size_t i = 0; i < totals->open_count; i++)
        so_bounded_counts_free(&totals->open[i].states);
    free(totals->open);
    so_pools_free(&totals->pools);
}

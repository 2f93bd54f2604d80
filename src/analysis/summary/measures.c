/* The columns of so-summary, whose page defines them. */
#include "analysis/summary/totals.h"

static const so_run_totals *run_of(so_row_runs of)
{
    return (const so_run_totals *)of.runs[0];
}

static const so_pool_totals *pool_of(so_row_runs of)
{
    return (const so_pool_totals *)of.runs[0]->pool;
}

static const so_phase_totals *totals(so_row_runs of)
{
    return &run_of(of)->phase[of.phase];
}

static so_row_runs in(so_phase phase, so_row_runs of)
{
    of.phase = phase;
    return of;
}

static double if_known(double needed, double value)
{
    return isnan(needed) ? NAN : value;
}

/* One run, in a phase. */

SO_COLUMN(cycles)
{
    return totals(of)->sample[SO_ENERGY].count;
}

SO_COLUMN(mean)
{
    return so_sample_mean(&totals(of)->sample[measure]);
}

SO_COLUMN(spread)
{
    return sqrt(so_sample_variance(&totals(of)->sample[measure]));
}

SO_COLUMN(best)
{
    return if_known(mean(of, measure), totals(of)->best[measure]);
}

SO_COLUMN(satisfied_share)
{
    return mean(of, SO_SATISFIED) * cycles(of, measure) / totals(of)->constraints;
}

SO_COLUMN(converged)
{
    return totals(of)->converged / cycles(of, measure);
}

SO_COLUMN(agreement)
{
    return totals(of)->agreement / cycles(of, measure);
}

SO_COLUMN(states)
{
    return totals(of)->states;
}

SO_COLUMN(states_estimated)
{
    return totals(of)->states_estimated;
}

SO_COLUMN(at_target)
{
    return if_known(run_of(of)->target, totals(of)->hits / cycles(of, measure));
}

SO_COLUMN(gap_closed)
{
    return so_gap_closed_in(run_of(of), of.phase);
}

/* One run, as a whole. */

SO_COLUMN(before)
{
    return mean(in(SO_BEFORE, of), measure);
}

SO_COLUMN(after)
{
    return mean(in(SO_AFTER, of), measure);
}

SO_COLUMN(change)
{
    return after(of, measure) - before(of, measure);
}

static so_t_test test(so_row_runs of, so_score_kind measure)
{
    return so_welch(&run_of(of)->phase[SO_BEFORE].sample[measure],
                    &run_of(of)->phase[SO_AFTER].sample[measure]);
}

SO_COLUMN(t_statistic)
{
    return test(of, measure).t;
}

SO_COLUMN(degrees)
{
    return test(of, measure).degrees;
}

SO_COLUMN(p_value)
{
    return test(of, measure).p;
}

SO_COLUMN(converged_before)
{
    return converged(in(SO_BEFORE, of), measure);
}

SO_COLUMN(converged_after)
{
    return converged(in(SO_AFTER, of), measure);
}

SO_COLUMN(beats_best)
{
    double record = best(in(SO_BEFORE, of), measure), end = after(of, measure);
    return if_known(record + end, measure == SO_ENERGY ? so_clearly_below(end, record)
                                                       : so_clearly_below(record, end));
}

SO_COLUMN(best_ever)
{
    return so_run_best(run_of(of));
}

SO_COLUMN(last)
{
    return run_of(of)->last;
}

SO_COLUMN(reached)
{
    return if_known(run_of(of)->target, run_of(of)->first_hit > 0);
}

/* A run that never gets there is later than any that does. */
SO_COLUMN(first_hit)
{
    const so_run_totals *run = run_of(of);
    return if_known(run->target, run->first_hit ? (double)run->first_hit : INFINITY);
}

SO_COLUMN(ends_at_target)
{
    return if_known(run_of(of)->target, !so_clearly_below(run_of(of)->target, run_of(of)->last));
}

SO_COLUMN(ground)
{
    return run_of(of)->ground;
}

SO_COLUMN(exact)
{
    return if_known(ground(of, measure), run_of(of)->ground_is_exact);
}

SO_COLUMN(below_ground)
{
    double energy = ground(of, measure);
    return if_known(energy, so_clearly_below(so_run_best(run_of(of)), energy));
}

SO_COLUMN(gap_closed_after)
{
    return gap_closed(in(SO_AFTER, of), measure);
}

static double above_ground(so_row_runs of, double energy)
{
    double ground = run_of(of)->ground;
    bool differs = so_clearly_below(ground, energy) || so_clearly_below(energy, ground);
    return if_known(ground, differs ? energy - ground : 0);
}

SO_COLUMN(best_gap)
{
    return above_ground(of, so_run_best(run_of(of)));
}

SO_COLUMN(last_gap)
{
    return above_ground(of, run_of(of)->last);
}

SO_COLUMN(agreement_before)
{
    return agreement(in(SO_BEFORE, of), measure);
}

SO_COLUMN(agreement_after)
{
    return agreement(in(SO_AFTER, of), measure);
}

SO_COLUMN(gap_alike)
{
    return so_gap_closed_at(run_of(of), run_of(of)->alike);
}

SO_COLUMN(gap_best)
{
    return so_gap_closed_at(run_of(of), so_run_best(run_of(of)));
}

/* One run, as a stage in a pipe of runs. */

SO_COLUMN(stage)
{
    return run_of(of)->stage;
}

SO_COLUMN(previous_after)
{
    const so_run_totals *previous = run_of(of)->previous;
    return previous ? so_sample_mean(&previous->phase[SO_AFTER].sample[measure]) : NAN;
}

static double overall_gap_closed(so_row_runs of)
{
    const so_run_totals *run = run_of(of);
    if (totals(of)->is_clamped || !so_clearly_below(run->ground, run->naive))
        return NAN;
    return (run->naive - mean(of, SO_ENERGY)) / (run->naive - run->ground);
}

SO_COLUMN(overall_before)
{
    return overall_gap_closed(in(SO_BEFORE, of));
}

SO_COLUMN(overall_after)
{
    return overall_gap_closed(in(SO_AFTER, of));
}

/* The runs of a pool, in a phase. */

static so_sample over_runs(so_row_runs of, double (*value)(so_row_runs, so_score_kind))
{
    so_sample sample = {0};
    for (size_t i = 0; i < of.count; i++)
        if (of.runs[i]->cycles[of.phase] > 0)
            so_sample_add(&sample, value((so_row_runs){&of.runs[i], 1, of.phase}, SO_ENERGY));
    return sample;
}

SO_COLUMN(spread_between)
{
    so_sample means = over_runs(of, mean);
    return sqrt(so_sample_variance(&means));
}

/* Runs of different lengths have no average, and leave the sample empty. */
static so_sample averaged_trace(so_row_runs of, double *lowest)
{
    const so_average *average = &pool_of(of)->averaged[of.phase];
    so_sample lengths = over_runs(of, cycles), trace = {0};
    *lowest = NAN;
    for (size_t i = 0; lengths.squares == 0 && i < average->count; i++) {
        double energy = so_average_sum(average, i) / lengths.count;
        so_sample_add(&trace, energy);
        *lowest = fmin(*lowest, energy);
    }
    return trace;
}

SO_COLUMN(spread_averaged)
{
    double lowest;
    so_sample trace = averaged_trace(of, &lowest);
    return sqrt(so_sample_variance(&trace));
}

SO_COLUMN(best_averaged)
{
    double lowest;
    averaged_trace(of, &lowest);
    return lowest;
}

SO_COLUMN(pool_states)
{
    return so_distinct_count(&pool_of(of)->states[of.phase]);
}

SO_COLUMN(states_per_run)
{
    return over_runs(of, states).mean;
}

SO_COLUMN(pool_estimated)
{
    const so_pool_totals *pool = pool_of(of);
    return pool->states[of.phase].level > 0 || pool->averaged[of.phase].level > 0;
}

enum { SHORT = SO_SHORT_DIGITS, LONG = SO_MEAN_DIGITS, WHOLE = SO_TRACE_DIGITS };

const so_pooled_column so_phase_columns[] = {
    {"cycles", cycles, SO_ENERGY, SO_MEAN, WHOLE, SO_ALWAYS},
    {"energy", mean, SO_ENERGY, SO_MEAN_INTERVAL, LONG, SO_ALWAYS},
    {"sd_within", spread, SO_ENERGY, SO_ROOT_MEAN_SQUARE, SHORT, SO_ALWAYS},
    {"sd_between", spread_between, SO_ENERGY, SO_POOL_ONLY, SHORT, SO_ALWAYS},
    {"sd_averaged", spread_averaged, SO_ENERGY, SO_POOL_ONLY, SHORT, SO_ALWAYS},
    {"best", best, SO_ENERGY, SO_LEAST, WHOLE, SO_ALWAYS},
    {"best_averaged", best_averaged, SO_ENERGY, SO_POOL_ONLY, LONG, SO_ALWAYS},
    {"satisfied", mean, SO_SATISFIED, SO_MEAN_INTERVAL, LONG, SO_ALWAYS},
    {"satisfied_share", satisfied_share, SO_SATISFIED, SO_SHARE_OF_CYCLES, SHORT, SO_ALWAYS},
    {"converged", converged, SO_ENERGY, SO_SHARE_OF_CYCLES, SHORT, SO_ALWAYS},
    {"states", states, SO_ENERGY, SO_RUN_ONLY, WHOLE, SO_ALWAYS},
    {"states", pool_states, SO_ENERGY, SO_POOL_ONLY, WHOLE, SO_ALWAYS},
    {"states_per_run", states_per_run, SO_ENERGY, SO_POOL_ONLY, SHORT, SO_ALWAYS},
    {"estimated", states_estimated, SO_ENERGY, SO_RUN_ONLY, SHORT, SO_ALWAYS},
    {"estimated", pool_estimated, SO_ENERGY, SO_POOL_ONLY, SHORT, SO_ALWAYS},
    {"at_target", at_target, SO_ENERGY, SO_SHARE_OF_CYCLES, SHORT, SO_WITH_TARGET},
    {"reached", reached, SO_ENERGY, SO_SHARE_OF_RUNS, SHORT, SO_WITH_TARGET},
    {"first_hit", first_hit, SO_ENERGY, SO_MEDIAN, WHOLE, SO_WITH_TARGET},
    {"ground", ground, SO_ENERGY, SO_MEAN, WHOLE, SO_WITH_GROUND},
    {"exact", exact, SO_ENERGY, SO_MEAN, SHORT, SO_WITH_GROUND},
    {"below_ground", below_ground, SO_ENERGY, SO_MEAN, SHORT, SO_WITH_GROUND},
    {"gap_closed", gap_closed, SO_ENERGY, SO_MEAN_INTERVAL, SHORT, SO_WITH_GROUND},
    SO_STIMULUS_COLUMN,
    {"agreement", agreement, SO_ENERGY, SO_SHARE_OF_CYCLES, SHORT, SO_ALWAYS},
    {0}};

const so_pooled_column so_effect_columns[] = {
    {"energy_before", before, SO_ENERGY, SO_MEAN_INTERVAL, LONG, SO_ALWAYS},
    {"energy_after", after, SO_ENERGY, SO_MEAN_INTERVAL, LONG, SO_ALWAYS},
    {"energy_change", change, SO_ENERGY, SO_MEAN_INTERVAL, SHORT, SO_ALWAYS},
    {"energy_t", t_statistic, SO_ENERGY, SO_RUN_ONLY, SHORT, SO_ALWAYS},
    {"energy_df", degrees, SO_ENERGY, SO_RUN_ONLY, SHORT, SO_ALWAYS},
    {"energy_p", p_value, SO_ENERGY, SO_MEAN, SHORT, SO_ALWAYS},
    {"satisfied_before", before, SO_SATISFIED, SO_MEAN_INTERVAL, LONG, SO_ALWAYS},
    {"satisfied_after", after, SO_SATISFIED, SO_MEAN_INTERVAL, LONG, SO_ALWAYS},
    {"satisfied_change", change, SO_SATISFIED, SO_MEAN_INTERVAL, SHORT, SO_ALWAYS},
    {"satisfied_t", t_statistic, SO_SATISFIED, SO_RUN_ONLY, SHORT, SO_ALWAYS},
    {"satisfied_df", degrees, SO_SATISFIED, SO_RUN_ONLY, SHORT, SO_ALWAYS},
    {"satisfied_p", p_value, SO_SATISFIED, SO_MEAN, SHORT, SO_ALWAYS},
    {"converged_before", converged_before, SO_ENERGY, SO_SHARE_OF_CYCLES, SHORT, SO_ALWAYS},
    {"converged_after", converged_after, SO_ENERGY, SO_SHARE_OF_CYCLES, SHORT, SO_ALWAYS},
    {"beats_best", beats_best, SO_ENERGY, SO_SHARE_OF_RUNS, SHORT, SO_ALWAYS},
    {"satisfied_beats_best", beats_best, SO_SATISFIED, SO_SHARE_OF_RUNS, SHORT, SO_ALWAYS},
    {"energy_best", best_ever, SO_ENERGY, SO_MEAN_INTERVAL, WHOLE, SO_ALWAYS},
    {"energy_last", last, SO_ENERGY, SO_MEAN_INTERVAL, WHOLE, SO_ALWAYS},
    {"reached", reached, SO_ENERGY, SO_SHARE_OF_RUNS, SHORT, SO_WITH_TARGET},
    {"first_hit", first_hit, SO_ENERGY, SO_MEDIAN, WHOLE, SO_WITH_TARGET},
    {"ends_at_target", ends_at_target, SO_ENERGY, SO_SHARE_OF_RUNS, SHORT, SO_WITH_TARGET},
    {"ground", ground, SO_ENERGY, SO_MEAN, WHOLE, SO_WITH_GROUND},
    {"exact", exact, SO_ENERGY, SO_MEAN, SHORT, SO_WITH_GROUND},
    {"below_ground", below_ground, SO_ENERGY, SO_MEAN, SHORT, SO_WITH_GROUND},
    {"gap_closed", gap_closed_after, SO_ENERGY, SO_MEAN_INTERVAL, SHORT, SO_WITH_GROUND},
    {"best_gap", best_gap, SO_ENERGY, SO_MEAN_INTERVAL, SHORT, SO_WITH_GROUND},
    {"last_gap", last_gap, SO_ENERGY, SO_MEAN_INTERVAL, SHORT, SO_WITH_GROUND},
    {"energy_change_p", change, SO_ENERGY, SO_P_OF_MEAN, SHORT, SO_ALWAYS},
    {"satisfied_change_p", change, SO_SATISFIED, SO_P_OF_MEAN, SHORT, SO_ALWAYS},
    SO_STIMULUS_COLUMN,
    {"agreement_before", agreement_before, SO_ENERGY, SO_SHARE_OF_CYCLES, SHORT, SO_ALWAYS},
    {"agreement_after", agreement_after, SO_ENERGY, SO_SHARE_OF_CYCLES, SHORT, SO_ALWAYS},
    {"gap_alike", gap_alike, SO_ENERGY, SO_MEAN_INTERVAL, SHORT, SO_WITH_GROUND},
    {"gap_best", gap_best, SO_ENERGY, SO_MEAN_INTERVAL, SHORT, SO_WITH_GROUND},
    {"stage", stage, SO_ENERGY, SO_MEAN, SHORT, SO_WITH_STAGES},
    {"energy_previous", previous_after, SO_ENERGY, SO_MEAN_INTERVAL, LONG, SO_WITH_STAGES},
    {"overall_before", overall_before, SO_ENERGY, SO_MEAN_INTERVAL, SHORT,
     SO_WITH_STAGES | SO_WITH_GROUND},
    {"overall_after", overall_after, SO_ENERGY, SO_MEAN_INTERVAL, SHORT,
     SO_WITH_STAGES | SO_WITH_GROUND},
    {0}};

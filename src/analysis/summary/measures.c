#include "analysis/summary/measures.h"

/* Every column's function has these parameters, and few need both. */
#define COLUMN(name) static double name(so_selection of, so_measure measure __attribute__((unused)))

static const so_phase_totals *totals(so_selection of)
{
    return &of.runs->phase[of.phase];
}

static so_selection in(so_phase phase, so_selection of)
{
    of.phase = phase;
    return of;
}

static double if_known(double needed, double value)
{
    return isnan(needed) ? NAN : value;
}

/* One run, in a phase. */

COLUMN(cycles)
{
    return totals(of)->sample[SO_ENERGY].count;
}

COLUMN(mean)
{
    return so_sample_mean(&totals(of)->sample[measure]);
}

COLUMN(spread)
{
    return sqrt(so_sample_variance(&totals(of)->sample[measure]));
}

COLUMN(best)
{
    return if_known(mean(of, measure), totals(of)->best[measure]);
}

COLUMN(satisfied_share)
{
    return mean(of, SO_SATISFIED) * cycles(of, measure) / totals(of)->constraints;
}

COLUMN(converged)
{
    return totals(of)->converged / cycles(of, measure);
}

COLUMN(states)
{
    return totals(of)->states;
}

COLUMN(states_estimated)
{
    return totals(of)->states_estimated;
}

COLUMN(at_target)
{
    return if_known(of.runs->target, totals(of)->hits / cycles(of, measure));
}

COLUMN(gap_closed)
{
    double start = mean(in(SO_BEFORE, of), SO_ENERGY), ground = of.runs->ground.energy;
    return so_clearly_below(ground, start) ? (start - mean(of, SO_ENERGY)) / (start - ground) : NAN;
}

/* One run, as a whole. */

COLUMN(before)
{
    return mean(in(SO_BEFORE, of), measure);
}

COLUMN(after)
{
    return mean(in(SO_AFTER, of), measure);
}

COLUMN(change)
{
    return after(of, measure) - before(of, measure);
}

static so_t_test test(so_selection of, so_measure measure)
{
    return so_welch(&of.runs->phase[SO_BEFORE].sample[measure],
                    &of.runs->phase[SO_AFTER].sample[measure]);
}

COLUMN(t_statistic)
{
    return test(of, measure).t;
}

COLUMN(degrees)
{
    return test(of, measure).degrees;
}

COLUMN(p_value)
{
    return test(of, measure).p;
}

COLUMN(converged_before)
{
    return converged(in(SO_BEFORE, of), measure);
}

COLUMN(converged_after)
{
    return converged(in(SO_AFTER, of), measure);
}

COLUMN(beats_best)
{
    double record = best(in(SO_BEFORE, of), measure), end = after(of, measure);
    return if_known(record + end, measure == SO_ENERGY ? so_clearly_below(end, record)
                                                       : so_clearly_below(record, end));
}

COLUMN(best_ever)
{
    return so_run_best(of.runs);
}

COLUMN(last)
{
    return of.runs->last;
}

COLUMN(reached)
{
    return if_known(of.runs->target, of.runs->first_hit > 0);
}

/* A run that never gets there is later than any that does. */
COLUMN(first_hit)
{
    return if_known(of.runs->target, of.runs->first_hit ? (double)of.runs->first_hit : INFINITY);
}

COLUMN(ends_at_target)
{
    return if_known(of.runs->target, !so_clearly_below(of.runs->target, of.runs->last));
}

COLUMN(ground)
{
    return of.runs->ground.energy;
}

COLUMN(exact)
{
    return if_known(ground(of, measure), of.runs->ground.exact);
}

COLUMN(below_ground)
{
    double energy = ground(of, measure);
    return if_known(energy, so_clearly_below(so_run_best(of.runs), energy));
}

COLUMN(gap_closed_after)
{
    return gap_closed(in(SO_AFTER, of), measure);
}

static double above_ground(so_selection of, double energy)
{
    double ground = of.runs->ground.energy;
    bool differs = so_clearly_below(ground, energy) || so_clearly_below(energy, ground);
    return if_known(ground, differs ? energy - ground : 0);
}

COLUMN(best_gap)
{
    return above_ground(of, so_run_best(of.runs));
}

COLUMN(last_gap)
{
    return above_ground(of, of.runs->last);
}

/* The runs of a group, in a phase. */

static so_sample over_runs(so_selection of, double (*value)(so_selection, so_measure))
{
    so_sample sample = {0};
    for (size_t i = 0; i < of.count; i++)
        if (so_run_has_phase(&of.runs[i], of.phase))
            so_sample_add(&sample, value((so_selection){&of.runs[i], 1, of.phase}, SO_ENERGY));
    return sample;
}

COLUMN(spread_between)
{
    so_sample means = over_runs(of, mean);
    return sqrt(so_sample_variance(&means));
}

/* Runs of different lengths have no average, and leave the sample empty. */
static so_sample averaged_trace(so_selection of, double *lowest)
{
    const so_average *average = &of.runs->group->averaged[of.phase];
    so_sample lengths = over_runs(of, cycles), trace = {0};
    *lowest = NAN;
    for (size_t i = 0; lengths.squares == 0 && i < average->count; i++) {
        double energy = so_average_sum(average, i) / lengths.count;
        so_sample_add(&trace, energy);
        *lowest = fmin(*lowest, energy);
    }
    return trace;
}

COLUMN(spread_averaged)
{
    double lowest;
    so_sample trace = averaged_trace(of, &lowest);
    return sqrt(so_sample_variance(&trace));
}

COLUMN(best_averaged)
{
    double lowest;
    averaged_trace(of, &lowest);
    return lowest;
}

COLUMN(group_states)
{
    return so_distinct_count(&of.runs->group->states[of.phase]);
}

COLUMN(states_per_run)
{
    return over_runs(of, states).mean;
}

COLUMN(group_estimated)
{
    const so_group *group = of.runs->group;
    return group->states[of.phase].level > 0 || group->averaged[of.phase].level > 0;
}

/* Significant digits: of a share or a spread, of a mean, and of a value as a trace has it. */
enum { SHORT = 6, LONG = 9, WHOLE = 12 };

const so_column so_phase_columns[] = {
    {"cycles", cycles, SO_ENERGY, SO_MEAN, WHOLE, SO_ALWAYS},
    {"energy", mean, SO_ENERGY, SO_MEAN_INTERVAL, LONG, SO_ALWAYS},
    {"sd_within", spread, SO_ENERGY, SO_ROOT_MEAN_SQUARE, SHORT, SO_ALWAYS},
    {"sd_between", spread_between, SO_ENERGY, SO_GROUP_ONLY, SHORT, SO_ALWAYS},
    {"sd_averaged", spread_averaged, SO_ENERGY, SO_GROUP_ONLY, SHORT, SO_ALWAYS},
    {"best", best, SO_ENERGY, SO_LEAST, WHOLE, SO_ALWAYS},
    {"best_averaged", best_averaged, SO_ENERGY, SO_GROUP_ONLY, LONG, SO_ALWAYS},
    {"satisfied", mean, SO_SATISFIED, SO_MEAN_INTERVAL, LONG, SO_ALWAYS},
    {"satisfied_share", satisfied_share, SO_SATISFIED, SO_SHARE_OF_CYCLES, SHORT, SO_ALWAYS},
    {"converged", converged, SO_ENERGY, SO_SHARE_OF_CYCLES, SHORT, SO_ALWAYS},
    {"states", states, SO_ENERGY, SO_RUN_ONLY, WHOLE, SO_ALWAYS},
    {"states", group_states, SO_ENERGY, SO_GROUP_ONLY, WHOLE, SO_ALWAYS},
    {"states_per_run", states_per_run, SO_ENERGY, SO_GROUP_ONLY, SHORT, SO_ALWAYS},
    {"estimated", states_estimated, SO_ENERGY, SO_RUN_ONLY, SHORT, SO_ALWAYS},
    {"estimated", group_estimated, SO_ENERGY, SO_GROUP_ONLY, SHORT, SO_ALWAYS},
    {"at_target", at_target, SO_ENERGY, SO_SHARE_OF_CYCLES, SHORT, SO_WITH_TARGET},
    {"reached", reached, SO_ENERGY, SO_SHARE_OF_RUNS, SHORT, SO_WITH_TARGET},
    {"first_hit", first_hit, SO_ENERGY, SO_MEDIAN, WHOLE, SO_WITH_TARGET},
    {"ground", ground, SO_ENERGY, SO_MEAN, WHOLE, SO_WITH_GROUND},
    {"exact", exact, SO_ENERGY, SO_MEAN, SHORT, SO_WITH_GROUND},
    {"below_ground", below_ground, SO_ENERGY, SO_MEAN, SHORT, SO_WITH_GROUND},
    {"gap_closed", gap_closed, SO_ENERGY, SO_MEAN_INTERVAL, SHORT, SO_WITH_GROUND},
    {0}};

const so_column so_effect_columns[] = {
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
    {0}};

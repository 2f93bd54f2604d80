#include "analysis/compare/side.h"

#include <gsl/gsl_sort.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>

/* The runs of one label and replicate. */
typedef struct so_side_network {
    const so_observation *rows;
    size_t row_count;
    size_t label; /* which of the pooled conditions it is from */
    size_t unit;
} network;

static void add_networks(so_side *side, const so_condition_rows *condition, size_t label,
                         so_sample *cycles, so_sample *pairs)
{
    size_t before = side->network_count;
    for (const so_observation *row = condition->rows, *end = row + condition->row_count; row < end;
         row++) {
        if (row == condition->rows || row->replicate != row[-1].replicate) {
            side->members[side->network_count] = (so_member){row->replicate, row->provenance, 0};
            side->networks[side->network_count++] = (network){.rows = row, .label = label};
        }
        side->networks[side->network_count - 1].row_count++;
        so_sample_add(cycles, row->cycles);
        so_sample_add(pairs, row->pairs);
    }
    size_t found = side->network_count - before;
    side->a_lesion_varies |= so_design_of(side->members + before, found).lesions_differ;
    side->absent += SO_MAX(so_observed_replicates(side->all, condition->rows), found) - found;
}

bool so_side_open(so_side *side, const so_observations *all, const so_condition_rows *condition,
                  bool pools, so_error *error)
{
    *side = (so_side){.all = all, .condition = condition};
    for (const so_condition_rows *at = condition; at; at = pools ? at->next : NULL)
        side->row_count += at->row_count;
    side->members = SO_TAKE(&side->arena, side->row_count, so_member);
    side->networks = SO_TAKE(&side->arena, side->row_count, network);
    if (side->arena.failed)
        return so_fail_memory(error);
    so_sample cycles = {0}, pairs = {0};
    size_t label = 0;
    for (const so_condition_rows *at = condition; at; at = pools ? at->next : NULL)
        add_networks(side, at, label++, &cycles, &pairs);
    side->cycles = cycles.mean;
    side->pairs = pairs.mean;
    side->design = so_design_of(side->members, side->network_count);
    return true;
}

static uint64_t unit_id(const so_side *side, size_t member)
{
    if (side->rule.kind == SO_UNIT_LABEL)
        return side->networks[member].label;
    return side->rule.kind == SO_UNIT_MEMBER ? member
                                             : so_unit_id(side->rule, &side->members[member]);
}

static void forget_units(so_side *side)
{
    so_arena_free(&side->division);
    so_hash_table_free(&side->by_id);
    so_hash_table_free(&side->by_replicate);
    side->units = NULL;
    side->unit_count = 0;
}

bool so_side_divide(so_side *side, so_unit_rule rule, so_error *error)
{
    bool is_in_force =
        side->units && rule.kind == side->rule.kind && rule.stage == side->rule.stage;
    side->rule = rule;
    if (is_in_force)
        return true;
    forget_units(side);
    side->measures = SO_TAKE(&side->division, side->all->measures.count, so_side_values);
    side->units = SO_TAKE(&side->division, side->network_count, struct so_unit);
    if (side->division.failed)
        return so_fail_memory(error);
    if (!so_hash_table_reserve(&side->by_id, side->network_count, error) ||
        !so_hash_table_reserve(&side->by_replicate, side->network_count, error))
        return false;
    for (size_t i = 0; i < side->network_count; i++) {
        uint64_t id = unit_id(side, i), replicate = side->members[i].replicate;
        side->networks[i].unit = so_hash_table_number(&side->by_id, id, side->unit_count);
        if (side->networks[i].unit == side->unit_count) {
            side->units[side->unit_count++] = (struct so_unit){id, replicate};
            so_hash_table_put(&side->by_replicate, replicate, side->unit_count);
        }
    }
    return true;
}

/* Averages a measure, or else `in_place_of`, which has a value for each of the side's rows. */
static bool average(const so_side *side, size_t measure, const double *in_place_of,
                    so_side_values *values, so_arena *arena)
{
    so_sample *units = SO_TAKE(arena, side->unit_count, so_sample);
    double *by_unit = SO_TAKE(arena, 2 * side->unit_count, double);
    if (arena->failed)
        return false;
    *values = (so_side_values){.by_unit = by_unit};
    for (const network *at = side->networks; at < side->networks + side->network_count; at++) {
        so_sample runs = {0};
        for (const so_observation *row = at->rows; row < at->rows + at->row_count; row++) {
            double value = in_place_of ? *in_place_of++ : side->all->values[row->values + measure];
            if (isnan(value))
                values->missing++;
            else
                so_sample_add(&runs, value);
        }
        if (runs.count > 0)
            so_sample_add(&units[at->unit], runs.mean);
    }
    double *present = by_unit + side->unit_count;
    size_t count = 0;
    for (size_t unit = 0; unit < side->unit_count; unit++) {
        by_unit[unit] = so_sample_mean(&units[unit]);
        if (units[unit].count > 0)
            present[count++] = by_unit[unit];
    }
    values->present = so_sorted_sample_of(present, count);
    return true;
}

const so_side_values *so_side_measure(so_side *side, size_t measure, so_error *error)
{
    so_side_values *values = &side->measures[measure];
    if (values->by_unit || average(side, measure, NULL, values, &side->division))
        return values;
    (void)so_fail_memory(error);
    return NULL;
}

bool so_sides_share_units(const so_side *side, const so_side *other)
{
    if (side->rule.kind != other->rule.kind ||
        (side->rule.kind != SO_UNIT_DRAW && side->rule.kind != SO_UNIT_NETWORK))
        return false;
    for (size_t unit = 0; unit < side->unit_count; unit++)
        if (so_hash_table_get(&other->by_id, side->units[unit].id))
            return true;
    return false;
}

size_t so_side_partner(const so_side *other, const struct so_unit *unit, bool by_draw)
{
    uint64_t found = by_draw ? so_hash_table_get(&other->by_id, unit->id)
                             : so_hash_table_get(&other->by_replicate, unit->replicate);
    return found ? found - 1 : SO_NOT_FOUND;
}

bool so_is_waiting_time(const char *measure)
{
    return so_equal(measure, "first_hit");
}

/* Copies out the measure of each row, with NA as infinity. */
static void copy_times(const so_side *side, size_t measure, double *out)
{
    for (const network *at = side->networks; at < side->networks + side->network_count; at++)
        for (const so_observation *row = at->rows; row < at->rows + at->row_count; row++) {
            double value = side->all->values[row->values + measure];
            *out++ = isnan(value) ? INFINITY : value;
        }
}

bool so_rank_sides(so_side *sides[], size_t count, size_t measure, so_side_values ranks[],
                   double medians[], so_arena *arena, so_error *error)
{
    size_t rows = 0;
    for (size_t i = 0; i < count; i++)
        rows += sides[i]->row_count;
    double *times = SO_TAKE(arena, rows, double), *next = times, ties;
    if (arena->failed)
        return so_fail_memory(error);
    for (size_t i = 0; i < count; next += sides[i++]->row_count) {
        copy_times(sides[i], measure, next);
        gsl_sort(next, 1, sides[i]->row_count);
        medians[i] = gsl_stats_median_from_sorted_data(next, 1, sides[i]->row_count);
        copy_times(sides[i], measure, next);
    }
    if (!so_rank_values(times, rows, &ties, error))
        return false;
    for (size_t i = 0; i < count; times += sides[i++]->row_count)
        if (!average(sides[i], measure, times, &ranks[i], arena))
            return so_fail_memory(error);
    return true;
}

void so_side_free(so_side *side)
{
    forget_units(side);
    so_arena_free(&side->arena);
}

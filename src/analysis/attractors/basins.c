#include "analysis/attractors/basins.h"

#include "base/memory.h"
#include "base/random.h"

#include <math.h>
#include <stdlib.h>

enum { MOST_FREQUENT = 1 << 12 };

/* Zeroing a table that a run hardly used would cost more than the run did. */
enum { SPARSEST_KEPT = 64 };

/* A state is itself a hash. The stimulus goes by its name, since its number depends on the order of
 * the input, and which keys an estimate keeps must not. */
static uint64_t key_of(const so_trace_row *row)
{
    return row->stimulus_number ? so_hash_string(row->score.state, row->stimulus)
                                : row->score.state;
}

/* Misra and Gries's count of frequent keys. When the table is full, a new key and one visit of each
 * key in it cancel. So a count falls short by at most one in MOST_FREQUENT of all visits. */
static bool count_frequent(so_hash_table *frequent, uint64_t key, so_error *error)
{
    if (!so_hash_table_reserve(frequent, MOST_FREQUENT, error))
        return false;
    if (frequent->count < MOST_FREQUENT || so_hash_table_get(frequent, key)) {
        so_hash_table_add(frequent, key, 1);
        return true;
    }
    so_hash_table left = {0};
    if (!so_hash_table_reserve(&left, MOST_FREQUENT, error))
        return false;
    for (size_t i = 0; i < frequent->slot_count; i++)
        if (frequent->slots[i].value > 1)
            so_hash_table_add(&left, frequent->slots[i].key, frequent->slots[i].value - 1);
    so_hash_table_free(frequent);
    *frequent = left;
    return true;
}

static bool was_presented(const so_basins *basins, size_t stimulus)
{
    return so_hash_table_get(&basins->stimuli_before, stimulus) != 0;
}

/* 1 if the attractor was met before learning and 0 if not. Where only a sample of those was kept,
 * this is right on average: each one in the sample also stands for those that were left out. */
static double known_weight(const so_basins *basins, uint64_t key)
{
    const so_phase_basins *before = &basins->phase[SO_BEFORE];
    return so_hash_table_get(&before->place_of, key) ? 1
                                                     : so_distinct_weight(&before->unlisted, key);
}

static bool add_unlisted(so_basins *basins, const so_trace_row *row, uint64_t key, so_error *error)
{
    so_phase_basins *phase = &basins->phase[row->phase];
    if (was_presented(basins, row->stimulus_number)) {
        phase->unlisted_comparable++;
        phase->unlisted_known += row->phase == SO_BEFORE ? 1 : known_weight(basins, key);
    }
    return so_distinct_add(&phase->unlisted, key, error) &&
           count_frequent(&phase->frequent, key, error);
}

bool so_basins_add(so_basins *basins, const so_trace_row *row, so_error *error)
{
    so_phase_basins *phase = &basins->phase[row->phase];
    phase->cycles++;
    if (row->phase == SO_BEFORE) {
        so_hash_table *stimuli = &basins->stimuli_before;
        if (!so_hash_table_reserve(stimuli, stimuli->count + 1, error))
            return false;
        so_hash_table_add(stimuli, row->stimulus_number, 1);
    }
    if (!row->converged)
        return true;
    phase->converged++;
    uint64_t key = key_of(row);
    if (!so_hash_table_reserve(&phase->place_of, phase->listed_count + 1, error))
        return false;
    so_hash_slot *slot = so_hash_table_find(&phase->place_of, key);
    if (slot->value) {
        so_attractor *met = &phase->listed[slot->value - 1];
        met->energy += (row->score.energy - met->energy) / (double)++met->visits;
        return true;
    }
    if (phase->listed_count == SO_MOST_LISTED_ATTRACTORS)
        return add_unlisted(basins, row, key, error);
    if (!SO_RESERVE(phase->listed, phase->capacity, phase->listed_count + 1, error))
        return false;
    phase->listed[phase->listed_count++] =
        (so_attractor){key, row->score.state, 1, row->score.energy, row->stimulus_number};
    so_hash_table_set(&phase->place_of, slot, key, phase->listed_count);
    return true;
}

double so_basins_is_novel(const so_basins *basins, const so_attractor *attractor)
{
    if (!was_presented(basins, attractor->stimulus))
        return NAN;
    if (known_weight(basins, attractor->key) > 0)
        return 0;
    return basins->phase[SO_BEFORE].unlisted.level == 0 ? 1 : NAN;
}

static double novel_share(const so_basins *basins, const so_phase_basins *phase)
{
    double comparable = phase->unlisted_comparable, known = phase->unlisted_known;
    for (size_t i = 0; i < phase->listed_count; i++) {
        const so_attractor *attractor = &phase->listed[i];
        if (was_presented(basins, attractor->stimulus)) {
            comparable += (double)attractor->visits;
            known += (double)attractor->visits * known_weight(basins, attractor->key);
        }
    }
    return comparable > 0 ? fmax(0, comparable - known) / comparable : NAN;
}

so_landscape so_basins_measure(const so_basins *basins, so_phase which)
{
    const so_phase_basins *phase = &basins->phase[which];
    uint64_t largest = 0, met_once = 0;
    for (size_t i = 0; i < phase->listed_count; i++) {
        largest = SO_MAX(largest, phase->listed[i].visits);
        met_once += phase->listed[i].visits == 1;
    }
    for (size_t i = 0; i < phase->frequent.slot_count; i++)
        largest = SO_MAX(largest, phase->frequent.slots[i].value);
    double cycles = (double)phase->cycles, converged = (double)phase->converged;
    return (so_landscape){
        .attractors =
            fmin((double)phase->listed_count + so_distinct_count(&phase->unlisted), converged),
        .largest_basin = (double)largest / cycles,
        .unseen =
            fmin((double)met_once + so_distinct_met_once(&phase->unlisted), converged) / cycles,
        .novel = novel_share(basins, phase),
        .converged = converged / cycles,
        .estimated = phase->frequent.slots || basins->phase[SO_BEFORE].unlisted.level > 0};
}

void so_basins_clear(so_basins *basins)
{
    so_hash_table_free(&basins->stimuli_before);
    for (so_phase_basins *phase = basins->phase; phase < basins->phase + SO_PHASE_COUNT; phase++) {
        so_hash_table places = phase->place_of;
        if (places.count < places.slot_count / SPARSEST_KEPT)
            so_hash_table_free(&places);
        if (places.count > 0)
            memset(places.slots, 0, places.slot_count * sizeof *places.slots);
        places.count = 0;
        so_bounded_counts_free(&phase->unlisted);
        so_hash_table_free(&phase->frequent);
        *phase = (so_phase_basins){
            .listed = phase->listed, .capacity = phase->capacity, .place_of = places};
    }
}

void so_basins_free(so_basins *basins)
{
    so_basins_clear(basins);
    for (size_t phase = 0; phase < SO_PHASE_COUNT; phase++) {
        so_hash_table_free(&basins->phase[phase].place_of);
        free(basins->phase[phase].listed);
    }
    *basins = (so_basins){0};
}

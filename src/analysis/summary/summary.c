#include "analysis/summary/summary.h"

#include "base/memory.h"
#include "base/number.h"

#include <inttypes.h>
#include <stdlib.h>

enum { WORD_SIZE = 64 };

typedef struct so_open_scope {
    so_phase phase;
    so_tally states; /* of that phase */
} open_scope;

static so_run_totals *open_run(so_summary *summary, size_t scope)
{
    return &summary->runs[summary->run_count - summary->open_count + scope];
}

static bool close_phase(so_summary *summary, size_t scope, so_error *error)
{
    open_scope *open = &summary->open[scope];
    so_run_totals *run = open_run(summary, scope);
    run->phase[open->phase].states = so_distinct_count(&open->states);
    run->phase[open->phase].states_estimated = open->states.level > 0;
    bool ok = so_distinct_merge(&run->group->states[open->phase], &open->states, error);
    so_tally_free(&open->states);
    return ok;
}

static bool close_run(so_summary *summary, so_error *error)
{
    for (size_t scope = 0; scope < summary->open_count; scope++)
        if (!close_phase(summary, scope, error))
            return false;
    summary->open_count = 0;
    return true;
}

static void free_group(so_group *group)
{
    for (size_t phase = 0; group && phase < SO_PHASES; phase++) {
        so_average_free(&group->averaged[phase]);
        so_tally_free(&group->states[phase]);
        for (size_t measure = 0; measure < SO_MEASURES; measure++)
            so_tally_free(&group->histogram[phase][measure]);
    }
    free(group);
}

/* The group and its two names are one block. */
static so_group *new_group(const so_trace_row *row)
{
    so_group *group =
        calloc(1, sizeof *group + strlen(row->name.label) + strlen(row->scope_name) + 2);
    if (!group)
        return NULL;
    group->label = (char *)(group + 1);
    group->scope = stpcpy(group->label, row->name.label) + 1;
    stpcpy(group->scope, row->scope_name);
    group->rate = row->name.rate;
    group->position = row->scope;
    return group;
}

static bool find_group(so_summary *summary, const so_trace_row *row, so_group **group,
                       so_error *error)
{
    so_text *key = &summary->key;
    key->length = 0;
    so_put_field(key, row->scope_name);
    so_put_format(key, "\t%s\t%s", so_exact(row->name.rate).text, row->name.label);
    size_t known = summary->group_keys.count, index;
    if (!SO_RESERVE(summary->groups, summary->group_capacity, known + 1, error) ||
        !so_names_add(&summary->group_keys, so_text_string(key), &index, error))
        return false;
    if (index == known)
        summary->groups[index] = new_group(row);
    *group = summary->groups[index];
    if (!*group || key->failed)
        return so_fail_memory(error);
    (*group)->position = SO_MIN((*group)->position, row->scope);
    return true;
}

/* A table may leave out the clusters, but not the network. */
static bool find_ground(so_grounds *grounds, const so_trace_row *row, so_known_ground *ground,
                        so_error *error)
{
    const so_known_ground *found = so_grounds_find(grounds, &row->name, row->scope_name);
    if (found)
        *ground = *found;
    return found || so_grounds_find(grounds, &row->name, "all") ||
           so_fail(error, SO_BAD_DATA,
                   "the ground table has no row for '%s', replicate %" PRIu64
                   "; give so-ground the networks that made this trace",
                   row->name.label, row->name.replicate);
}

static bool open_new_scope(so_summary *summary, const so_trace_row *row, so_error *error)
{
    so_run_totals run = {
        .replicate = row->name.replicate, .run = row->name.run, .ground.energy = NAN};
    if ((row->scope == 0 && !close_run(summary, error)) ||
        !find_group(summary, row, &run.group, error) ||
        (summary->grounds && !find_ground(summary->grounds, row, &run.ground, error)) ||
        !SO_RESERVE(summary->runs, summary->run_capacity, summary->run_count + 1, error) ||
        !SO_RESERVE(summary->open, summary->open_capacity, summary->open_count + 1, error))
        return false;
    run.target = summary->has_target ? summary->target : run.ground.energy;
    for (size_t phase = 0; phase < SO_PHASES; phase++)
        run.phase[phase].best[SO_ENERGY] = INFINITY;
    summary->runs[summary->run_count++] = run;
    summary->open[summary->open_count++] = (open_scope){.phase = row->phase};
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
    run->last = energy;
    if (isnan(run->target) || so_clearly_below(run->target, energy))
        return;
    totals->hits++;
    if (run->first_hit == 0)
        run->first_hit = row->cycle;
}

static bool add_to_histograms(so_tally *histogram, const so_score *score, so_error *error)
{
    return so_histogram_add(&histogram[SO_ENERGY], score->energy, 1, error) &&
           so_histogram_add(&histogram[SO_SATISFIED], (double)score->satisfied, 1, error);
}

bool so_summary_add(void *context, const so_trace_row *row, so_error *error)
{
    so_summary *summary = context;
    if (row->opens_scope && !open_new_scope(summary, row, error))
        return false;
    open_scope *open = &summary->open[row->scope];
    if (open->phase != row->phase && !close_phase(summary, row->scope, error))
        return false;
    open->phase = row->phase;
    so_run_totals *run = open_run(summary, row->scope);
    so_group *group = run->group;
    uint64_t position = (uint64_t)run->phase[row->phase].sample[SO_ENERGY].count;
    add_to_run(run, row);
    return (!summary->counts_states || so_distinct_add(&open->states, row->score.state, error)) &&
           (!summary->averages ||
            so_average_add(&group->averaged[row->phase], position, row->score.energy, error)) &&
           (!summary->makes_histograms ||
            add_to_histograms(group->histogram[row->phase], &row->score, error));
}

/* Takes the next word of a label, as a number if it is one and as NAN if not. */
static double take_word(const char **label, char word[WORD_SIZE])
{
    size_t length = SO_MIN(strcspn(*label, "/=:"), WORD_SIZE - 1);
    double number;
    *(char *)mempcpy(word, *label, length) = '\0';
    *label += length + ((*label)[length] && strchr("/=:", (*label)[length]));
    return so_parse_real(word, &number) ? number : NAN;
}

/* Word by word, with numbers last and by value, so that "p=0.02" comes before "p=0.1". */
static int compare_labels(const char *a, const char *b)
{
    for (const char *x = a, *y = b; *x || *y;) {
        char first[WORD_SIZE], second[WORD_SIZE];
        double one = take_word(&x, first), other = take_word(&y, second);
        int order = (one > other) - (one < other);
        if (isnan(one) && isnan(other))
            order = so_compare_naturally(first, second);
        else if (isnan(one) || isnan(other))
            order = isnan(one) ? -1 : 1;
        if (order != 0)
            return order;
    }
    return strcmp(a, b);
}

static int compare_groups(const so_group *a, const so_group *b)
{
    int order = compare_labels(a->label, b->label);
    if (order != 0)
        return order;
    if (a->rate != b->rate)
        return a->rate < b->rate ? -1 : 1;
    if (a->position != b->position)
        return a->position < b->position ? -1 : 1;
    return so_compare_naturally(a->scope, b->scope);
}

static int compare_runs(const void *first, const void *second)
{
    const so_run_totals *a = first, *b = second;
    if (a->group != b->group)
        return compare_groups(a->group, b->group);
    if (a->replicate != b->replicate)
        return a->replicate < b->replicate ? -1 : 1;
    return (a->run > b->run) - (a->run < b->run);
}

double so_run_best(const so_run_totals *run)
{
    double best = INFINITY;
    for (size_t phase = 0; phase < SO_PHASES; phase++)
        best = fmin(best, run->phase[phase].best[SO_ENERGY]);
    return best;
}

static void note_runs_below_ground(const so_summary *summary, const so_error *error)
{
    const so_run_totals *first = NULL;
    size_t count = 0;
    for (size_t i = 0; i < summary->run_count; i++)
        if (so_clearly_below(so_run_best(&summary->runs[i]), summary->runs[i].ground.energy) &&
            count++ == 0)
            first = &summary->runs[i];
    if (first)
        so_note(error,
                "%zu %s the given ground: run %" PRIu64 " of '%s', replicate %" PRIu64
                ", reaches %s in scope %s, against %s; %s",
                count, count > 1 ? "runs beat" : "run beats", first->run, first->group->label,
                first->replicate, so_rounded(so_run_best(first), 12).text, first->group->scope,
                so_rounded(first->ground.energy, 12).text,
                first->ground.exact ? "that ground is exact, so it is of another network or model"
                                    : "give so-ground more --effort");
}

bool so_summary_finish(so_summary *summary, so_error *error)
{
    if (!close_run(summary, error))
        return false;
    if (summary->run_count > 0)
        qsort(summary->runs, summary->run_count, sizeof *summary->runs, compare_runs);
    note_runs_below_ground(summary, error);
    return true;
}

void so_summary_free(so_summary *summary)
{
    for (size_t i = 0; i < summary->open_count; i++)
        so_tally_free(&summary->open[i].states);
    for (size_t i = 0; i < summary->group_keys.count; i++)
        free_group(summary->groups[i]);
    so_names_free(&summary->group_keys);
    so_text_free(&summary->key);
    free(summary->groups);
    free(summary->open);
    free(summary->runs);
}

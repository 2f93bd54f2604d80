#include "analysis/activity/blocks.h"

#include "base/number.h"
#include "base/phases.h"
#include "network/history.h"
#include "table/results.h"

#include <inttypes.h>
#include <stdlib.h>

typedef struct so_block_sums {
    so_run_name name; /* of its first run */
    so_phase phase;
    const char *phase_name, *stimulus;
    uint64_t rows;
    double *sums; /* by group; NULL for pairs */
    so_coactivity pairs;
} block;

static const char *copy_of(so_arena *arena, const char *string)
{
    char *copy = string ? SO_TAKE(arena, strlen(string) + 1, char) : NULL;
    return copy ? memcpy(copy, string, strlen(string) + 1) : NULL;
}

static bool begin_block(so_blocks *blocks, block *added, size_t groups, const so_states_row *row,
                        so_error *error)
{
    so_arena *arena = &blocks->arena;
    double each = blocks->of_pairs ? (double)groups * (double)groups / 2 : (double)groups;
    double bytes = each * sizeof(double) * (double)blocks->keys.count;
    if (blocks->of_pairs && bytes > so_memory_limit())
        return so_fail(error, SO_NO_MEMORY,
                       "the pairs of %zu rates, phases and stimuli need %s; choose fewer with "
                       "`phase` or `nodes`",
                       blocks->keys.count, so_bytes(bytes).text);
    *added = (block){.name = row->name,
                     .phase = row->phase,
                     .phase_name = row->is_ground ? "ground" : so_phase_names[row->phase],
                     .stimulus = copy_of(arena, row->stimulus)};
    added->name.label = copy_of(arena, row->name.label);
    added->name.rule = copy_of(arena, row->name.rule);
    if (blocks->of_pairs)
        added->pairs = so_coactivity_new(arena, groups);
    else
        added->sums = SO_TAKE(arena, groups, double);
    return !arena->failed || so_fail_memory(error);
}

static block *find_block(so_blocks *blocks, size_t groups, const so_states_row *row,
                         so_error *error)
{
    so_text *key = &blocks->key;
    key->length = 0;
    so_put_exact(key, row->name.rate);
    so_put_char(key, ' ');
    so_put(key, row->is_ground ? "ground" : so_phase_names[row->phase]);
    so_put_char(key, ' ');
    so_put(key, row->stimulus);
    size_t known = blocks->keys.count, index;
    bool ok = (!key->failed || so_fail_memory(error)) &&
              SO_RESERVE(blocks->items, blocks->capacity, known + 1, error) &&
              so_names_add(&blocks->keys, so_text_string(key), &index, error) &&
              (index < known || begin_block(blocks, &blocks->items[index], groups, row, error));
    return ok ? &blocks->items[index] : NULL;
}

bool so_blocks_add(so_blocks *blocks, so_readout *readout, const so_states_row *row,
                   so_error *error)
{
    block *found = find_block(blocks, readout->groups.count, row, error);
    if (!found)
        return false;
    bool is_binary = so_readout_take(readout, row);
    found->rows++;
    if (blocks->of_pairs)
        so_coactivity_add(&found->pairs, readout->states, is_binary);
    for (size_t group = 0; found->sums && group < readout->groups.count; group++)
        found->sums[group] += readout->states[group];
    return true;
}

static int by_rate_phase_and_stimulus(const void *first, const void *second)
{
    const block *a = first, *b = second;
    if (a->name.rate != b->name.rate)
        return a->name.rate < b->name.rate ? -1 : 1;
    if (a->phase != b->phase)
        return a->phase < b->phase ? -1 : 1;
    return so_compare_naturally(a->stimulus, b->stimulus);
}

/* Gives their number. No row can be added afterwards. */
static size_t sort_blocks(so_blocks *blocks)
{
    if (blocks->keys.count > 0)
        qsort(blocks->items, blocks->keys.count, sizeof *blocks->items, by_rate_phase_and_stimulus);
    return blocks->keys.count;
}

static void empty(so_blocks *blocks)
{
    so_names_free(&blocks->keys);
    so_arena_free(&blocks->arena);
}

static bool put_means(const block *sums, const so_readout *readout, so_results *results,
                      so_error *error)
{
    for (size_t group = 0; group < readout->groups.count; group++) {
        so_results_put_run(results, &sums->name);
        so_results_put_text(results, sums->phase_name);
        so_results_put_text(results, sums->stimulus);
        so_results_put_text(results, so_names_at(&readout->groups, group));
        so_results_put_number(results, sums->sums[group] / (double)sums->rows, SO_SHORT_DIGITS);
        so_results_put_count(results, readout->sizes[group]);
        so_results_put_count(results, sums->rows);
        if (!so_results_end_row(results, error))
            return false;
    }
    return true;
}

bool so_blocks_put_means(so_blocks *blocks, const so_readout *readout, so_results *results,
                         so_error *error)
{
    size_t count = sort_blocks(blocks);
    bool ok = true;
    if (count > 0)
        so_results_put_marks(results, &blocks->items->name);
    for (size_t i = 0; ok && i < count; i++)
        ok = put_means(&blocks->items[i], readout, results, error);
    empty(blocks);
    return ok;
}

static bool label_pairs(so_network *network, const block *sums, bool names_rate, so_error *error)
{
    const so_run_name *name = &sums->name;
    so_number_text rate = so_exact(name->rate);
    so_network_set_replicate(network, name->replicate);
    so_history history = {0};
    for (size_t k = 0; name->provenance && k < name->provenance->draw_count; k++)
        history.draws[history.draw_count++] = name->provenance->draws[k];
    so_network_set_history(network, &history);
    /* Co-activity is a result of runs, so it differs between replicates even of one network. */
    so_network_note_draw(network, "run",
                         so_random_stream(0, "activity", name->label, name->replicate, 0));
    return so_network_extend_label(network, "coactivity", NULL, error) &&
           (!names_rate ||
            so_network_extend_label(network, "rate", name->rule ? name->rule : rate.text, error)) &&
           so_network_extend_label(network, "phase", sums->phase_name, error) &&
           (!so_is_clamp(sums->stimulus) ||
            so_network_extend_label(network, "stimulus", sums->stimulus, error));
}

static bool add_pairs(so_network *network, block *sums, const so_names *groups, double least,
                      so_error *error)
{
    bool ok = true;
    for (size_t group = 0; ok && group < groups->count; group++)
        ok = so_network_add_node(network, so_names_at(groups, group), NULL, error);
    so_coactivity_settle(&sums->pairs);
    const double *sum = sums->pairs.sums;
    for (size_t i = 1; ok && i < groups->count; i++)
        for (size_t j = 0; ok && j < i; j++) {
            double mean = *sum++ / (double)sums->rows;
            if (mean == 0 || mean < least)
                continue;
            so_edge edge = {.source = j, .target = i, .weight = mean};
            so_edge reverse = {.source = i, .target = j, .weight = mean};
            ok = so_network_add_edge(network, edge, error) &&
                 so_network_add_edge(network, reverse, error);
        }
    return ok;
}

/* Means of few cycles lie further from 0 by chance, so the shorter phase gets heavier edges and
 * more of them. Each stimulus has its share of a phase by chance, so a phase's blocks are added up.
 */
static void warn_of_unequal_phases(so_blocks *blocks, const so_error *error)
{
    uint64_t rows[SO_PHASE_COUNT] = {0};
    for (size_t i = 0; i < blocks->keys.count; i++)
        rows[blocks->items[i].phase] += blocks->items[i].rows;
    uint64_t before = rows[SO_BEFORE], after = rows[SO_AFTER];
    if (blocks->warned || before == 0 || after == 0 || before == after)
        return;
    blocks->warned = true;
    so_warn(error,
            "'%s' has %" PRIu64 " states before learning and %" PRIu64
            " after, so its co-activity would differ even if nothing was learned; make the two "
            "phases equally long",
            blocks->items->name.label, before, after);
}

bool so_blocks_give_pairs(so_blocks *blocks, const so_readout *readout, double least,
                          so_network_handler *on_network, void *context, so_error *error)
{
    size_t count = sort_blocks(blocks);
    warn_of_unequal_phases(blocks, error);
    bool has_rates = count > 0 && blocks->items[0].name.rate != blocks->items[count - 1].name.rate;
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++) {
        block *sums = &blocks->items[i];
        so_network *network = so_network_new(sums->name.label, error);
        ok = network && label_pairs(network, sums, has_rates, error) &&
             add_pairs(network, sums, &readout->groups, least, error) &&
             on_network(context, network, error);
        so_network_free(network);
    }
    empty(blocks);
    return ok;
}

void so_blocks_free(so_blocks *blocks)
{
    empty(blocks);
    so_text_free(&blocks->key);
    free(blocks->items);
}

#include "analysis/pools.h"

#include "analysis/statistics.h"
#include "analysis/units.h"
#include "base/label.h"
#include "base/memory.h"
#include "base/number.h"

#include <inttypes.h>
#include <stdlib.h>

enum { MEAN_RATE_DIGITS = 6 };

static const char *make_key(so_text *key, const so_pool *pool)
{
    key->length = 0;
    so_put_field(key, pool->scope);
    so_put_char(key, '\t');
    so_put_field(key, pool->stimulus);
    so_put_char(key, '\t');
    so_put_pool_name(key,
                     &(so_run_name){.label = pool->label, .rate = pool->rate, .rule = pool->rule});
    return so_text_string(key);
}

/* The copy and its names are one block. */
static so_pool *copy_pool(const so_pool *pool, size_t size)
{
    so_pool copy = *pool;
    const char **names[] = {&copy.label, &copy.scope, &copy.stimulus, &copy.rule};
    size_t count = SO_COUNT(names) - (pool->rule == NULL), length = 0;
    for (size_t i = 0; i < count; i++)
        length += strlen(*names[i]) + 1;
    so_pool *block = calloc(1, size + length);
    if (!block)
        return NULL;
    char *next = (char *)block + size;
    for (size_t i = 0; i < count; i++) {
        const char *name = *names[i];
        *names[i] = next;
        next = stpcpy(next, name) + 1;
    }
    *block = copy;
    return block;
}

static bool find_pool(so_pools *pools, const so_trace_row *row, so_pool **pool, so_error *error)
{
    const char *unnamed = row->is_clamped ? SO_UNNAMED_STIMULUS : SO_NO_STIMULUS;
    const char *stimulus = row->stimulus ? row->stimulus : unnamed;
    so_pool wanted = {.label = row->name.label,
                      .scope = row->scope_name,
                      .rule = row->name.rule,
                      .stimulus = pools->by_stimulus ? stimulus : "",
                      .rate = row->name.rate,
                      .position = row->scope};
    size_t known = pools->pool_keys.count, index;
    if (!SO_RESERVE(pools->pools, pools->pool_capacity, known + 1, error) ||
        !so_names_add(&pools->pool_keys, make_key(&pools->key, &wanted), &index, error))
        return false;
    if (index == known)
        pools->pools[index] = copy_pool(&wanted, pools->pool_size);
    *pool = pools->pools[index];
    if (!*pool || pools->key.failed)
        return so_fail_memory(error);
    (*pool)->position = SO_MIN((*pool)->position, row->scope);
    (*pool)->rates_differ |= (*pool)->rate != wanted.rate;
    return true;
}

static bool open_run(so_pools *pools, const so_trace_row *row, so_error *error)
{
    so_pool *pool;
    if (!find_pool(pools, row, &pool, error) ||
        !SO_RESERVE(pools->runs, pools->run_capacity, pools->run_count + 1, error))
        return false;
    so_pooled_run *run = calloc(1, pools->run_size);
    if (!run)
        return so_fail_memory(error);
    *run = (so_pooled_run){.pool = pool,
                           .replicate = row->name.replicate,
                           .run = row->name.run,
                           .rate = row->name.rate,
                           .provenance = row->name.provenance};
    pools->runs[pools->run_count++] = run;
    pools->open_count++;
    return true;
}

static bool find_by_stimulus(so_pools *pools, const so_trace_row *row, size_t *open,
                             so_error *error)
{
    uint64_t key = (uint64_t)row->scope << 32 | row->stimulus_number;
    if (!so_hash_table_reserve(&pools->open_of, pools->open_count + 1, error))
        return false;
    so_hash_slot *slot = so_hash_table_find(&pools->open_of, key);
    if (!slot->value)
        so_hash_table_set(&pools->open_of, slot, key, pools->open_count + 1);
    *open = slot->value - 1;
    return true;
}

bool so_pools_add(so_pools *pools, const so_trace_row *row, size_t *open, bool *is_new,
                  so_error *error)
{
    if (so_opens_run(row)) {
        pools->open_count = 0;
        so_hash_table_free(&pools->open_of);
    }
    *open = row->scope;
    if (pools->by_stimulus && !find_by_stimulus(pools, row, open, error))
        return false;
    *is_new = *open == pools->open_count;
    if (*is_new && !open_run(pools, row, error))
        return false;
    so_pools_open_run(pools, *open)->cycles[row->phase]++;
    return true;
}

static bool join_equal_rates(so_pools *pools, so_error *error)
{
    for (size_t i = 0; i < pools->pool_keys.count; i++) {
        so_pool *pool = pools->pools[i], by_number = *pool;
        if (!pool->rule || pool->rates_differ)
            continue;
        by_number.rule = NULL;
        size_t found = so_names_find(&pools->pool_keys, make_key(&pools->key, &by_number));
        if (found == SO_NOT_FOUND || pools->pools[found]->merged_into)
            continue;
        so_pool *other = pools->pools[found];
        other->merged_into = pool;
        pool->position = SO_MIN(pool->position, other->position);
        if (pools->merge_pools && !pools->merge_pools(pool, other, error))
            return false;
    }
    for (size_t i = 0; i < pools->run_count; i++)
        if (pools->runs[i]->pool->merged_into)
            pools->runs[i]->pool = pools->runs[i]->pool->merged_into;
    return !pools->key.failed || so_fail_memory(error);
}

static int compare_pools(const so_pool *a, const so_pool *b)
{
    int order = so_compare_labels(a->label, b->label);
    if (order == 0)
        order = (a->rate > b->rate) - (a->rate < b->rate);
    if (order == 0)
        order = (a->position > b->position) - (a->position < b->position);
    if (order == 0)
        order = so_compare_naturally(a->scope, b->scope);
    if (order == 0)
        order = so_compare_naturally(a->stimulus, b->stimulus);
    return order != 0 ? order : strcmp(a->rule ? a->rule : "", b->rule ? b->rule : "");
}

static int compare_runs(const void *first, const void *second)
{
    const so_pooled_run *a = *(so_pooled_run *const *)first, *b = *(so_pooled_run *const *)second;
    if (a->pool != b->pool)
        return compare_pools(a->pool, b->pool);
    if (a->replicate != b->replicate)
        return a->replicate < b->replicate ? -1 : 1;
    return (a->run > b->run) - (a->run < b->run);
}

size_t so_pools_end_of(const so_pools *pools, size_t first)
{
    size_t end = first + 1;
    while (end < pools->run_count && pools->runs[end]->pool == pools->runs[first]->pool)
        end++;
    return end;
}

static bool take_mean_rate(so_pooled_run *const *runs, size_t count, so_error *error)
{
    so_pool *pool = runs[0]->pool;
    so_sample rates = {0};
    for (size_t i = 0; i < count; i++)
        if (i == 0 || runs[i]->replicate != runs[i - 1]->replicate)
            so_sample_add(&rates, runs[i]->rate);
        else if (runs[i]->rate != runs[i - 1]->rate)
            return so_fail(error, SO_BAD_DATA,
                           "the rate %s is both %s and %s for '%s', replicate %" PRIu64
                           "; tell runs with other options apart with the engine's `tag`",
                           pool->rule, so_exact(runs[i - 1]->rate).text,
                           so_exact(runs[i]->rate).text, pool->label, runs[i]->replicate);
    so_parse_real(so_rounded(rates.mean, MEAN_RATE_DIGITS).text, &pool->rate);
    return true;
}

static bool find_units(so_pools *pools, so_error *error)
{
    so_member *members = calloc(pools->run_count, sizeof *members);
    if (!members)
        return so_fail_memory(error);
    for (size_t first = 0, end; first < pools->run_count; first = end) {
        end = so_pools_end_of(pools, first);
        so_pooled_run *const *runs = pools->runs + first;
        for (size_t i = 0; i < end - first; i++)
            members[i] =
                (so_member){.replicate = runs[i]->replicate, .provenance = runs[i]->provenance};
        runs[0]->pool->unit = so_find_units(members, end - first);
        for (size_t i = 0; i < end - first; i++)
            runs[i]->unit = members[i].unit;
    }
    free(members);
    return true;
}

/* The mean rate is taken in the order of the replicates, so that the order of the input cannot
 * change it. It may then change the order of the pools. */
bool so_pools_finish(so_pools *pools, so_error *error)
{
    pools->open_count = 0;
    if (pools->run_count == 0)
        return true;
    if (!join_equal_rates(pools, error))
        return false;
    qsort(pools->runs, pools->run_count, sizeof *pools->runs, compare_runs);
    bool changed = false;
    for (size_t first = 0, end; first < pools->run_count; first = end) {
        end = so_pools_end_of(pools, first);
        if (!pools->runs[first]->pool->rates_differ)
            continue;
        if (!take_mean_rate(pools->runs + first, end - first, error))
            return false;
        changed = true;
    }
    if (changed)
        qsort(pools->runs, pools->run_count, sizeof *pools->runs, compare_runs);
    return find_units(pools, error);
}

/* Says so once for each way in which replicates may be fewer than they seem. */
static void note_units(const so_pools *pools, const so_error *error)
{
    bool noted_nested = false, noted_copies = false;
    for (size_t i = 1; i < pools->run_count; i++) {
        const so_pooled_run *run = pools->runs[i], *before = pools->runs[i - 1];
        if (run->pool != before->pool || run->replicate == before->replicate)
            continue;
        if (run->unit == before->unit && !noted_nested) {
            so_note(error,
                    "some networks of '%s' share their '%s' draw, so intervals and tests are over "
                    "those draws",
                    run->pool->label, run->pool->unit);
            noted_nested = true;
        }
        if (strcmp(run->pool->unit, "run") == 0 && !noted_copies) {
            so_note(error,
                    "the replicates of '%s' come from one network, so intervals and tests speak "
                    "only of the noise between its runs",
                    run->pool->label);
            noted_copies = true;
        }
    }
}

static void note_mean_rates(const so_pools *pools, const so_error *error)
{
    for (size_t i = 0; i < pools->run_count; i++) {
        const so_pool *pool = pools->runs[i]->pool;
        if (pool->rates_differ) {
            so_note(error,
                    "the rate %s differs between the networks of '%s'; a pooled row gives the mean",
                    pool->rule, pool->label);
            return;
        }
    }
}

/* The runs of both pools are in the order of their replicates. */
static bool share_a_network(const so_pools *pools, size_t first, size_t second)
{
    size_t first_end = second, second_end = so_pools_end_of(pools, second);
    while (first < first_end && second < second_end) {
        uint64_t a = pools->runs[first]->replicate, b = pools->runs[second]->replicate;
        if (a == b)
            return true;
        first += a < b;
        second += b < a;
    }
    return false;
}

static void warn_of_unpooled_networks(const so_pools *pools, const so_error *error)
{
    for (size_t first = 0, next;
         first < pools->run_count && (next = so_pools_end_of(pools, first)) < pools->run_count;
         first = next) {
        const so_pool *a = pools->runs[first]->pool, *b = pools->runs[next]->pool;
        if (!a->rule && !b->rule && a->rate != b->rate && strcmp(a->label, b->label) == 0 &&
            !share_a_network(pools, first, next)) {
            so_warn(error,
                    "networks of '%s' ran at different rates, and are not pooled; to pool a scaled "
                    "or auto rate, give a trace that has its #rate marks",
                    a->label);
            return;
        }
    }
}

void so_pools_give_notes(const so_pools *pools, const so_error *error)
{
    note_mean_rates(pools, error);
    note_units(pools, error);
    warn_of_unpooled_networks(pools, error);
}

void so_pools_free(so_pools *pools)
{
    for (size_t i = 0; i < pools->run_count; i++)
        free(pools->runs[i]);
    for (size_t i = 0; i < pools->pool_keys.count; i++) {
        if (pools->pools[i] && pools->release_pool)
            pools->release_pool(pools->pools[i]);
        free(pools->pools[i]);
    }
    so_names_free(&pools->pool_keys);
    so_hash_table_free(&pools->open_of);
    so_text_free(&pools->key);
    free(pools->pools);
    free(pools->runs);
}

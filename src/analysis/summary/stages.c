/* A history is a pipe of runs, each on the network that the one before it saved. Saving adds
 * "/learned=RATE" to the label and numbers the runs as replicates, so a later run's label and
 * replicate say which run came before it. */
#include "analysis/summary/totals.h"

#include "base/label.h"
#include "base/number.h"
#include "base/random.h"

#include <stdlib.h>

/* Pools of runs, by the label that their saved networks got, their scope and their stimulus. */
typedef struct {
    so_names keys;
    struct saving_pool {
        size_t first, end;     /* among the runs */
        uint64_t runs_of_each; /* network */
    } * pools;
    size_t capacity;
    so_text key;
} savers;

static const char *end_key(so_text *key, const so_pool *pool)
{
    so_put_char(key, '\t');
    so_put_field(key, pool->scope);
    so_put_char(key, '\t');
    so_put_field(key, pool->stimulus);
    return so_text_string(key);
}

static bool add_saver(savers *self, const so_pools *pools, size_t first, const char *rate,
                      so_error *error)
{
    const so_pool *pool = pools->runs[first]->pool;
    struct saving_pool saver = {first, so_pools_end_of(pools, first), 1};
    for (size_t i = first; i < saver.end; i++)
        saver.runs_of_each = SO_MAX(saver.runs_of_each, pools->runs[i]->run);
    self->key.length = 0;
    so_put(&self->key, pool->label);
    so_label_add(&self->key, "learned", rate);
    size_t index;
    if (!SO_RESERVE(self->pools, self->capacity, self->keys.count + 1, error) ||
        !so_names_add(&self->keys, end_key(&self->key, pool), &index, error))
        return false;
    self->pools[index] = saver;
    return true;
}

static int by_replicate_and_run(const void *wanted, const void *item)
{
    const so_pooled_run *a = wanted, *b = *(so_pooled_run *const *)item;
    if (a->replicate != b->replicate)
        return a->replicate < b->replicate ? -1 : 1;
    return (a->run > b->run) - (a->run < b->run);
}

/* A tool between the stages may have numbered the replicates anew. The draws then disagree. */
static bool descends_from(const so_provenance *later, const so_provenance *earlier)
{
    if (!later || !earlier || earlier->draw_count == 0 || later->draw_count == SO_MOST_DRAWS)
        return true;
    size_t last = earlier->draw_count - 1;
    return later->draw_count > last && later->draws[last].id == earlier->draws[last].id;
}

/* NULL if the traces lack it. */
static const so_run_totals *find_previous(savers *self, const so_pools *pools,
                                          const so_pooled_run *run, so_label_part learned)
{
    const char *label = run->pool->label;
    self->key.length = 0;
    so_put_bytes(&self->key, label, (size_t)(learned.whole.start - label) + learned.whole.length);
    size_t index = so_names_find(&self->keys, end_key(&self->key, run->pool));
    if (index == SO_NOT_FOUND)
        return NULL;
    struct saving_pool saver = self->pools[index];
    so_pooled_run wanted = {.replicate = (run->replicate - 1) / saver.runs_of_each + 1,
                            .run = (run->replicate - 1) % saver.runs_of_each + 1};
    so_pooled_run *const *found =
        bsearch(&wanted, pools->runs + saver.first, saver.end - saver.first, sizeof *pools->runs,
                by_replicate_and_run);
    if (!found || !descends_from(run->provenance, (*found)->provenance))
        return NULL;
    return (const so_run_totals *)*found;
}

/* NAN if the run has no free cycles before learning. */
static double mean_before(const so_run_totals *run)
{
    const so_phase_totals *before = &run->phase[SO_BEFORE];
    return before->is_clamped ? NAN : so_sample_mean(&before->sample[SO_ENERGY]);
}

static const char *network_key(so_text *key, const so_pooled_run *run)
{
    so_fingerprint fingerprint = run->provenance->fingerprint;
    key->length = 0;
    so_put_count(key, so_hash(fingerprint.wiring, fingerprint.clusters));
    return end_key(key, run->pool);
}

static bool have_one_network(const so_run_totals *a, const so_run_totals *b)
{
    const so_provenance *x = a->run.provenance, *y = b->run.provenance;
    return x && y && x->fingerprint.wiring == y->fingerprint.wiring;
}

/* A lesion changes where a network settles even if it has learned nothing. So the first stage gives
 * the naive energy only as long as the network stays the same. After a lesion it comes from any
 * first stages that the traces have of that lesioned network. */
static bool find_naive_energies(const so_pools *pools, so_error *error)
{
    so_names networks = {0};
    so_text key = {0};
    so_sample *naive = calloc(pools->run_count + 1, sizeof *naive);
    bool ok = naive || so_fail_memory(error);
    for (size_t i = 0; ok && i < pools->run_count; i++) {
        const so_run_totals *run = (const so_run_totals *)pools->runs[i];
        size_t index;
        if (run->stage > 1 || !run->run.provenance || isnan(mean_before(run)))
            continue;
        ok = so_names_add(&networks, network_key(&key, &run->run), &index, error);
        if (ok)
            so_sample_add(&naive[index], mean_before(run));
    }
    for (size_t i = 0; ok && i < pools->run_count; i++) {
        so_run_totals *run = (so_run_totals *)pools->runs[i];
        const so_run_totals *first = run;
        while (first->previous && have_one_network(first->previous, run))
            first = first->previous;
        run->naive = first->stage == 1 ? mean_before(first) : NAN;
        if (first->stage == 1 || !run->run.provenance)
            continue;
        size_t index = so_names_find(&networks, network_key(&key, &run->run));
        if (index != SO_NOT_FOUND)
            run->naive = naive[index].mean;
    }
    ok = ok && (!key.failed || so_fail_memory(error));
    so_names_free(&networks);
    so_text_free(&key);
    free(naive);
    return ok;
}

bool so_link_stages(so_totals *totals, so_error *error)
{
    const so_pools *pools = &totals->pools;
    savers self = {0};
    bool ok = true;
    for (size_t first = 0; ok && first < pools->run_count; first = so_pools_end_of(pools, first)) {
        const so_pool *pool = pools->runs[first]->pool;
        ok = add_saver(&self, pools, first, so_exact(pool->rate).text, error) &&
             (!pool->rule || add_saver(&self, pools, first, pool->rule, error));
    }
    for (size_t i = 0; ok && i < pools->run_count; i++) {
        so_run_totals *run = (so_run_totals *)pools->runs[i];
        so_label_part learned = {0};
        run->stage = 1;
        for (so_label_part part = {0}; so_label_next(run->run.pool->label, &part);)
            if (so_span_is(part.key, "learned")) {
                run->stage++;
                learned = part;
            }
        if (run->stage > 1)
            run->previous = find_previous(&self, pools, &run->run, learned);
        totals->has_stages |= run->previous != NULL;
    }
    ok = ok && (!self.key.failed || so_fail_memory(error));
    so_names_free(&self.keys);
    so_text_free(&self.key);
    free(self.pools);
    return ok && (!totals->has_stages || find_naive_energies(pools, error));
}

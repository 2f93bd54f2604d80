/* The runs of traces, sorted into the pools over which tables take their means. An analysis keeps
 * its own numbers for each run and pool, in structures whose first members are these. */
#ifndef SO_ANALYSIS_POOLS_H
#define SO_ANALYSIS_POOLS_H

#include "analysis/trace.h"

/* The runs of one label in one scope that share a rate, or the rule that gave their rates. */
typedef struct so_pool {
    const char *label, *scope;
    const char *rule;     /* may be NULL */
    const char *stimulus; /* empty unless runs are split by stimulus */
    double rate;          /* in the end, the mean over the networks if their rates differ */
    bool rates_differ;
    size_t position;  /* the earliest at which the scope comes in a run */
    const char *unit; /* in the end, what its independent networks differ in: see units.h */
    struct so_pool *merged_into;
} so_pool;

/* The rows of one run in one scope, and if runs are split by stimulus, under one of those. */
typedef struct {
    so_pool *pool;
    uint64_t replicate, run;
    double rate;
    uint64_t cycles[SO_PHASE_COUNT];
    const so_provenance *provenance; /* the reader's, or NULL */
    uint64_t unit;                   /* in the end, shared by the runs that are not independent */
} so_pooled_run;

static inline so_run_name so_pooled_run_name(const so_pooled_run *run)
{
    return (so_run_name){.label = run->pool->label,
                         .replicate = run->replicate,
                         .run = run->run,
                         .rate = run->rate,
                         .rule = run->pool->rule,
                         .provenance = run->provenance};
}

/* Set the first group of members and zero the rest. */
typedef struct {
    size_t pool_size, run_size; /* of the analysis's structures, which start as zeros */
    bool by_stimulus;

    /* For an analysis that keeps numbers of its own for a pool; otherwise NULL. */
    bool (*merge_pools)(so_pool *pool, so_pool *other, so_error *error);
    void (*release_pool)(so_pool *pool);

    /* In the end they are sorted by label, rate, scope, stimulus, replicate and run. */
    so_pooled_run **runs;
    size_t run_count, run_capacity;
    size_t open_count; /* the last of `runs` that belong to the run being read */

    so_names pool_keys;
    so_pool **pools;
    size_t pool_capacity;
    so_hash_table open_of; /* by scope and stimulus */
    so_text key;
} so_pools;

/* Counts a row, and gives the number from 0 of the open run to which it belongs. `is_new` says
 * whether it is that one's first. A row that opens a run closes all that were open. */
bool so_pools_add(so_pools *pools, const so_trace_row *row, size_t *open, bool *is_new,
                  so_error *error);

static inline so_pooled_run *so_pools_open_run(const so_pools *pools, size_t open)
{
    return pools->runs[pools->run_count - pools->open_count + open];
}

/* Sorts the runs. Where a rule gave all its networks one rate, the runs that were given that rate
 * as a number join them. */
bool so_pools_finish(so_pools *pools, so_error *error);

/* After that: the end of the pool whose first run is `first`. */
size_t so_pools_end_of(const so_pools *pools, size_t first);

/* For tables of pools. Notes where a rate is a mean, and where the replicates are not independent
 * networks. Warns where networks of one label were kept apart because each has a rate of its own
 * that no mark explains. */
void so_pools_give_notes(const so_pools *pools, const so_error *error);

void so_pools_free(so_pools *pools);

#endif

/* Tables with a row for each run, or for each pool of runs. Most of their columns are a number that
 * each run has, and a way to pool it. */
#ifndef SO_ANALYSIS_POOLED_TABLE_H
#define SO_ANALYSIS_POOLED_TABLE_H

#include "analysis/pools.h"
#include "table/results.h"

/* What a row is about: one run, or all the runs of a pool, in a phase or as a whole. */
typedef struct {
    so_pooled_run *const *runs;
    size_t count;
    so_phase phase;
} so_row_runs;

typedef enum {
    SO_RUN_ONLY,  /* the column is left out of the pooled table */
    SO_POOL_ONLY, /* it is left out of the table of runs, and its function does the pooling */
    SO_P_OF_MEAN, /* it is left out too: Student's test of the networks' means against 0 */
    SO_LEAST,
    SO_GREATEST,
    SO_ROOT_MEAN_SQUARE,
    SO_MEAN, /* over the networks, of the mean of each one's runs */

    /* These add the columns NAME_low and NAME_high to the pooled table. */
    SO_MEAN_INTERVAL,
    SO_MEAN_COUNT,
    SO_SHARE_OF_CYCLES,
    SO_SHARE_OF_RUNS,
    SO_MEDIAN
} so_pooling;

/* Defines a column's function. Few need both parameters. */
#define SO_COLUMN(name)                                                                            \
    static double name(so_row_runs of, so_score_kind measure __attribute__((unused)))

/* What a column needs in order to be shown. These combine with |. */
enum { SO_ALWAYS = 0, SO_WITH_TARGET = 1, SO_WITH_GROUND = 2, SO_WITH_STAGES = 4 };

typedef struct {
    const char *name; /* NULL ends a list */
    double (*value)(so_row_runs selection, so_score_kind measure);
    so_score_kind measure;
    so_pooling pooling;
    int digits;
    unsigned needs;
} so_pooled_column;

/* The place of the key `stimulus`, where runs are split by it. Newer columns come after it, so that
 * no released column moves. */
#define SO_STIMULUS_COLUMN                                                                         \
    {                                                                                              \
        .name = "stimulus"                                                                         \
    }

typedef struct {
    const char *kind;
    const so_pooled_column *columns;
    bool by_run, by_phase;
    unsigned has; /* of what columns may need */
} so_pooled_layout;

/* Fills a whole table from finished pools. `commands` are those that made the traces. */
bool so_fill_pooled_table(so_results *results, const so_pooled_layout *layout,
                          const so_pools *pools, const so_names *commands, so_error *error);

/* For a table with other rows. Puts the marks that precede the rows of a pool, and the cells
 * network, rate and scope. */
void so_put_pool_marks(so_results *results, const so_pool *pool);
void so_put_pool_keys(so_results *results, const so_pool *pool);

#endif

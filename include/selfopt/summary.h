/* Summaries of traces: the tables of so-summary(1), which defines their columns.
 *
 *     so_summary *summary = so_summary_new(&error);
 *     so_results *effect = so_results_new(NULL, NULL, &error);
 *     if (summary && effect && so_summary_add_table(summary, SO_EFFECT_TABLE, effect, &error) &&
 *         so_summary_read(summary, file, "trace", &error) && so_summary_finish(summary, &error))
 *         printf("%g\n", so_results_number(effect, 0, "energy_change"));
 *
 * Memory grows with the number of runs, and not with their length. After a failure, a summary can
 * only be freed. */
#ifndef SELFOPT_SUMMARY_H
#define SELFOPT_SUMMARY_H

#include <selfopt/results.h>

SO_BEGIN_PUBLIC

typedef enum {
    SO_SUMMARY_TABLE,     /* a row for each label, rate, scope and phase */
    SO_RUNS_TABLE,        /* for each run, scope and phase */
    SO_EFFECT_TABLE,      /* for each label, rate and scope: after learning against before */
    SO_RUN_EFFECTS_TABLE, /* the same for each run and scope */
    SO_HISTOGRAM_TABLE    /* for each score in a phase */
} so_summary_table;

/* "summary", "runs", "effect", "run-effects" and "histogram", then NULL. */
extern const char *const so_summary_table_names[];

typedef struct so_summary so_summary;

so_summary *so_summary_new(so_error *error);

/* Takes NULL too. */
void so_summary_free(so_summary *summary);

/* All settings come before the first trace is read. */

/* Asks for a table, which so_summary_finish puts in `results`. It is borrowed until then. */
bool so_summary_add_table(so_summary *summary, so_summary_table table, so_results *results,
                          so_error *error);

/* Adds the columns on cycles at or below this energy. */
void so_summary_set_target(so_summary *summary, double energy);

/* Adds the columns that compare each run with its ground, from a table of so-ground(1). It may be
 * called for several tables. */
bool so_summary_read_grounds(so_summary *summary, FILE *file, const char *name, so_error *error);

/* Whether each stimulus gets rows of its own. By default a phase's cycles are taken together. */
void so_summary_set_each_stimulus(so_summary *summary, bool each);

/* Whether to go on, with a note, where shards are missing or an experiment was interrupted. */
void so_summary_set_partial(so_summary *summary, bool partial);

void so_summary_set_progress(so_summary *summary, so_progress *on_progress);

/* Reads traces from the file's present position to its end, and leaves it open. `name` is for
 * messages. Call it once for each file, in any order. It is an error if a run comes twice, or if
 * fingerprints show that two traces, or a trace and its ground, are of different networks. */
bool so_summary_read(so_summary *summary, FILE *file, const char *name, so_error *error);

/* Fills the tables, once. */
bool so_summary_finish(so_summary *summary, so_error *error);

SO_END_PUBLIC

#endif

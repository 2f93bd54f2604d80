/* The attractors that runs end on, and their basins: the tables of so-attractors(1), which defines
 * their columns.
 *
 *     so_attractors *census = so_attractors_new(SO_ATTRACTORS_BY_LABEL, results, &error);
 *     bool ok = census && so_attractors_read(census, file, "trace", &error) &&
 *               so_attractors_finish(census, &error);
 *
 * Memory grows with the number of runs, and not with their length. After a failure, it can only be
 * freed. */
#ifndef SELFOPT_ATTRACTORS_H
#define SELFOPT_ATTRACTORS_H

#include <selfopt/results.h>

SO_BEGIN_PUBLIC

/* What a row is about, besides a scope and a phase. */
typedef enum {
    SO_ATTRACTORS_BY_LABEL,
    SO_ATTRACTORS_BY_RUN,
    SO_ATTRACTORS_BY_ATTRACTOR /* these rows are put as each run ends, and the others at the finish
                                */
} so_attractors_table;

typedef struct so_attractors so_attractors;

/* It borrows `results`. */
so_attractors *so_attractors_new(so_attractors_table table, so_results *results, so_error *error);

/* Takes NULL too. */
void so_attractors_free(so_attractors *attractors);

/* These settings, and the reading, are as in <selfopt/summary.h>. */
void so_attractors_set_each_stimulus(so_attractors *attractors, bool each);
void so_attractors_set_partial(so_attractors *attractors, bool partial);
void so_attractors_set_progress(so_attractors *attractors, so_progress *on_progress);
bool so_attractors_read(so_attractors *attractors, FILE *file, const char *name, so_error *error);

/* Completes the table, once. It notes where a count means little. */
bool so_attractors_finish(so_attractors *attractors, so_error *error);

SO_END_PUBLIC

#endif

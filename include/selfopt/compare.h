/* Tests between conditions, from tables with a row for each network or run. so-compare(1) gives the
 * tests, and the columns of the result.
 *
 *     so_comparison *screen = so_comparison_new("lesion=none", &error);
 *     so_comparison_set_paired(screen, true);
 *     bool ok = so_comparison_add_measure(screen, "gap_closed", &error) &&
 *               so_comparison_read(screen, file, "effects", &error) &&
 *               so_comparison_finish(screen, results, &error);
 *
 * A selector is KEY=VALUE, KEY or !KEY, where KEY names a part of a label or a column. Memory grows
 * with the number of rows. After a failure, a comparison can only be freed. */
#ifndef SELFOPT_COMPARE_H
#define SELFOPT_COMPARE_H

#include <selfopt/results.h>

SO_BEGIN_PUBLIC

typedef struct so_comparison so_comparison;

/* `against` selects the references. */
so_comparison *so_comparison_new(const char *against, so_error *error);

/* Tests slopes in place of differences. `key` is KEY, or KEY=A,B,C to put its values in order. */
so_comparison *so_comparison_new_trend(const char *key, so_error *error);

/* Takes NULL too. */
void so_comparison_free(so_comparison *comparison);

/* Before the first table is read: a column to compare. If none is added, it is gap_closed,
 * energy_change or mean, whichever the table has first, and otherwise every column of numbers. */
bool so_comparison_add_measure(so_comparison *comparison, const char *column, so_error *error);

/* Before the first table is read: leaves out the rows that the selector does not match. Here VALUE
 * may be a list with commas, and KEY!=VALUE is a selector too. */
bool so_comparison_add_filter(so_comparison *comparison, const char *selector, so_error *error);

/* Whether networks from one draw, or else with one replicate number, are pairs. By default they are
 * independent. If it is set before the tables are read, two networks under one label and replicate
 * are an error. */
void so_comparison_set_paired(so_comparison *comparison, bool paired);

/* Reads tables from the file's present position to its end, and leaves it open. `name` is for
 * messages. Call it once for each file. */
bool so_comparison_read(so_comparison *comparison, FILE *file, const char *name, so_error *error);

/* Fills `results`, once. It is an error if no condition has a reference. */
bool so_comparison_finish(so_comparison *comparison, so_results *results, so_error *error);

SO_END_PUBLIC

#endif

/* The numbers of so-measure(1) and so-info(1), whose pages define them.
 *
 *     so_measurement *nodes = so_measurement_new(SO_MEASURE_NODES, &error);
 *     so_measures *found = so_measure(nodes, network, &error);
 *     double rank = so_measures_get(found, "AVAL", "pagerank");
 */
#ifndef SELFOPT_MEASURE_H
#define SELFOPT_MEASURE_H

#include <selfopt/network.h>
#include <selfopt/results.h>

SO_BEGIN_PUBLIC

/* What to measure, and what the rows of the result are. */
typedef enum {
    SO_MEASURE_NETWORK,   /* one row, named "" */
    SO_MEASURE_NODES,     /* the nodes, in order */
    SO_MEASURE_TRIADS,    /* the 16 triads, from "003" to "300" */
    SO_MEASURE_RICH_CLUB, /* the degrees "0", "1", ... that two or more nodes exceed */
    SO_MEASURE_OVERLAP,   /* one row, named by the other network's label */
    SO_MEASURE_SCOPES     /* so-info's table: the scopes, in order */
} so_measure_kind;

/* The settings. */
typedef struct so_measurement so_measurement;

so_measurement *so_measurement_new(so_measure_kind kind, so_error *error);

/* Measures only the edges of this type, and adds it to the label of the result. It is an error for
 * SO_MEASURE_SCOPES. */
bool so_measurement_set_type(so_measurement *measurement, so_edge_type type, so_error *error);

/* Above 10,000 nodes, paths are followed from 1,024 random nodes, and the column "sampled" is 1.
 * `exact` follows them from every node. The seed, 1 by default, chooses the sample. */
void so_measurement_set_exact(so_measurement *measurement, bool exact);
void so_measurement_set_seed(so_measurement *measurement, uint64_t seed);

/* The threads for betweenness, which change no result. The default is 1, and 0 is all the cores. */
void so_measurement_set_threads(so_measurement *measurement, uint64_t threads);

/* The header row that goes with so_measures_write, with tabs and without a line feed. */
const char *so_measurement_header(const so_measurement *measurement);

/* Takes NULL too. */
void so_measurement_free(so_measurement *measurement);

/* The result: a table of numbers with named rows and columns. It outlives the network. */
typedef struct so_measures so_measures;

/* Any kind but SO_MEASURE_OVERLAP. Paths take time in proportion to the edges times the nodes they
 * are followed from, and triangles and triads at most to the edges to the power 1.5. The rest is
 * linear. Calls that need igraph take turns, since it is not thread-safe. */
so_measures *so_measure(const so_measurement *measurement, const so_network *network,
                        so_error *error);

/* For SO_MEASURE_OVERLAP. Nodes are matched by name. Linear in the sizes of the networks. */
so_measures *so_measure_overlap(const so_measurement *measurement, const so_network *network,
                                const so_network *other, so_error *error);

size_t so_measures_row_count(const so_measures *measures);
const char *so_measures_row_name(const so_measures *measures, size_t row);

/* Later releases may add columns at the end. */
size_t so_measures_column_count(const so_measures *measures);
const char *so_measures_column_name(const so_measures *measures, size_t column);

/* The column of this name, by row, or NULL if there is none. An undefined value is NAN. */
const double *so_measures_column(const so_measures *measures, const char *column);

/* One value, by names. A NULL `row` is the first. NAN if there is no such row or column. */
double so_measures_get(const so_measures *measures, const char *row, const char *column);

/* Adds the rows to a table of results, with the marks that say which network they are about. All
 * the rows of one table must come from one measurement, which then completes it. */
bool so_measures_put(const so_measures *measures, so_results *results, so_error *error);
bool so_measurement_finish(const so_measurement *measurement, so_results *results, so_error *error);

/* Writes the rows alone, without header or marks. `name` names the file in a message. */
bool so_measures_write(const so_measures *measures, FILE *file, const char *name, so_error *error);

/* Takes NULL too. */
void so_measures_free(so_measures *measures);

SO_END_PUBLIC

#endif

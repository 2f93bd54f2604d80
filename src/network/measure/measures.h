/* The table that a measurement fills, and how a kind of table is declared. */
#ifndef SO_NETWORK_MEASURE_MEASURES_H
#define SO_NETWORK_MEASURE_MEASURES_H

#include "base/names.h"
#include "network/history.h"
#include "network/measure/simple-graph.h"
#include "table/results.h"

#include <selfopt/measure.h>

enum { SO_MEASURE_DIGITS = 8 };

typedef struct {
    const char *name; /* NULL ends a list */

    /* Sets value[row] for each row where the measure is defined; the others stay NAN. It is NULL
     * in a kind whose `fill` sets the column. */
    bool (*compute)(so_simple_graph *graph, double *value, so_error *error);

    bool is_count; /* written with all its digits */
    bool is_key;   /* it helps to name the row */
} so_measure_column;

typedef struct {
    const so_network *network, *other;
    so_measure_settings settings;
} so_measure_request;

/* A kind has `name_rows` and computes each column from the simple graph, or else has `fill`. */
typedef struct {
    const char *row_heading; /* NULL if the one row has no name */
    const so_measure_column *columns;
    bool (*name_rows)(so_simple_graph *graph, so_names *rows, so_error *error);
    bool (*fill)(const so_measure_request *request, so_measures *measures, so_error *error);
} so_measure_table;

extern const so_measure_table so_network_table, so_nodes_table, so_triads_table, so_rich_club_table,
    so_overlap_table, so_scopes_table;

/* What a table says of a network that it is about. */
typedef struct {
    so_text label; /* terminated, and with the type if the settings have one */
    uint64_t replicate;
    so_fingerprint fingerprint;
    so_history history; /* for the draws */
} so_measured_network;

struct so_measures {
    const so_measure_table *table;
    so_measured_network network, other; /* the second is {0} but in an overlap */
    so_names rows;
    size_t column_count;
    double *values; /* column after column */
};

/* With no rows. */
so_measures *so_measures_new(const so_measure_table *table, const so_measure_request *request,
                             so_error *error);

/* Once the rows are named: makes room for the values, and sets them all to NAN. */
bool so_measures_reserve(so_measures *measures, so_error *error);

static inline double *so_measures_at(const so_measures *measures, size_t row, size_t column)
{
    return &measures->values[column * measures->rows.count + row];
}

/* Begins a table of results with the header of this kind, unless it has been begun. */
bool so_begin_measures(const so_measure_table *table, so_results *results, so_error *error);

/* Fails for a type that does not exist. */
bool so_set_measured_type(so_measure_settings *settings, so_edge_type type, so_error *error);

/* Warns if the network has edges, but none of the chosen type. */
void so_warn_of_absent_type(const so_network *network, so_measure_settings settings,
                            const so_error *error);

/* Puts a network's label as the result has it. */
void so_put_measured_label(so_text *text, const so_network *network, so_measure_settings settings);

#endif

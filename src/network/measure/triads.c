/* The triad census. */
#include "network/measure/measures.h"

static const char *const TRIADS[] = {"003",  "012",  "102", "021D", "021U", "021C", "111D", "111U",
                                     "030T", "030C", "201", "120D", "120U", "120C", "210",  "300"};

static bool census(so_simple_graph *graph, double *value, so_error *error)
{
    if (!so_simple_graph_to_igraph(graph, error) ||
        !so_igraph_ok(igraph_triad_census(&graph->directed, &graph->reals), error))
        return false;
    igraph_vector_copy_to(&graph->reals, value);
    return true;
}

static bool name_rows(so_simple_graph *graph, so_names *rows, so_error *error)
{
    (void)graph;
    for (size_t k = 0; k < SO_COUNT(TRIADS); k++)
        if (!so_names_add(rows, TRIADS[k], NULL, error))
            return false;
    return true;
}

static const so_measure_column COLUMNS[] = {{"count", census, true}, {0}};

const so_measure_table so_triads_table = {"triad", COLUMNS, name_rows, NULL};

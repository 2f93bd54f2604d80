/* The settings of a measurement, and taking one. */
#include "network/measure/measures.h"

#include "base/label.h"
#include "network/stream/stream.h"

#include <stdlib.h>

static const so_measure_table *const TABLES[] = {
    [SO_MEASURE_NETWORK] = &so_network_table, [SO_MEASURE_NODES] = &so_nodes_table,
    [SO_MEASURE_TRIADS] = &so_triads_table,   [SO_MEASURE_RICH_CLUB] = &so_rich_club_table,
    [SO_MEASURE_OVERLAP] = &so_overlap_table, [SO_MEASURE_SCOPES] = &so_scopes_table};

struct so_measurement {
    so_measure_kind kind;
    so_measure_settings settings;
    so_text header;
};

so_measurement *so_measurement_new(so_measure_kind kind, so_error *error)
{
    if ((size_t)kind >= SO_COUNT(TABLES)) {
        so_error_set(error, SO_BAD_USAGE, "there is no kind of measure %d", (int)kind);
        return NULL;
    }
    so_measurement *measurement =
        SO_NEW(so_measurement, error, .kind = kind, .settings = {.seed = 1, .threads = 1});
    if (!measurement)
        return NULL;
    so_text *header = &measurement->header;
    so_put(header, "network\treplicate");
    if (TABLES[kind]->row_heading)
        so_put_format(header, "\t%s", TABLES[kind]->row_heading);
    for (const so_measure_column *column = TABLES[kind]->columns; column->name; column++)
        so_put_format(header, "\t%s", column->name);
    so_put_char(header, '\0');
    if (!header->failed)
        return measurement;
    so_measurement_free(measurement);
    (void)so_fail_memory(error);
    return NULL;
}

bool so_set_measured_type(so_measure_settings *settings, so_edge_type type, so_error *error)
{
    if ((size_t)type > SO_ELECTRICAL)
        return so_fail(error, SO_BAD_USAGE, "there is no type of edge %d", (int)type);
    settings->has_type = true;
    settings->type = type;
    return true;
}

bool so_measurement_set_type(so_measurement *measurement, so_edge_type type, so_error *error)
{
    if (measurement->kind == SO_MEASURE_SCOPES)
        return so_fail(error, SO_BAD_USAGE, "scopes are measured on the edges of every type");
    return so_set_measured_type(&measurement->settings, type, error);
}

void so_measurement_set_exact(so_measurement *measurement, bool exact)
{
    measurement->settings.exact = exact;
}

void so_measurement_set_seed(so_measurement *measurement, uint64_t seed)
{
    measurement->settings.seed = seed;
}

void so_measurement_set_threads(so_measurement *measurement, uint64_t threads)
{
    measurement->settings.threads = threads;
}

const char *so_measurement_header(const so_measurement *measurement)
{
    return measurement->header.bytes;
}

bool so_measurement_finish(const so_measurement *measurement, so_results *results, so_error *error)
{
    return so_begin_measures(TABLES[measurement->kind], results, error) &&
           so_results_end(results, error);
}

void so_measurement_free(so_measurement *measurement)
{
    if (measurement)
        so_text_free(&measurement->header);
    free(measurement);
}

/* A matrix of correlations, or a network that learned on all pairs, has an edge nearly everywhere.
 */
static void warn_if_complete(const so_simple_graph *graph, const so_error *error)
{
    const char *label = so_network_label(graph->network);
    double density = so_density(&graph->edges);

    /* The lesions and shams of a screen share one warning, under the intact network's label. */
    so_label_part lesion;
    int length = (int)strlen(label);
    if (so_label_find(label, "lesion", &lesion) || so_label_find(label, "scale", &lesion))
        length = (int)(lesion.whole.start - label);
    if (so_has_learned_all_pairs(graph->network, &graph->edges))
        so_warn(
            error,
            "%.*s: most of its edges may be pairs that only learning joined, and the measures that "
            "ignore weights count them in full; save it with so-hopfield --save-edges existing, or "
            "thin it with so-select --min-weight",
            length, label);
    else if (graph->nodes >= 4 && density >= 0.95)
        so_warn(error,
                "%.*s: %severy pair of nodes is joined, so the measures that ignore weights say "
                "nothing; thin it first with so-select --min-weight or --density",
                length, label, density < 1 ? "nearly " : "");
}

static bool compute_columns(const so_measure_request *request, so_measures *measures,
                            so_error *error)
{
    const so_measure_table *table = measures->table;
    so_simple_graph graph;
    bool ok = so_simple_graph_init(&graph, request->network, request->settings, error) &&
              table->name_rows(&graph, &measures->rows, error) &&
              so_measures_reserve(measures, error);
    if (ok)
        warn_if_complete(&graph, error);
    for (size_t k = 0; ok && measures->rows.count > 0 && table->columns[k].name; k++) {
        so_report_stage(table->columns[k].name, 0, 1);
        ok = table->columns[k].compute(&graph, so_measures_at(measures, 0, k), error);
    }
    so_simple_graph_free(&graph);
    return ok;
}

void so_warn_of_absent_type(const so_network *network, so_measure_settings settings,
                            const so_error *error)
{
    size_t count = so_network_edge_count(network), e = 0;
    while (e < count && !so_is_of_measured_type(so_network_edges(network)[e], settings))
        e++;
    if (e > 0 && e == count)
        so_warn(error, "%s has no %s edges; choose another `type`, or none",
                so_network_label(network), so_edge_type_names[settings.type]);
}

/* Fails on a weight that is not finite, and says which edges are left out. */
static bool check_network(const so_network *network, const so_measurement *measurement,
                          so_error *error)
{
    so_measure_settings settings = measurement->settings;
    size_t count = so_network_edge_count(network), silent = 0;
    const so_edge *edges = so_network_edges(network);
    for (size_t e = 0; e < count; e++)
        silent += edges[e].weight == 0 && so_is_of_measured_type(edges[e], settings);
    so_warn_of_absent_type(network, settings, error);
    if (silent > 0)
        so_note(error, "%s: %s leave out the edges of weight 0, of which it has %zu",
                so_network_label(network),
                measurement->kind == SO_MEASURE_SCOPES ? "paths" : "the measures", silent);
    return so_network_check_weights(network, error);
}

/* Every kind of measure comes this way, and all but the overlap with no `other`. */
so_measures *so_measure_overlap(const so_measurement *measurement, const so_network *network,
                                const so_network *other, so_error *error)
{
    const so_measure_table *table = TABLES[measurement->kind];
    so_measure_request request = {network, other, measurement->settings};
    if ((measurement->kind == SO_MEASURE_OVERLAP) != (other != NULL)) {
        so_error_set(error, SO_BAD_USAGE, "an overlap takes two networks, and other measures one");
        return NULL;
    }
    if (!check_network(network, measurement, error) ||
        (other && !check_network(other, measurement, error)))
        return NULL;
    so_measures *measures = so_measures_new(table, &request, error);
    if (measures && (table->fill ? table->fill : compute_columns)(&request, measures, error))
        return measures;
    so_measures_free(measures);
    return NULL;
}

so_measures *so_measure(const so_measurement *measurement, const so_network *network,
                        so_error *error)
{
    return so_measure_overlap(measurement, network, NULL, error);
}

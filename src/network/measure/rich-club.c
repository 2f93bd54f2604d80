/* The rich club at k is the nodes whose degree in the skeleton is above k. */
#include "network/measure/measures.h"

#include "base/label.h"
#include "base/number.h"

/* A club needs two nodes, so there is one for each k below the second largest degree. */
static size_t count_clubs(const so_simple_graph *graph)
{
    size_t largest = 0, second = 0;
    for (size_t node = 0; node < graph->nodes; node++) {
        second = SO_MAX(second, SO_MIN(largest, graph->degree[node]));
        largest = SO_MAX(largest, graph->degree[node]);
    }
    return second;
}

/* The plain null model keeps the skeleton's degrees only where edges have no direction. */
static void warn_of_unfit_null(const so_simple_graph *graph, const so_error *error)
{
    const char *label = so_network_label(graph->network);
    bool loses_partners = false;
    for (so_label_part part = {0}; so_label_next(label, &part);)
        if (so_span_is(part.key, "rewire") &&
            !memmem(part.value.start, part.value.length, "partners", strlen("partners")))
            loses_partners = true;
    bool is_undirected = graph->edges.count == 2 * graph->skeleton.count ||
                         (graph->settings.has_type && graph->settings.type == SO_ELECTRICAL);
    if (loses_partners && !is_undirected)
        so_warn(
            error,
            "%s may not have the numbers of partners of its original, and then its clubs are of "
            "other sizes; rewire with the partners kept, as so-rewire(1) describes",
            label);
}

static bool name_rows(so_simple_graph *graph, so_names *rows, so_error *error)
{
    warn_of_unfit_null(graph, error);
    for (size_t k = 0, clubs = count_clubs(graph); k < clubs; k++)
        if (!so_names_add(rows, so_exact((double)k).text, NULL, error))
            return false;
    return true;
}

static size_t node_degree(const so_simple_graph *graph, size_t node)
{
    return graph->degree[node];
}

/* An edge is in each club that holds both its ends. */
static size_t lower_end_degree(const so_simple_graph *graph, size_t edge)
{
    so_weighted_pair pair = graph->skeleton.pair[edge];
    return SO_MIN(graph->degree[pair.from], graph->degree[pair.to]);
}

/* Sets above[k] to the number of items whose degree is above k. */
static void count_above(const so_simple_graph *graph, size_t items,
                        size_t (*degree_of)(const so_simple_graph *, size_t), double *above)
{
    size_t clubs = count_clubs(graph);
    memset(above, 0, clubs * sizeof *above);
    for (size_t item = 0; item < items; item++) {
        size_t clubs_joined = SO_MIN(degree_of(graph, item), clubs);
        if (clubs_joined > 0)
            above[clubs_joined - 1]++;
    }
    for (size_t k = clubs; k-- > 1;)
        above[k - 1] += above[k];
}

static bool nodes(so_simple_graph *graph, double *value, so_error *error)
{
    (void)error;
    count_above(graph, graph->nodes, node_degree, value);
    return true;
}

static bool edges(so_simple_graph *graph, double *value, so_error *error)
{
    (void)error;
    count_above(graph, graph->skeleton.count, lower_end_degree, value);
    return true;
}

static bool coefficient(so_simple_graph *graph, double *value, so_error *error)
{
    size_t clubs = count_clubs(graph);
    double *members = SO_TAKE(&graph->arena, clubs, double);
    if (!members)
        return so_fail_memory(error);
    nodes(graph, members, error);
    edges(graph, value, error);
    for (size_t k = 0; k < clubs; k++)
        value[k] /= members[k] * (members[k] - 1) / 2;
    return true;
}

static const so_measure_column COLUMNS[] = {{"nodes", .compute = nodes, .is_count = true},
                                            {"coefficient", .compute = coefficient},
                                            {"edges", .compute = edges, .is_count = true},
                                            {0}};

const so_measure_table so_rich_club_table = {"degree", COLUMNS, name_rows, NULL};

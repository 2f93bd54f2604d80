#include "network/clusters.h"

#include "base/memory.h"
#include "base/number.h"
#include "network/internal.h"
#include "network/sample.h"

#include <math.h>

bool so_require_clusters(const so_network *network, const char *purpose, so_error *error)
{
    return network->partition.cluster_count > 0 ||
           so_fail(error, SO_BAD_DATA,
                   "%s: %s needs clusters, and there are none; give it some with so-cluster",
                   network->label, purpose);
}

bool so_number_clusters(so_network *network, const size_t *group, so_error *error)
{
    so_arena arena = {0};
    so_number_text *numbers = SO_TAKE(&arena, network->nodes.count, so_number_text);
    const char **names = SO_TAKE(&arena, network->nodes.count, const char *);
    for (size_t node = 0; !arena.failed && node < network->nodes.count; node++) {
        so_format_count(numbers[node].text, group[node] + 1);
        names[node] = numbers[node].text;
    }
    bool ok =
        arena.failed ? so_fail_memory(error) : so_network_set_clusters(network, names, NULL, error);
    so_arena_free(&arena);
    return ok;
}

bool so_shuffle_clusters(so_network *network, uint64_t seed, so_error *error)
{
    if (!so_require_clusters(network, "`shuffle`", error))
        return false;
    so_random random = so_random_stream(seed, "cluster", network->label, network->replicate, 0);
    so_network_note_draw(network, "shuffle", random);
    for (size_t node = 0; node < network->nodes.count; node++)
        so_draw_next(&random, network->partition.cluster_of, node, network->nodes.count);
    return so_network_extend_label(network, "shuffle", NULL, error);
}

double so_largest_weight(const so_network *network)
{
    double largest = 0;
    for (size_t e = 0; e < network->edge_count; e++)
        largest = SO_MAX(largest, fabs(network->edges[e].weight));
    return largest;
}

static double modularity_of(const so_network *network, double unit, double *strength)
{
    double total = 0, inside = 0, expected = 0;
    for (size_t e = 0; e < network->edge_count; e++) {
        so_edge edge = network->edges[e];
        double weight = fabs(edge.weight) / unit;
        strength[network->partition.cluster_of[edge.source]] += weight;
        strength[network->partition.cluster_of[edge.target]] += weight;
        inside += so_is_between_clusters(network, edge) ? 0 : weight;
        total += weight;
    }
    for (size_t cluster = 1; cluster <= network->partition.cluster_count; cluster++)
        expected += pow(strength[cluster] / (2 * total), 2);
    return network->partition.cluster_count == 1 ? 0 : inside / total - expected;
}

bool so_modularity(const so_network *network, double *modularity, so_error *error)
{
    double unit = so_largest_weight(network);
    so_arena arena = {0};
    double *strength = SO_TAKE(&arena, network->partition.cluster_count + 1, double);
    if (!strength)
        return so_fail_memory(error);
    bool is_defined = network->partition.cluster_count > 0 && unit > 0;
    *modularity = is_defined ? modularity_of(network, unit, strength) : NAN;
    so_arena_free(&arena);
    return true;
}

/* The learning rates that a network's size suggests. */
#include "network/internal.h"

#include "base/memory.h"

#include <math.h>

double so_scaled_rate(size_t edges)
{
    return 5588 / (100000 * (double)SO_MAX(edges, 1));
}

static so_network_size intact_size(const so_network *network)
{
    if (network->intact.nodes > 0)
        return network->intact;
    size_t count;
    const so_edge *edges = so_network_scored_edges(network, &count);
    so_network_size size = {network->nodes.count, count, 0, 0};
    for (size_t e = 0; e < count; e++) {
        size.strength += fabs(edges[e].weight);
        size.largest = SO_MAX(size.largest, fabs(edges[e].weight));
    }
    return size;
}

double so_network_scaled_rate(const so_network *network)
{
    size_t edges = network->intact.edges;
    if (network->intact.nodes == 0)
        so_network_scored_edges(network, &edges);
    return so_scaled_rate(edges);
}

double so_network_auto_rate(const so_network *network, uint64_t learning_cycles)
{
    so_network_size size = intact_size(network);
    double nodes = (double)SO_MAX(size.nodes, 1);
    return 2 * size.strength / (nodes * nodes * (double)SO_MAX(learning_cycles, 1));
}

double so_network_auto_cap(const so_network *network)
{
    double largest = intact_size(network).largest;
    return largest > 0 ? largest : 1;
}

double so_network_mean_weight(const so_network *network)
{
    so_network_size size = intact_size(network);
    return size.strength / (double)SO_MAX(size.edges, 1);
}

void so_network_hold_rates(so_network *network, const so_network *intact)
{
    network->intact = intact_size(intact);
}

bool so_network_lost_nodes(const so_network *network)
{
    return network->intact.nodes > so_network_node_count(network);
}

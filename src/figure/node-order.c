#include "figure/node-order.h"

#include "figure/drawing/figure.h"

#include <stdlib.h>

typedef struct {
    size_t parent, cluster, size;
} cluster_entry;

static int compare(const void *first, const void *second)
{
    const cluster_entry *a = first, *b = second;
    if (a->parent != b->parent)
        return a->parent < b->parent ? -1 : 1;
    return (a->cluster > b->cluster) - (a->cluster < b->cluster);
}

so_order so_order_nodes(const so_network *network, so_arena *lasting, so_arena *passing)
{
    size_t nodes = so_network_node_count(network), scopes = so_network_cluster_count(network) + 1;
    so_order order = {SO_TAKE(passing, nodes, size_t), SO_TAKE(passing, nodes, size_t),
                      SO_TAKE(lasting, scopes, so_stretch), 0};
    cluster_entry *clusters = SO_TAKE(passing, scopes, cluster_entry);
    size_t *stretch_of_cluster = SO_TAKE(passing, scopes, size_t);
    if (passing->failed || lasting->failed)
        return order;
    for (size_t node = 0; node < nodes; node++) {
        size_t cluster = so_network_cluster_of(network, node);
        clusters[cluster] = (cluster_entry){so_network_parent_of(network, node), cluster,
                                            clusters[cluster].size + 1};
    }
    qsort(clusters, scopes, sizeof *clusters, compare);
    for (size_t i = 0, first = 0; i < scopes; first += clusters[i++].size) {
        size_t cluster = clusters[i].cluster;
        if (clusters[i].size == 0)
            continue;
        stretch_of_cluster[cluster] = order.stretch_count;
        order.stretches[order.stretch_count++] = (so_stretch){
            cluster ? so_arena_format(lasting, "%s", so_network_scope_name(network, cluster))
                    : NULL,
            first, 0};
    }
    for (size_t node = 0; node < nodes; node++) {
        order.stretch_of[node] = stretch_of_cluster[so_network_cluster_of(network, node)];
        so_stretch *stretch = &order.stretches[order.stretch_of[node]];
        order.place[node] = stretch->first + stretch->count++;
    }
    return order;
}

#include "network/clusters.h"

#include "base/memory.h"
#include "base/number.h"
#include "network/internal.h"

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

/* Reads a network, and prints the length of the map that each of the two Infomap searches finds. */
#include "network/community/methods.h"

#include <selfopt/stream.h>

#include <math.h>
#include <time.h>

static double seconds_since(clock_t start)
{
    return (double)(clock() - start) / CLOCKS_PER_SEC;
}

static bool compare(const so_weighted_pairs *pairs, const double *size, size_t *group,
                    so_arena *arena, so_error *error)
{
    so_random random = so_random_stream(1, "bench", "map", 1, 0);
    so_random_walk walk;
    double bits;
    clock_t start = clock();
    if (!so_walk_on(pairs, size, &walk, arena, error) ||
        !so_infomap(pairs, size, &random, group, &bits, error) ||
        !so_map_length(&walk, group, &bits, error))
        return false;
    printf("igraph's search %.4f bits in %.2f s, ", bits, seconds_since(start));
    start = clock();
    if (!so_shorten_map(&walk, so_search_trials(pairs), &random, group, error) ||
        !so_map_length(&walk, group, &bits, error))
        return false;
    printf("the bounded one %.4f bits in %.2f s\n", bits, seconds_since(start));
    return true;
}

static bool run(const so_network *network, so_arena *arena, so_error *error)
{
    size_t nodes = so_network_node_count(network);
    so_weighted_pairs pairs = so_weighted_pairs_take(arena, nodes, so_network_edge_count(network));
    double *size = SO_TAKE(arena, nodes, double);
    size_t *group = SO_TAKE(arena, nodes, size_t);
    if (arena->failed)
        return so_fail_memory(error);
    for (size_t node = 0; node < nodes; node++)
        size[node] = 1;
    for (size_t e = 0; e < so_network_edge_count(network); e++) {
        so_edge edge = so_network_edges(network)[e];
        so_add_directed_pair(&pairs, edge.source, edge.target, fabs(edge.weight));
    }
    return so_weighted_pairs_merge(&pairs, error) && compare(&pairs, size, group, arena, error);
}

int main(void)
{
    so_error error = {0};
    so_arena arena = {0};
    so_network *network = NULL;
    so_reader *reader = so_reader_new(stdin, "stdin", &error);
    bool ok = reader && so_reader_next(reader, &network, &error) && network &&
              run(network, &arena, &error);
    if (!ok)
        fprintf(stderr, "map-lengths: %s\n", error.message);
    so_arena_free(&arena);
    so_network_free(network);
    so_reader_free(reader);
    return !ok;
}

/* The triad census. Only the triangles are visited, and the other triads follow from the degrees.
 * igraph visits every connected triad, which costs the square of a hub's degree. */
#include "network/measure/measures.h"

#include "network/measure/algorithms.h"

static const char *const TRIADS[] = {"003",  "012",  "102", "021D", "021U", "021C", "111D", "111U",
                                     "030T", "030C", "201", "120D", "120U", "120C", "210",  "300"};

/* How one node is joined to another. */
enum { APART, SENDS, RECEIVES, MUTUAL };
static const uint8_t REVERSED[SO_PAIR_KINDS] = {APART, RECEIVES, SENDS, MUTUAL};

/* The place in TRIADS of the nodes a, b and c, by the kinds of (b, c), (a, c) and (a, b). */
static const uint8_t TRIAD_OF[SO_PAIR_KINDS][SO_PAIR_KINDS][SO_PAIR_KINDS] = {
    {{0, 1, 1, 2}, {1, 3, 5, 7}, {1, 5, 4, 6}, {2, 7, 6, 10}},
    {{1, 5, 3, 7}, {4, 8, 8, 12}, {5, 9, 8, 13}, {6, 13, 11, 14}},
    {{1, 4, 5, 6}, {5, 8, 9, 13}, {3, 8, 8, 11}, {7, 12, 13, 14}},
    {{2, 6, 7, 10}, {6, 11, 13, 14}, {7, 13, 12, 14}, {10, 14, 14, 15}}};

/* The count of the triad in which a node has these two kinds of pair, and the others are apart. */
static int64_t *open_triad(int64_t *count, unsigned first, unsigned second)
{
    return &count[TRIAD_OF[APART][second][first]];
}

/* The skeleton's pairs, with their kinds for weights. */
static bool find_kinds(so_simple_graph *graph, so_weighted_pairs *pairs, so_error *error)
{
    *pairs = so_weighted_pairs_take(&graph->arena, graph->nodes, graph->edges.count);
    if (graph->arena.failed)
        return so_fail_memory(error);
    for (size_t k = 0; k < graph->edges.count; k++) {
        so_weighted_pair edge = graph->edges.pair[k];
        so_add_undirected_pair(pairs, edge.from, edge.to, edge.from < edge.to ? SENDS : RECEIVES);
    }
    return so_weighted_pairs_sum(pairs, error);
}

typedef struct {
    int64_t of_kind[SO_PAIR_KINDS];
} partners;

/* Counts the triads of one pair and of two as if there were no triangles. `met` starts at 0. */
static void count_open(const so_simple_graph *graph, const so_weighted_pairs *pairs, partners *met,
                       int64_t *count)
{
    for (const so_weighted_pair *pair = pairs->pair; pair < pairs->pair + pairs->count; pair++) {
        unsigned kind = (unsigned)pair->weight;
        *open_triad(count, kind, APART) +=
            (int64_t)graph->nodes - (int64_t)(graph->degree[pair->from] + graph->degree[pair->to]);
        for (unsigned other = SENDS; other <= MUTUAL; other++) {
            *open_triad(count, kind, other) += met[pair->from].of_kind[other];
            *open_triad(count, REVERSED[kind], other) += met[pair->to].of_kind[other];
        }
        met[pair->from].of_kind[kind]++;
        met[pair->to].of_kind[REVERSED[kind]]++;
    }
}

/* count_open took each corner of a triangle for an open triad. For each side, it also took the
 * third node away twice, as a partner of both ends. */
static void close_triangles(unsigned ab, unsigned ac, unsigned bc, int64_t triangles,
                            int64_t *count)
{
    count[TRIAD_OF[bc][ac][ab]] += triangles;
    *open_triad(count, ab, ac) -= triangles;
    *open_triad(count, REVERSED[ab], bc) -= triangles;
    *open_triad(count, REVERSED[ac], REVERSED[bc]) -= triangles;
    *open_triad(count, ab, APART) += triangles;
    *open_triad(count, ac, APART) += triangles;
    *open_triad(count, bc, APART) += triangles;
}

static bool census(so_simple_graph *graph, double *value, so_error *error)
{
    so_weighted_pairs pairs;
    so_triangle_counts triangles;
    int64_t count[SO_COUNT(TRIADS)] = {0};
    partners *met = SO_TAKE(&graph->arena, graph->nodes, partners);
    if (!find_kinds(graph, &pairs, error) ||
        !so_count_triangles(&pairs, REVERSED, &triangles, error))
        return false;
    count_open(graph, &pairs, met, count);
    for (unsigned ab = SENDS; ab <= MUTUAL; ab++)
        for (unsigned ac = SENDS; ac <= MUTUAL; ac++)
            for (unsigned bc = SENDS; bc <= MUTUAL; bc++)
                close_triangles(ab, ac, bc, (int64_t)triangles.count[ab][ac][bc], count);
    __int128 nodes = graph->nodes, empty = nodes * (nodes - 1) * (nodes - 2) / 6;
    for (size_t triad = 1; triad < SO_COUNT(TRIADS); triad++) {
        value[triad] = (double)count[triad];
        empty -= count[triad];
    }
    value[0] = (double)empty;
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

static const so_measure_column COLUMNS[] = {{"count", .compute = census, .is_count = true}, {0}};

const so_measure_table so_triads_table = {"triad", COLUMNS, name_rows, NULL};

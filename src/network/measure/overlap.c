/* How alike two networks are. Edges and clusters are compared among the nodes that both have. */
#include "network/measure/measures.h"

#include "network/community/methods.h"
#include "network/correlation.h"

#include <math.h>

enum {
    OTHER_REPLICATE,
    SHARED_NODES,
    SHARED_EDGES,
    NODE_JACCARD,
    EDGE_JACCARD,
    WEIGHT_CORRELATION,
    ADJUSTED_RAND,
    MUTUAL_INFORMATION,
    SIGNED_CORRELATION,
    COLUMN_COUNT
};

static const so_measure_column COLUMNS[COLUMN_COUNT + 1] = {
    [OTHER_REPLICATE] = {.name = "other_replicate", .is_count = true, .is_key = true},
    [SHARED_NODES] = {.name = "shared_nodes", .is_count = true},
    [SHARED_EDGES] = {.name = "shared_edges", .is_count = true},
    [NODE_JACCARD] = {.name = "node_jaccard"},
    [EDGE_JACCARD] = {.name = "edge_jaccard"},
    [WEIGHT_CORRELATION] = {.name = "weight_correlation"},
    [ADJUSTED_RAND] = {.name = "adjusted_rand"},
    [MUTUAL_INFORMATION] = {.name = "mutual_information"},
    [SIGNED_CORRELATION] = {.name = "signed_correlation"}};

/* One of the two networks. */
typedef struct {
    const so_network *network;
    size_t *shared_number; /* by node: its number among the shared nodes, or SO_NOT_FOUND */
    so_weighted_pairs edges, signed_edges; /* the same pairs */
} side;

static side start_side(const so_network *network, so_arena *arena)
{
    size_t nodes = so_network_node_count(network);
    side self = {.network = network, .shared_number = SO_TAKE(arena, nodes, size_t)};
    for (size_t node = 0; self.shared_number && node < nodes; node++)
        self.shared_number[node] = SO_NOT_FOUND;
    return self;
}

static size_t match_nodes(const side *a, const side *b)
{
    size_t shared = 0;
    for (size_t node = 0; node < so_network_node_count(a->network); node++) {
        size_t match = so_network_find_node(b->network, so_network_node_name(a->network, node));
        if (match != SO_NOT_FOUND)
            a->shared_number[node] = b->shared_number[match] = shared++;
    }
    return shared;
}

static double jaccard(size_t shared, size_t in_a, size_t in_b)
{
    return in_a + in_b > 0 ? (double)shared / (double)(in_a + in_b - shared) : NAN;
}

static uint64_t sort_key(so_weighted_pair pair)
{
    return (uint64_t)pair.from << 32 | pair.to;
}

/* Sets *shared to the number of pairs that both lists have, and correlates their weights. */
static bool correlate(const so_weighted_pairs *a, const so_weighted_pairs *b, size_t *shared,
                      double *correlation, so_error *error)
{
    so_arena arena = {0};
    double *weight_in_a = SO_TAKE(&arena, a->count, double);
    double *weight_in_b = SO_TAKE(&arena, a->count, double);
    bool ok = !arena.failed || so_fail_memory(error);
    *shared = 0;
    for (size_t i = 0, j = 0; ok && i < a->count && j < b->count;) {
        uint64_t key_in_a = sort_key(a->pair[i]), key_in_b = sort_key(b->pair[j]);
        if (key_in_a == key_in_b) {
            weight_in_a[*shared] = a->pair[i].weight;
            weight_in_b[(*shared)++] = b->pair[j].weight;
        }
        i += key_in_a <= key_in_b;
        j += key_in_b <= key_in_a;
    }
    if (ok)
        *correlation = so_correlation(weight_in_a, weight_in_b, *shared);
    so_arena_free(&arena);
    return ok;
}

/* Beside a network that never learned and is as dense, the pairs were most likely there before. */
static void warn_of_learned_pairs(const side *self, const side *other, const so_error *error)
{
    bool was_dense = !so_has_learned_all_pairs(other->network, &other->edges) &&
                     (double)other->edges.count > 0.9 * (double)self->edges.count;
    if (so_has_learned_all_pairs(self->network, &self->edges) && !was_dense)
        so_warn(
            error,
            "%s joins most pairs of nodes, as a network saved with all pairs does, so it shares "
            "nearly every edge of any other and seems closer than it is; save it with so-hopfield "
            "--save-edges existing",
            so_network_label(self->network));
}

static bool compare_edges(const side *a, const side *b, double *value, so_error *error)
{
    size_t shared;
    if (!correlate(&a->edges, &b->edges, &shared, &value[WEIGHT_CORRELATION], error) ||
        !correlate(&a->signed_edges, &b->signed_edges, &shared, &value[SIGNED_CORRELATION], error))
        return false;
    value[SHARED_EDGES] = (double)shared;
    value[EDGE_JACCARD] = jaccard(shared, a->edges.count, b->edges.count);
    warn_of_learned_pairs(a, b, error);
    warn_of_learned_pairs(b, a, error);
    return true;
}

static bool list_edges(side *self, so_measure_settings settings, size_t shared, so_arena *arena,
                       so_error *error)
{
    return so_simple_edges(self->network, settings, self->shared_number, shared, &self->edges,
                           arena, error) &&
           so_signed_edges(self->network, settings, self->shared_number, shared,
                           &self->signed_edges, arena, error);
}

/* The cluster of each shared node, with the clusters numbered from 0 as they are met. */
static size_t *shared_groups(const side *self, size_t shared, so_arena *arena)
{
    size_t *group = SO_TAKE(arena, shared, size_t), groups = 0;
    size_t *met_as = SO_TAKE(arena, so_network_cluster_count(self->network) + 1, size_t);
    for (size_t node = 0; !arena->failed && node < so_network_node_count(self->network); node++)
        if (self->shared_number[node] != SO_NOT_FOUND) {
            size_t cluster = so_network_cluster_of(self->network, node);
            if (met_as[cluster] == 0)
                met_as[cluster] = ++groups;
            group[self->shared_number[node]] = met_as[cluster] - 1;
        }
    return group;
}

static bool compare_clusters(const side *a, const side *b, size_t shared, double *value,
                             so_arena *arena, so_error *error)
{
    if (shared < 2 || !so_network_cluster_count(a->network) ||
        !so_network_cluster_count(b->network))
        return true;
    const size_t *in_a = shared_groups(a, shared, arena), *in_b = shared_groups(b, shared, arena);
    so_agreement agreement;
    if (arena->failed)
        return so_fail_memory(error);
    if (!so_compare_groups(in_a, in_b, shared, &agreement, error))
        return false;
    value[ADJUSTED_RAND] = agreement.adjusted_rand;
    value[MUTUAL_INFORMATION] = agreement.mutual_information;
    return true;
}

static bool compare(const so_measure_request *request, double *value, so_arena *arena,
                    so_error *error)
{
    side a = start_side(request->network, arena), b = start_side(request->other, arena);
    if (arena->failed)
        return so_fail_memory(error);
    size_t shared = match_nodes(&a, &b);
    if (2 * shared < SO_MIN(so_network_node_count(a.network), so_network_node_count(b.network)))
        so_warn(error,
                "%s and %s have only %zu nodes in common, and edges and clusters are compared "
                "among those alone; check that both name their nodes alike",
                so_network_label(a.network), so_network_label(b.network), shared);
    value[OTHER_REPLICATE] = (double)so_network_replicate(b.network);
    value[SHARED_NODES] = (double)shared;
    value[NODE_JACCARD] =
        jaccard(shared, so_network_node_count(a.network), so_network_node_count(b.network));
    return list_edges(&a, request->settings, shared, arena, error) &&
           list_edges(&b, request->settings, shared, arena, error) &&
           compare_edges(&a, &b, value, error) &&
           compare_clusters(&a, &b, shared, value, arena, error);
}

static bool fill(const so_measure_request *request, so_measures *measures, so_error *error)
{
    so_arena arena = {0};
    bool ok = so_names_add(&measures->rows, measures->other.label.bytes, NULL, error) &&
              so_measures_reserve(measures, error) &&
              compare(request, measures->values, &arena, error);
    so_arena_free(&arena);
    return ok;
}

const so_measure_table so_overlap_table = {"other", COLUMNS, NULL, fill};

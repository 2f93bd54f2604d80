#include <selfopt/community.h>

#include "base/grouping.h"
#include "base/number.h"
#include "network/clusters.h"
#include "network/community/methods.h"
#include "network/internal.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

static const char *const METHODS[] = {"leiden", "infomap", NULL};

struct so_detection {
    so_detection_method method;
    double resolution; /* of Leiden; 0 means 1, and stays out of the label */
    bool keep_pairs, is_signed;
    uint64_t seed;
};

/* Without clear clusters, the time of igraph's search grows as the square of the size. */
enum { MOST_PAIRS_FOR_IGRAPHS_INFOMAP = 200000 };

/* Detection works on units. A unit is one node, or a left and a right partner. */
typedef struct {
    so_network *network;
    const so_detection *detection;
    size_t *unit, *group, *former_group; /* by node */
    size_t *unit_group;
    double *unit_size;
    so_keyed *sizes;         /* of each group: minus its size, and its first node */
    so_weighted_pairs pairs; /* of units */

    /* For the note. What concerns the former partition is NAN if there was none. */
    size_t partner_units;
    double modularity, signed_modularity, former_modularity;
    so_agreement agreement;
} detector;

const char *const *so_detection_method_names(void)
{
    return METHODS;
}

so_detection *so_detection_new(so_detection_method method, so_error *error)
{
    if (method != SO_LEIDEN && method != SO_INFOMAP) {
        so_error_set(error, SO_BAD_USAGE, "there is no method of detection %d", (int)method);
        return NULL;
    }
    return SO_NEW(so_detection, error, .method = method, .seed = 1);
}

bool so_detection_set_resolution(so_detection *detection, double resolution, so_error *error)
{
    if (detection->method != SO_LEIDEN)
        return so_fail(error, SO_BAD_USAGE, "`resolution` needs `detect leiden`");
    if (!isfinite(resolution) || resolution <= 0)
        return so_fail(error, SO_BAD_USAGE, "`resolution` must be a number above 0");
    detection->resolution = resolution;
    return true;
}

bool so_detection_set_signed(so_detection *detection, bool is_signed, so_error *error)
{
    if (is_signed && detection->method != SO_LEIDEN)
        return so_fail(error, SO_BAD_USAGE,
                       "a random walk has no negative steps, so `signed` needs `detect leiden`");
    detection->is_signed = is_signed;
    return true;
}

void so_detection_set_keep_pairs(so_detection *detection, bool keep_pairs)
{
    detection->keep_pairs = keep_pairs;
}

void so_detection_set_seed(so_detection *detection, uint64_t seed)
{
    detection->seed = seed;
}

void so_detection_free(so_detection *detection)
{
    free(detection);
}

/* The node whose name has "right" where this one's ends in "left", or SO_NOT_FOUND. */
static size_t right_partner(const so_network *network, size_t node, so_text *scratch)
{
    static const char *const sides[][2] = {
        {"L", "R"}, {"_l", "_r"}, {"left", "right"}, {"Left", "Right"}, {"LEFT", "RIGHT"}};
    const char *name = so_network_node_name(network, node);
    for (size_t k = 0, length = strlen(name); k < SO_COUNT(sides); k++) {
        size_t ending = strlen(sides[k][0]);
        if (length <= ending || !so_equal(name + length - ending, sides[k][0]))
            continue;
        scratch->length = 0;
        so_put_bytes(scratch, name, length - ending);
        so_put(scratch, sides[k][1]);
        return so_network_find_node(network, so_text_string(scratch));
    }
    return SO_NOT_FOUND;
}

static bool make_units(detector *self, so_error *error)
{
    size_t nodes = self->network->nodes.count, units = 0;
    so_text scratch = {0};
    for (size_t node = 0; node < nodes; node++)
        self->unit[node] = SO_NOT_FOUND;
    for (size_t node = 0; self->detection->keep_pairs && node < nodes; node++) {
        size_t partner = right_partner(self->network, node, &scratch);
        if (partner != SO_NOT_FOUND)
            self->unit[node] = self->unit[partner] = units++;
    }
    self->partner_units = units;
    for (size_t node = 0; node < nodes; node++) {
        if (self->unit[node] == SO_NOT_FOUND)
            self->unit[node] = units++;
        self->unit_size[self->unit[node]]++;
    }
    self->pairs.nodes = units;
    bool ok = !scratch.failed || so_fail_memory(error);
    so_text_free(&scratch);
    return ok && (!self->detection->keep_pairs || self->partner_units > 0 ||
                  so_fail(error, SO_BAD_DATA,
                          "%s: no two names differ only in a final L and R, or left and right; "
                          "leave out `keep-pairs`",
                          self->network->label));
}

/* Leiden's randomness is on an absolute scale, so the mean |weight| is brought to 1. */
static bool join_units(detector *self, so_error *error)
{
    so_weighted_pairs *pairs = &self->pairs;
    double largest = so_largest_weight(self->network), total = 0;
    for (size_t e = 0; largest > 0 && e < self->network->edge_count; e++) {
        so_edge edge = self->network->edges[e];
        double weight = (self->detection->is_signed ? edge.weight : fabs(edge.weight)) / largest;
        if (self->detection->method == SO_LEIDEN)
            so_add_undirected_pair(pairs, self->unit[edge.source], self->unit[edge.target], weight);
        else
            so_add_directed_pair(pairs, self->unit[edge.source], self->unit[edge.target], weight);
        total += fabs(weight);
    }
    if (!so_weighted_pairs_merge(pairs, error))
        return false;
    for (size_t k = 0; k < pairs->count; k++)
        pairs->pair[k].weight *= (double)pairs->count / total;
    return pairs->count > 0 ||
           so_fail(error, SO_BAD_DATA, "%s: there are no edges to detect clusters from",
                   self->network->label);
}

/* A search can stall on many small groups where one group gives a shorter description. */
static bool prefer_one_group(detector *self, const so_random_walk *walk, so_arena *arena,
                             so_error *error)
{
    size_t *together = SO_TAKE(arena, self->pairs.nodes, size_t);
    double bits, bits_together;
    bool ok = (together || so_fail_memory(error)) &&
              so_map_length(walk, self->unit_group, &bits, error) &&
              so_map_length(walk, together, &bits_together, error);
    if (ok && bits_together < bits)
        memcpy(self->unit_group, together, self->pairs.nodes * sizeof *together);
    return ok;
}

/* Whichever search runs, it shortens the description of the same walk. */
static bool run_infomap(detector *self, so_random *random, so_error *error)
{
    const so_weighted_pairs *pairs = &self->pairs;
    double bits;
    bool uses_igraph =
        so_infomap_shares_our_walk() && pairs->count <= MOST_PAIRS_FOR_IGRAPHS_INFOMAP;
    so_arena arena = {0};
    so_random_walk walk;
    bool ok = so_walk_on(pairs, self->unit_size, &walk, &arena, error);
    if (ok && uses_igraph)
        ok = so_infomap(pairs, self->unit_size, random, self->unit_group, &bits, error);
    else if (ok)
        ok = so_shorten_map(&walk, so_search_trials(pairs), random, self->unit_group, error);
    ok = ok && prefer_one_group(self, &walk, &arena, error);
    so_arena_free(&arena);
    return ok;
}

static bool group_units(detector *self, so_error *error)
{
    const so_detection *detection = self->detection;
    so_random random = so_random_stream(detection->seed, "cluster", self->network->label,
                                        self->network->replicate, 0);
    so_network_note_draw(self->network, "detect", random);
    if (detection->method == SO_INFOMAP)
        return run_infomap(self, &random, error);
    double resolution = detection->resolution > 0 ? detection->resolution : 1;
    if (detection->is_signed)
        return so_signed_leiden(&self->pairs, resolution, &random, self->unit_group,
                                &self->signed_modularity, error);
    return so_leiden(&self->pairs, resolution, &random, self->unit_group, error);
}

/* Numbers the groups by size, and groups of one size by their first nodes. */
static void rank_groups(detector *self)
{
    size_t nodes = self->network->nodes.count, *rank = self->unit_group;
    for (size_t node = nodes; node-- > 0;) {
        size_t group = self->group[node] = self->unit_group[self->unit[node]];
        self->sizes[group] = (so_keyed){self->sizes[group].key - 1, node};
    }
    so_sort_keyed(self->sizes, nodes);
    for (size_t k = 0; k < nodes && self->sizes[k].key < 0; k++)
        rank[self->group[self->sizes[k].item]] = k;
    for (size_t node = 0; node < nodes; node++)
        self->group[node] = rank[self->group[node]];
}

static bool adopt_groups(detector *self, so_error *error)
{
    so_network *network = self->network;
    bool had_clusters = network->partition.cluster_count > 0;
    rank_groups(self);
    for (size_t node = 0; had_clusters && node < network->nodes.count; node++)
        self->former_group[node] = network->partition.cluster_of[node] - 1;
    self->agreement = (so_agreement){NAN, NAN};
    return (!had_clusters || so_compare_groups(self->former_group, self->group,
                                               network->nodes.count, &self->agreement, error)) &&
           so_modularity(network, &self->former_modularity, error) &&
           so_number_clusters(network, self->group, error) &&
           so_modularity(network, &self->modularity, error);
}

static bool extend_label(so_network *network, const so_detection *detection, so_error *error)
{
    return so_network_extend_label(network, "detect", METHODS[detection->method], error) &&
           (detection->resolution == 0 ||
            so_network_extend_label(network, "resolution", so_exact(detection->resolution).text,
                                    error)) &&
           (!detection->keep_pairs ||
            so_network_extend_label(network, "keep-pairs", NULL, error)) &&
           (!detection->is_signed || so_network_extend_label(network, "signed", NULL, error));
}

static void report(const detector *self, const so_error *error)
{
    const so_network *network = self->network;
    so_text text = {0};
    so_put_format(&text, "%s, replicate %" PRIu64 ": %zu cluster%s, modularity %s", network->label,
                  network->replicate, network->partition.cluster_count,
                  network->partition.cluster_count == 1 ? "" : "s",
                  so_rounded(self->modularity, 4).text);
    if (self->detection->is_signed)
        so_put_format(&text, " without signs and %s with them",
                      so_rounded(self->signed_modularity, 4).text);
    if (self->partner_units > 0)
        so_put_format(&text, ", %zu pair%s kept", self->partner_units,
                      self->partner_units == 1 ? "" : "s");
    if (!isnan(self->former_modularity))
        so_put_format(&text,
                      "; the former partition has modularity %s, adjusted Rand index %s and "
                      "normalised mutual information %s",
                      so_rounded(self->former_modularity, 4).text,
                      so_rounded(self->agreement.adjusted_rand, 4).text,
                      so_rounded(self->agreement.mutual_information, 4).text);
    so_note(error, "%s", so_text_string(&text));
    so_text_free(&text);
}

static void warn_of_lost_signs(const so_network *network, const so_detection *detection,
                               const so_error *error)
{
    size_t negative = 0;
    for (size_t e = 0; e < network->edge_count; e++)
        negative += network->edges[e].weight < 0;
    if (negative > 0 && !detection->is_signed)
        so_warn(error,
                "%s: %zu negative weight%s taken as positive, so nodes that oppose each other "
                "count as alike; to keep them apart, use %s`signed`",
                network->label, negative, negative == 1 ? " was" : "s were",
                detection->method == SO_LEIDEN ? "" : "`detect leiden` with ");
}

bool so_network_detect_clusters(so_network *network, const so_detection *detection, so_error *error)
{
    warn_of_lost_signs(network, detection, error);
    size_t nodes = network->nodes.count;
    so_arena arena = {0};
    detector self = {.network = network,
                     .detection = detection,
                     .unit = SO_TAKE(&arena, nodes, size_t),
                     .group = SO_TAKE(&arena, nodes, size_t),
                     .former_group = SO_TAKE(&arena, nodes, size_t),
                     .unit_group = SO_TAKE(&arena, nodes, size_t),
                     .unit_size = SO_TAKE(&arena, nodes, double),
                     .sizes = SO_TAKE(&arena, nodes, so_keyed),
                     .pairs = so_weighted_pairs_take(&arena, nodes, network->edge_count)};
    bool ok = (!arena.failed || so_fail_memory(error)) &&
              so_network_check_weights(network, error) && make_units(&self, error) &&
              join_units(&self, error) && group_units(&self, error) && adopt_groups(&self, error) &&
              extend_label(network, detection, error);
    if (ok)
        report(&self, error);
    so_arena_free(&arena);
    return ok;
}

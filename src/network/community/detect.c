#include "network/community/detect.h"

#include "base/number.h"
#include "network/clusters.h"
#include "network/community/map-equation.h"
#include "network/internal.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

const char *const so_detection_names[] = {"leiden", "infomap", NULL};

/* On a network with no clear clusters, its time grows as the square of the size. */
enum { MOST_LINKS_FOR_IGRAPHS_INFOMAP = 200000 };

typedef struct {
    size_t size, first_node, group;
} tally;

/* Detection works on units, each a node or a pair of partners. */
typedef struct {
    so_network *network;
    const so_detection *detection;
    size_t *unit, *group, *former; /* by node */
    size_t *unit_group;
    double *unit_size;
    tally *tallies;
    so_weighted_pairs links;
} detector;

/* The node whose name has "right" where this one's ends in "left", or SO_NOT_FOUND. */
static size_t right_partner(const so_network *network, size_t node, so_text *scratch)
{
    static const char *const sides[][2] = {
        {"L", "R"}, {"_l", "_r"}, {"left", "right"}, {"Left", "Right"}, {"LEFT", "RIGHT"}};
    const char *name = so_network_node_name(network, node);
    for (size_t k = 0, length = strlen(name); k < SO_COUNT(sides); k++) {
        size_t ending = strlen(sides[k][0]);
        if (length <= ending || strcmp(name + length - ending, sides[k][0]) != 0)
            continue;
        scratch->length = 0;
        so_put_bytes(scratch, name, length - ending);
        so_put(scratch, sides[k][1]);
        return so_network_find_node(network, so_text_string(scratch));
    }
    return SO_NOT_FOUND;
}

static bool make_units(detector *self, so_detected *found, so_error *error)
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
    found->pairs = units;
    for (size_t node = 0; node < nodes; node++) {
        if (self->unit[node] == SO_NOT_FOUND)
            self->unit[node] = units++;
        self->unit_size[self->unit[node]]++;
    }
    self->links.nodes = units;
    bool ok = !scratch.failed || so_fail_memory(error);
    so_text_free(&scratch);
    return ok && (!self->detection->keep_pairs || found->pairs > 0 ||
                  so_fail(error, SO_BAD_DATA,
                          "%s: no two names differ only in a final L and R, or left and right; "
                          "leave out --keep-pairs",
                          self->network->label));
}

/* Leiden's randomness is on an absolute scale, so the mean weight is brought to 1. */
static bool link_units(detector *self, so_error *error)
{
    so_weighted_pairs *links = &self->links;
    double largest = so_largest_weight(self->network), total = 0;
    for (size_t e = 0; largest > 0 && e < self->network->edge_count; e++) {
        so_edge edge = self->network->edges[e];
        double weight = fabs(edge.weight) / largest;
        if (self->detection->method == SO_LEIDEN)
            so_add_undirected_pair(links, self->unit[edge.source], self->unit[edge.target], weight);
        else
            so_add_directed_pair(links, self->unit[edge.source], self->unit[edge.target], weight);
        total += weight;
    }
    if (!so_weighted_pairs_merge(links, error))
        return false;
    for (size_t k = 0; k < links->count; k++)
        links->link[k].weight *= (double)links->count / total;
    return links->count > 0 ||
           so_fail(error, SO_BAD_DATA, "%s: there are no edges to detect clusters from",
                   self->network->label);
}

/* Both searches can stall on many small groups where having none at all is shorter. */
static bool find_map(detector *self, so_random *random, so_error *error)
{
    so_arena arena = {0};
    size_t *together = SO_TAKE(&arena, self->links.nodes, size_t), *group = self->unit_group;
    so_random_walk walk;
    double bits, bits_together;
    bool ok = so_walk_on(&self->links, self->unit_size, &walk, &arena, error) &&
              (self->links.count > MOST_LINKS_FOR_IGRAPHS_INFOMAP
                   ? so_shorten_map(&walk, random, group, error)
                   : so_infomap(&self->links, self->unit_size, random, group, &bits, error)) &&
              so_map_length(&walk, group, &bits, error) &&
              so_map_length(&walk, together, &bits_together, error);
    if (ok && bits_together < bits)
        memcpy(group, together, self->links.nodes * sizeof *group);
    so_arena_free(&arena);
    return ok;
}

static bool group_units(detector *self, so_error *error)
{
    const so_detection *detection = self->detection;
    so_random random = so_random_stream(detection->seed, "cluster", self->network->label,
                                        self->network->replicate, 0);
    if (detection->method == SO_INFOMAP)
        return find_map(self, &random, error);
    double resolution = detection->resolution > 0 ? detection->resolution : 1;
    return so_leiden(&self->links, resolution, &random, self->unit_group, error);
}

static int compare_tallies(const void *first, const void *second)
{
    const tally *a = first, *b = second;
    if (a->size != b->size)
        return a->size > b->size ? -1 : 1;
    return (a->first_node > b->first_node) - (a->first_node < b->first_node);
}

static void rank_groups(detector *self)
{
    size_t nodes = self->network->nodes.count, *rank = self->unit_group;
    for (size_t node = nodes; node-- > 0;) {
        size_t group = self->group[node] = self->unit_group[self->unit[node]];
        self->tallies[group] = (tally){self->tallies[group].size + 1, node, group};
    }
    qsort(self->tallies, nodes, sizeof *self->tallies, compare_tallies);
    for (size_t k = 0; k < nodes && self->tallies[k].size > 0; k++)
        rank[self->tallies[k].group] = k;
    for (size_t node = 0; node < nodes; node++)
        self->group[node] = rank[self->group[node]];
}

static bool adopt_groups(detector *self, so_detected *found, so_error *error)
{
    so_network *network = self->network;
    bool had_clusters = network->partition.cluster_count > 0;
    rank_groups(self);
    for (size_t node = 0; had_clusters && node < network->nodes.count; node++)
        self->former[node] = network->partition.cluster_of[node] - 1;
    found->agreement = (so_agreement){NAN, NAN};
    return (!had_clusters || so_compare_groups(self->former, self->group, network->nodes.count,
                                               &found->agreement, error)) &&
           so_modularity(network, &found->former_modularity, error) &&
           so_number_clusters(network, self->group, error) &&
           so_modularity(network, &found->modularity, error);
}

static bool extend_label(so_network *network, const so_detection *detection, so_error *error)
{
    return so_network_extend_label(network, "detect", so_detection_names[detection->method],
                                   error) &&
           (detection->resolution == 0 ||
            so_network_extend_label(network, "resolution", so_exact(detection->resolution).text,
                                    error)) &&
           (!detection->keep_pairs || so_network_extend_label(network, "keep-pairs", NULL, error));
}

static void report(const so_network *network, const so_detected *found, const so_error *error)
{
    so_text text = {0};
    so_put_format(&text, "%s, replicate %" PRIu64 ": %zu cluster%s, modularity %s", network->label,
                  network->replicate, network->partition.cluster_count,
                  network->partition.cluster_count == 1 ? "" : "s",
                  so_rounded(found->modularity, 4).text);
    if (found->pairs > 0)
        so_put_format(&text, ", %zu pair%s kept", found->pairs, found->pairs == 1 ? "" : "s");
    if (!isnan(found->former_modularity))
        so_put_format(&text,
                      "; the former partition has modularity %s, adjusted Rand index %s and "
                      "normalised mutual information %s",
                      so_rounded(found->former_modularity, 4).text,
                      so_rounded(found->agreement.adjusted_rand, 4).text,
                      so_rounded(found->agreement.mutual_information, 4).text);
    so_note(error, "%s", so_text_string(&text));
    so_text_free(&text);
}

bool so_detect(so_network *network, const so_detection *detection, so_detected *found,
               so_error *error)
{
    size_t nodes = network->nodes.count;
    so_arena arena = {0};
    detector self = {.network = network,
                     .detection = detection,
                     .unit = SO_TAKE(&arena, nodes, size_t),
                     .group = SO_TAKE(&arena, nodes, size_t),
                     .former = SO_TAKE(&arena, nodes, size_t),
                     .unit_group = SO_TAKE(&arena, nodes, size_t),
                     .unit_size = SO_TAKE(&arena, nodes, double),
                     .tallies = SO_TAKE(&arena, nodes, tally),
                     .links = so_weighted_pairs_take(&arena, nodes, network->edge_count)};
    bool ok = (!arena.failed || so_fail_memory(error)) && make_units(&self, found, error) &&
              link_units(&self, error) && group_units(&self, error) &&
              adopt_groups(&self, found, error) && extend_label(network, detection, error);
    if (ok)
        report(network, found, error);
    so_arena_free(&arena);
    return ok;
}

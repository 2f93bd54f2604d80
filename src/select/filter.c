#include "select/filter.h"

#include "base/number.h"
#include "formats/parsed-graph.h"
#include "network/clusters.h"
#include "network/history.h"
#include "network/stream/stream.h"
#include "select/edges.h"

#include <math.h>
#include <strings.h>

bool so_filter_open(so_filter *filter, const so_read_options *options, so_error *error)
{
    *filter = (so_filter){.options = options};
    if (options->groups && !(filter->groups = so_node_table_read(options->groups, error)))
        return false;
    return so_open_node_choice(&filter->neurons, options->neurons ? "worm-neurons" : NULL, error) &&
           so_open_node_choice(&filter->keep, options->keep, error) &&
           so_open_node_choice(&filter->drop, options->drop, error);
}

void so_filter_close(so_filter *filter)
{
    so_node_table_free(filter->neurons.list);
    so_node_table_free(filter->keep.list);
    so_node_table_free(filter->drop.list);
    so_node_table_free(filter->groups);
}

/* Where the last extension of a name starts, or its length if it has none. */
static size_t extension_start(const char *name, size_t length)
{
    for (size_t end = length; end > 1; end--)
        if (name[end - 1] == '.')
            return end - 1;
    return length;
}

static bool is_packing(const char *extension, size_t length)
{
    static const char *const packings[] = {".gz", ".bz2", ".xz", ".zst", ".zip", ".tar", ".tgz"};
    for (size_t i = 0; i < SO_COUNT(packings); i++)
        if (strlen(packings[i]) == length && strncasecmp(extension, packings[i], length) == 0)
            return true;
    return false;
}

void so_put_stem(so_text *text, const char *path)
{
    const char *slash = strrchr(path, '/'), *name = slash && slash[1] ? slash + 1 : path;
    size_t length = strlen(name), dot = extension_start(name, length);
    while (is_packing(name + dot, length - dot)) {
        length = dot;
        dot = extension_start(name, length);
    }
    so_put_bytes(text, name, dot);
}

/* Keeps the chosen nodes or, under the key "drop", all but those. */
static bool choose_nodes(const so_filter *filter, const so_node_choice *choice, const char *key,
                         so_network **network, so_error *error)
{
    if (!choice->text)
        return true;
    so_arena arena = {0};
    size_t nodes = so_network_node_count(*network);
    bool *keep = SO_TAKE(&arena, nodes, bool);
    bool ok = (keep || so_fail_memory(error)) &&
              so_mark_node_choice(choice, key, *network, filter->groups, keep, error);
    for (size_t node = 0; ok && choice == &filter->drop && node < nodes; node++)
        keep[node] = !keep[node];
    ok = ok && so_replace_network(network, so_network_subnetwork(*network, keep, error));
    so_arena_free(&arena);
    return ok && (so_network_node_count(*network) > 0 ||
                  so_fail_at(error, so_network_label(*network), 0, "no node would be left"));
}

static bool apply_lists(so_filter *filter, so_network **network, so_text *account, so_error *error)
{
    size_t before = so_network_node_count(*network);
    bool ok = choose_nodes(filter, &filter->neurons, "neurons", network, error) &&
              choose_nodes(filter, &filter->keep, "keep", network, error) &&
              choose_nodes(filter, &filter->drop, "drop", network, error);
    if (so_network_node_count(*network) < before)
        so_put_format(account, "; dropped %zu node%s",
                      SO_COUNTED(before - so_network_node_count(*network)));
    return ok;
}

/* In the sums, each type of edge to a node counts as a target of its own. */
static size_t typed_target(so_edge edge)
{
    return edge.target * SO_EDGE_TYPES + edge.type;
}

/* Each sum takes the place of the first of its edges. */
static bool add_sums(so_network *merged, const so_network *network, so_arena *arena,
                     so_error *error)
{
    const so_edge *edges = so_network_edges(network);
    size_t count = so_network_edge_count(network), nodes = so_network_node_count(network);
    so_connections sums = {.pairs = so_weighted_pairs_take(arena, nodes * SO_EDGE_TYPES, count)};
    if (arena->failed)
        return so_fail_memory(error);
    for (size_t e = 0; e < count; e++)
        so_add_directed_pair(&sums.pairs, edges[e].source, typed_target(edges[e]), edges[e].weight);
    if (!so_sum_connections(&sums, arena, error))
        return false;
    for (size_t e = 0; e < count; e++) {
        so_edge edge = edges[e];
        so_weighted_pair *sum =
            &sums.pairs.pair[so_find_connection(&sums, edge.source, typed_target(edge))];
        if (sum->weight == 0) /* it has cancelled, or has been added */
            continue;
        edge.weight = sum->weight;
        sum->weight = 0;
        if (!so_network_add_edge(merged, edge, error))
            return false;
    }
    return true;
}

static bool merge_edges(so_network **network, so_error *error)
{
    so_arena arena = {0};
    so_network *merged = so_network_copy_nodes(*network, error);
    bool ok =
        merged && add_sums(merged, *network, &arena, error) &&
        (!so_network_has_original(*network) || so_network_set_original(merged, *network, error)) &&
        so_network_extend_label(merged, "merge", NULL, error);
    so_arena_free(&arena);
    return so_replace_network(network, so_network_if(ok, merged));
}

static bool apply_edge_options(const so_read_options *options, so_network **network,
                               so_text *account, so_error *error)
{
    size_t before = so_network_edge_count(*network);
    if (options->type != SO_UNTYPED) {
        if (!so_keep_type(network, options->type, error))
            return false;
        so_put_format(account, "; dropped %zu edge%s as not %s",
                      SO_COUNTED(before - so_network_edge_count(*network)),
                      so_edge_type_names[options->type]);
    }
    before = so_network_edge_count(*network);
    if (options->merge) {
        if (!merge_edges(network, error))
            return false;
        so_put_format(account, "; merged %zu edge%s into %zu", SO_COUNTED(before),
                      so_network_edge_count(*network));
    }
    before = so_network_edge_count(*network);
    if (options->min_weight > 0) {
        if (!so_keep_strong_edges(network, options->min_weight, error))
            return false;
        so_put_format(account, "; dropped %zu edge%s weaker than %s",
                      SO_COUNTED(before - so_network_edge_count(*network)),
                      so_exact(options->min_weight).text);
    }
    return true;
}

/* What the weights are divided by where nothing else is said: the largest |weight|, or else 1. */
static double default_divisor(const so_network *network)
{
    return fmax(1, so_largest_weight(network));
}

/* The divisor that the network would have if it kept all its nodes. */
static bool find_whole_divisor(const so_read_options *options, const so_network *network,
                               double *divisor, so_error *error)
{
    if (options->type == SO_UNTYPED && !options->merge && options->min_weight == 0) {
        *divisor = default_divisor(network);
        return true;
    }
    so_text unused = {0};
    so_network *whole = so_network_copy(network, error);
    bool ok = whole && apply_edge_options(options, &whole, &unused, error);
    if (ok)
        *divisor = default_divisor(whole);
    so_network_free(whole);
    so_text_free(&unused);
    return ok;
}

static bool scale(so_network *network, double clip, double usual_clip, so_text *account,
                  so_error *error)
{
    const so_edge *edges = so_network_edges(network);
    size_t count = so_network_edge_count(network), clipped = 0;
    double largest = default_divisor(network);
    double usual = usual_clip;
    if (usual == 0)
        usual = largest > 1 ? largest : INFINITY;
    double divisor = clip > 0 ? clip : usual;
    if (isfinite(divisor) && so_network_has_original(network))
        return so_fail_at(
            error, so_network_label(network), 0,
            "it carries the weights from before learning, which `clip` would leave on "
            "another scale; clip the network before it learns");
    for (size_t e = 0; isfinite(divisor) && e < count; e++) {
        double weight = edges[e].weight;
        bool is_over = fabs(weight) > divisor;
        clipped += is_over;
        so_network_set_weight(network, e, is_over ? copysign(1, weight) : weight / divisor);
    }
    /* Weights that were scaled before keep their way back to the first file's counts. */
    const so_history *history = so_network_history(network);
    double unit = (history->unit > 0 ? history->unit : 1) * (isfinite(divisor) ? divisor : 1);
    if (history->unit > 0 || usual_clip != INFINITY)
        so_network_set_units(network, unit, clipped ? unit : history->clip);
    if (clipped)
        so_put_format(account, "; clipped %zu weight%s at %s and divided all by that",
                      SO_COUNTED(clipped), so_exact(divisor).text);
    else if (isfinite(divisor))
        so_put_format(account, "; divided the weights by %s", so_exact(divisor).text);
    return divisor == usual ||
           so_network_extend_label(network, "clip",
                                   isfinite(divisor) ? so_exact(divisor).text : "none", error);
}

bool so_filter_apply(so_filter *filter, so_network **network, double usual_clip, so_text *account,
                     so_error *error)
{
    const so_read_options *options = filter->options;
    bool drops_nodes = options->neurons || options->keep || options->drop;
    bool divides_by_largest = options->clip == 0 && usual_clip == 0;
    double whole_divisor = 0;
    if ((drops_nodes && divides_by_largest &&
         !find_whole_divisor(options, *network, &whole_divisor, error)) ||
        !apply_lists(filter, network, account, error) ||
        !apply_edge_options(options, network, account, error))
        return false;
    double divisor = whole_divisor > 0 ? default_divisor(*network) : 0;
    if (divisor < whole_divisor)
        so_warn(error,
                "%s: the strongest edge went with the dropped nodes, so the weights are divided by "
                "%s and not by %s, and each is %s times stronger than in the whole network; to "
                "compare the two, give `clip %s`, or lesion the whole network with so-lesion",
                so_network_label(*network), so_exact(divisor).text, so_exact(whole_divisor).text,
                so_rounded(whole_divisor / divisor, 4).text, so_exact(whole_divisor).text);
    return scale(*network, options->clip, usual_clip, account, error);
}

bool so_join_networks(so_network *network, const so_network *other, so_error *error)
{
    so_arena arena = {0};
    size_t *image = SO_TAKE(&arena, so_network_node_count(other), size_t);
    bool ok = image || so_fail_memory(error);
    for (size_t node = 0; ok && node < so_network_node_count(other); node++) {
        const char *name = so_network_node_name(other, node);
        ok = (so_network_find_node(network, name) != SO_NOT_FOUND ||
              so_network_set_clusters(network, NULL, NULL, error)) &&
             so_network_add_node(network, name, &image[node], error);
    }
    for (size_t e = 0; ok && e < so_network_edge_count(other); e++) {
        so_edge edge = so_network_edges(other)[e];
        edge.source = image[edge.source];
        edge.target = image[edge.target];
        ok = so_network_add_edge(network, edge, error);
    }
    so_arena_free(&arena);
    return ok;
}

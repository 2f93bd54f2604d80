#include "select/filter.h"

#include "base/number.h"
#include "formats/parsed-graph.h"
#include "network/history.h"
#include "network/stream/stream.h"
#include "network/weighted-pairs.h"

#include <math.h>
#include <strings.h>

bool so_filter_open(so_filter *filter, const so_read_options *options, so_error *error)
{
    *filter = (so_filter){.options = options};
    return (!options->neurons ||
            (filter->neurons = so_node_table_read_list("worm-neurons", error))) &&
           (!options->keep || (filter->keep = so_node_table_read_list(options->keep, error))) &&
           (!options->drop || (filter->drop = so_node_table_read_list(options->drop, error)));
}

void so_filter_close(so_filter *filter)
{
    so_node_table_free(filter->neurons);
    so_node_table_free(filter->keep);
    so_node_table_free(filter->drop);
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

static bool replace(so_network **network, so_network *other, bool ok)
{
    so_network_free(ok ? *network : other);
    if (ok)
        *network = other;
    return ok;
}

/* Keeps the nodes of a list, or all but those. */
static bool choose_nodes(so_network **network, so_node_table *list, bool keeps,
                         so_unknown_names unknown, so_error *error)
{
    if (!so_node_table_match(list, *network, unknown, error))
        return false;
    size_t listed = so_node_table_matched_count(list);
    if (keeps && listed == 0)
        return so_fail_at(error, so_node_table_name(list), 0,
                          "it names no node of %s, so nothing would be left",
                          so_network_label(*network));
    if (listed == 0)
        so_warn(error,
                "%s names no node of %s, so `drop` drops nothing; spell the names as the network "
                "does",
                so_node_table_name(list), so_network_label(*network));
    so_arena arena = {0};
    size_t nodes = so_network_node_count(*network);
    bool *keep = SO_TAKE(&arena, nodes, bool);
    if (!keep)
        return so_fail_memory(error);
    memset(keep, !keeps, nodes);
    for (size_t row = 0, count; row < so_node_table_row_count(list); row++) {
        const size_t *named = so_node_table_nodes(list, row, &count);
        for (size_t k = 0; k < count; k++)
            keep[named[k]] = keeps;
    }
    so_network *part = so_network_subnetwork(*network, keep, error);
    so_arena_free(&arena);
    return replace(network, part, part != NULL);
}

static bool apply_list(so_network **network, so_node_table *list, const char *key, so_error *error)
{
    if (!list)
        return true;
    so_text stem = {0};
    so_put_stem(&stem, so_node_table_name(list));
    bool ok = choose_nodes(network, list, strcmp(key, "keep") == 0, SO_UNKNOWN_NOTED, error) &&
              so_network_extend_label(*network, key, so_text_string(&stem), error);
    so_text_free(&stem);
    return ok;
}

static bool apply_lists(so_filter *filter, so_network **network, so_text *account, so_error *error)
{
    size_t before = so_network_node_count(*network);
    bool ok = !filter->options->neurons ||
              (choose_nodes(network, filter->neurons, true, SO_UNKNOWN_IGNORED, error) &&
               so_network_extend_label(*network, "neurons", NULL, error));
    ok = ok && apply_list(network, filter->keep, "keep", error) &&
         apply_list(network, filter->drop, "drop", error);
    if (so_network_node_count(*network) < before)
        so_put_format(account, "; dropped %zu node%s",
                      SO_COUNTED(before - so_network_node_count(*network)));
    return ok;
}

/* An edge with no type counts as chemical. */
static bool choose_edges(so_network **network, so_edge_type type, double least, so_error *error)
{
    so_network *part = so_network_copy_nodes(*network, error);
    const so_edge *edges = so_network_edges(*network);
    bool ok = part != NULL;
    for (size_t e = 0; ok && e < so_network_edge_count(*network); e++)
        if (fabs(edges[e].weight) >= least &&
            (type == SO_UNTYPED || (edges[e].type == SO_ELECTRICAL) == (type == SO_ELECTRICAL)))
            ok = so_network_add_edge(part, edges[e], error);
    return replace(network, part, ok);
}

static bool apply_type(so_edge_type type, so_network **network, so_text *account, so_error *error)
{
    size_t before = so_network_edge_count(*network);
    if (!choose_edges(network, type, 0, error))
        return false;
    size_t after = so_network_edge_count(*network);
    if (after == 0)
        return so_fail_at(error, so_network_label(*network), 0,
                          "no edge is %s, so `type` would leave none; `gap-file` marks the edges "
                          "of a file as electrical",
                          so_edge_type_names[type]);
    so_put_format(account, "; dropped %zu edge%s as not %s", SO_COUNTED(before - after),
                  so_edge_type_names[type]);
    return so_network_extend_label(*network, "type", so_edge_type_names[type], error);
}

static bool apply_least(double least, so_network **network, so_text *account, so_error *error)
{
    size_t before = so_network_edge_count(*network);
    if (!choose_edges(network, SO_UNTYPED, least, error))
        return false;
    so_put_format(account, "; dropped %zu edge%s weaker than %s",
                  SO_COUNTED(before - so_network_edge_count(*network)), so_exact(least).text);
    return so_network_extend_label(*network, "min-weight", so_exact(least).text, error);
}

/* In the sums, each type of edge to a node counts as a target of its own. */
enum { EDGE_TYPES = SO_ELECTRICAL + 1 };

static size_t typed_target(so_edge edge)
{
    return edge.target * EDGE_TYPES + edge.type;
}

/* `first` gives where each source's sums start. */
static so_weighted_pair *find_sum(const so_weighted_pairs *sums, const size_t *first, so_edge edge)
{
    size_t low = first[edge.source];
    for (size_t high = first[edge.source + 1]; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (sums->pair[middle].to < typed_target(edge))
            low = middle + 1;
        else
            high = middle;
    }
    return &sums->pair[low];
}

/* Each sum takes the place of the first of its edges. */
static bool add_sums(so_network *merged, const so_network *network, so_arena *arena,
                     so_error *error)
{
    const so_edge *edges = so_network_edges(network);
    size_t count = so_network_edge_count(network), nodes = so_network_node_count(network);
    so_weighted_pairs sums = so_weighted_pairs_take(arena, nodes * EDGE_TYPES, count);
    size_t *first = SO_TAKE(arena, nodes + 1, size_t);
    if (arena->failed)
        return so_fail_memory(error);
    for (size_t e = 0; e < count; e++)
        so_add_directed_pair(&sums, edges[e].source, typed_target(edges[e]), edges[e].weight);
    if (!so_weighted_pairs_sum(&sums, error))
        return false;
    for (size_t node = 0, k = 0; node < nodes; first[++node] = k)
        while (k < sums.count && sums.pair[k].from == node)
            k++;
    for (size_t e = 0; e < count; e++) {
        so_edge edge = edges[e];
        so_weighted_pair *sum = find_sum(&sums, first, edge);
        if (sum->weight == 0) /* it has cancelled, or has been added */
            continue;
        edge.weight = sum->weight;
        sum->weight = 0;
        if (!so_network_add_edge(merged, edge, error))
            return false;
    }
    return true;
}

static bool apply_merge(so_network **network, so_text *account, so_error *error)
{
    so_arena arena = {0};
    so_network *merged = so_network_copy_nodes(*network, error);
    bool ok = merged && add_sums(merged, *network, &arena, error);
    so_arena_free(&arena);
    if (ok)
        so_put_format(account, "; merged %zu edge%s into %zu",
                      SO_COUNTED(so_network_edge_count(*network)), so_network_edge_count(merged));
    return replace(network, merged, ok) && so_network_extend_label(*network, "merge", NULL, error);
}

static bool apply_edge_options(const so_read_options *options, so_network **network,
                               so_text *account, so_error *error)
{
    return (options->type == SO_UNTYPED || apply_type(options->type, network, account, error)) &&
           (!options->merge || apply_merge(network, account, error)) &&
           (options->min_weight == 0 || apply_least(options->min_weight, network, account, error));
}

/* What the weights are divided by where nothing else is said: the largest |weight|, or else 1. */
static double default_divisor(const so_network *network)
{
    const so_edge *edges = so_network_edges(network);
    double largest = 1;
    for (size_t e = 0, count = so_network_edge_count(network); e < count; e++)
        largest = SO_MAX(largest, fabs(edges[e].weight));
    return largest;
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

static void warn_of_divisor(const so_network *network, double whole_divisor, so_error *error)
{
    double divisor = default_divisor(network);
    if (divisor < whole_divisor)
        so_warn(error,
                "%s: the strongest edge went with the dropped nodes, so the weights are divided by "
                "%s and not by %s, and each is %s times stronger than in the whole network; to "
                "compare the two, give `clip %s`, or lesion the whole network with so-lesion",
                so_network_label(network), so_exact(divisor).text, so_exact(whole_divisor).text,
                so_rounded(whole_divisor / divisor, 4).text, so_exact(whole_divisor).text);
}

static bool scale(so_network *network, double clip, double usual_clip, so_text *account,
                  so_error *error)
{
    const so_edge *edges = so_network_edges(network);
    size_t count = so_network_edge_count(network), clipped = 0;
    double largest = default_divisor(network);
    double usual = usual_clip > 0 ? usual_clip : largest > 1 ? largest : INFINITY;
    double divisor = clip > 0 ? clip : usual;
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
    if (whole_divisor > 0)
        warn_of_divisor(*network, whole_divisor, error);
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

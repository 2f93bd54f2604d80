#include "formats/filter.h"

#include "base/number.h"
#include "formats/pairs.h"
#include "formats/parsed-graph.h"
#include "network/copy.h"
#include "network/stream/stream.h"

#include <math.h>
#include <strings.h>

bool so_shaper_open(so_shaper *shaper, const so_read_options *options, so_error *error)
{
    static const so_table_layout list = {.headings = {SO_NODE_HEADINGS},
                                         .required = 1,
                                         .name_columns = 1,
                                         .open_workbook = so_open_workbook};
    *shaper = (so_shaper){.options = options};
    return (!options->neurons || so_table_read(&shaper->neurons, "worm-neurons", &list, error)) &&
           (!options->keep || so_table_read(&shaper->keep, options->keep, &list, error)) &&
           (!options->drop || so_table_read(&shaper->drop, options->drop, &list, error));
}

void so_shaper_close(so_shaper *shaper)
{
    so_table_free(&shaper->neurons);
    so_table_free(&shaper->keep);
    so_table_free(&shaper->drop);
}

void so_put_stem(so_text *text, const char *path)
{
    const char *slash = strrchr(path, '/'), *name = slash && slash[1] ? slash + 1 : path;
    size_t length = strlen(name);
    if (length > 3 && strcasecmp(name + length - 3, ".gz") == 0)
        length -= 3;
    const char *dot = memrchr(name, '.', length);
    so_put_bytes(text, name, dot && dot > name ? (size_t)(dot - name) : length);
}

static bool replace(so_network **network, so_network *other, bool ok)
{
    so_network_free(ok ? *network : other);
    if (ok)
        *network = other;
    return ok;
}

/* Keeps the nodes of a list, or all but those. */
static bool choose_nodes(so_network **network, so_table *list, bool keeps, so_unmatched unmatched,
                         so_error *error)
{
    if (!so_table_match(list, *network, unmatched, error))
        return false;
    if (keeps && list->matched == 0)
        return so_fail_at(error, list->name, 0, "it names no node of %s, so nothing would be left",
                          so_network_label(*network));
    so_arena arena = {0};
    size_t nodes = so_network_node_count(*network);
    bool *keep = SO_TAKE(&arena, nodes, bool);
    if (!keep)
        return so_fail_memory(error);
    memset(keep, !keeps, nodes);
    for (size_t row = 0; row < list->row_count; row++)
        if (so_table_node(list, row, 0) != SO_NOT_FOUND)
            keep[so_table_node(list, row, 0)] = keeps;
    so_network *part = so_network_subnetwork(*network, keep, error);
    so_arena_free(&arena);
    return replace(network, part, part != NULL);
}

static bool apply_list(so_network **network, so_table *list, const char *key, so_error *error)
{
    if (list->row_count == 0)
        return true;
    so_text stem = {0};
    so_put_stem(&stem, list->name);
    bool ok = choose_nodes(network, list, strcmp(key, "keep") == 0, SO_NOTE_UNMATCHED, error) &&
              so_network_extend_label(*network, key, so_text_string(&stem), error);
    so_text_free(&stem);
    return ok;
}

static bool apply_lists(so_shaper *shaper, so_network **network, so_text *account, so_error *error)
{
    size_t before = so_network_node_count(*network);
    bool ok = !shaper->options->neurons ||
              (choose_nodes(network, &shaper->neurons, true, SO_EXPECT_UNMATCHED, error) &&
               so_network_extend_label(*network, "neurons", NULL, error));
    ok = ok && apply_list(network, &shaper->keep, "keep", error) &&
         apply_list(network, &shaper->drop, "drop", error);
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
                          "no edge is %s, so --type would leave none; --gap-file marks the edges "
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

static bool merge(so_network **network, so_text *account, so_error *error)
{
    so_arena arena = {0};
    size_t count = so_network_edge_count(*network);
    so_pairs pairs = so_pairs_new(&arena, count);
    so_edge *sums = SO_TAKE(&arena, count, so_edge);
    so_network *merged = so_network_copy_nodes(*network, error);
    bool ok = merged && (!arena.failed || so_fail_memory(error));
    for (size_t e = 0; ok && e < count; e++) {
        so_edge edge = so_network_edges(*network)[e];
        so_edge *sum = &sums[so_pairs_add(&pairs, edge.source, edge.target, edge.type)];
        edge.weight += sum->weight;
        *sum = edge;
    }
    for (size_t e = 0; ok && e < pairs.count; e++)
        ok = sums[e].weight == 0 || so_network_add_edge(merged, sums[e], error);
    so_arena_free(&arena);
    if (ok)
        so_put_format(account, "; merged %zu edge%s into %zu", SO_COUNTED(count),
                      so_network_edge_count(merged));
    return replace(network, merged, ok) && so_network_extend_label(*network, "merge", NULL, error);
}

static bool scale(so_network *network, double clip, double usual_clip, so_text *account,
                  so_error *error)
{
    const so_edge *edges = so_network_edges(network);
    size_t count = so_network_edge_count(network), clipped = 0;
    double largest = 1;
    for (size_t e = 0; e < count; e++)
        largest = SO_MAX(largest, fabs(edges[e].weight));
    double usual = usual_clip > 0 ? usual_clip : largest > 1 ? largest : INFINITY;
    double divisor = clip > 0 ? clip : usual;
    for (size_t e = 0; isfinite(divisor) && e < count; e++) {
        double weight = edges[e].weight;
        bool is_over = fabs(weight) > divisor;
        clipped += is_over;
        so_network_set_weight(network, e, is_over ? copysign(1, weight) : weight / divisor);
    }
    if (clipped)
        so_put_format(account, "; clipped %zu weight%s at %s and divided all by that",
                      SO_COUNTED(clipped), so_exact(divisor).text);
    else if (isfinite(divisor))
        so_put_format(account, "; divided the weights by %s", so_exact(divisor).text);
    return divisor == usual ||
           so_network_extend_label(network, "clip",
                                   isfinite(divisor) ? so_exact(divisor).text : "none", error);
}

bool so_shape(so_shaper *shaper, so_network **network, double usual_clip, so_text *account,
              so_error *error)
{
    const so_read_options *options = shaper->options;
    return apply_lists(shaper, network, account, error) &&
           (options->type == SO_UNTYPED || apply_type(options->type, network, account, error)) &&
           (!options->merge || merge(network, account, error)) &&
           (options->min_weight == 0 ||
            apply_least(options->min_weight, network, account, error)) &&
           scale(*network, options->clip, usual_clip, account, error);
}

bool so_join(so_network *network, const so_network *other, so_error *error)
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

#include "select/screen/lesion.h"

#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"
#include "network/clusters.h"
#include "network/sample.h"

#include <math.h>

const char *const so_synapses_names[] = {"chemical", "electrical", "excitatory", "inhibitory",
                                         NULL};

/* The intact network's label, extended by key=value and, unless its number is 0, by the sham. */
static const char *lesion_label(so_text *label, const so_network *intact, const char *key,
                                const char *value, so_sham sham)
{
    so_put_format(label, "%s/%s=%s", so_network_label(intact), key, value);
    if (sham.number > 0)
        so_put_format(label, "/sham=%zu", sham.number);
    return so_text_string(label);
}

/* The nodes that `keep` holds, or all if it is NULL, under another label. */
static so_network *derive(const so_network *intact, const bool *keep, so_text *label,
                          so_error *error)
{
    so_network *network = so_network_subnetwork(intact, keep, error);
    if (network && (!label->failed || so_fail_memory(error)) &&
        so_network_set_label(network, so_text_string(label), error)) {
        so_network_hold_rates(network, intact);
        return network;
    }
    so_network_free(network);
    return NULL;
}

/* `count` of the numbers below `total`, first in an array from the arena. */
static const size_t *draw_sample(const so_network *intact, const char *label, so_sham sham,
                                 size_t count, size_t total, so_arena *arena)
{
    size_t *items = SO_TAKE(arena, total, size_t);
    so_random random =
        so_random_stream(sham.seed, "lesion", label, so_network_replicate(intact), 0);
    for (size_t item = 0; items && item < total; item++)
        items[item] = item;
    for (size_t drawn = 0; items && drawn < count; drawn++)
        so_draw_next(&random, items, drawn, total);
    return items;
}

/* A real lesion removes `removed`, and a sham draws `count` nodes. */
static so_network *remove_nodes(const so_network *intact, const bool *removed, size_t count,
                                const char *name, so_sham sham, so_error *error)
{
    size_t nodes = so_network_node_count(intact);
    so_text label = {0};
    so_arena arena = {0};
    const char *text = lesion_label(&label, intact, "lesion", name, sham);
    const size_t *drawn =
        sham.number ? draw_sample(intact, text, sham, count, nodes, &arena) : NULL;
    bool *keep = SO_TAKE(&arena, nodes, bool);
    bool ok = !arena.failed || so_fail_memory(error);
    for (size_t node = 0; ok && node < nodes; node++)
        keep[node] = !removed || !removed[node];
    for (size_t k = 0; ok && drawn && k < count; k++)
        keep[drawn[k]] = false;
    if (ok && count > 0 && count == nodes)
        ok = so_fail(error, SO_BAD_DATA, "%s: the lesion '%s' would leave no node",
                     so_network_label(intact), name);
    so_network *network = ok ? derive(intact, count ? keep : NULL, &label, error) : NULL;
    so_arena_free(&arena);
    so_text_free(&label);
    return network;
}

so_network *so_lesion_nodes(const so_network *intact, const bool *removed, const char *name,
                            so_error *error)
{
    size_t count = 0;
    for (size_t node = 0; removed && node < so_network_node_count(intact); node++)
        count += removed[node];
    return remove_nodes(intact, removed, count, name, (so_sham){0}, error);
}

so_network *so_sham_nodes(const so_network *intact, size_t count, const char *name, so_sham sham,
                          so_error *error)
{
    return remove_nodes(intact, NULL, count, name, sham, error);
}

static bool is_among(so_edge edge, so_synapses synapses)
{
    switch (synapses) {
    case SO_CHEMICAL_SYNAPSES:
        return edge.type != SO_ELECTRICAL;
    case SO_ELECTRICAL_SYNAPSES:
        return edge.type == SO_ELECTRICAL;
    case SO_EXCITATORY_SYNAPSES:
        return edge.weight > 0;
    case SO_INHIBITORY_SYNAPSES:
        return edge.weight < 0;
    }
    return false;
}

static size_t count_synapses(const so_network *network, so_synapses synapses)
{
    const so_edge *edges = so_network_edges(network);
    size_t count = 0;
    for (size_t e = 0, total = so_network_edge_count(network); e < total; e++)
        count += is_among(edges[e], synapses);
    return count;
}

bool so_check_scale(const so_network *intact, so_synapses synapses, double factor, so_error *error)
{
    if ((unsigned)synapses > SO_INHIBITORY_SYNAPSES || !(factor >= 0))
        return so_fail(error, SO_BAD_USAGE,
                       "`scale` needs a type of synapse and a factor from 0 up");
    if (count_synapses(intact, synapses) == 0)
        return so_fail(error, SO_BAD_DATA, "%s has no %s edges to scale%s",
                       so_network_label(intact), so_synapses_names[synapses],
                       synapses == SO_INHIBITORY_SYNAPSES ? "; give it signs with so-inhibit" : "");
    return isfinite(so_largest_weight(intact) * factor) ||
           so_fail(error, SO_BAD_DATA, "%s: the weights would overflow; `scale` by less",
                   so_network_label(intact));
}

static void scale_edge(so_network *network, size_t edge, double factor)
{
    /* Adding 0 turns the -0 of a silenced inhibitory edge into 0. */
    so_network_set_weight(network, edge, so_network_edges(network)[edge].weight * factor + 0.0);
}

so_network *so_sham_synapses(const so_network *intact, so_synapses synapses, double factor,
                             so_sham sham, so_error *error)
{
    if (!so_check_scale(intact, synapses, factor, error))
        return NULL;
    char value[16 + SO_NUMBER_SIZE];
    snprintf(value, sizeof value, "%s:%s", so_synapses_names[synapses],
             so_exact(factor + 0.0).text);
    size_t total = so_network_edge_count(intact), count = count_synapses(intact, synapses);
    so_text label = {0};
    so_arena arena = {0};
    const char *text = lesion_label(&label, intact, "scale", value, sham);
    const size_t *drawn =
        sham.number ? draw_sample(intact, text, sham, count, total, &arena) : NULL;
    bool ok = !arena.failed || so_fail_memory(error);
    so_network *network = ok ? derive(intact, NULL, &label, error) : NULL;
    for (size_t k = 0; network && drawn && k < count; k++)
        scale_edge(network, drawn[k], factor);
    for (size_t e = 0; network && !drawn && e < total; e++)
        if (is_among(so_network_edges(intact)[e], synapses))
            scale_edge(network, e, factor);
    so_arena_free(&arena);
    so_text_free(&label);
    return network;
}

so_network *so_lesion_synapses(const so_network *intact, so_synapses synapses, double factor,
                               so_error *error)
{
    return so_sham_synapses(intact, synapses, factor, (so_sham){0}, error);
}

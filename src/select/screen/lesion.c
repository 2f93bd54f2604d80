#include "select/screen/screen.h"

#include "base/label.h"
#include "base/number.h"
#include "network/clusters.h"
#include "network/internal.h"

#include <math.h>

const char *const so_synapses_names[] = {"chemical", "electrical", "excitatory", "inhibitory",
                                         NULL};

so_lesion_pool so_pool_of_nodes(const so_network *network, so_arena *arena)
{
    size_t count = so_network_node_count(network);
    uint64_t *keys = SO_TAKE(arena, count, uint64_t);
    for (size_t node = 0; keys && node < count; node++)
        keys[node] = so_hash_string(0, so_network_node_name(network, node));
    return (so_lesion_pool){SO_POOL_OF_NODES, count, .keys = keys};
}

so_lesion_pool so_pool_of_connections(const so_network *network, const so_connections *connections,
                                      so_lesion_pool nodes, so_arena *arena)
{
    const so_weighted_pairs *pairs = &connections->pairs;
    uint64_t *keys = SO_TAKE(arena, pairs->count, uint64_t);
    for (size_t k = 0; !arena->failed && k < pairs->count; k++)
        keys[k] =
            so_hash(so_hash(0, nodes.keys[pairs->pair[k].from]), nodes.keys[pairs->pair[k].to]);
    bool *is_original =
        network->has_original && pairs->count > 0 ? SO_TAKE(arena, pairs->count, bool) : NULL;
    for (size_t e = 0; is_original && e < network->original_count; e++)
        is_original[so_find_connection(connections, network->original[e].source,
                                       network->original[e].target)] = true;
    return (so_lesion_pool){SO_POOL_OF_CONNECTIONS, pairs->count, connections, keys, is_original};
}

const char *so_put_lesion_label(so_text *label, const so_network *intact, const so_lesion *lesion)
{
    so_text name = {0};
    /* A node called none is labelled (none), one called (none) is labelled ((none)), and so on. */
    const char *inner = lesion->name + strspn(lesion->name, "(");
    bool is_like_control = lesion->count > 0 && strncmp(inner, "none", 4) == 0 &&
                           inner[4 + strspn(inner + 4, ")")] == '\0';
    so_put_format(&name, is_like_control ? "(%s)" : "%s", lesion->name);
    so_put(label, so_network_label(intact));
    so_label_add(label, lesion->pool.kind == SO_POOL_OF_EDGES ? "scale" : "lesion",
                 so_text_string(&name));
    if (lesion->sham > 0)
        so_put_format(label, "/sham=%zu", lesion->sham);
    label->failed |= name.failed;
    so_text_free(&name);
    return so_text_string(label);
}

bool so_check_lesion(const so_network *intact, const so_lesion *lesion, so_error *error)
{
    if (lesion->pool.kind != SO_POOL_OF_NODES || lesion->count == 0 ||
        lesion->count < lesion->pool.count)
        return true;
    return so_fail_at(error, so_network_label(intact), 0, "the lesion '%s' would leave no node",
                      lesion->name);
}

typedef struct {
    const so_connections *connections;
    const bool *is_spared;
} cut;

static bool is_uncut(const void *context, so_edge edge)
{
    const cut *self = context;
    return self->is_spared[so_find_connection(self->connections, edge.source, edge.target)];
}

static so_network *remove_items(const so_network *intact, const so_lesion *lesion, so_error *error)
{
    so_arena arena = {0};
    bool *is_spared = SO_TAKE(&arena, lesion->pool.count, bool);
    if (!is_spared) {
        (void)so_fail_memory(error);
        return NULL;
    }
    memset(is_spared, true, lesion->pool.count);
    for (size_t k = 0; k < lesion->count; k++)
        is_spared[lesion->items[k]] = false;
    cut context = {lesion->pool.connections, is_spared};
    so_network *network = lesion->pool.kind == SO_POOL_OF_NODES
                              ? so_network_subnetwork(intact, is_spared, error)
                              : so_copy_edges_if(intact, is_uncut, &context, true, error);
    so_arena_free(&arena);
    return network;
}

/* so_plan_scaling has checked that the original edges, if any, are the first of the network's. */
static so_network *scale_edges(const so_network *intact, const so_lesion *lesion, so_error *error)
{
    so_network *network = so_network_copy(intact, error);
    for (size_t k = 0; network && k < lesion->count; k++) {
        /* Adding 0 turns the -0 of a silenced inhibitory edge into 0. */
        size_t e = lesion->items[k];
        network->edges[e].weight = network->edges[e].weight * lesion->factor + 0.0;
        if (e < network->original_count)
            network->original[e].weight = network->original[e].weight * lesion->factor + 0.0;
    }
    return network;
}

/* The id is a hash of the items alone, in any order, and not of the draws before it. From it
 * so-compare sees whether a lesion is the same in every replicate. */
static void note_items(so_network *network, const so_lesion *lesion)
{
    so_network_note_draw(network, "lesion", (so_random){0});
    uint64_t id = 0;
    for (size_t k = 0; k < lesion->count; k++)
        id += so_hash(0, so_item_key(&lesion->pool, lesion->items[k]));
    network->history.draws[network->history.draw_count - 1].id = id;
}

so_network *so_apply_lesion(const so_network *intact, const so_lesion *lesion, so_error *error)
{
    so_network *network = lesion->pool.kind == SO_POOL_OF_EDGES
                              ? scale_edges(intact, lesion, error)
                              : remove_items(intact, lesion, error);
    so_text label = {0};
    const char *text = so_put_lesion_label(&label, intact, lesion);
    bool ok = network && (!label.failed || so_fail_memory(error)) &&
              so_network_set_label(network, text, error);
    so_text_free(&label);
    if (ok)
        so_network_hold_rates(network, intact);
    if (ok && lesion->count > 0)
        note_items(network, lesion);
    return so_network_if(ok, network);
}

so_network *so_lesion_nodes(const so_network *intact, const bool *removed, const char *name,
                            so_error *error)
{
    so_arena arena = {0};
    size_t *nodes = SO_TAKE(&arena, so_network_node_count(intact), size_t);
    so_lesion lesion = {.pool = so_pool_of_nodes(intact, &arena), .items = nodes, .name = name};
    bool ok = !arena.failed || so_fail_memory(error);
    for (size_t node = 0; ok && removed && node < lesion.pool.count; node++)
        if (removed[node])
            nodes[lesion.count++] = node;
    ok = ok && so_check_lesion(intact, &lesion, error);
    so_network *network = ok ? so_apply_lesion(intact, &lesion, error) : NULL;
    so_arena_free(&arena);
    return network;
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

/* A run saves the original edges with their new weights, and then the pairs that learning joined.
 * That order is what ties a learned edge to its original. */
static bool check_original(const so_network *network, double factor, so_error *error)
{
    double largest = so_largest_weight(network);
    for (size_t e = 0; e < network->original_count; e++) {
        so_edge original = network->original[e];
        if (e >= network->edge_count || original.source != network->edges[e].source ||
            original.target != network->edges[e].target || original.type != network->edges[e].type)
            return so_fail_at(error, network->label, 0,
                              "its edges no longer pair up with those from before learning; "
                              "`scale` the network as it was saved, and thin it afterwards");
        largest = SO_MAX(largest, fabs(original.weight));
    }
    return isfinite(largest * factor) ||
           so_fail_at(error, network->label, 0, "the weights would overflow; `scale` by less");
}

bool so_plan_scaling(const so_network *intact, so_synapses synapses, double factor,
                     so_lesion *lesion, so_arena *arena, so_error *error)
{
    enum { NAME_SIZE = 16 + SO_NUMBER_SIZE };
    if ((unsigned)synapses > SO_INHIBITORY_SYNAPSES || !(factor >= 0))
        return so_fail(error, SO_BAD_USAGE,
                       "`scale` needs a type of synapse and a factor from 0 up");
    size_t *edges = SO_TAKE(arena, intact->edge_count, size_t), count = 0;
    char *name = SO_TAKE(arena, NAME_SIZE, char);
    bool *is_original = intact->has_original ? SO_TAKE(arena, intact->edge_count, bool) : NULL;
    if (arena->failed)
        return so_fail_memory(error);
    for (size_t e = 0; e < intact->edge_count; e++)
        if (is_among(intact->edges[e], synapses))
            edges[count++] = e;
    if (count == 0)
        return so_fail(error, SO_BAD_DATA, "%s has no %s edges to scale%s", intact->label,
                       so_synapses_names[synapses],
                       synapses == SO_INHIBITORY_SYNAPSES ? "; give it signs with so-inhibit" : "");
    if (!check_original(intact, factor, error))
        return false;
    if (is_original)
        memset(is_original, true, intact->original_count);
    snprintf(name, NAME_SIZE, "%s:%s", so_synapses_names[synapses], so_exact(factor + 0.0).text);
    *lesion =
        (so_lesion){.pool = {SO_POOL_OF_EDGES, intact->edge_count, .is_original = is_original},
                    .items = edges,
                    .count = count,
                    .name = name,
                    .factor = factor};
    return true;
}

so_network *so_lesion_synapses(const so_network *intact, so_synapses synapses, double factor,
                               so_error *error)
{
    so_arena arena = {0};
    so_lesion lesion;
    so_network *network = NULL;
    if (so_plan_scaling(intact, synapses, factor, &lesion, &arena, error))
        network = so_apply_lesion(intact, &lesion, error);
    so_arena_free(&arena);
    return network;
}

/* A network as an igraph_t with attributes, and back. */
#include <selfopt/igraph.h>

#include "base/number.h"
#include "network/clusters.h"
#include "network/igraph-calls.h"
#include "network/internal.h"
#include "network/stream/stream.h"

#include <math.h>

#undef so_network_to_igraph
#undef so_igraph_use_attributes

void so_igraph_use_attributes(void)
{
    so_igraph_enter();
    igraph_set_attribute_table(&igraph_cattribute_table);
    so_igraph_leave();
}

/* igraph tells which handler is set only when another is set in its place. */
static bool has_c_handler(void)
{
    const igraph_attribute_table_t *handler = igraph_set_attribute_table(NULL);
    igraph_set_attribute_table(handler);
    return handler == &igraph_cattribute_table;
}

bool so_network_to_igraph_vectors(const so_network *network, igraph_vector_t *weights,
                                  igraph_vector_int_t *membership, so_error *error)
{
    if (!so_network_check_weights(network, error) ||
        (membership && !so_require_clusters(network, "a membership vector", error)))
        return false;
    igraph_integer_t edges = (igraph_integer_t)network->edge_count;
    igraph_integer_t nodes = (igraph_integer_t)network->nodes.count;
    so_igraph_enter();
    bool ok = (!weights || so_igraph_ok(igraph_vector_resize(weights, edges), error)) &&
              (!membership || so_igraph_ok(igraph_vector_int_resize(membership, nodes), error));
    so_igraph_leave();
    for (igraph_integer_t e = 0; ok && weights && e < edges; e++)
        VECTOR(*weights)[e] = network->edges[e].weight;
    for (igraph_integer_t node = 0; ok && membership && node < nodes; node++)
        VECTOR(*membership)[node] = (igraph_integer_t)network->partition.cluster_of[node] - 1;
    return ok;
}

static const char *cluster_name(const so_network *network, size_t node)
{
    return so_network_scope_name(network, so_network_cluster_of(network, node));
}

static const char *parent_name(const so_network *network, size_t node)
{
    size_t parent = so_network_parent_of(network, node);
    return parent ? so_network_scope_name(network, parent) : "";
}

static const char *type_name(const so_network *network, size_t edge)
{
    return so_edge_type_names[network->edges[edge].type];
}

static bool set_strings(igraph_t *graph, igraph_attribute_elemtype_t owner, const char *name,
                        const so_network *network,
                        const char *(*string_of)(const so_network *, size_t), so_error *error)
{
    bool of_edges = owner == IGRAPH_ATTRIBUTE_EDGE;
    igraph_integer_t count = of_edges ? igraph_ecount(graph) : igraph_vcount(graph);
    igraph_strvector_t strings;
    if (!so_igraph_ok(igraph_strvector_init(&strings, count), error))
        return false;
    bool ok = true;
    for (igraph_integer_t k = 0; ok && k < count; k++)
        ok = so_igraph_ok(igraph_strvector_set(&strings, k, string_of(network, (size_t)k)), error);
    ok = ok && so_igraph_ok(of_edges ? igraph_cattribute_EAS_setv(graph, name, &strings)
                                     : igraph_cattribute_VAS_setv(graph, name, &strings),
                            error);
    igraph_strvector_destroy(&strings);
    return ok;
}

static bool set_attributes(igraph_t *graph, const so_network *network, so_error *error)
{
    const igraph_attribute_elemtype_t vertex = IGRAPH_ATTRIBUTE_VERTEX;
    igraph_vector_t weights = {0};
    bool ok =
        so_igraph_ok(igraph_cattribute_GAS_set(graph, "label", network->label), error) &&
        so_igraph_ok(igraph_cattribute_GAN_set(graph, "replicate", (double)network->replicate),
                     error) &&
        set_strings(graph, vertex, "name", network, so_network_node_name, error) &&
        (!network->partition.cluster_count ||
         (set_strings(graph, vertex, "cluster", network, cluster_name, error) &&
          set_strings(graph, vertex, "parent", network, parent_name, error))) &&
        so_igraph_ok(igraph_vector_init(&weights, 0), error) &&
        so_network_to_igraph_vectors(network, &weights, NULL, error) &&
        so_igraph_ok(igraph_cattribute_EAN_setv(graph, "weight", &weights), error) &&
        set_strings(graph, IGRAPH_ATTRIBUTE_EDGE, "type", network, type_name, error);
    igraph_vector_destroy(&weights);
    return ok;
}

static bool create(igraph_t *graph, const so_network *network, so_error *error)
{
    igraph_vector_int_t ends;
    if (!so_igraph_ok(igraph_vector_int_init(&ends, 2 * (igraph_integer_t)network->edge_count),
                      error))
        return false;
    for (size_t e = 0; e < network->edge_count; e++) {
        VECTOR(ends)[2 * e] = (igraph_integer_t)network->edges[e].source;
        VECTOR(ends)[2 * e + 1] = (igraph_integer_t)network->edges[e].target;
    }
    igraph_integer_t nodes = (igraph_integer_t)network->nodes.count;
    bool ok = so_igraph_ok(igraph_create(graph, &ends, nodes, IGRAPH_DIRECTED), error);
    igraph_vector_int_destroy(&ends);
    return ok;
}

bool so_network_to_igraph(const so_network *network, struct igraph_s *graph, so_error *error)
{
    igraph_t *made = (igraph_t *)graph;
    so_igraph_enter();
    bool ok = so_network_check_weights(network, error) && create(made, network, error);
    if (ok && has_c_handler() && !set_attributes(made, network, error)) {
        igraph_destroy(made);
        ok = false;
    }
    so_igraph_leave();
    return ok;
}

/* An attribute that is read as text, whether it holds strings or numbers. */
typedef struct {
    const igraph_t *graph;
    igraph_attribute_elemtype_t owner;
    const char *name;
    igraph_attribute_type_t type; /* IGRAPH_ATTRIBUTE_UNSPECIFIED if the graph lacks it */
} attribute;

static attribute find_attribute(const igraph_t *graph, igraph_attribute_elemtype_t owner,
                                const char *name)
{
    attribute found = {graph, owner, name, IGRAPH_ATTRIBUTE_UNSPECIFIED};
    if (graph->attr && igraph_cattribute_has_attr(graph, owner, name))
#if IGRAPH_VERSION_MAJOR >= 1
        igraph_cattribute_table.get_type(graph, &found.type, owner, name);
#else
        igraph_cattribute_table.gettype(graph, &found.type, owner, name);
#endif
    return found;
}

/* A number is written into `room`. NaN, which is igraph's missing number, gives "". */
static const char *vertex_text(attribute from, size_t node, so_number_text *room)
{
    igraph_integer_t vertex = (igraph_integer_t)node;
    if (from.type == IGRAPH_ATTRIBUTE_STRING)
        return igraph_cattribute_VAS(from.graph, from.name, vertex);
    double number = NAN;
    if (from.type == IGRAPH_ATTRIBUTE_NUMERIC)
        number = igraph_cattribute_VAN(from.graph, from.name, vertex);
    else if (from.type == IGRAPH_ATTRIBUTE_BOOLEAN)
        number = igraph_cattribute_VAB(from.graph, from.name, vertex);
    if (isnan(number))
        return "";
    *room = so_exact(number);
    return room->text;
}

static bool add_nodes(so_network *network, const igraph_t *graph, so_error *error)
{
    attribute names = find_attribute(graph, IGRAPH_ATTRIBUTE_VERTEX, "name");
    for (size_t node = 0, added; node < (size_t)igraph_vcount(graph); node++) {
        so_number_text room = so_exact((double)node);
        const char *name = names.type == IGRAPH_ATTRIBUTE_UNSPECIFIED
                               ? room.text
                               : vertex_text(names, node, &room);
        if (!so_network_add_node(network, name, &added, error))
            return false;
        if (added != node)
            return so_fail(error, SO_BAD_DATA, "vertices %zu and %zu are both named '%s'", added,
                           node, name);
    }
    return true;
}

static bool add_clusters(so_network *network, const igraph_t *graph, so_error *error)
{
    attribute clusters = find_attribute(graph, IGRAPH_ATTRIBUTE_VERTEX, "cluster");
    attribute parents = find_attribute(graph, IGRAPH_ATTRIBUTE_VERTEX, "parent");
    if (clusters.type == IGRAPH_ATTRIBUTE_UNSPECIFIED)
        return true;
    size_t nodes = network->nodes.count;
    so_arena arena = {0};
    so_number_text *room = SO_TAKE(&arena, 2 * nodes, so_number_text);
    const char **cluster = SO_TAKE(&arena, nodes, const char *);
    const char **parent = SO_TAKE(&arena, nodes, const char *);
    for (size_t node = 0; !arena.failed && node < nodes; node++) {
        cluster[node] = vertex_text(clusters, node, &room[node]);
        parent[node] = vertex_text(parents, node, &room[nodes + node]);
    }
    bool ok = arena.failed ? so_fail_memory(error)
                           : so_network_set_clusters(network, cluster, parent, error);
    so_arena_free(&arena);
    return ok;
}

static bool read_type(attribute types, igraph_integer_t edge, so_edge_type *type, so_error *error)
{
    const char *name = types.type == IGRAPH_ATTRIBUTE_STRING
                           ? igraph_cattribute_EAS(types.graph, types.name, edge)
                           : "";
    *type = SO_UNTYPED;
    return !*name || so_find_edge_type(name, type) ||
           so_fail(error, SO_BAD_DATA, "the type '%s' is not chemical, electrical or untyped",
                   name);
}

static bool has_type(attribute found, igraph_attribute_type_t type, const char *what,
                     so_error *error)
{
    return found.type == type || found.type == IGRAPH_ATTRIBUTE_UNSPECIFIED ||
           so_fail(error, SO_BAD_DATA, "the attribute '%s' must hold %s", found.name, what);
}

static bool add_edges(so_network *network, const igraph_t *graph, const igraph_vector_t *weights,
                      so_error *error)
{
    attribute stored = find_attribute(graph, IGRAPH_ATTRIBUTE_EDGE, "weight");
    attribute types = find_attribute(graph, IGRAPH_ATTRIBUTE_EDGE, "type");
    igraph_integer_t count = igraph_ecount(graph);
    if (weights && igraph_vector_size(weights) != count)
        return so_fail(error, SO_BAD_USAGE, "there are %zu weights for %zu edges",
                       (size_t)igraph_vector_size(weights), (size_t)count);
    bool ok = (weights || has_type(stored, IGRAPH_ATTRIBUTE_NUMERIC, "numbers", error)) &&
              has_type(types, IGRAPH_ATTRIBUTE_STRING, "strings", error);
    for (igraph_integer_t e = 0; ok && e < count; e++) {
        so_edge edge = {(size_t)IGRAPH_FROM(graph, e), (size_t)IGRAPH_TO(graph, e), 1, SO_UNTYPED};
        if (weights)
            edge.weight = VECTOR(*weights)[e];
        else if (stored.type == IGRAPH_ATTRIBUTE_NUMERIC)
            edge.weight = igraph_cattribute_EAN(graph, stored.name, e);
        ok = read_type(types, e, &edge.type, error) && so_network_add_edge(network, edge, error);
    }
    for (igraph_integer_t e = 0; ok && !igraph_is_directed(graph) && e < count; e++) {
        so_edge edge = network->edges[e];
        so_edge reverse = {edge.target, edge.source, edge.weight, edge.type};
        ok = edge.source == edge.target || so_network_add_edge(network, reverse, error);
    }
    return ok;
}

static bool read_identity(so_network *network, const igraph_t *graph, so_error *error)
{
    attribute label = find_attribute(graph, IGRAPH_ATTRIBUTE_GRAPH, "label");
    attribute replicate = find_attribute(graph, IGRAPH_ATTRIBUTE_GRAPH, "replicate");
    if (!has_type(label, IGRAPH_ATTRIBUTE_STRING, "a string", error) ||
        !has_type(replicate, IGRAPH_ATTRIBUTE_NUMERIC, "a number", error))
        return false;
    if (replicate.type == IGRAPH_ATTRIBUTE_NUMERIC) {
        double number = igraph_cattribute_GAN(graph, replicate.name);
        if (!(number >= 1 && number < 0x1p64 && number == floor(number)))
            return so_fail(error, SO_BAD_DATA, "the replicate %s is not a whole number from 1",
                           so_exact(number).text);
        network->replicate = (uint64_t)number;
    }
    const char *text =
        label.type == IGRAPH_ATTRIBUTE_STRING ? igraph_cattribute_GAS(graph, label.name) : "";
    return !*text || so_network_set_label(network, text, error);
}

so_network *so_network_from_igraph(const igraph_t *graph, const igraph_vector_t *weights,
                                   so_error *error)
{
    so_network *network = so_network_new("igraph", error);
    so_igraph_enter();
    bool ok = network &&
              (!graph->attr || has_c_handler() ||
               so_fail(error, SO_BAD_USAGE,
                       "the graph has attributes, but igraph's C attribute handler is not set; "
                       "call so_igraph_use_attributes before making it")) &&
              read_identity(network, graph, error) && add_nodes(network, graph, error) &&
              add_edges(network, graph, weights, error) && add_clusters(network, graph, error);
    so_igraph_leave();
    if (ok)
        return network;
    so_network_free(network);
    return NULL;
}

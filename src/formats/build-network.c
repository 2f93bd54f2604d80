/* From a parsed graph to a network: names, clusters, directions and gap junctions. */
#include "formats/parsed-graph.h"

#include "formats/table/headings.h"

static const char *text_at(const so_parsed_graph *parsed, size_t text)
{
    return text ? so_names_at(&parsed->texts, text - 1) : NULL;
}

static const char *display_name(const so_parsed_graph *parsed, size_t node)
{
    const char *name = text_at(parsed, parsed->nodes[node].name);
    return name ? name : so_network_node_name(parsed->ids, node);
}

/* A group in a nested graph is a node only if an edge touches it. */
static bool is_left_out(const so_parsed_graph *parsed, size_t node)
{
    return parsed->nodes[node].is_group;
}

static bool check_nodes(so_parsed_graph *parsed, so_error *error)
{
    size_t groups = 0;
    for (size_t e = 0; e < parsed->edge_count; e++) {
        parsed->nodes[parsed->edges[e].source].is_group = false;
        parsed->nodes[parsed->edges[e].target].is_group = false;
    }
    for (size_t node = 0; node < parsed->node_count; node++) {
        if (!parsed->nodes[node].is_declared)
            return so_fail_parsed(parsed, parsed->nodes[node].line, error,
                                  "an edge ends at '%.80s', but no node has that id",
                                  so_network_node_name(parsed->ids, node));
        groups += parsed->nodes[node].is_group;
    }
    if (groups)
        so_parsed_say(parsed, "left out %zu group node%s", SO_COUNTED(groups));
    return true;
}

/* Adds "name:id", made longer for as long as another node has that name. */
static bool add_namesake(const so_parsed_graph *parsed, size_t node, const so_names *names,
                         so_network *network, size_t *node_of, so_error *error)
{
    so_text name = {0};
    so_put(&name, display_name(parsed, node));
    do
        so_put_format(&name, ":%s", so_network_node_name(parsed->ids, node));
    while (!name.failed && (so_names_find(names, so_text_string(&name)) != SO_NOT_FOUND ||
                            so_network_find_node(network, so_text_string(&name)) != SO_NOT_FOUND));
    bool ok = name.failed ? so_fail_memory(error)
                          : so_network_add_node(network, so_text_string(&name), node_of, error);
    so_text_free(&name);
    return ok;
}

static bool add_nodes(so_parsed_graph *parsed, so_network *network, size_t *node_of,
                      so_arena *arena, so_error *error)
{
    so_names names = {0};
    size_t *uses = SO_TAKE(arena, parsed->node_count, size_t), namesakes = 0;
    bool ok = uses || so_fail_memory(error);
    for (size_t node = 0; ok && node < parsed->node_count; node++)
        if (!is_left_out(parsed, node) &&
            (ok = so_names_add(&names, display_name(parsed, node), &node_of[node], error)))
            uses[node_of[node]]++;
    for (size_t node = 0; ok && node < parsed->node_count; node++) {
        if (is_left_out(parsed, node))
            continue;
        bool is_shared = uses[node_of[node]] > 1;
        namesakes += is_shared;
        ok = is_shared
                 ? add_namesake(parsed, node, &names, network, &node_of[node], error)
                 : so_network_add_node(network, display_name(parsed, node), &node_of[node], error);
    }
    if (namesakes)
        so_parsed_say(parsed, "%zu nodes share a name, so each has ':' and its id added",
                      namesakes);
    so_names_free(&names);
    return ok;
}

static bool set_clusters(so_parsed_graph *parsed, so_network *network, const size_t *node_of,
                         so_arena *arena, so_error *error)
{
    const char **cluster = SO_TAKE(arena, parsed->node_count, const char *);
    const char **parent = SO_TAKE(arena, parsed->node_count, const char *);
    if (arena->failed)
        return so_fail_memory(error);
    bool any = false;
    for (size_t node = 0; node < parsed->node_count; node++)
        if (!is_left_out(parsed, node)) {
            cluster[node_of[node]] = text_at(parsed, parsed->nodes[node].cluster);
            parent[node_of[node]] = text_at(parsed, parsed->nodes[node].parent);
            any |= cluster[node_of[node]] != NULL;
        }
    so_error reason = {0};
    if (!any)
        return true;
    if (so_network_set_clusters(network, cluster, parent, &reason))
        so_parsed_say(parsed, "%zu cluster%s", SO_COUNTED(so_network_cluster_count(network)));
    else if (reason.status == SO_NO_MEMORY || parsed->is_own)
        return so_fail_parsed(parsed, 0, error, "%s", reason.message);
    else
        so_parsed_say(parsed, "ignored its clusters, since %.200s", reason.message);
    return true;
}

static bool is_undirected(so_parsed_edge edge)
{
    return edge.undirected && edge.source != edge.target;
}

static bool is_listed_gap(so_parsed_edge edge)
{
    return edge.type == SO_ELECTRICAL && !edge.undirected && edge.source != edge.target;
}

typedef bool edge_test(so_parsed_edge edge);

/* The edges that a test picks, by their ends and type. A value is an edge's place plus one. */
typedef struct {
    so_hash_table table;
    size_t count, reversed; /* of the edges, and of those whose reverse is one of them too */
} edge_set;

/* NULL if the set has none. */
static const so_parsed_edge *find_reverse(const so_parsed_graph *parsed, const edge_set *set,
                                          so_parsed_edge edge)
{
    uint64_t found =
        so_hash_table_get(&set->table, so_pair_key(edge.target, edge.source, edge.type));
    return found ? &parsed->edges[found - 1] : NULL;
}

static bool collect(const so_parsed_graph *parsed, edge_test *picks, edge_set *set, so_error *error)
{
    const so_parsed_edge *edges = parsed->edges;
    for (size_t e = 0; e < parsed->edge_count; e++)
        set->count += picks(edges[e]);
    if (set->count == 0)
        return true;
    if (!so_hash_table_reserve(&set->table, set->count, error))
        return false;
    for (size_t e = 0; e < parsed->edge_count; e++)
        if (picks(edges[e])) {
            uint64_t key = so_pair_key(edges[e].source, edges[e].target, edges[e].type);
            so_hash_table_set(&set->table, so_hash_table_find(&set->table, key), key, e + 1);
        }
    for (size_t e = 0; e < parsed->edge_count; e++)
        set->reversed += picks(edges[e]) && find_reverse(parsed, set, edges[e]);
    return true;
}

static bool settle_directions(so_parsed_graph *parsed, so_error *error)
{
    const so_read_options *options = parsed->options;
    for (size_t e = 0; (options->directed || options->undirected) && e < parsed->edge_count; e++)
        parsed->edges[e].undirected = options->undirected;
    edge_set undirected = {0};
    if (!collect(parsed, is_undirected, &undirected, error))
        return false;
    so_hash_table_free(&undirected.table);
    if (undirected.count)
        so_parsed_say(parsed, "doubled %zu undirected edge%s", SO_COUNTED(undirected.count));
    if (undirected.reversed)
        so_parsed_warn(parsed, 0, error,
                       "%zu undirected edges are also listed the other way, so those pairs count "
                       "twice; if the order is meant, read it with `directed`",
                       undirected.reversed);
    if (options->transpose)
        so_parsed_say(parsed, "reversed every edge");
    return true;
}

/* Marks as undirected the gap junctions that are to be mirrored. A pair that is listed both ways
 * with one weight is one junction, and is not doubled unless the options ask. */
static void mirror_gaps(so_parsed_graph *parsed, const edge_set *gaps, so_error *error)
{
    bool is_by_rule = parsed->options->gaps == SO_GAPS_BY_RULE;
    size_t mirrored = 0, unequal = 0;
    for (size_t e = 0; e < parsed->edge_count; e++) {
        so_parsed_edge *edge = &parsed->edges[e];
        if (!is_listed_gap(*edge))
            continue;
        const so_parsed_edge *reverse = is_by_rule ? find_reverse(parsed, gaps, *edge) : NULL;
        edge->undirected = !reverse || reverse->weight != edge->weight;
        mirrored += edge->undirected;
        unequal += reverse && edge->undirected;
    }
    so_parsed_say(parsed, "mirrored %zu gap junction%s, %zu with a reverse", SO_COUNTED(mirrored),
                  is_by_rule ? unequal : gaps->reversed);
    if (mirrored < gaps->count)
        so_parsed_say(parsed, "kept %zu that are listed both ways", gaps->count - mirrored);
    if (unequal)
        so_parsed_warn(parsed, 0, error,
                       "%zu gap junctions are also listed the other way with another weight, and "
                       "both were mirrored; list each pair once, or give `gaps mirror` or `gaps "
                       "listed`",
                       unequal);
}

static bool settle_gaps(so_parsed_graph *parsed, so_error *error)
{
    so_gaps rule = parsed->options->gaps;
    edge_set gaps = {0};
    if ((!parsed->is_own || rule == SO_GAPS_MIRROR) &&
        !collect(parsed, is_listed_gap, &gaps, error))
        return false;
    bool mirrors =
        rule == SO_GAPS_BY_RULE ? 2 * gaps.reversed < gaps.count : rule == SO_GAPS_MIRROR;
    if (gaps.count && mirrors)
        mirror_gaps(parsed, &gaps, error);
    else if (gaps.count)
        so_parsed_say(parsed, "kept %zu gap junction%s as listed, %zu with a reverse",
                      SO_COUNTED(gaps.count), gaps.reversed);
    so_hash_table_free(&gaps.table);
    return true;
}

/* A NULL `node_of` keeps the numbers of the nodes. */
static bool add_edges(so_parsed_graph *parsed, so_network *network, const size_t *node_of,
                      so_error *error)
{
    if (!settle_directions(parsed, error) || !settle_gaps(parsed, error))
        return false;
    bool transpose = parsed->options->transpose;
    for (size_t e = 0; e < parsed->edge_count; e++) {
        so_parsed_edge stated = parsed->edges[e];
        so_edge edge = {node_of ? node_of[stated.source] : stated.source,
                        node_of ? node_of[stated.target] : stated.target, stated.weight,
                        stated.type};
        so_edge reverse = {edge.target, edge.source, edge.weight, edge.type};
        if (!so_network_add_edge(network, transpose ? reverse : edge, error) ||
            (is_undirected(stated) &&
             !so_network_add_edge(network, transpose ? edge : reverse, error)))
            return false;
    }
    return true;
}

/* Types that we do not know do no harm, unless they are signs. */
static void warn_of_ignored_signs(const so_parsed_graph *parsed, so_error *error)
{
    for (size_t i = 0; parsed->unknown_type && i < parsed->type_words.count; i++) {
        const char *word = so_names_at(&parsed->type_words, i);
        if (so_is_one_of(word, SO_TERM_INHIBITORY_INITIAL) ||
            so_has_term(word, SO_TERM_INHIBITORY)) {
            so_parsed_warn(parsed, 0, error,
                           "the type '%.40s' was ignored; if it means inhibitory, write the types "
                           "as inhibitory and excitatory",
                           word);
            return;
        }
    }
}

static void say_counts(so_parsed_graph *parsed)
{
    const so_decoder *decoder = &parsed->input->decoder;
    if (decoder->converts)
        so_parsed_say(parsed, "%s text", decoder->encoding);
    if (decoder->first_stray)
        so_parsed_say(parsed, "took bytes that are not UTF-8, from line %zu on, as Windows-1252",
                      decoder->first_stray);
    if (parsed->unknown_type)
        so_parsed_say(parsed, "ignored its types, such as '%.40s', since none is known",
                      so_names_at(&parsed->type_words, parsed->unknown_type - 1));
    if (parsed->count.mirrors)
        so_parsed_say(parsed, "skipped %zu mirror row%s (R, Rp, Receive)",
                      SO_COUNTED(parsed->count.mirrors));
    if (parsed->count.junctions)
        so_parsed_say(parsed, "skipped %zu NMJ row%s", SO_COUNTED(parsed->count.junctions));
    if (parsed->count.zero)
        so_parsed_say(parsed, "skipped %zu edge%s of weight 0", SO_COUNTED(parsed->count.zero));
    if (parsed->count.inhibitory)
        so_parsed_say(parsed, "made %zu inhibitory edge%s negative",
                      SO_COUNTED(parsed->count.inhibitory));
}

static bool fill(so_parsed_graph *parsed, so_network *network, so_error *error)
{
    so_arena arena = {0};
    size_t *node_of = parsed->nodes ? SO_TAKE(&arena, parsed->node_count, size_t) : NULL;
    parsed->layout_end = parsed->account.length;
    so_parsed_settle_types(parsed, parsed->assumed_type);
    say_counts(parsed);
    warn_of_ignored_signs(parsed, error);
    bool ok = (!arena.failed || so_fail_memory(error)) &&
              (!node_of ||
               (check_nodes(parsed, error) && add_nodes(parsed, network, node_of, &arena, error) &&
                set_clusters(parsed, network, node_of, &arena, error))) &&
              (parsed->is_own || so_warn_of_doubtful_names(parsed, network, error)) &&
              add_edges(parsed, network, node_of, error);
    so_arena_free(&arena);
    so_network_set_replicate(network, SO_MAX(parsed->replicate, 1));
    return ok && (!(parsed->account.failed || parsed->label.failed) || so_fail_memory(error));
}

bool so_parsed_complete(so_parsed_graph *parsed, so_error *error)
{
    const char *label = parsed->label.length ? so_text_string(&parsed->label) : parsed->input->name;
    /* Where the ids are the names, the nodes are ready. */
    bool is_ready = parsed->ids && !parsed->nodes;
    so_network *network = is_ready ? parsed->ids : so_network_new(label, error);
    if (is_ready)
        parsed->ids = NULL;
    bool ok =
        network && so_network_set_label(network, label, error) && fill(parsed, network, error);
    so_text_string(&parsed->account);
    if (ok)
        ok = parsed->deliver(parsed, network, error);
    else
        so_network_free(network);
    parsed->delivered++;
    so_parsed_clear(parsed);
    return ok;
}

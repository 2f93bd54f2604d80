/* From a parsed graph to a network: names, clusters, directions and gap junctions. */
#include "formats/parsed-graph.h"

#include "formats/normalise-name.h"
#include "formats/pairs.h"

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
                         so_network *network, size_t *image, so_error *error)
{
    so_text name = {0};
    so_put(&name, display_name(parsed, node));
    do
        so_put_format(&name, ":%s", so_network_node_name(parsed->ids, node));
    while (!name.failed && (so_names_find(names, so_text_string(&name)) != SO_NOT_FOUND ||
                            so_network_find_node(network, so_text_string(&name)) != SO_NOT_FOUND));
    bool ok = name.failed ? so_fail_memory(error)
                          : so_network_add_node(network, so_text_string(&name), image, error);
    so_text_free(&name);
    return ok;
}

static bool add_nodes(so_parsed_graph *parsed, so_network *network, size_t *image, so_arena *arena,
                      so_error *error)
{
    so_names names = {0};
    size_t *uses = SO_TAKE(arena, parsed->node_count, size_t), namesakes = 0;
    bool ok = uses || so_fail_memory(error);
    for (size_t node = 0; ok && node < parsed->node_count; node++)
        if (!is_left_out(parsed, node) &&
            (ok = so_names_add(&names, display_name(parsed, node), &image[node], error)))
            uses[image[node]]++;
    for (size_t node = 0; ok && node < parsed->node_count; node++) {
        if (is_left_out(parsed, node))
            continue;
        bool is_shared = uses[image[node]] > 1;
        namesakes += is_shared;
        ok = is_shared
                 ? add_namesake(parsed, node, &names, network, &image[node], error)
                 : so_network_add_node(network, display_name(parsed, node), &image[node], error);
    }
    if (namesakes)
        so_parsed_say(parsed, "%zu nodes share a name, so each has ':' and its id added",
                      namesakes);
    so_names_free(&names);
    return ok;
}

static bool set_clusters(so_parsed_graph *parsed, so_network *network, const size_t *image,
                         so_arena *arena, so_error *error)
{
    const char **cluster = SO_TAKE(arena, parsed->node_count, const char *);
    const char **parent = SO_TAKE(arena, parsed->node_count, const char *);
    if (arena->failed)
        return so_fail_memory(error);
    bool any = false;
    for (size_t node = 0; node < parsed->node_count; node++)
        if (!is_left_out(parsed, node)) {
            cluster[image[node]] = text_at(parsed, parsed->nodes[node].cluster);
            parent[image[node]] = text_at(parsed, parsed->nodes[node].parent);
            any |= cluster[image[node]] != NULL;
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

/* Most names of a large network are ids, which fold to themselves and need not be stored. */
static bool warn_of_near_names(const so_parsed_graph *parsed, const so_network *network,
                               so_arena *arena, so_error *error)
{
    so_names folded = {0};
    so_text scratch = {0};
    size_t nodes = so_network_node_count(network), *first = SO_TAKE(arena, nodes, size_t);
    size_t near = 0, example[2] = {0};
    bool ok = first || so_fail_memory(error);
    for (size_t node = 0, index; ok && node < nodes; node++) {
        const char *name = so_network_node_name(network, node),
                   *fold = so_normalise_name(&scratch, name);
        size_t known = folded.count;
        if (strcmp(name, fold) == 0 || !(ok = so_names_add(&folded, fold, &index, error)))
            continue;
        size_t other = index < known ? first[index] : so_network_find_node(network, fold);
        first[index] = node;
        if (other != SO_NOT_FOUND && near++ == 0) {
            example[0] = SO_MIN(node, other);
            example[1] = SO_MAX(node, other);
        }
    }
    if (so_network_find_node(network, "NA") != SO_NOT_FOUND)
        so_note(error, "%s: warning: NA is a node; if it means a missing name, --drop it",
                parsed->input->name);
    if (ok && near)
        so_note(error,
                "%s: warning: '%.60s' and '%.60s' are two nodes (%zu such in all); if they are one "
                "cell, spell them alike",
                parsed->input->name, so_network_node_name(network, example[0]),
                so_network_node_name(network, example[1]), near);
    so_names_free(&folded);
    so_text_free(&scratch);
    return ok;
}

/* Of the edges between two cells that a test picks: how many, and how many have a reverse. */
typedef struct {
    size_t all, reversed;
} tally;

static bool is_undirected(so_parsed_edge edge)
{
    return edge.undirected && edge.source != edge.target;
}

static bool is_listed_gap(so_parsed_edge edge)
{
    return edge.type == SO_ELECTRICAL && !edge.undirected && edge.source != edge.target;
}

static bool count_reversed(const so_parsed_graph *parsed, bool (*picks)(so_parsed_edge),
                           tally *count, so_error *error)
{
    const so_parsed_edge *edges = parsed->edges;
    *count = (tally){0};
    for (size_t e = 0; e < parsed->edge_count; e++)
        count->all += picks(edges[e]);
    if (count->all == 0)
        return true;
    so_arena arena = {0};
    so_pairs pairs = so_pairs_new(&arena, count->all);
    if (arena.failed)
        return so_fail_memory(error);
    for (size_t e = 0; e < parsed->edge_count; e++)
        if (picks(edges[e]))
            so_pairs_add(&pairs, edges[e].source, edges[e].target, edges[e].type);
    for (size_t e = 0; e < parsed->edge_count; e++)
        count->reversed += picks(edges[e]) &&
                           so_pairs_have(&pairs, edges[e].target, edges[e].source, edges[e].type);
    so_arena_free(&arena);
    return true;
}

static bool settle_directions(so_parsed_graph *parsed, so_error *error)
{
    const so_read_options *options = parsed->options;
    for (size_t e = 0; (options->directed || options->undirected) && e < parsed->edge_count; e++)
        parsed->edges[e].undirected = options->undirected;
    tally count;
    if (!count_reversed(parsed, is_undirected, &count, error))
        return false;
    if (count.all)
        so_parsed_say(parsed, "doubled %zu undirected edge%s", SO_COUNTED(count.all));
    if (count.reversed)
        so_note(error,
                "%s: warning: %zu undirected edges are also listed the other way, so those pairs "
                "count twice; if the order is meant, read it with --directed",
                parsed->input->name, count.reversed);
    if (options->transpose)
        so_parsed_say(parsed, "reversed every edge");
    return true;
}

static bool settle_gaps(so_parsed_graph *parsed, bool *mirror, so_error *error)
{
    so_gaps gaps = parsed->options->gaps;
    tally count = {0};
    if ((!parsed->is_own || gaps == SO_GAPS_MIRROR) &&
        !count_reversed(parsed, is_listed_gap, &count, error))
        return false;
    *mirror = gaps == SO_GAPS_BY_RULE ? 2 * count.reversed < count.all : gaps == SO_GAPS_MIRROR;
    if (count.all)
        so_parsed_say(parsed, "%s %zu gap junction%s%s, %zu with a reverse",
                      *mirror ? "mirrored" : "kept", SO_COUNTED(count.all),
                      *mirror ? "" : " as listed", count.reversed);
    return true;
}

/* A NULL `image` keeps the numbers of the nodes. */
static bool add_edges(so_parsed_graph *parsed, so_network *network, const size_t *image,
                      so_error *error)
{
    bool mirror;
    if (!settle_directions(parsed, error) || !settle_gaps(parsed, &mirror, error))
        return false;
    bool transpose = parsed->options->transpose;
    for (size_t e = 0; e < parsed->edge_count; e++) {
        so_parsed_edge stated = parsed->edges[e];
        so_edge edge = {image ? image[stated.source] : stated.source,
                        image ? image[stated.target] : stated.target, stated.weight, stated.type};
        so_edge reverse = {edge.target, edge.source, edge.weight, edge.type};
        if (!so_network_add_edge(network, transpose ? reverse : edge, error))
            return false;
        if ((is_undirected(stated) || (mirror && is_listed_gap(stated))) &&
            !so_network_add_edge(network, transpose ? edge : reverse, error))
            return false;
    }
    return true;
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
    size_t *image = parsed->nodes ? SO_TAKE(&arena, parsed->node_count, size_t) : NULL;
    parsed->layout_end = parsed->account.length;
    say_counts(parsed);
    bool ok = (!arena.failed || so_fail_memory(error)) &&
              (!image ||
               (check_nodes(parsed, error) && add_nodes(parsed, network, image, &arena, error) &&
                set_clusters(parsed, network, image, &arena, error))) &&
              (parsed->is_own || warn_of_near_names(parsed, network, &arena, error)) &&
              add_edges(parsed, network, image, error);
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

/* From a draft to a network: names, clusters, directions and gap junctions. */
#include "formats/parsed-graph.h"

#include "formats/normalise-name.h"
#include "formats/pairs.h"

static const char *text_at(const so_draft *draft, size_t text)
{
    return text ? so_names_at(&draft->texts, text - 1) : NULL;
}

static const char *display_name(const so_draft *draft, size_t node)
{
    const char *name = text_at(draft, draft->nodes[node].name);
    return name ? name : so_network_node_name(draft->ids, node);
}

/* A group in a nested graph is a node only if an edge touches it. */
static bool is_left_out(const so_draft *draft, size_t node)
{
    return draft->nodes[node].is_group;
}

static bool check_nodes(so_draft *draft, so_error *error)
{
    size_t groups = 0;
    for (size_t e = 0; e < draft->edge_count; e++) {
        draft->nodes[draft->edges[e].source].is_group = false;
        draft->nodes[draft->edges[e].target].is_group = false;
    }
    for (size_t node = 0; node < draft->node_count; node++) {
        if (!draft->nodes[node].is_declared)
            return so_fail_draft(draft, draft->nodes[node].line, error,
                                 "an edge ends at '%.80s', but no node has that id",
                                 so_network_node_name(draft->ids, node));
        groups += draft->nodes[node].is_group;
    }
    if (groups)
        so_draft_say(draft, "left out %zu group node%s", SO_COUNTED(groups));
    return true;
}

/* Adds "name:id", made longer for as long as another node has that name. */
static bool add_namesake(const so_draft *draft, size_t node, const so_names *names,
                         so_network *network, size_t *image, so_error *error)
{
    so_text name = {0};
    so_put(&name, display_name(draft, node));
    do
        so_put_format(&name, ":%s", so_network_node_name(draft->ids, node));
    while (!name.failed && (so_names_find(names, so_text_string(&name)) != SO_NOT_FOUND ||
                            so_network_find_node(network, so_text_string(&name)) != SO_NOT_FOUND));
    bool ok = name.failed ? so_fail_memory(error)
                          : so_network_add_node(network, so_text_string(&name), image, error);
    so_text_free(&name);
    return ok;
}

static bool add_nodes(so_draft *draft, so_network *network, size_t *image, so_arena *arena,
                      so_error *error)
{
    so_names names = {0};
    size_t *uses = SO_TAKE(arena, draft->node_count, size_t), namesakes = 0;
    bool ok = uses || so_fail_memory(error);
    for (size_t node = 0; ok && node < draft->node_count; node++)
        if (!is_left_out(draft, node) &&
            (ok = so_names_add(&names, display_name(draft, node), &image[node], error)))
            uses[image[node]]++;
    for (size_t node = 0; ok && node < draft->node_count; node++) {
        if (is_left_out(draft, node))
            continue;
        bool is_shared = uses[image[node]] > 1;
        namesakes += is_shared;
        ok = is_shared
                 ? add_namesake(draft, node, &names, network, &image[node], error)
                 : so_network_add_node(network, display_name(draft, node), &image[node], error);
    }
    if (namesakes)
        so_draft_say(draft, "%zu nodes share a name, so each has ':' and its id added", namesakes);
    so_names_free(&names);
    return ok;
}

static bool set_clusters(so_draft *draft, so_network *network, const size_t *image, so_arena *arena,
                         so_error *error)
{
    const char **cluster = SO_TAKE(arena, draft->node_count, const char *);
    const char **parent = SO_TAKE(arena, draft->node_count, const char *);
    if (arena->failed)
        return so_fail_memory(error);
    bool any = false;
    for (size_t node = 0; node < draft->node_count; node++)
        if (!is_left_out(draft, node)) {
            cluster[image[node]] = text_at(draft, draft->nodes[node].cluster);
            parent[image[node]] = text_at(draft, draft->nodes[node].parent);
            any |= cluster[image[node]] != NULL;
        }
    so_error reason = {0};
    if (!any)
        return true;
    if (so_network_set_clusters(network, cluster, parent, &reason))
        so_draft_say(draft, "%zu cluster%s", SO_COUNTED(so_network_cluster_count(network)));
    else if (reason.status == SO_NO_MEMORY || draft->is_own)
        return so_fail_draft(draft, 0, error, "%s", reason.message);
    else
        so_draft_say(draft, "ignored its clusters, since %.200s", reason.message);
    return true;
}

/* Most names of a large network are ids, which fold to themselves and need not be stored. */
static bool warn_of_near_names(const so_draft *draft, const so_network *network, so_arena *arena,
                               so_error *error)
{
    so_names folded = {0};
    so_text scratch = {0};
    size_t nodes = so_network_node_count(network), *first = SO_TAKE(arena, nodes, size_t);
    size_t near = 0, example[2] = {0};
    bool ok = first || so_fail_memory(error);
    for (size_t node = 0, index; ok && node < nodes; node++) {
        const char *name = so_network_node_name(network, node),
                   *fold = so_fold_name(&scratch, name);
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
                draft->input->name);
    if (ok && near)
        so_note(error,
                "%s: warning: '%.60s' and '%.60s' are two nodes (%zu such in all); if they are one "
                "cell, spell them alike",
                draft->input->name, so_network_node_name(network, example[0]),
                so_network_node_name(network, example[1]), near);
    so_names_free(&folded);
    so_text_free(&scratch);
    return ok;
}

/* Of the edges between two cells that a test picks: how many, and how many have a reverse. */
typedef struct {
    size_t all, reversed;
} tally;

static bool is_undirected(so_draft_edge edge)
{
    return edge.undirected && edge.source != edge.target;
}

static bool is_listed_gap(so_draft_edge edge)
{
    return edge.type == SO_ELECTRICAL && !edge.undirected && edge.source != edge.target;
}

static bool count_reversed(const so_draft *draft, bool (*picks)(so_draft_edge), tally *count,
                           so_error *error)
{
    const so_draft_edge *edges = draft->edges;
    *count = (tally){0};
    for (size_t e = 0; e < draft->edge_count; e++)
        count->all += picks(edges[e]);
    if (count->all == 0)
        return true;
    so_arena arena = {0};
    so_pairs pairs = so_pairs_new(&arena, count->all);
    if (arena.failed)
        return so_fail_memory(error);
    for (size_t e = 0; e < draft->edge_count; e++)
        if (picks(edges[e]))
            so_pairs_add(&pairs, edges[e].source, edges[e].target, edges[e].type);
    for (size_t e = 0; e < draft->edge_count; e++)
        count->reversed += picks(edges[e]) &&
                           so_pairs_have(&pairs, edges[e].target, edges[e].source, edges[e].type);
    so_arena_free(&arena);
    return true;
}

static bool settle_directions(so_draft *draft, so_error *error)
{
    const so_read_options *options = draft->options;
    for (size_t e = 0; (options->directed || options->undirected) && e < draft->edge_count; e++)
        draft->edges[e].undirected = options->undirected;
    tally count;
    if (!count_reversed(draft, is_undirected, &count, error))
        return false;
    if (count.all)
        so_draft_say(draft, "doubled %zu undirected edge%s", SO_COUNTED(count.all));
    if (count.reversed)
        so_note(error,
                "%s: warning: %zu undirected edges are also listed the other way, so those pairs "
                "count twice; if the order is meant, read it with --directed",
                draft->input->name, count.reversed);
    if (options->transpose)
        so_draft_say(draft, "reversed every edge");
    return true;
}

static bool settle_gaps(so_draft *draft, bool *mirror, so_error *error)
{
    so_gaps gaps = draft->options->gaps;
    tally count = {0};
    if ((!draft->is_own || gaps == SO_GAPS_MIRROR) &&
        !count_reversed(draft, is_listed_gap, &count, error))
        return false;
    *mirror = gaps == SO_GAPS_BY_RULE ? 2 * count.reversed < count.all : gaps == SO_GAPS_MIRROR;
    if (count.all)
        so_draft_say(draft, "%s %zu gap junction%s%s, %zu with a reverse",
                     *mirror ? "mirrored" : "kept", SO_COUNTED(count.all),
                     *mirror ? "" : " as listed", count.reversed);
    return true;
}

/* A NULL `image` keeps the numbers of the nodes. */
static bool add_edges(so_draft *draft, so_network *network, const size_t *image, so_error *error)
{
    bool mirror;
    if (!settle_directions(draft, error) || !settle_gaps(draft, &mirror, error))
        return false;
    bool transpose = draft->options->transpose;
    for (size_t e = 0; e < draft->edge_count; e++) {
        so_draft_edge stated = draft->edges[e];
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

static void say_counts(so_draft *draft)
{
    const so_decoder *decoder = &draft->input->decoder;
    if (decoder->converts)
        so_draft_say(draft, "%s text", decoder->encoding);
    if (decoder->first_stray)
        so_draft_say(draft, "took bytes that are not UTF-8, from line %zu on, as Windows-1252",
                     decoder->first_stray);
    if (draft->unknown_type)
        so_draft_say(draft, "ignored its types, such as '%.40s', since none is known",
                     so_names_at(&draft->type_words, draft->unknown_type - 1));
    if (draft->count.mirrors)
        so_draft_say(draft, "skipped %zu mirror row%s (R, Rp, Receive)",
                     SO_COUNTED(draft->count.mirrors));
    if (draft->count.junctions)
        so_draft_say(draft, "skipped %zu NMJ row%s", SO_COUNTED(draft->count.junctions));
    if (draft->count.zero)
        so_draft_say(draft, "skipped %zu edge%s of weight 0", SO_COUNTED(draft->count.zero));
    if (draft->count.inhibitory)
        so_draft_say(draft, "made %zu inhibitory edge%s negative",
                     SO_COUNTED(draft->count.inhibitory));
}

static bool fill(so_draft *draft, so_network *network, so_error *error)
{
    so_arena arena = {0};
    size_t *image = draft->nodes ? SO_TAKE(&arena, draft->node_count, size_t) : NULL;
    draft->layout_end = draft->account.length;
    say_counts(draft);
    bool ok =
        (!arena.failed || so_fail_memory(error)) &&
        (!image || (check_nodes(draft, error) && add_nodes(draft, network, image, &arena, error) &&
                    set_clusters(draft, network, image, &arena, error))) &&
        (draft->is_own || warn_of_near_names(draft, network, &arena, error)) &&
        add_edges(draft, network, image, error);
    so_arena_free(&arena);
    so_network_set_replicate(network, SO_MAX(draft->replicate, 1));
    return ok && (!(draft->account.failed || draft->label.failed) || so_fail_memory(error));
}

bool so_draft_complete(so_draft *draft, so_error *error)
{
    const char *label = draft->label.length ? so_text_string(&draft->label) : draft->input->name;
    /* Where the ids are the names, the nodes are ready. */
    bool is_ready = draft->ids && !draft->nodes;
    so_network *network = is_ready ? draft->ids : so_network_new(label, error);
    if (is_ready)
        draft->ids = NULL;
    bool ok = network && so_network_set_label(network, label, error) && fill(draft, network, error);
    so_text_string(&draft->account);
    if (ok)
        ok = draft->deliver(draft, network, error);
    else
        so_network_free(network);
    draft->delivered++;
    so_draft_clear(draft);
    return ok;
}

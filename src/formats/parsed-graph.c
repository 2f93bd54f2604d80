#include "formats/parsed-graph.h"

#include "formats/limits.h"
#include "formats/table/headings.h"

#include <math.h>
#include <stdlib.h>

bool so_draft_locate(const so_draft *draft, size_t line, so_error *error)
{
    so_error_locate(error, draft->input->name, line);
    return false;
}

bool so_draft_id(so_draft *draft, const char *id, size_t line, size_t *node, so_error *error)
{
    size_t known = so_draft_id_count(draft);
    if (!draft->ids && !(draft->ids = so_network_new("draft", error)))
        return false;
    if (!so_network_add_node(draft->ids, id, node, error))
        return so_draft_locate(draft, line, error);
    if (*node < known)
        return true;
    if (known >= SO_NODE_LIMIT)
        return so_fail_draft(draft, line, error, "there are over %d nodes", SO_NODE_LIMIT);
    return draft->is_own || so_check_name(id, error) || so_draft_locate(draft, line, error);
}

bool so_draft_refer(so_draft *draft, const char *id, size_t line, size_t *node, so_error *error)
{
    if (!so_draft_id(draft, id, line, node, error) ||
        !SO_RESERVE(draft->nodes, draft->node_capacity, *node + 1, error))
        return false;
    while (draft->node_count <= *node)
        draft->nodes[draft->node_count++] = (so_draft_node){.line = line};
    return true;
}

bool so_draft_declare(so_draft *draft, const char *id, size_t line, size_t *node, so_error *error)
{
    if (!so_draft_refer(draft, id, line, node, error))
        return false;
    if (draft->nodes[*node].is_declared)
        return so_fail_draft(draft, line, error, "a second node has the id '%.80s'; change one",
                             id);
    draft->nodes[*node].is_declared = true;
    return true;
}

bool so_draft_describe(so_draft *draft, size_t node, so_role role, const char *text, size_t line,
                       so_error *error)
{
    size_t index;
    if (!*text)
        return true;
    if (!draft->is_own && !so_check_name(text, error))
        return so_draft_locate(draft, line, error);
    if (!so_names_add(&draft->texts, text, &index, error))
        return false;
    so_draft_node *described = &draft->nodes[node];
    *(role == SO_ROLE_NAME      ? &described->name
      : role == SO_ROLE_CLUSTER ? &described->cluster
                                : &described->parent) = index + 1;
    return true;
}

static bool make_room(so_draft *draft, so_error *error)
{
    double needed = (double)draft->edge_count * (sizeof(so_draft_edge) + sizeof(so_edge));
    if (draft->edge_count >= 1 << 16 && needed > so_memory_limit())
        return so_fail_draft(draft, 0, error,
                             "its first %zu edges already fill the %s of memory; filter the file",
                             draft->edge_count, so_bytes(so_memory_limit()).text);
    return SO_RESERVE(draft->edges, draft->edge_capacity, draft->edge_count + 1, error);
}

bool so_draft_add(so_draft *draft, so_edge edge, bool undirected, so_error *error)
{
    if (edge.weight == 0 && !draft->is_own) {
        draft->count.zero++;
        return true;
    }
    if (draft->edge_count == draft->edge_capacity && !make_room(draft, error))
        return false;
    so_edge_type type = edge.type == SO_UNTYPED ? draft->assumed_type : edge.type;
    so_draft_edge added = {.type = type & 3, .undirected = undirected, .weight = edge.weight};
    so_draft_set_ends(&added, edge.source, edge.target);
    draft->edges[draft->edge_count++] = added;
    return true;
}

so_meaning so_type_meaning(const char *word)
{
    static const char *const words[] = {
        [SO_MEANS_NOTHING] = "untyped|directed|unknown|na|none",
        [SO_MEANS_CHEMICAL] = "chemical|chem|chemicalsynapse|synapse|syn|send|sendpoly|s|sp|c|cs|"
                              "excitatory|exc",
        [SO_MEANS_ELECTRICAL] = "electrical|electric|elec|electricalsynapse|electricaljunction|"
                                "gapjunction|gapjunctions|gapjn|gap|gj|ej",
        [SO_MEANS_INHIBITORY] = "inhibitory|inh",
        [SO_MEANS_UNDIRECTED] = "undirected|mutual",
        [SO_MEANS_MIRROR] = "r|rp|receive|receivepoly",
        [SO_MEANS_JUNCTION] = "nmj"};
    so_meaning meaning = SO_MEANS_NOTHING;
    while (*word && meaning < SO_MEANS_UNKNOWN && !so_is_one_of(word, words[meaning]))
        meaning++;
    return meaning;
}

static bool look_up(so_draft *draft, const char *word, size_t *index, so_error *error)
{
    size_t known = draft->type_words.count;
    if (!so_names_add(&draft->type_words, word, index, error) ||
        !SO_RESERVE(draft->type_meanings, draft->type_capacity, *index + 1, error))
        return false;
    if (*index == known)
        draft->type_meanings[known] = (unsigned char)so_type_meaning(word);
    return true;
}

bool so_draft_type(so_draft *draft, const char *word, size_t line, so_meaning *meaning,
                   so_error *error)
{
    size_t index;
    if (!look_up(draft, word, &index, error))
        return false;
    *meaning = draft->type_meanings[index];
    if (*meaning == SO_MEANS_UNKNOWN && !draft->unknown_type) {
        draft->unknown_type = index + 1;
        draft->unknown_type_line = line;
    }
    draft->count.typed += *meaning != SO_MEANS_NOTHING && *meaning != SO_MEANS_UNKNOWN;
    draft->count.mirrors += *meaning == SO_MEANS_MIRROR;
    draft->count.junctions += *meaning == SO_MEANS_JUNCTION;
    return !draft->unknown_type || !draft->count.typed ||
           so_fail_draft(draft, draft->unknown_type_line, error,
                         "the type '%.80s' is not known; write chemical or electrical, or ignore "
                         "types with --columns type=none",
                         so_names_at(&draft->type_words, draft->unknown_type - 1));
}

bool so_draft_weighted_link(so_draft *draft, const so_link *link, double weight, so_error *error)
{
    so_edge edge = {link->source, link->target, weight, SO_UNTYPED};
    if (link->meaning == SO_MEANS_ELECTRICAL)
        edge.type = SO_ELECTRICAL;
    if (link->meaning == SO_MEANS_CHEMICAL || link->meaning == SO_MEANS_INHIBITORY)
        edge.type = SO_CHEMICAL;
    if (link->meaning == SO_MEANS_INHIBITORY) {
        edge.weight = -fabs(weight);
        draft->count.inhibitory++;
    }
    return so_draft_add(draft, edge, link->undirected || link->meaning == SO_MEANS_UNDIRECTED,
                        error);
}

static bool add_plain(so_draft *draft, const so_link *link, const char *text, so_error *error)
{
    double weight = 1;
    if (text && !so_cell_real(text, "weight", &draft->decimal, &weight, error))
        return so_draft_locate(draft, link->line, error);
    return so_draft_weighted_link(draft, link, weight, error);
}

static bool add_typed(so_draft *draft, so_link link, const char *text, so_meaning meaning,
                      so_error *error)
{
    link.undirected |= link.meaning == SO_MEANS_UNDIRECTED;
    if (meaning != SO_MEANS_CHEMICAL || link.meaning != SO_MEANS_INHIBITORY)
        link.meaning = meaning;
    return !text || !*text || so_is_missing(text) || add_plain(draft, &link, text, error);
}

bool so_draft_link(so_draft *draft, const so_link *link, so_error *error)
{
    if (so_is_skipped(link->meaning))
        return true;
    if (!link->chemical && !link->electrical)
        return add_plain(draft, link, link->weight, error);
    return add_typed(draft, *link, link->chemical, SO_MEANS_CHEMICAL, error) &&
           add_typed(draft, *link, link->electrical, SO_MEANS_ELECTRICAL, error);
}

void so_draft_clear(so_draft *draft)
{
    so_text_free(&draft->label);
    so_text_free(&draft->account);
    so_network_free(draft->ids);
    so_names_free(&draft->texts);
    so_names_free(&draft->type_words);
    free(draft->nodes);
    free(draft->edges);
    free(draft->type_meanings);
    size_t kept = offsetof(so_draft, label);
    memset((char *)draft + kept, 0, sizeof *draft - kept);
}

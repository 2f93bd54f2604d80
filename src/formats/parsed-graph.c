#include "formats/parsed-graph.h"

#include "formats/limits.h"
#include "formats/table/headings.h"

#include <math.h>
#include <stdarg.h>
#include <stdlib.h>

bool so_parsed_locate(const so_parsed_graph *parsed, size_t line, so_error *error)
{
    so_error_locate(error, parsed->input->name, line);
    return false;
}

void so_parsed_warn(const so_parsed_graph *parsed, size_t line, const so_error *error,
                    const char *format, ...)
{
    so_error warning = {0};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(warning.message, sizeof warning.message, format, arguments);
    va_end(arguments);
    so_parsed_locate(parsed, line, &warning);
    so_warn(error, "%s", warning.message);
}

/* In selfopt's own files, any name within the limit is meant. */
static bool check_name(const so_parsed_graph *parsed, const char *name, so_error *error)
{
    return (parsed->is_own && strlen(name) <= SO_NAME_LIMIT) || so_check_name(name, error);
}

bool so_parsed_id(so_parsed_graph *parsed, const char *id, size_t line, size_t *node,
                  so_error *error)
{
    size_t known = so_parsed_id_count(parsed);
    if (!parsed->ids && !(parsed->ids = so_network_new("parsed", error)))
        return false;
    if (!so_network_add_node(parsed->ids, id, node, error))
        return so_parsed_locate(parsed, line, error);
    if (*node < known)
        return true;
    if (known >= SO_NODE_LIMIT)
        return so_fail_parsed(parsed, line, error, "there are over %d nodes", SO_NODE_LIMIT);
    return check_name(parsed, id, error) || so_parsed_locate(parsed, line, error);
}

bool so_parsed_refer(so_parsed_graph *parsed, const char *id, size_t line, size_t *node,
                     so_error *error)
{
    if (!so_parsed_id(parsed, id, line, node, error) ||
        !SO_RESERVE(parsed->nodes, parsed->node_capacity, *node + 1, error))
        return false;
    while (parsed->node_count <= *node)
        parsed->nodes[parsed->node_count++] = (so_parsed_node){.line = line};
    return true;
}

bool so_parsed_declare(so_parsed_graph *parsed, const char *id, size_t line, size_t *node,
                       so_error *error)
{
    if (!so_parsed_refer(parsed, id, line, node, error))
        return false;
    if (parsed->nodes[*node].is_declared)
        return so_fail_parsed(parsed, line, error, "a second node has the id '%.80s'; change one",
                              id);
    parsed->nodes[*node].is_declared = true;
    return true;
}

bool so_parsed_describe(so_parsed_graph *parsed, size_t node, so_role role, const char *text,
                        size_t line, so_error *error)
{
    size_t index;
    if (!*text)
        return true;
    if (!check_name(parsed, text, error))
        return so_parsed_locate(parsed, line, error);
    if (!so_names_add(&parsed->texts, text, &index, error))
        return false;
    so_parsed_node *described = &parsed->nodes[node];
    if (role == SO_ROLE_NAME)
        described->name = index + 1;
    else
        *(role == SO_ROLE_CLUSTER ? &described->cluster : &described->parent) = index + 1;
    return true;
}

static bool make_room(so_parsed_graph *parsed, so_error *error)
{
    double needed = (double)parsed->edge_count * (sizeof(so_parsed_edge) + sizeof(so_edge));
    if (parsed->edge_count >= 1 << 16 && needed > so_memory_limit())
        return so_fail_parsed(parsed, 0, error,
                              "its first %zu edges already fill the %s of memory; filter the file",
                              parsed->edge_count, so_bytes(so_memory_limit()).text);
    return SO_RESERVE(parsed->edges, parsed->edge_capacity, parsed->edge_count + 1, error);
}

bool so_parsed_add(so_parsed_graph *parsed, so_edge edge, bool undirected, so_error *error)
{
    if (edge.weight == 0 && !parsed->is_own) {
        parsed->count.zero++;
        return true;
    }
    if (parsed->edge_count == parsed->edge_capacity && !make_room(parsed, error))
        return false;
    so_edge_type type = edge.type == SO_UNTYPED ? parsed->assumed_type : edge.type;
    so_parsed_edge added = {.type = type & 3, .undirected = undirected, .weight = edge.weight};
    so_parsed_set_ends(&added, edge.source, edge.target);
    parsed->edges[parsed->edge_count++] = added;
    return true;
}

so_meaning so_type_meaning(const char *word)
{
    static const struct {
        const char *term;
        so_meaning meaning;
    } types[] = {
        {SO_TERM_UNTYPED, SO_MEANS_NOTHING},       {SO_TERM_CHEMICAL, SO_MEANS_CHEMICAL},
        {SO_TERM_EXCITATORY, SO_MEANS_CHEMICAL},   {SO_TERM_ELECTRICAL, SO_MEANS_ELECTRICAL},
        {SO_TERM_INHIBITORY, SO_MEANS_INHIBITORY}, {SO_TERM_UNDIRECTED, SO_MEANS_UNDIRECTED},
        {SO_TERM_MIRROR, SO_MEANS_MIRROR},         {SO_TERM_JUNCTION, SO_MEANS_JUNCTION}};
    if (!*word)
        return SO_MEANS_NOTHING;
    for (size_t i = 0; i < SO_COUNT(types); i++)
        if (so_is_one_of(word, types[i].term))
            return types[i].meaning;
    if (so_has_term(word, SO_TERM_ELECTRICAL) && so_has_term(word, SO_TERM_CHEMICAL_WEIGHT))
        return SO_MEANS_UNKNOWN;
    for (size_t i = 0; i < SO_COUNT(types); i++)
        if (so_has_only_terms(word, types[i].term, SO_TERM_TYPE_QUALIFIER))
            return types[i].meaning;
    return SO_MEANS_UNKNOWN;
}

void so_parsed_settle_types(so_parsed_graph *parsed, so_edge_type type)
{
    for (size_t e = 0; parsed->unknown_type && e < parsed->edge_count; e++)
        if (parsed->edges[e].type == SO_TYPE_PENDING)
            parsed->edges[e].type = type & 3;
}

static bool look_up(so_parsed_graph *parsed, const char *word, size_t *index, so_error *error)
{
    size_t known = parsed->type_words.count;
    if (!so_names_add(&parsed->type_words, word, index, error) ||
        !SO_RESERVE(parsed->type_meanings, parsed->type_capacity, *index + 1, error))
        return false;
    if (*index < known)
        return true;
    parsed->type_meanings[known] = (unsigned char)so_type_meaning(word);
    bool is_first_chemical = !parsed->names_chemical && so_is_one_of(word, SO_TERM_CHEMICAL);
    parsed->names_chemical |= is_first_chemical;
    size_t unknown = 0;
    for (size_t i = is_first_chemical ? 0 : known; parsed->names_chemical && i <= known; i++) {
        if (so_is_one_of(so_names_at(&parsed->type_words, i), SO_TERM_ELECTRICAL_INITIAL))
            parsed->type_meanings[i] = SO_MEANS_ELECTRICAL;
        if (parsed->type_meanings[i] == SO_MEANS_UNKNOWN && !unknown)
            unknown = i + 1;
    }
    if (is_first_chemical) {
        so_parsed_settle_types(parsed, SO_ELECTRICAL);
        parsed->unknown_type_line = unknown == parsed->unknown_type ? parsed->unknown_type_line : 0;
        parsed->unknown_type = unknown;
    }
    return true;
}

bool so_parsed_type(so_parsed_graph *parsed, const char *word, size_t line, so_meaning *meaning,
                    so_error *error)
{
    size_t index;
    if (!look_up(parsed, word, &index, error))
        return false;
    *meaning = parsed->type_meanings[index];
    if (*meaning == SO_MEANS_UNKNOWN && !parsed->unknown_type) {
        parsed->unknown_type = index + 1;
        parsed->unknown_type_line = line;
    }
    parsed->count.typed += *meaning != SO_MEANS_NOTHING && *meaning != SO_MEANS_UNKNOWN;
    parsed->count.mirrors += *meaning == SO_MEANS_MIRROR;
    parsed->count.junctions += *meaning == SO_MEANS_JUNCTION;
    return !parsed->unknown_type || !parsed->count.typed ||
           so_fail_parsed(parsed, parsed->unknown_type_line, error,
                          "the type '%.80s' is not known; write chemical or electrical, or ignore "
                          "types with `columns type=none`",
                          so_names_at(&parsed->type_words, parsed->unknown_type - 1));
}

bool so_parsed_weighted_link(so_parsed_graph *parsed, const so_named_edge *link, double weight,
                             so_error *error)
{
    so_edge edge = {link->source, link->target, weight, SO_UNTYPED};
    if (link->meaning == SO_MEANS_UNKNOWN)
        edge.type = (so_edge_type)SO_TYPE_PENDING;
    if (link->meaning == SO_MEANS_ELECTRICAL)
        edge.type = SO_ELECTRICAL;
    if (link->meaning == SO_MEANS_CHEMICAL || link->meaning == SO_MEANS_INHIBITORY)
        edge.type = SO_CHEMICAL;
    if (link->meaning == SO_MEANS_INHIBITORY) {
        edge.weight = -fabs(weight);
        parsed->count.inhibitory++;
    }
    return so_parsed_add(parsed, edge, link->undirected || link->meaning == SO_MEANS_UNDIRECTED,
                         error);
}

static bool add_plain(so_parsed_graph *parsed, const so_named_edge *link, const char *text,
                      so_error *error)
{
    double weight = 1;
    if (text && !so_cell_real(text, "weight", &parsed->decimal, &weight, error))
        return so_parsed_locate(parsed, link->line, error);
    return so_parsed_weighted_link(parsed, link, weight, error);
}

static bool add_typed(so_parsed_graph *parsed, so_named_edge link, const char *text,
                      so_meaning meaning, so_error *error)
{
    link.undirected |= link.meaning == SO_MEANS_UNDIRECTED;
    if (meaning != SO_MEANS_CHEMICAL || link.meaning != SO_MEANS_INHIBITORY)
        link.meaning = meaning;
    return !text || !*text || so_is_missing(text) || add_plain(parsed, &link, text, error);
}

bool so_parsed_link(so_parsed_graph *parsed, const so_named_edge *link, so_error *error)
{
    if (so_is_skipped(link->meaning))
        return true;
    if (link->directed && *link->directed) {
        so_named_edge flagged = *link;
        flagged.directed = NULL;
        flagged.undirected =
            so_is_one_of(link->directed, "false|no|f") || strcmp(link->directed, "0") == 0;
        return (flagged.undirected || so_is_one_of(link->directed, "true|yes|t|1") ||
                so_fail_parsed(parsed, link->line, error,
                               "'%.40s' does not say whether the edge is directed; write true or "
                               "false, or give `columns directed=none`",
                               link->directed)) &&
               so_parsed_link(parsed, &flagged, error);
    }
    if (!link->chemical && !link->electrical)
        return add_plain(parsed, link, link->weight, error);
    return add_typed(parsed, *link, link->chemical, SO_MEANS_CHEMICAL, error) &&
           add_typed(parsed, *link, link->electrical, SO_MEANS_ELECTRICAL, error);
}

void so_parsed_clear(so_parsed_graph *parsed)
{
    so_text_free(&parsed->label);
    so_text_free(&parsed->account);
    so_network_free(parsed->ids);
    so_names_free(&parsed->texts);
    so_names_free(&parsed->type_words);
    free(parsed->nodes);
    free(parsed->edges);
    free(parsed->type_meanings);
    size_t kept = offsetof(so_parsed_graph, label);
    memset((char *)parsed + kept, 0, sizeof *parsed - kept);
}

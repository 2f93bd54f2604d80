/* JSON, in these layouts:
 *
 *     [{"pre": ..., "post": ...}, ...]        a list of edges, from NemaNode or pandas
 *     {"nodes": [...], "links": [...]}        node-link, from networkx or D3; or with "edges"
 *     {"elements": {"nodes": [{"data": ...    the same from Cytoscape
 *
 * Jansson parses one node or edge at a time. That keeps the memory small, and gives each a line. */
#include "formats/registry.h"

#include <config.h>

static const char BLANKS[] = " \t\n";

/* JSON has no comments, but a file that starts with some should be refused as JSON. */
bool so_is_json(const so_input *input)
{
    const char *text = so_past_comments(input->text.bytes);
    while (strncmp(text, "//", 2) == 0 || strncmp(text, "```", 3) == 0)
        text = so_past_comments(text + strcspn(text, "\n"));
    if (*text != '{' && *text != '[')
        return false;
    char next = text[1 + strspn(text + 1, BLANKS)];
    return next && strchr(*text == '{' ? "\"}" : "[{\"]", next);
}

#if HAVE_JANSSON

#include "base/number.h"
#include "formats/graph/held-graph.h"
#include "formats/input/load-library.h"
#include "formats/limits.h"
#include "formats/table/headings.h"

#include <jansson.h>

/* clang-format off */
#define JANSSON_FUNCTIONS(F)                                                                       \
    F(json_loadb) F(json_dumpb) F(json_delete) F(json_array_size) F(json_object_size)              \
    F(json_object_get) F(json_object_iter) F(json_object_iter_next) F(json_object_iter_key)        \
    F(json_object_iter_value) F(json_string_value) F(json_integer_value) F(json_real_value)
/* clang-format on */
SO_LAZY_LIBRARY(jansson, JANSSON, JANSSON_FUNCTIONS)

#define FOR_EACH_MEMBER(member, object)                                                            \
    for (void *(member) = jansson.json_object_iter(object); (member);                              \
         (member) = jansson.json_object_iter_next(object, member))

/* At worst, what is held and one of Jansson's trees take this many times the size of their text. */
enum { GROWTH = 16, TREE_GROWTH = 128 };

typedef struct {
    so_held_graph graph;
    const char *at, *end;
    size_t line, longest_value;
    so_text text;       /* of the value in hand */
    so_text end_key[2]; /* the keys of the source and the target, from the first edge */
    so_text dataset;    /* the one whose weights are taken, where an edge has several */
    size_t node_count;
    bool has_nodes, has_edges, has_direction, has_unflagged_edges, has_datasets;

    /* What tells whether an edge gives the ids of its nodes, or their places in the list. */
    bool rules_out_places, has_whole_names, some_id_is_count, some_id_is_another_place;
    json_int_t largest_end;
} json;

#define refuse(file, error, ...)                                                                   \
    so_fail_parsed((file)->graph.parsed, (file)->line, error, __VA_ARGS__)

/* Python writes NaN, Infinity and integers of any length, all of which Jansson refuses. NaN becomes
 * {}, and the others are put in quotes, so that a long id stays exact. */
static void put_plain_json(so_text *out, const char *text)
{
    const char *copied = text;
    for (const char *at = text; *at; at++) {
        if (*at == '"') {
            while (at[1] && *++at != '"')
                at += *at == '\\' && at[1];
            continue;
        }
        if (!so_is_digit(*at) && *at != '-' && *at != 'N' && *at != 'I')
            continue;
        const char *word = at, *digits = at + (*at == '-');
        size_t length = strcspn(word, ",:]} \t\n\""), count = strspn(digits, SO_DIGITS);
        at += length - 1;
        bool is_nan = length == 3 && strncmp(word, "NaN", 3) == 0;
        bool is_long =
            digits + count == at + 1 &&
            (count > 19 || (count == 19 && strncmp(digits, "9223372036854775807", 19) > 0));
        if (!is_nan && !is_long && strncmp(digits, "Infinity", 8) != 0)
            continue;
        so_put_bytes(out, copied, (size_t)(word - copied));
        if (is_nan)
            so_put(out, "{}");
        else
            so_put_format(out, "\"%.*s\"", (int)(is_long ? length : (size_t)(digits - word) + 3),
                          word);
        copied = at + 1;
    }
    if (copied != text)
        so_put(out, copied);
}

static void advance(json *file, size_t length)
{
    for (; length > 0; length--)
        file->line += *file->at++ == '\n';
}

static char peek(json *file)
{
    advance(file, strspn(file->at, BLANKS));
    return *file->at;
}

static bool accept(json *file, char mark)
{
    bool is_there = peek(file) == mark;
    file->at += is_there;
    return is_there;
}

static bool expect(json *file, char mark, so_error *error)
{
    return accept(file, mark) || refuse(file, error, "the JSON is %s: '%c' is expected here",
                                        *file->at ? "malformed" : "cut short", mark);
}

/* Hands the next value to `take`, unless that is NULL, while the line is still that of its start.
 */
typedef bool value_taker(json *file, json_t *value, so_error *error);

static bool read_value(json *file, value_taker *take, so_error *error)
{
    peek(file);
    size_t left = (size_t)(file->end - file->at), length = SO_MIN(left, file->longest_value);
    json_error_t fault;
    json_t *value = jansson.json_loadb(
        file->at, length, JSON_DECODE_ANY | JSON_DISABLE_EOF_CHECK | JSON_REJECT_DUPLICATES,
        &fault);
    if (!value && (size_t)fault.position >= length && length < left)
        return refuse(file, error, "one value in the JSON is over %s long",
                      so_bytes((double)length).text);
    if (!value) {
        advance(file, SO_MIN((size_t)fault.position, left));
        bool is_cut = json_error_code(&fault) == json_error_premature_end_of_input;
        return refuse(file, error, "the JSON is %s: %s", is_cut ? "cut short" : "malformed",
                      fault.text);
    }
    bool ok = !take || take(file, value, error);
    jansson.json_delete(value);
    advance(file, (size_t)fault.position);
    return ok && (!file->text.failed || so_fail_memory(error));
}

/* Valid until the next call. A list, as networkx writes for a node that is a tuple, stays JSON. */
static const char *text_of(json *file, const json_t *value)
{
    const size_t flags = JSON_ENCODE_ANY | JSON_COMPACT;
    so_text *text = &file->text;
    text->length = 0;
    if (json_is_string(value))
        return jansson.json_string_value(value);
    if (json_is_object(value) && jansson.json_object_size(value) == 0)
        return "NaN";
    if (json_is_integer(value)) {
        so_put_format(text, "%lld", (long long)jansson.json_integer_value(value));
    } else if (json_is_real(value)) {
        so_put_exact(text, jansson.json_real_value(value));
    } else if (!json_is_null(value)) {
        size_t length = jansson.json_dumpb(value, NULL, 0, flags);
        if (so_text_room(text, length))
            text->length = jansson.json_dumpb(value, text->bytes, length, flags);
    }
    return so_text_string(text);
}

/* Cytoscape wraps the attributes of each node and edge in "data". */
static json_t *attributes_of(json_t *element)
{
    json_t *data = jansson.json_object_get(element, "data");
    bool is_wrapped = json_is_object(data) && !jansson.json_object_get(element, "id") &&
                      !jansson.json_object_get(element, "source");
    return is_wrapped ? data : element;
}

/* A node with no id goes by its name, and one with neither by its place in the list. */
static bool take_node(json *file, json_t *element, so_error *error)
{
    json_t *node = attributes_of(element);
    json_t *id = json_is_object(node) ? jansson.json_object_get(node, "id") : node;
    file->rules_out_places |= json_is_integer(id) || node != element;
    if (!id)
        id = jansson.json_object_get(node, "name");
    file->has_whole_names |= json_is_integer(id);
    char place[SO_NUMBER_SIZE];
    so_format_count(place, file->node_count++);
    const char *text = id ? text_of(file, id) : place;
    bool is_count = so_parse_count(text, &(uint64_t){0});
    file->some_id_is_count |= is_count;
    file->some_id_is_another_place |= is_count && strcmp(text, place) != 0;
    bool ok = so_hold_element(&file->graph, true, file->line, error) &&
              so_hold_id(&file->graph, SO_NODE_ID, text, error);
    FOR_EACH_MEMBER (member, node) {
        json_t *value = jansson.json_object_iter_value(member);
        if (ok && (json_is_string(value) || json_is_number(value)))
            ok = so_hold_value(&file->graph, jansson.json_object_iter_key(member),
                               text_of(file, value), json_is_number(value), error);
    }
    return ok;
}

static bool choose_end_key(json *file, json_t *edge, so_role role, so_text *chosen, so_error *error)
{
    const so_columns *columns = &file->graph.parsed->options->columns;
    const char *best = NULL;
    size_t best_rank = SO_NOT_FOUND;
    FOR_EACH_MEMBER (member, edge) {
        const char *key = jansson.json_object_iter_key(member);
        size_t rank = so_role_rank(columns, role, key);
        if (rank < best_rank) {
            best = key;
            best_rank = rank;
        }
    }
    if (!best)
        return refuse(file, error,
                      "no key here names the %s of an edge; if this is a list of edges, give the "
                      "keys with `columns SOURCE,TARGET`",
                      so_role_names[role]);
    so_put(chosen, best);
    so_put_format(&file->graph.parsed->account, ", %s '%.60s'", so_role_names[role], best);
    return !chosen->failed || so_fail_memory(error);
}

/* In NemaNode's source files, "syn" has an item for each synapse, and "typ" is a code. */
static bool is_from_nemanode_source(json_t *edge)
{
    return json_is_array(jansson.json_object_get(edge, "syn")) &&
           json_is_integer(jansson.json_object_get(edge, "typ"));
}

static bool hold_nemanode_source(json *file, json_t *edge, so_error *error)
{
    enum { CHEMICAL = 0, ELECTRICAL = 2 };
    json_int_t code = jansson.json_integer_value(jansson.json_object_get(edge, "typ"));
    char count[SO_NUMBER_SIZE];
    so_format_count(count, jansson.json_array_size(jansson.json_object_get(edge, "syn")));
    if (code != CHEMICAL && code != ELECTRICAL)
        return refuse(file, error,
                      "\"typ\" is %lld, but NemaNode's are 0 (chemical) and 2 (electrical)",
                      (long long)code);
    return so_hold_value(&file->graph, "syn", count, true, error) &&
           so_hold_value(&file->graph, "typ", code == CHEMICAL ? "chemical" : "electrical", false,
                         error);
}

/* NemaNode's server gives "synapses": {DATASET: COUNT, ...}, and leaves out the counts of 0. */
static bool hold_dataset(json *file, json_t *counts, so_error *error)
{
    const char *given = file->graph.parsed->options->columns.given[SO_ROLE_WEIGHT];
    file->has_datasets = true;
    if (*given) {
        json_t *count = jansson.json_object_get(counts, given);
        if (count && file->dataset.length == 0)
            so_put(&file->dataset, given);
        return so_hold_value(&file->graph, given, count ? text_of(file, count) : "0", true, error);
    }
    bool ok = true;
    FOR_EACH_MEMBER (member, counts) {
        const char *dataset = jansson.json_object_iter_key(member);
        if (file->dataset.length == 0)
            so_put(&file->dataset, dataset);
        if (strcmp(dataset, so_text_string(&file->dataset)) != 0)
            return refuse(file, error,
                          "it has the synapses of several datasets, such as '%.60s' and '%.60s'; "
                          "choose one with `columns weight=DATASET`",
                          so_text_string(&file->dataset), dataset);
        ok =
            ok && so_hold_value(&file->graph, "synapses",
                                text_of(file, jansson.json_object_iter_value(member)), true, error);
    }
    return ok;
}

static bool hold_end(json *file, json_t *edge, so_id_kind kind, so_error *error)
{
    json_t *end = jansson.json_object_get(edge, so_text_string(&file->end_key[kind]));
    if (json_is_object(end)) /* D3 puts the node itself here, once it has drawn the graph */
        end = jansson.json_object_get(end, "id");
    file->rules_out_places |= !json_is_integer(end);
    file->largest_end = SO_MAX(file->largest_end, jansson.json_integer_value(end));
    return !end || json_is_null(end) || so_hold_id(&file->graph, kind, text_of(file, end), error);
}

static bool hold_edge_values(json *file, json_t *edge, so_error *error)
{
    bool ok = true;
    FOR_EACH_MEMBER (member, edge) {
        const char *key = jansson.json_object_iter_key(member);
        json_t *value = jansson.json_object_iter_value(member);
        if (!ok || strcmp(key, so_text_string(&file->end_key[SO_EDGE_SOURCE])) == 0 ||
            strcmp(key, so_text_string(&file->end_key[SO_EDGE_TARGET])) == 0)
            continue;
        if (strcmp(key, "synapses") == 0 && jansson.json_object_size(value) > 0)
            ok = hold_dataset(file, value, error);
        else if (!json_is_null(value))
            ok = so_hold_value(&file->graph, key, text_of(file, value), json_is_number(value),
                               error);
    }
    return ok;
}

static bool take_edge(json *file, json_t *element, so_error *error)
{
    json_t *edge = attributes_of(element);
    if (!json_is_object(edge))
        return refuse(file, error,
                      "an edge in JSON must be an object, such as {\"source\": \"a\", \"target\": "
                      "\"b\"}; save a matrix or a list of lists as CSV");
    if (file->end_key[SO_EDGE_SOURCE].length == 0 &&
        (!choose_end_key(file, edge, SO_ROLE_SOURCE, &file->end_key[SO_EDGE_SOURCE], error) ||
         !choose_end_key(file, edge, SO_ROLE_TARGET, &file->end_key[SO_EDGE_TARGET], error)))
        return false;
    file->has_unflagged_edges |= !jansson.json_object_get(edge, "directed");
    return so_hold_element(&file->graph, false, file->line, error) &&
           hold_end(file, edge, SO_EDGE_SOURCE, error) &&
           hold_end(file, edge, SO_EDGE_TARGET, error) &&
           (is_from_nemanode_source(edge) ? hold_nemanode_source(file, edge, error)
                                          : hold_edge_values(file, edge, error));
}

/* Cytoscape.js may list nodes and edges together. */
static bool take_element(json *file, json_t *element, so_error *error)
{
    json_t *data = attributes_of(element);
    bool is_node = data != element && jansson.json_object_get(data, "id") &&
                   !jansson.json_object_get(data, "source");
    file->has_nodes |= is_node;
    return (is_node ? take_node : take_edge)(file, element, error);
}

static bool read_list(json *file, value_taker *take, so_error *error)
{
    bool *has_list = take == take_node ? &file->has_nodes : &file->has_edges;
    if (*has_list)
        return refuse(file, error, "a second list of %s begins here; keep one",
                      take == take_node ? "nodes" : "edges");
    *has_list = true;
    if (!expect(file, '[', error))
        return false;
    if (accept(file, ']'))
        return true;
    do
        if (!read_value(file, take, error))
            return false;
    while (accept(file, ','));
    return expect(file, ']', error);
}

static bool take_direction(json *file, json_t *value, so_error *error)
{
    const char *text = text_of(file, value);
    file->has_direction = true;
    file->graph.undirected = so_is_one_of(text, "false|0");
    return file->graph.undirected || so_is_one_of(text, "true|1") ||
           refuse(file, error, "\"directed\" is neither true nor false");
}

/* Leaves the key in `text`. */
static bool take_key(json *file, json_t *value, so_error *error)
{
    if (!json_is_string(value))
        return refuse(file, error, "the JSON is malformed: a key in quotes is expected here");
    file->text.length = 0;
    so_put(&file->text, jansson.json_string_value(value));
    return true;
}

static bool read_object(json *file, bool is_outermost, so_error *error);

static bool read_member(json *file, bool is_outermost, so_error *error)
{
    if (!read_value(file, take_key, error) || !expect(file, ':', error))
        return false;
    const char *key = so_text_string(&file->text);
    if (peek(file) == '[' && so_is_one_of(key, "nodes|vertices"))
        return read_list(file, take_node, error);
    if (peek(file) == '[' && so_is_one_of(key, "links|edges|connections"))
        return read_list(file, take_edge, error);
    if (peek(file) == '[' && strcmp(key, "elements") == 0)
        return read_list(file, take_element, error);
    if (peek(file) == '{' && is_outermost && strcmp(key, "elements") == 0)
        return read_object(file, false, error);
    return read_value(file, strcmp(key, "directed") == 0 ? take_direction : NULL, error);
}

static bool read_object(json *file, bool is_outermost, so_error *error)
{
    if (!expect(file, '{', error))
        return false;
    if (accept(file, '}'))
        return true;
    do
        if (!read_member(file, is_outermost, error))
            return false;
    while (accept(file, ','));
    return expect(file, '}', error);
}

static bool check_layout(json *file, so_error *error)
{
    const so_parsed_graph *parsed = file->graph.parsed;
    const so_read_options *options = parsed->options;
    if (peek(file))
        return refuse(file, error,
                      "there is text after the end of the JSON; if each line is an edge, join them "
                      "in one list with jq -s .");
    if (!file->has_edges)
        return so_fail_parsed(
            parsed, 0, error,
            "this JSON is not a list of edges, and has no list called \"links\" or "
            "\"edges\"; write it with networkx's node_link_data, or with pandas' "
            "to_json(orient=\"records\")");
    if (file->graph.element_count == 0)
        return so_fail_parsed(parsed, 0, error, "its list of edges is empty");
    if (file->has_datasets && file->dataset.length == 0 &&
        so_role_is_chosen(&options->columns, SO_ROLE_WEIGHT))
        return so_fail_parsed(parsed, 0, error, "there is no dataset '%s'",
                              options->columns.given[SO_ROLE_WEIGHT]);
    if (file->has_nodes && !file->has_direction && file->has_unflagged_edges &&
        !options->directed && !options->undirected)
        so_parsed_warn(
            parsed, 0, error,
            "it does not say whether it is directed, so each edge goes only from its source "
            "to its target; settle it with `directed` or `undirected`");
    return true;
}

/* D3, and networkx before 2.0, give the ends of an edge as places in the list of nodes. That shows
 * where the ends are numbers and the ids are not. */
static void choose_ids_or_places(json *file, const so_error *error)
{
    bool fit_list = (uint64_t)file->largest_end < file->node_count;
    file->graph.lists_no_nodes = !file->has_nodes;
    /* networkx, which states the direction, may call its ids "name". */
    file->rules_out_places |= file->has_whole_names && file->has_direction;
    file->graph.ends_are_places = !file->rules_out_places && (fit_list || !file->some_id_is_count);
    if (file->graph.ends_are_places && file->some_id_is_another_place)
        so_parsed_warn(file->graph.parsed, 0, error,
                       "the ends of its edges are taken as places in the list of nodes, from 0, "
                       "since the ids are text; if they are ids, put them in quotes too");
}

bool so_read_json(so_parsed_graph *parsed, so_error *error)
{
    so_text *text = &parsed->input->text;
    if (!load_jansson(error) || !so_input_all(parsed->input, GROWTH, error))
        return false;
    so_text plain = {0};
    put_plain_json(&plain, text->bytes);
    if (plain.length > 0 || plain.failed) {
        so_text_free(text);
        *text = plain;
        if (!*so_text_string(text))
            return so_fail_memory(error);
    }
    json file = {.graph = {.parsed = parsed},
                 .at = text->bytes,
                 .end = text->bytes + text->length,
                 .line = 1,
                 .longest_value = (size_t)SO_MIN(SO_LINE_LIMIT, so_memory_limit() / TREE_GROWTH)};
    so_parsed_say(parsed, "JSON");
    bool ok = peek(&file) == '[' ? read_list(&file, take_element, error)
                                 : read_object(&file, true, error);
    ok = ok && check_layout(&file, error);
    if (ok)
        choose_ids_or_places(&file, error);
    ok = ok && so_release_graph(&file.graph, error);
    so_free_held_graph(&file.graph);
    so_text_free(&file.text);
    so_text_free(&file.end_key[SO_EDGE_SOURCE]);
    so_text_free(&file.end_key[SO_EDGE_TARGET]);
    so_text_free(&file.dataset);
    return ok;
}

#else

bool so_read_json(so_parsed_graph *parsed, so_error *error)
{
    return so_fail_parsed(parsed, 0, error,
                          "this is JSON, but selfopt was built without Jansson; install that and "
                          "build again, or export the edges as CSV or GraphML");
}

#endif

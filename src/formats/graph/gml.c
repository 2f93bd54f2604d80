/* GML, through igraph. Left to itself, igraph rounds a long label that is a number, swaps the ends
 * of undirected edges, half resolves character references and ignores a second graph. So it is
 * given a copy, with the same lines, in which the graph is directed, every value but an id is
 * quoted, and the attributes that play no role are left out. */
#include "formats/registry.h"

#include "base/number.h"
#include "formats/graph/attributes.h"
#include "formats/graph/with-igraph.h"
#include "formats/input/entities.h"
#include "formats/limits.h"
#include "formats/table/headings.h"

#include <math.h>
#include <stdlib.h>

/* igraph's tree takes about this many times the bytes of the file. */
enum { GROWTH = 16 };

typedef enum { IN_FILE, IN_GRAPH, IN_NODE, IN_EDGE, IN_OTHER } place;

typedef struct {
    so_parsed_graph *parsed;
    const char *at;
    size_t line, graphs;
    so_text copy, key, value;
    bool is_directed;
    so_attributes chosen;
    size_t *lines[2], counts[2], capacities[2]; /* of the edges and the nodes */
} gml;

#define refuse(file, error, ...) so_fail_draft((file)->parsed, (file)->line, error, __VA_ARGS__)

static void pass(gml *file, size_t length)
{
    for (; length > 0; length--)
        if (*file->at++ == '\n') {
            so_put_char(&file->copy, '\n');
            file->line++;
        }
}

static void pass_blanks(gml *file)
{
    for (pass(file, strspn(file->at, " \t\n")); *file->at == '#';
         pass(file, strspn(file->at, " \t\n")))
        pass(file, strcspn(file->at, "\n"));
}

static bool read_word(gml *file, so_text *word, so_error *error)
{
    bool is_quoted = *file->at == '"';
    size_t length = strcspn(file->at + is_quoted, is_quoted ? "\"" : " \t\n[]\"");
    if (is_quoted && !file->at[length + 1])
        return refuse(file, error, "a quote opens here and never closes");
    if (!is_quoted && length == 0)
        return refuse(file, error, "a key or a value is missing here");
    word->length = 0;
    so_put_bytes(word, file->at + is_quoted, length);
    pass(file, length + (is_quoted ? 2 : 0));
    pass_blanks(file);
    return true;
}

/* igraph turns "&amp;" back into '&', and leaves the reference that follows alone. */
static void put_pair(gml *file, const char *key, const char *value)
{
    so_put_format(&file->copy, " %s \"", key);
    for (; *value; value++)
        if (*value == '&' || *value == '\n')
            so_put(&file->copy, *value == '&' ? "&amp;" : "&amp;#10;");
        else
            so_put_char(&file->copy, *value);
    so_put_char(&file->copy, '"');
}

static bool is_key(const char *key)
{
    static const char allowed[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_0123456789";
    return *key >= 'A' && !key[strspn(key, allowed)];
}

static bool take_pair(gml *file, place where, so_error *error)
{
    const char *key = so_text_string(&file->key), *value = so_text_string(&file->value);
    uint64_t number;
    if (where == IN_NODE ? strcmp(key, "id") == 0
                         : where == IN_EDGE && so_is_one_of(key, "source|target")) {
        if (!so_parse_count(value + (*value == '-'), &number) || number > INT64_C(1) << 53)
            return refuse(file, error,
                          "the id '%.40s' is not a whole number of up to 15 digits; put such ids "
                          "in a label",
                          value);
        so_put_format(&file->copy, " %s %s", key, value);
    } else if (where == IN_GRAPH && strcmp(key, "directed") == 0) {
        file->is_directed = !so_is_one_of(value, "0|false");
    } else if (where == IN_GRAPH) {
        so_text text = {0};
        so_put_resolved(&text, value);
        so_take_graph_attribute(file->parsed, key, so_text_string(&text));
        so_text_free(&text);
    } else if ((where == IN_NODE || where == IN_EDGE) && is_key(key) &&
               so_offer_attribute(&file->chosen, file->parsed, where == IN_NODE, key)) {
        put_pair(file, key, value);
    }
    return true;
}

static bool enter(gml *file, place outer, place *inner, so_error *error)
{
    const char *key = so_text_string(&file->key);
    bool is_node = strcmp(key, "node") == 0;
    *inner = IN_OTHER;
    if (outer == IN_FILE && strcmp(key, "graph") == 0) {
        *inner = IN_GRAPH;
        so_put(&file->copy, "graph [ directed 1");
        return file->graphs++ == 0 ||
               refuse(file, error, "a second graph begins here; put each in a file of its own");
    }
    if (outer != IN_GRAPH || (!is_node && strcmp(key, "edge") != 0))
        return true;
    *inner = is_node ? IN_NODE : IN_EDGE;
    so_put(&file->copy, is_node ? " node [" : " edge [");
    if (!SO_RESERVE(file->lines[is_node], file->capacities[is_node], file->counts[is_node] + 1,
                    error))
        return false;
    file->lines[is_node][file->counts[is_node]++] = file->line;
    return true;
}

static bool copy_list(gml *file, place where, size_t depth, so_error *error)
{
    if (depth > SO_NESTING_LIMIT)
        return refuse(file, error, "lists are nested over %d deep", SO_NESTING_LIMIT);
    for (pass_blanks(file); *file->at && *file->at != ']'; pass_blanks(file)) {
        place inner;
        if (!read_word(file, &file->key, error))
            return false;
        if (*file->at != '[') {
            if (!read_word(file, &file->value, error) || !take_pair(file, where, error))
                return false;
            continue;
        }
        file->at++;
        if (!enter(file, where, &inner, error) || !copy_list(file, inner, depth + 1, error))
            return false;
        file->at++;
        so_put(&file->copy, inner == IN_OTHER ? "" : " ]");
    }
    return (*file->at == ']') == (depth > 0) ||
           refuse(file, error,
                  depth ? "the file is cut short: a '[' never closes" : "a ']' closes nothing");
}

static void get_values(const gml *file, const igraph_t *graph, bool of_node, igraph_integer_t index,
                       so_values *values)
{
    so_clear_values(values);
    for (so_role role = of_node ? SO_ROLE_NAME : SO_ROLE_WEIGHT;
         role < (of_node ? SO_ROLES : SO_ROLE_NAME); role++) {
        const char *name = file->chosen.name[role];
        if (so_igraph_has(graph, of_node ? IGRAPH_ATTRIBUTE_VERTEX : IGRAPH_ATTRIBUTE_EDGE, name))
            so_put_resolved(so_begin_value(values, role),
                            of_node ? VAS(graph, name, index) : EAS(graph, name, index));
    }
}

static bool take_node(gml *file, const igraph_t *graph, igraph_integer_t index, so_values *values,
                      so_error *error)
{
    double id = so_igraph_has(graph, IGRAPH_ATTRIBUTE_VERTEX, "id") ? VAN(graph, "id", index) : NAN;
    size_t node, line = file->lines[true][index];
    if (isnan(id))
        return so_fail_draft(file->parsed, line, error, "the node has no id");
    char text[SO_NUMBER_SIZE];
    snprintf(text, sizeof text, "%lld", (long long)id);
    get_values(file, graph, true, index, values);
    return so_parsed_declare(file->parsed, text, line, &node, error) &&
           so_apply_node_values(values, file->parsed, node, line, error);
}

static bool take_graph(void *context, const igraph_t *graph, so_error *error)
{
    gml *file = context;
    so_values values = {0};
    bool ok = true;
    for (igraph_integer_t node = 0; ok && node < igraph_vcount(graph); node++)
        ok = take_node(file, graph, node, &values, error);
    for (igraph_integer_t e = 0; ok && e < igraph_ecount(graph); e++) {
        so_named_edge link = {.source = (size_t)IGRAPH_FROM(graph, e),
                              .target = (size_t)IGRAPH_TO(graph, e),
                              .line = file->lines[false][e],
                              .undirected = !file->is_directed};
        get_values(file, graph, false, e, &values);
        ok = so_apply_edge_values(&values, file->parsed, link, error);
    }
    so_free_values(&values);
    return ok;
}

bool so_read_gml(so_parsed_graph *parsed, so_error *error)
{
    if (!so_input_all(parsed->input, GROWTH, error))
        return false;
    gml file = {.parsed = parsed, .at = parsed->input->text.bytes, .line = 1};
    so_parsed_say(parsed, "GML");
    bool ok =
        copy_list(&file, IN_FILE, 0, error) &&
        (file.graphs > 0 || so_fail_draft(parsed, 0, error, "it holds no GML graph")) &&
        so_settle_attributes(&file.chosen, parsed, false, error) &&
        so_read_with_igraph(parsed, &file.copy, igraph_read_graph_gml, take_graph, &file, error);
    so_text_free(&file.copy);
    so_text_free(&file.key);
    so_text_free(&file.value);
    free(file.lines[false]);
    free(file.lines[true]);
    return ok && so_parsed_complete(parsed, error);
}

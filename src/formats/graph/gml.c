/* GML: keys, each followed by a value or by a list of more keys in brackets.
 *
 * igraph's reader would round a label that is a long number, swap the ends of undirected edges and
 * ignore a second graph, and its time is quadratic in the length of a string. */
#include "formats/registry.h"

#include "base/number.h"
#include "formats/graph/held-graph.h"
#include "formats/input/entities.h"
#include "formats/limits.h"
#include "formats/table/headings.h"

/* A file of short lists takes up to this many times its size in memory. */
enum { GROWTH = 16 };

static const char BLANKS[] = " \t\n";

typedef enum { IN_FILE, IN_GRAPH, IN_NODE, IN_EDGE, IN_OTHER } place;

typedef struct {
    so_held_graph graph;
    const char *at;
    size_t line, graph_count;
    so_text key, word, value; /* the value is the word with its character references resolved */
} gml;

#define refuse(file, error, ...)                                                                   \
    so_fail_parsed((file)->graph.parsed, (file)->line, error, __VA_ARGS__)

static void advance(gml *file, size_t length)
{
    for (; length > 0; length--)
        file->line += *file->at++ == '\n';
}

static void skip_blanks_and_comments(gml *file)
{
    advance(file, strspn(file->at, BLANKS));
    while (*file->at == '#') {
        advance(file, strcspn(file->at, "\n"));
        advance(file, strspn(file->at, BLANKS));
    }
}

static bool read_word(gml *file, so_text *word, so_error *error)
{
    bool is_quoted = *file->at == '"';
    const char *start = is_quoted ? file->at + 1 : file->at;
    size_t length = strcspn(start, is_quoted ? "\"" : " \t\n[]\"");
    if (is_quoted && !start[length])
        return refuse(file, error, "a quote opens here and never closes");
    if (!is_quoted && length == 0)
        return refuse(file, error, "a key or a value is missing here");
    word->length = 0;
    so_put_bytes(word, start, length);
    advance(file, is_quoted ? length + 2 : length);
    skip_blanks_and_comments(file);
    return !word->failed || so_fail_memory(error);
}

/* An id is meant to be a whole number, so 007 is 7. networkx takes any text too. */
static bool hold_id(gml *file, so_id_kind kind, const char *id, so_error *error)
{
    char digits[SO_NUMBER_SIZE + 1] = "-";
    uint64_t number;
    if (so_parse_count(*id == '-' ? id + 1 : id, &number)) {
        so_format_count(digits + 1, number);
        id = *id == '-' && number > 0 ? digits : digits + 1;
    }
    return so_hold_id(&file->graph, kind, id, error);
}

static bool read_value(gml *file, place where, so_error *error)
{
    bool is_quoted = *file->at == '"';
    if (!read_word(file, &file->word, error))
        return false;
    if (where == IN_FILE || where == IN_OTHER)
        return true;
    file->value.length = 0;
    so_put_resolved(&file->value, so_text_string(&file->word));
    if (file->value.failed)
        return so_fail_memory(error);
    const char *key = so_text_string(&file->key), *value = so_text_string(&file->value);
    if (where == IN_GRAPH) {
        if (strcmp(key, "directed") == 0)
            file->graph.undirected = so_is_one_of(value, "0|false");
        so_take_graph_attribute(file->graph.parsed, key, value);
        return true;
    }
    if (where == IN_NODE && strcmp(key, "id") == 0)
        return hold_id(file, SO_NODE_ID, value, error);
    if (where == IN_EDGE && strcmp(key, "source") == 0)
        return hold_id(file, SO_EDGE_SOURCE, value, error);
    if (where == IN_EDGE && strcmp(key, "target") == 0)
        return hold_id(file, SO_EDGE_TARGET, value, error);
    return so_hold_value(&file->graph, key, value, !is_quoted || so_is_number(value), error);
}

static place place_of_list(const char *key, place outer)
{
    if (outer == IN_FILE && strcmp(key, "graph") == 0)
        return IN_GRAPH;
    if (outer == IN_GRAPH && strcmp(key, "node") == 0)
        return IN_NODE;
    return outer == IN_GRAPH && strcmp(key, "edge") == 0 ? IN_EDGE : IN_OTHER;
}

static bool read_pairs(gml *file, place where, size_t depth, so_error *error);

static bool read_list(gml *file, place where, size_t depth, so_error *error)
{
    if (depth > SO_NESTING_LIMIT)
        return refuse(file, error, "lists are nested over %d deep", SO_NESTING_LIMIT);
    if (where == IN_GRAPH && file->graph_count++ > 0)
        return refuse(file, error, "a second graph begins here; put each in a file of its own");
    if ((where == IN_NODE || where == IN_EDGE) &&
        !so_hold_element(&file->graph, where == IN_NODE, file->line, error))
        return false;
    advance(file, 1);
    if (!read_pairs(file, where, depth, error))
        return false;
    if (*file->at != ']')
        return refuse(file, error, "the file is cut short: a '[' never closes");
    advance(file, 1);
    return true;
}

/* Stops at a ']' or at the end of the file. */
static bool read_pairs(gml *file, place where, size_t depth, so_error *error)
{
    for (;;) {
        skip_blanks_and_comments(file);
        if (!*file->at || *file->at == ']')
            return true;
        if (!read_word(file, &file->key, error))
            return false;
        place inner = place_of_list(so_text_string(&file->key), where);
        if (!(*file->at == '[' ? read_list(file, inner, depth + 1, error)
                               : read_value(file, where, error)))
            return false;
    }
}

/* A few pairs, such as 'Creator "igraph"', may come before the graph. */
bool so_is_gml(const so_input *input)
{
    const char *text = so_past_comments(input->text.bytes);
    if (strncmp(text, "Creator \"", 9) == 0 && !strchr(text + 9, '"'))
        return true; /* its string goes on past the first block */
    for (int pairs = 0; pairs < 8 && *text; pairs++) {
        if (strncmp(text, "graph", 5) == 0 && text[5 + strspn(text + 5, BLANKS)] == '[')
            return true;
        text += strcspn(text, BLANKS);
        text += strspn(text, " \t");
        if (*text == '"')
            text += 1 + strcspn(text + 1, "\"");
        text = so_past_comments(text + strcspn(text, BLANKS));
    }
    return false;
}

bool so_read_gml(so_parsed_graph *parsed, so_error *error)
{
    if (!so_input_all(parsed->input, GROWTH, error))
        return false;
    gml file = {.graph = {.parsed = parsed, .undirected = true},
                .at = parsed->input->text.bytes,
                .line = 1};
    so_parsed_say(parsed, "GML");
    bool ok = read_pairs(&file, IN_FILE, 0, error) &&
              (!*file.at || refuse(&file, error, "a ']' closes nothing")) &&
              (file.graph_count > 0 || so_fail_parsed(parsed, 0, error, "it holds no GML graph")) &&
              so_release_graph(&file.graph, error);
    so_free_held_graph(&file.graph);
    so_text_free(&file.key);
    so_text_free(&file.word);
    so_text_free(&file.value);
    return ok;
}

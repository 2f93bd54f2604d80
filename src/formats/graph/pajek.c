/* Pajek: numbered vertices, and then sections of edges as pairs, lists or a matrix.
 *
 * igraph's reader would give a missing weight 0, give arcs and edges one direction between them,
 * and stop at any parameter that it does not know. */
#include "formats/registry.h"

#include "base/number.h"
#include "formats/graph/attributes.h"
#include "formats/graph/relations.h"
#include "formats/input/entities.h"
#include "formats/parsed-graph.h"
#include "formats/table/headings.h"

#include <stdlib.h>
#include <strings.h>

typedef enum { BEFORE, VERTICES, PAIRS, LISTS, MATRIX, OTHER } section;

typedef struct {
    so_parsed_graph *parsed;
    section section;
    bool undirected;    /* the present section is */
    so_meaning meaning; /* of its relation */
    so_relations relations;

    char **word; /* of the present line */
    size_t words, word_capacity;
    so_text scratch;

    uint64_t vertices, first_mode; /* a two-mode network gives the size of its first */
    size_t cells;                  /* of the matrix, so far */
    size_t timed_line;             /* the first with a time interval, or 0 */

    /* What shows that a file of so-write's is whole. */
    uint64_t pairs, promised_pairs;
    bool has_edge_section, ends_in_unlabelled_pair;
} pajek;

#define refuse(file, error, ...)                                                                   \
    so_fail_parsed((file)->parsed, (file)->parsed->input->line, error, __VA_ARGS__)

/* Takes the word at *line out in place. Inside quotes, igraph and networkx write \" and \\. */
static bool cut_word(char **line)
{
    bool is_quoted = **line == '"';
    char *out = *line, *at = *line + is_quoted;
    for (; *at && (is_quoted ? *at != '"' : *at != ' ' && *at != '\t'); at++) {
        at += is_quoted && *at == '\\' && (at[1] == '\\' || (at[1] == '"' && strchr(at + 2, '"')));
        *out++ = *at;
    }
    bool is_whole = !is_quoted || *at;
    *line = at + (*at != '\0');
    *out = '\0';
    return is_whole;
}

static bool split(pajek *file, char *line, so_error *error)
{
    for (file->words = 0; *(line += strspn(line, " \t"));) {
        if (!SO_RESERVE(file->word, file->word_capacity, file->words + 1, error))
            return false;
        file->word[file->words++] = line;
        if (!cut_word(&line) && *file->word[0] != '%')
            return refuse(file, error, "a quote opens here and never closes");
    }
    return true;
}

static const char *resolved(pajek *file, size_t word, bool trims)
{
    so_text *text = &file->scratch;
    text->length = 0;
    so_put_resolved(text, file->word[word]);
    return *so_text_string(text) && trims ? so_trim(text->bytes, text->bytes + text->length)
                                          : so_text_string(text);
}

/* Pajek ignores a minus sign before the number of a vertex. */
static bool read_vertex_number(pajek *file, size_t word, size_t *node, so_error *error)
{
    const char *text = word < file->words ? file->word[word] : "";
    uint64_t number;
    if (!so_parse_count(*text == '-' ? text + 1 : text, &number) || number < 1 ||
        number > file->vertices)
        return refuse(file, error, "'%.40s' is not the number of a vertex, from 1 to %llu", text,
                      (unsigned long long)file->vertices);
    *node = (size_t)number - 1;
    return true;
}

static bool declare_vertices(pajek *file, uint64_t count, so_error *error)
{
    for (size_t node; file->vertices < count;) {
        char id[SO_NUMBER_SIZE];
        so_format_count(id, ++file->vertices);
        if (!so_parsed_declare(file->parsed, id, 0, &node, error))
            return false;
    }
    return true;
}

/* Pajek has no place for these, so so-write puts them in comments before the vertices:
 * "% selfoptLabel TEXT", "% selfoptArcs COUNT" and "% selfoptCluster VERTEX CLUSTER [PARENT]". */
static bool read_comment(pajek *file, so_error *error)
{
    uint64_t vertex;
    if (file->words < 3 || file->section != BEFORE)
        return true;
    so_take_graph_attribute(file->parsed, file->word[1], resolved(file, 2, false));
    if (strcmp(file->word[1], "selfoptArcs") == 0)
        return so_parse_count(file->word[2], &file->promised_pairs) ||
               refuse(file, error, "selfoptArcs must be followed by their number");
    if (strcmp(file->word[1], "selfoptCluster") != 0)
        return true;
    if (!so_parse_count(file->word[2], &vertex) || vertex == 0 || vertex > file->vertices + 1)
        return refuse(file, error, "selfoptCluster must give each vertex in turn, from 1");
    bool ok = declare_vertices(file, vertex, error);
    for (size_t word = 3; ok && word < SO_MIN(file->words, 5); word++)
        ok = so_parsed_describe(file->parsed, vertex - 1,
                                word == 3 ? SO_ROLE_CLUSTER : SO_ROLE_PARENT,
                                resolved(file, word, false), file->parsed->input->line, error);
    return ok;
}

static bool begin_vertices(pajek *file, so_error *error)
{
    uint64_t count;
    if (file->section != BEFORE)
        return refuse(file, error, "a second network begins here; put each in a file of its own");
    if (file->words < 2 || !so_parse_count(file->word[1], &count) || count < file->vertices)
        return refuse(file, error, "*Vertices must be followed by their number");
    if (file->words < 3 || !so_parse_count(file->word[2], &file->first_mode) ||
        file->first_mode >= count)
        file->first_mode = 0;
    file->section = VERTICES;
    return so_expect_nodes(file->parsed, count, file->parsed->input->line, error) &&
           declare_vertices(file, count, error);
}

static size_t matrix_columns(const pajek *file)
{
    return file->vertices - file->first_mode;
}

static size_t matrix_cells(const pajek *file)
{
    return (file->first_mode ? file->first_mode : file->vertices) * matrix_columns(file);
}

static bool end_section(pajek *file, so_error *error)
{
    return file->section != MATRIX || file->cells == matrix_cells(file) ||
           refuse(file, error, "the matrix has %zu numbers, but needs %zu", file->cells,
                  matrix_cells(file));
}

/* *Arcs [:NUMBER [NAME]], where a space may follow the colon. */
static bool begin_relation(pajek *file, so_error *error)
{
    file->meaning = SO_MEANS_NOTHING;
    if (file->words < 2 || *file->word[1] != ':')
        return true;
    bool is_apart = !file->word[1][1] && file->words > 2;
    size_t name = is_apart ? 3 : 2;
    return so_find_relation(&file->relations, file->parsed,
                            is_apart ? file->word[2] : file->word[1] + 1,
                            name < file->words ? file->word[name] : NULL, &file->meaning, error);
}

static section section_of(const char *heading)
{
    if (so_is_one_of(heading, "arcs|edges"))
        return PAIRS;
    if (so_is_one_of(heading, "arcslist|edgeslist"))
        return LISTS;
    return so_is_one_of(heading, "matrix") ? MATRIX : OTHER;
}

static bool begin_section(pajek *file, so_error *error)
{
    const char *heading = file->word[0];
    if (!end_section(file, error))
        return false;
    if (so_is_one_of(heading, "network"))
        return file->section == BEFORE ||
               refuse(file, error, "a second network begins here; put each in a file of its own");
    if (so_is_one_of(heading, "vertices")) /* a partition or a vector has such a line too */
        return file->section == OTHER || begin_vertices(file, error);
    if (file->section == BEFORE)
        return refuse(file, error, "%.40s comes before *Vertices", heading);
    section next = section_of(heading);
    if (next == OTHER && file->section != OTHER)
        so_parsed_say(file->parsed, "ignored %.40s", heading);
    file->section = next;
    file->undirected =
        so_is_one_of(heading, "edges|edgeslist") || (next == MATRIX && file->first_mode);
    file->has_edge_section |= next != OTHER;
    file->cells = 0;
    return next == OTHER || begin_relation(file, error);
}

static bool read_weight(pajek *file, const char *text, double *weight, so_error *error)
{
    return so_cell_real(text, "weight", &file->parsed->decimal, weight, error) ||
           so_parsed_locate(file->parsed, file->parsed->input->line, error);
}

static bool add_edge(pajek *file, size_t source, size_t target, double weight, so_meaning meaning,
                     so_error *error)
{
    so_named_edge edge = {
        .source = source, .target = target, .meaning = meaning, .undirected = file->undirected};
    return so_is_skipped(meaning) || so_parsed_weighted_link(file->parsed, &edge, weight, error);
}

/* A line may start with a relation of its own, as "2:", which this takes off. */
static bool take_relation(pajek *file, so_meaning *meaning, so_error *error)
{
    char *number = file->word[0], *colon = strchr(number, ':');
    *meaning = file->meaning;
    if (!colon || colon[1])
        return true;
    *colon = '\0';
    memmove(file->word, file->word + 1, --file->words * sizeof *file->word);
    return so_find_relation(&file->relations, file->parsed, number, NULL, meaning, error);
}

/* An edge of a temporal network ends with the times at which it exists, as "[1-5,9]". */
static void take_times(pajek *file)
{
    if (file->words < 3 || *file->word[file->words - 1] != '[')
        return;
    file->words--;
    if (!file->timed_line)
        file->timed_line = file->parsed->input->line;
}

/* SOURCE TARGET [WEIGHT] [KEY VALUE]..., where the label, `l`, may be a type. */
static bool read_pair(pajek *file, so_error *error)
{
    so_parsed_graph *parsed = file->parsed;
    size_t source, target;
    double weight = 1;
    so_meaning meaning, labelled = SO_MEANS_NOTHING;
    take_times(file);
    if (!take_relation(file, &meaning, error))
        return false;
    bool has_weight = file->words % 2 == 1 || (file->words > 2 && so_is_number(file->word[2]));
    if (!read_vertex_number(file, 0, &source, error) ||
        !read_vertex_number(file, 1, &target, error) ||
        (has_weight && !read_weight(file, file->word[2], &weight, error)))
        return false;
    file->pairs++;
    file->ends_in_unlabelled_pair = file->words < 5;
    for (size_t word = has_weight ? 3 : 2; word + 1 < file->words; word += 2)
        if (so_is_one_of(file->word[word], "l|type") &&
            !*parsed->options->columns.given[SO_ROLE_TYPE] &&
            !so_parsed_type(parsed, file->word[word + 1], parsed->input->line, &labelled, error))
            return false;
    if (labelled != SO_MEANS_NOTHING && labelled != SO_MEANS_UNKNOWN)
        meaning = labelled;
    return add_edge(file, source, target, weight, meaning, error);
}

static bool read_list(pajek *file, so_error *error)
{
    size_t source, target;
    so_meaning meaning;
    bool ok = take_relation(file, &meaning, error) && read_vertex_number(file, 0, &source, error);
    for (size_t word = 1; ok && word < file->words; word++)
        ok = read_vertex_number(file, word, &target, error) &&
             add_edge(file, source, target, 1, meaning, error);
    return ok;
}

static bool read_cells(pajek *file, so_error *error)
{
    for (size_t word = 0; word < file->words; word++, file->cells++) {
        double weight;
        if (file->cells >= matrix_cells(file))
            return refuse(file, error, "the matrix has over %zu numbers", matrix_cells(file));
        size_t row = file->cells / matrix_columns(file),
               column = file->cells % matrix_columns(file);
        if (!read_weight(file, file->word[word], &weight, error) ||
            (weight != 0 &&
             !add_edge(file, row, file->first_mode + column, weight, file->meaning, error)))
            return false;
    }
    return true;
}

static bool read_vertex(pajek *file, so_error *error)
{
    size_t node;
    return read_vertex_number(file, 0, &node, error) &&
           (file->words < 2 || so_parsed_describe(file->parsed, node, SO_ROLE_NAME,
                                                  resolved(file, 1, !file->parsed->is_own),
                                                  file->parsed->input->line, error));
}

static bool read_line(pajek *file, so_error *error)
{
    if (*file->word[0] == '%' || *file->word[0] == '#')
        return read_comment(file, error);
    if (*file->word[0] == '*')
        return begin_section(file, error);
    switch (file->section) {
    case BEFORE:
        return refuse(file, error, "a Pajek file starts with *Vertices");
    case VERTICES:
        return read_vertex(file, error);
    case PAIRS:
        return read_pair(file, error);
    case LISTS:
        return read_list(file, error);
    case MATRIX:
        return read_cells(file, error);
    default:
        return true;
    }
}

static bool read_lines(pajek *file, so_error *error)
{
    size_t length;
    for (char *line; so_input_line(file->parsed->input, &line, &length, error);) {
        if (!line)
            return end_section(file, error) &&
                   (file->section != BEFORE || refuse(file, error, "there is no *Vertices line"));
        if (!split(file, line, error) || (file->words > 0 && !read_line(file, error)))
            return false;
    }
    return false;
}

/* so-write always writes *Arcs, and ends each arc with a label. */
static bool check_own_is_whole(const pajek *file, so_error *error)
{
    if (!file->parsed->is_own)
        return true;
    if (file->pairs < file->promised_pairs)
        return refuse(file, error,
                      "the file is cut short, with %llu of its %llu arcs; write it again or, if "
                      "arcs were removed on purpose, remove the line '%% selfoptArcs' too",
                      (unsigned long long)file->pairs, (unsigned long long)file->promised_pairs);
    bool arcs_were_added = file->promised_pairs > 0 && file->pairs > file->promised_pairs;
    return (file->has_edge_section && (!file->ends_in_unlabelled_pair || arcs_were_added)) ||
           refuse(file, error, "the file is cut short%s; write it again",
                  file->has_edge_section ? ": its last arc has no label" : ", before *Arcs");
}

static bool complete(pajek *file, so_error *error)
{
    so_report_relations(&file->relations, file->parsed, error);
    if (file->timed_line)
        so_parsed_warn(file->parsed, file->timed_line, error,
                       "its edges have times, and all times are joined in one network; for one "
                       "moment, export that from Pajek");
    return (!file->scratch.failed || so_fail_memory(error)) &&
           so_parsed_complete(file->parsed, error);
}

bool so_is_pajek(const so_input *input)
{
    const char *text = so_past_comments(input->text.bytes);
    return strncasecmp(text, "*vertices", 9) == 0 || strncasecmp(text, "*network", 8) == 0;
}

bool so_read_pajek(so_parsed_graph *parsed, so_error *error)
{
    pajek file = {.parsed = parsed};
    so_parsed_say(parsed, "Pajek");
    bool ok =
        read_lines(&file, error) && check_own_is_whole(&file, error) && complete(&file, error);
    so_free_relations(&file.relations);
    so_text_free(&file.scratch);
    free(file.word);
    return ok;
}

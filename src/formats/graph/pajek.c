/* Pajek, through igraph. Left to itself, igraph gives a missing weight 0, gives arcs and edges one
 * direction between them, and stops at any parameter it does not know. So it is given a copy that
 * has only arcs, each with a weight, and what the copy cannot say is kept beside it. */
#include "formats/registry.h"

#include "base/number.h"
#include "formats/graph/attributes.h"
#include "formats/graph/with-igraph.h"
#include "formats/input/entities.h"
#include "formats/limits.h"
#include "formats/table/headings.h"

#include <stdlib.h>

typedef enum { BEFORE, VERTICES, PAIRS, LISTS, MATRIX, OTHER } section;

typedef struct {
    so_meaning meaning;
    bool undirected;
} arc;

typedef struct {
    so_parsed_graph *parsed;
    section section;
    bool undirected; /* the present section is */
    so_text copy, scratch;
    char **word;
    size_t words, word_capacity;
    uint64_t vertices, first_mode; /* a two-mode network gives the size of its first */
    size_t cells;                  /* of the matrix, so far */
    arc *arcs;
    size_t arc_count, arc_capacity;
} pajek;

#define refuse(file, error, ...)                                                                   \
    so_fail_draft((file)->parsed, (file)->parsed->input->line, error, __VA_ARGS__)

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

static bool read_vertex_number(pajek *file, size_t word, uint64_t *number, so_error *error)
{
    const char *text = word < file->words ? file->word[word] : "";
    return (so_parse_count(text, number) && *number >= 1 && *number <= file->vertices) ||
           refuse(file, error, "'%.40s' is not the number of a vertex, from 1 to %llu", text,
                  (unsigned long long)file->vertices);
}

static bool declare_vertices(pajek *file, uint64_t count, so_error *error)
{
    if (count > SO_NODE_LIMIT)
        return refuse(file, error, "there are over %d nodes", SO_NODE_LIMIT);
    for (size_t node; file->vertices < count;) {
        char id[SO_NUMBER_SIZE];
        so_format_count(id, ++file->vertices);
        if (!so_parsed_declare(file->parsed, id, 0, &node, error))
            return false;
    }
    return true;
}

/* Pajek has no place for these, so so-write puts them in comments before the vertices:
 * "% selfoptLabel TEXT", and "% selfoptCluster VERTEX CLUSTER [PARENT]". */
static bool read_comment(pajek *file, so_error *error)
{
    uint64_t vertex;
    if (file->words < 3 || file->section != BEFORE)
        return true;
    so_take_graph_attribute(file->parsed, file->word[1], resolved(file, 2, false));
    if (strcmp(file->word[1], "selfoptCluster") != 0 || !so_parse_count(file->word[2], &vertex) ||
        vertex == 0)
        return true;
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
    so_put_format(&file->copy, "*Vertices %llu\n*Arcs\n", (unsigned long long)count);
    return declare_vertices(file, count, error);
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

static bool begin_section(pajek *file, so_error *error)
{
    size_t kind = so_heading_rank(file->word[0], "arcs|edges|arcslist|edgeslist|matrix");
    if (!end_section(file, error))
        return false;
    if (so_is_one_of(file->word[0], "network"))
        return file->section == BEFORE ||
               refuse(file, error, "a second network begins here; put each in a file of its own");
    if (so_is_one_of(file->word[0], "vertices"))
        return file->section == OTHER || begin_vertices(file, error);
    if (file->section == BEFORE)
        return refuse(file, error, "%.40s comes before *Vertices", file->word[0]);
    if (kind == SO_NOT_FOUND && file->section != OTHER)
        so_parsed_say(file->parsed, "ignored %.40s", file->word[0]);
    file->section = kind == SO_NOT_FOUND ? OTHER : (section)(PAIRS + kind / 2);
    file->undirected = kind == 1 || kind == 3 || (kind == 4 && file->first_mode);
    file->cells = 0;
    return true;
}

static bool read_weight(pajek *file, const char *text, double *weight, so_error *error)
{
    return so_cell_real(text, "weight", &file->parsed->decimal, weight, error) ||
           so_parsed_locate(file->parsed, file->parsed->input->line, error);
}

static bool put_arc(pajek *file, uint64_t source, uint64_t target, double weight,
                    so_meaning meaning, so_error *error)
{
    if (so_is_skipped(meaning))
        return true;
    if (!SO_RESERVE(file->arcs, file->arc_capacity, file->arc_count + 1, error))
        return false;
    file->arcs[file->arc_count++] = (arc){meaning, file->undirected};
    so_put_count(&file->copy, source);
    so_put_char(&file->copy, ' ');
    so_put_count(&file->copy, target);
    so_put_char(&file->copy, ' ');
    so_put_exact(&file->copy, weight);
    so_put_char(&file->copy, '\n');
    return true;
}

/* SOURCE TARGET [WEIGHT] [KEY VALUE]..., where the label, `l`, may be a type. */
static bool read_pair(pajek *file, so_error *error)
{
    uint64_t source, target;
    double weight = 1;
    so_meaning meaning = SO_MEANS_NOTHING;
    bool has_weight = file->words % 2 || (file->words > 2 && so_is_number(file->word[2]));
    if (!read_vertex_number(file, 0, &source, error) ||
        !read_vertex_number(file, 1, &target, error) ||
        (has_weight && !read_weight(file, file->word[2], &weight, error)))
        return false;
    for (size_t word = 2 + (size_t)has_weight; word + 1 < file->words; word += 2)
        if (so_is_one_of(file->word[word], "l|type") &&
            !*file->parsed->options->columns.given[SO_ROLE_TYPE] &&
            !so_parsed_type(file->parsed, file->word[word + 1], file->parsed->input->line, &meaning,
                            error))
            return false;
    return put_arc(file, source, target, weight, meaning, error);
}

static bool read_list(pajek *file, so_error *error)
{
    uint64_t source, target;
    bool ok = read_vertex_number(file, 0, &source, error);
    for (size_t word = 1; ok && word < file->words; word++)
        ok = read_vertex_number(file, word, &target, error) &&
             put_arc(file, source, target, 1, SO_MEANS_NOTHING, error);
    return ok;
}

static bool read_cells(pajek *file, so_error *error)
{
    for (size_t word = 0; word < file->words; word++, file->cells++) {
        double weight;
        if (file->cells >= matrix_cells(file))
            return refuse(file, error, "the matrix has over %zu numbers", matrix_cells(file));
        if (!read_weight(file, file->word[word], &weight, error) ||
            (weight != 0 && !put_arc(file, file->cells / matrix_columns(file) + 1,
                                     file->cells % matrix_columns(file) + 1 + file->first_mode,
                                     weight, SO_MEANS_NOTHING, error)))
            return false;
    }
    return true;
}

static bool read_vertex(pajek *file, so_error *error)
{
    uint64_t vertex;
    return read_vertex_number(file, 0, &vertex, error) &&
           (file->words < 2 || so_parsed_describe(file->parsed, vertex - 1, SO_ROLE_NAME,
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

static bool copy_lines(pajek *file, so_error *error)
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

static bool take_graph(void *context, const igraph_t *graph, so_error *error)
{
    pajek *file = context;
    for (igraph_integer_t e = 0; e < igraph_ecount(graph); e++) {
        so_named_edge link = {.source = (size_t)IGRAPH_FROM(graph, e),
                              .target = (size_t)IGRAPH_TO(graph, e),
                              .meaning = file->arcs[e].meaning,
                              .undirected = file->arcs[e].undirected};
        if (!so_parsed_weighted_link(file->parsed, &link, EAN(graph, "weight", e), error))
            return false;
    }
    return true;
}

bool so_read_pajek(so_parsed_graph *parsed, so_error *error)
{
    pajek file = {.parsed = parsed};
    so_parsed_say(parsed, "Pajek");
    bool ok =
        copy_lines(&file, error) &&
        so_read_with_igraph(parsed, &file.copy, igraph_read_graph_pajek, take_graph, &file, error);
    so_text_free(&file.copy);
    so_text_free(&file.scratch);
    free(file.word);
    free(file.arcs);
    return ok && so_parsed_complete(parsed, error);
}

/* Telling a file's format from its content. */
#include "formats/registry.h"

#include "formats/input/xml.h"
#include "formats/table/matrix/text-matrix.h"

#include <strings.h>

static const char BLANKS[] = " \t\n";

static const char *past_comments(const char *text)
{
    while (*(text += strspn(text, BLANKS)) == '#' || *text == '%')
        text += strcspn(text, "\n");
    return text;
}

/* Whether the text starts with the word, and blanks and then one of `next` follow it. */
static bool starts_with(const char *text, const char *word, const char *next)
{
    size_t length = strlen(word);
    if (strncmp(text, word, length) != 0)
        return false;
    text += length + strspn(text + length, BLANKS);
    return *text && strchr(next, *text);
}

/* Pairs such as 'Creator "igraph"' may come before the graph. */
static bool is_gml(const so_input *input)
{
    const char *text = input->text.bytes;
    for (int pairs = 0; pairs < 8 && *(text = past_comments(text)); pairs++) {
        if (starts_with(text, "graph", "["))
            return true;
        text += strcspn(text, BLANKS);
        text += strspn(text, " \t");
        text += *text == '"' ? 1 + strcspn(text + 1, "\"") : 0;
        text += strcspn(text, BLANKS);
    }
    return false;
}

static bool is_pajek(const so_input *input)
{
    const char *text = past_comments(input->text.bytes);
    return strncasecmp(text, "*vertices", 9) == 0 || strncasecmp(text, "*network", 8) == 0;
}

/* A name may start with '<' too, but a separator then comes before any '>'. */
static bool is_xml(const so_input *input)
{
    const char *text = input->text.bytes + strspn(input->text.bytes, BLANKS);
    if (*text != '<')
        return false;
    size_t tag = strcspn(text, " \t\n>,;");
    return text[1] == '?' || text[1] == '!' || memmem(text, tag, "graphml", 7) ||
           memmem(text, tag, "gexf", 4) || memmem(text, tag, "neuroml", 7) ||
           strncasecmp(text, "<html", 5) == 0 || starts_with(text + tag, "", "x");
}

static bool refuse_other_text(const so_parsed_graph *parsed, so_error *error)
{
    const char *text = past_comments(parsed->input->text.bytes), *kind = NULL;
    if (starts_with(text, "{", "\"}") || starts_with(text, "[", "[{\""))
        kind = "JSON; export its edges as CSV or GraphML";
    size_t line = strcspn(text, "\n");
    if (memchr(text, '{', line) && !memchr(text, ',', line) &&
        (strncmp(text, "digraph", 7) == 0 || strncmp(text, "graph ", 6) == 0 ||
         strncmp(text, "strict ", 7) == 0))
        kind = "DOT, which selfopt only writes; convert it with Graphviz's gv2gml";
    if (strncmp(text, "version https://git-lfs", 23) == 0)
        kind = "a Git LFS pointer, not the file itself; run 'git lfs pull'";
    return !kind || so_fail_draft(parsed, 0, error, "this is %s", kind);
}

static long read_input(void *input, char *out, size_t size, so_error *error)
{
    return so_input_take(input, out, size, error);
}

static bool read_root(so_parsed_graph *parsed, so_xml *xml)
{
    const char *format = parsed->options->format_name;
    if (format && !so_xml_is(xml, format))
        return so_fail_xml(xml, "the root element is <%.40s>, not <%s>; leave out `format`",
                           xml->element, format);
    if (so_xml_is(xml, "graphml"))
        return so_read_graphml(parsed, xml);
    if (so_xml_is(xml, "gexf"))
        return so_read_gexf(parsed, xml);
    if (so_xml_is(xml, "neuroml"))
        return so_read_neuroml(parsed, xml);
    return so_fail_xml(xml, "XML with the root <%.40s> is not GraphML, GEXF or NeuroML 2",
                       xml->element);
}

static bool read_xml(so_parsed_graph *parsed, so_error *error)
{
    so_input *input = parsed->input;
    const char *first = input->text.bytes + strspn(input->text.bytes, BLANKS);
    if (strncasecmp(first, "<!DOCTYPE html", 14) == 0 || strncasecmp(first, "<html", 5) == 0)
        return so_fail_draft(parsed, 0, error, "this is a web page; download the raw file instead");
    so_xml xml;
    bool ok =
        so_xml_open(&xml, input->name, read_input, input, true, error) && read_root(parsed, &xml);
    return so_xml_close(&xml, ok);
}

static bool read_rows(so_parsed_graph *parsed, so_rows *rows, so_error *error)
{
    const so_read_options *options = parsed->options;
    so_matrix_layout layout = {0};
    bool may_be_matrix = options->format == SO_READ_MATRIX ||
                         (options->format == SO_READ_ANY && !options->columns.any &&
                          so_find_edge_header(rows, &options->columns) == SO_NOT_FOUND);
    if (may_be_matrix && !so_find_matrix(parsed, rows, &layout, error))
        return false;
    return layout.found ? so_read_matrix(parsed, rows, &layout, error)
                        : so_read_edge_list(parsed, rows, error);
}

static bool read_table(so_parsed_graph *parsed, so_error *error)
{
    so_rows rows = {.input = parsed->input,
                    .open_workbook = so_open_workbook,
                    .sheet = parsed->options->sheet,
                    .separator = parsed->options->separator};
    bool ok = so_rows_open(&rows, error) && read_rows(parsed, &rows, error);
    so_rows_close(&rows);
    return ok;
}

/* The first row whose sniff accepts the input reads it, so the surest signs come first. */
static const so_format_reader TEXT_READERS[] = {
    {"graphml", is_xml, read_xml},
    {"gexf", is_xml, read_xml},
    {"neuroml", is_xml, read_xml},
    {"pajek", is_pajek, so_read_pajek},
    {"gml", is_gml, so_read_gml},
    {"edges", NULL, read_table},
    {"matrix", NULL, read_table},
};

const char *so_read_format_name(size_t index)
{
    return index < SO_COUNT(TEXT_READERS) ? TEXT_READERS[index].name : NULL;
}

bool so_read_any(so_parsed_graph *parsed, so_error *error)
{
    const so_input *input = parsed->input;
    const char *format = parsed->options->format_name;
    if (input->is_zip)
        return read_table(parsed, error);
    if (parsed->options->sheet)
        return so_fail_at(error, input->name, 0, "it is not a workbook, so it has no sheet '%s'",
                          parsed->options->sheet);
    if (so_input_is_own(input))
        return so_read_own(parsed, error);
    for (size_t i = 0; i < SO_COUNT(TEXT_READERS); i++) {
        const so_format_reader *reader = &TEXT_READERS[i];
        if (format ? strcmp(format, reader->name) == 0 : reader->sniff && reader->sniff(input))
            return reader->read(parsed, error);
    }
    return refuse_other_text(parsed, error) && read_table(parsed, error);
}

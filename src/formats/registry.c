#include "formats/registry.h"

#include "formats/input/xml.h"
#include "formats/table/table.h"

#include <strings.h>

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

bool so_read_xml(so_parsed_graph *parsed, so_error *error)
{
    so_input *input = parsed->input;
    const char *first = input->text.bytes + strspn(input->text.bytes, " \t\n");
    if (strncasecmp(first, "<!DOCTYPE html", 14) == 0 || strncasecmp(first, "<html", 5) == 0)
        return so_fail_parsed(parsed, 0, error,
                              "this is a web page; download the raw file instead");
    so_xml xml;
    bool ok = so_xml_open(&xml, input->name, so_input_read, input, true, error) &&
              read_root(parsed, &xml);
    return so_xml_close(&xml, ok);
}

bool so_read_table(so_parsed_graph *parsed, so_error *error)
{
    so_rows rows = {.input = parsed->input,
                    .open_workbook = so_open_workbook,
                    .has_options = true,
                    .sheet = parsed->options->sheet,
                    .separator = parsed->options->separator};
    bool ok = so_rows_open(&rows, error) && so_read_rows(parsed, &rows, error);
    so_rows_close(&rows);
    return ok;
}

/* In Matrix Market too, `format matrix` allows a matrix that is not square. */
bool so_read_text_as_matrix(so_parsed_graph *parsed, so_error *error)
{
    return so_is_matrix_market(parsed->input) ? so_read_matrix_market(parsed, error)
                                              : so_read_table(parsed, error);
}

bool so_is_workbook(const so_input *input)
{
    return input->is_workbook;
}

bool so_is_never_assumed(const so_input *input)
{
    (void)input;
    return false;
}

typedef struct {
    const char *name;
    so_format_sniffer *sniff;
    so_format_reader *read;
} format_row;

#define ROW(name, sniff, read) {name, sniff, read},
static const format_row TEXT_FORMATS[] = {SO_TEXT_FORMATS(ROW)};
static const format_row BINARY_FORMATS[] = {SO_BINARY_FORMATS(ROW)};

const char *so_read_format_name(size_t index)
{
    if (index < SO_COUNT(TEXT_FORMATS))
        return TEXT_FORMATS[index].name;
    index -= SO_COUNT(TEXT_FORMATS);
    return index < SO_COUNT(BINARY_FORMATS) ? BINARY_FORMATS[index].name : NULL;
}

static bool read_text(so_parsed_graph *parsed, so_error *error)
{
    const so_input *input = parsed->input;
    const char *format = parsed->options->format_name;
    if (parsed->options->sheet)
        return so_fail_at(error, input->name, 0, "it is not a workbook, so it has no sheet '%s'",
                          parsed->options->sheet);
    if (so_input_is_own(input))
        return so_read_own(parsed, error);
    for (const format_row *row = TEXT_FORMATS; row < TEXT_FORMATS + SO_COUNT(TEXT_FORMATS); row++)
        if (format ? strcmp(format, row->name) == 0 : row->sniff(input))
            return row->read(parsed, error);
    if (format)
        return so_fail_at(error, input->name, 0, "it is text, and not %s; leave out `format`",
                          format);
    return so_refuse_other_text(input, error) && so_read_table(parsed, error);
}

static const format_row *find_binary_format(const so_input *input)
{
    for (size_t i = 0; input->is_binary && i < SO_COUNT(BINARY_FORMATS); i++)
        if (BINARY_FORMATS[i].sniff(input))
            return &BINARY_FORMATS[i];
    return NULL;
}

/* `sheet` is that of the options, from which each archive takes the part that names its member. */
static bool read_innermost(so_parsed_graph *parsed, const char **sheet, so_error *error)
{
    so_input *input = parsed->input;
    const format_row *binary;
    while (!(binary = find_binary_format(input)) && input->archive)
        if (!so_input_enter(input, sheet, error))
            return false;
    if (binary)
        return binary->read(parsed, error);
    return input->is_binary ? so_input_refuse_binary(input, true, error) : read_text(parsed, error);
}

bool so_read_any(so_parsed_graph *parsed, so_error *error)
{
    const so_read_options *given = parsed->options;
    so_read_options options = *given;
    parsed->options = &options;
    bool ok = read_innermost(parsed, &options.sheet, error);
    parsed->options = given;
    return ok;
}

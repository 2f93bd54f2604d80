#include "formats/input/xml.h"

#include "base/memory.h"
#include "formats/limits.h"

#include <libxml/xmlreader.h>

/* libxml2 2.12 made the handler's error const. */
#if LIBXML_VERSION >= 21200
typedef const xmlError *problem_pointer;
#else
typedef xmlError *problem_pointer;
#endif

static void on_problem(void *context, problem_pointer problem)
{
    so_xml *xml = context;
    /* An undeclared prefix or an odd namespace does no harm, since local names are enough. */
    if (xml->failed || problem->level == XML_ERR_WARNING || problem->domain == XML_FROM_NAMESPACE)
        return;
    const char *message = problem->message ? problem->message : "";
    if (problem->code == XML_ERR_DOCUMENT_END)
        message = "it is cut short, or has text after its end";
    xml->failed = true;
    (void)so_fail_at(xml->error, xml->name, (size_t)SO_MAX(problem->line, 0),
                     "the XML is malformed: %.*s; export it again", (int)strcspn(message, "\n"),
                     message);
}

static int on_read(void *context, char *out, int size)
{
    so_xml *xml = context;
    long taken = xml->failed ? -1 : xml->source(xml->context, out, (size_t)size, xml->error);
    xml->failed |= taken < 0;
    return (int)SO_MAX(taken, 0);
}

typedef enum { START, TEXT, OTHER, FINISHED } event;

static event begin_element(so_xml *xml)
{
    xml->element = (const char *)xmlTextReaderConstLocalName(xml->reader);
    xml->depth = ++xml->open;
    xml->is_empty = xmlTextReaderIsEmptyElement(xml->reader) == 1;
    if (xml->element && xml->depth <= SO_NESTING_LIMIT)
        return START;
    (void)so_fail_xml(xml, "elements are nested over %d deep", SO_NESTING_LIMIT);
    return FINISHED;
}

static event advance(so_xml *xml)
{
    if (xml->is_empty) {
        xml->is_empty = false;
        xml->open--;
        return OTHER;
    }
    int status = xml->failed ? -1 : xmlTextReaderRead(xml->reader);
    if (status < 0 && !xml->failed)
        (void)so_fail_xml(xml, "the XML is malformed; export it again");
    if (status != 1 || xml->failed)
        return FINISHED;
    switch (xmlTextReaderNodeType(xml->reader)) {
    case XML_READER_TYPE_ELEMENT:
        return begin_element(xml);
    case XML_READER_TYPE_END_ELEMENT:
        xml->open--;
        return OTHER;
    case XML_READER_TYPE_TEXT:
    case XML_READER_TYPE_CDATA:
    case XML_READER_TYPE_WHITESPACE:
    case XML_READER_TYPE_SIGNIFICANT_WHITESPACE:
        return TEXT;
    case XML_READER_TYPE_DOCUMENT_TYPE:
        (void)so_fail_xml(xml, "a DOCTYPE can pull in other files, so it is refused; remove it");
        return FINISHED;
    default:
        return OTHER;
    }
}

bool so_xml_descendant(so_xml *xml, size_t depth)
{
    for (event next; xml->open >= depth && (next = advance(xml)) != FINISHED;)
        if (next == START)
            return true;
    return false;
}

bool so_xml_child(so_xml *xml, size_t depth)
{
    while (so_xml_descendant(xml, depth))
        if (xml->depth == depth + 1)
            return true;
    return false;
}

bool so_xml_open(so_xml *xml, const char *name, so_xml_source *source, void *context, bool decoded,
                 so_error *error)
{
    *xml = (so_xml){.name = name, .error = error, .source = source, .context = context};
    int options = XML_PARSE_NONET | XML_PARSE_BIG_LINES | XML_PARSE_COMPACT | XML_PARSE_NOERROR |
                  XML_PARSE_NOWARNING | (decoded ? XML_PARSE_IGNORE_ENC : 0);
    xml->reader = xmlReaderForIO(on_read, NULL, xml, NULL, NULL, options);
    if (!xml->reader)
        return !xml->failed && so_fail_memory(error);
    xmlTextReaderSetStructuredErrorHandler(xml->reader, on_problem, xml);
    return so_xml_child(xml, 0) || (!xml->failed && so_fail_xml(xml, "the XML has no element"));
}

bool so_xml_close(so_xml *xml, bool ok)
{
    while (ok && advance(xml) != FINISHED)
        continue;
    xmlFreeTextReader(xml->reader);
    xml->reader = NULL;
    return ok && !xml->failed;
}

/* With no DOCTYPE there are no entities, so a value is at most one node of text. */
const char *so_xml_attribute(const so_xml *xml, const char *name)
{
    for (const xmlAttr *at = xmlTextReaderCurrentNode(xml->reader)->properties; at; at = at->next)
        if (strcmp((const char *)at->name, name) == 0)
            return at->children && at->children->content ? (const char *)at->children->content : "";
    return NULL;
}

const char *so_xml_required(so_xml *xml, const char *name)
{
    const char *value = so_xml_attribute(xml, name);
    if (!value && !xml->failed)
        (void)so_fail_xml(xml, "<%s> has no '%s'", xml->element, name);
    return value;
}

bool so_xml_text(so_xml *xml, const char *only, so_text *text)
{
    size_t depth = xml->depth, wanted = only ? SIZE_MAX : depth;
    for (event next; xml->open >= depth && (next = advance(xml)) != FINISHED;) {
        if (next == START && only && so_xml_is(xml, only)) {
            wanted = xml->depth;
            only = NULL;
        }
        if (xml->open < wanted)
            wanted = SIZE_MAX;
        const char *value = next == TEXT && xml->open >= wanted
                                ? (const char *)xmlTextReaderConstValue(xml->reader)
                                : NULL;
        if (value)
            so_put(text, value);
    }
    if (!xml->failed && (!so_text_room(text, 0) || text->failed))
        xml->failed = !so_fail_memory(xml->error);
    so_text_string(text);
    return !xml->failed;
}

/* An element's own line stops at 65535. The parser's is at most a few lines further on. */
size_t so_xml_line(const so_xml *xml)
{
    const xmlNode *node = xmlTextReaderCurrentNode(xml->reader);
    if (node && node->type == XML_ELEMENT_NODE && node->line < USHRT_MAX)
        return node->line;
    return (size_t)SO_MAX(xmlTextReaderGetParserLineNumber(xml->reader), 0);
}

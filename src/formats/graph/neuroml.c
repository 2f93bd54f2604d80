/* The networks of a NeuroML 2 document. A cell's id is "population[index]", and a population of one
 * cell lends it its own name. Other documents that it includes are not opened. */
#include "formats/registry.h"

#include "base/number.h"
#include "formats/input/xml.h"
#include "formats/limits.h"

#include <strings.h>

typedef struct {
    so_parsed_graph *parsed;
    so_xml *xml;
    so_text id, population[2]; /* those that the present projection joins */
    bool is_inhibitory;        /* that projection's synapse is */
} neuroml;

static bool declare_cell(neuroml *file, uint64_t index, size_t *node)
{
    file->id.length = 0;
    so_put_format(&file->id, "%s[", so_text_string(file->population));
    so_put_count(&file->id, index);
    so_put_char(&file->id, ']');
    return so_parsed_declare(file->parsed, so_text_string(&file->id), so_xml_line(file->xml), node,
                             file->xml->error);
}

static bool read_count(so_xml *xml, const char *name, uint64_t *count)
{
    const char *text = so_xml_attribute(xml, name);
    return !text || so_parse_count(text, count) ||
           so_fail_xml(xml, "the %s '%.40s' is not a whole number", name, text);
}

static bool take_text(so_xml *xml, const char *name, so_text *text)
{
    const char *value = so_xml_required(xml, name);
    text->length = 0;
    so_put(text, value ? value : "");
    return value != NULL;
}

static bool read_population(neuroml *file)
{
    so_xml *xml = file->xml;
    uint64_t size = 0, cells = 0;
    size_t node = 0, line = so_xml_line(xml);
    if (!take_text(xml, "id", file->population) || !read_count(xml, "size", &size))
        return false;
    if (size > SO_NODE_LIMIT)
        return so_fail_xml(xml, "there are over %d nodes", SO_NODE_LIMIT);
    for (size_t depth = xml->depth; so_xml_child(xml, depth);)
        if (so_xml_is(xml, "instance")) {
            uint64_t index = cells++;
            if (!read_count(xml, "id", &index) || !declare_cell(file, index, &node))
                return false;
        }
    for (bool is_listed = cells > 0; !is_listed && cells < size && !xml->failed; cells++)
        if (!declare_cell(file, cells, &node))
            return false;
    return !xml->failed &&
           (cells != 1 || so_parsed_describe(file->parsed, node, SO_ROLE_NAME,
                                             so_text_string(file->population), line, xml->error));
}

/* A cell is written as "../pop/3/component", "../pop[3]", or "3" within the projection's own. */
static bool find_cell(neuroml *file, const char *path, size_t side, size_t line, size_t *node)
{
    const char *name = path + strspn(path, "./");
    size_t length = strcspn(name, "/[");
    const char *index = name[length] ? name + length + 1 : name;
    size_t digits = strspn(index, "0123456789");
    if (digits == 0 || (index[digits] && !strchr("/]", index[digits])))
        return so_fail_xml(file->xml, "'%.80s' is not a path to a cell", path);
    file->id.length = 0;
    if (index == name)
        so_put(&file->id, so_text_string(&file->population[side]));
    else
        so_put_bytes(&file->id, name, length);
    so_put_char(&file->id, '[');
    so_put_bytes(&file->id, index, digits);
    so_put_char(&file->id, ']');
    return so_parsed_refer(file->parsed, so_text_string(&file->id), line, node, file->xml->error);
}

/* "inh" or "gaba" starts a word of it, as in neuron_to_neuron_inh_syn, GABA_A or synInhFast. */
static bool is_inhibitory(const char *synapse)
{
    for (const char *at = synapse; at && *at; at++) {
        bool after_letter = at > synapse && (at[-1] | ' ') >= 'a' && (at[-1] | ' ') <= 'z';
        if (strncasecmp(at, "gaba", 4) == 0 ||
            (strncasecmp(at, "inh", 3) == 0 && (!after_letter || *at == 'I')))
            return true;
    }
    return false;
}

static const char *either(so_xml *xml, const char *name, const char *other_name)
{
    const char *value = so_xml_attribute(xml, other_name);
    return value ? value : so_xml_required(xml, name);
}

static bool add_connection(neuroml *file, const char *source, const char *target,
                           so_meaning meaning)
{
    so_xml *xml = file->xml;
    so_named_edge link = {
        .line = so_xml_line(xml), .weight = so_xml_attribute(xml, "weight"), .meaning = meaning};
    if (meaning == SO_MEANS_CHEMICAL &&
        (file->is_inhibitory || is_inhibitory(so_xml_attribute(xml, "synapse")) ||
         is_inhibitory(so_xml_attribute(xml, "postComponent"))))
        link.meaning = SO_MEANS_INHIBITORY;
    return source && target && find_cell(file, source, 0, link.line, &link.source) &&
           find_cell(file, target, 1, link.line, &link.target) &&
           so_parsed_link(file->parsed, &link, xml->error);
}

static bool read_projection(neuroml *file, so_meaning meaning)
{
    so_xml *xml = file->xml;
    bool ok = take_text(xml, "presynapticPopulation", &file->population[0]) &&
              take_text(xml, "postsynapticPopulation", &file->population[1]);
    file->is_inhibitory = is_inhibitory(so_xml_attribute(xml, "synapse"));
    for (size_t depth = xml->depth; ok && so_xml_child(xml, depth);)
        if (strcasestr(xml->element, "connection"))
            ok = add_connection(file, either(xml, "preCell", "preCellId"),
                                either(xml, "postCell", "postCellId"), meaning);
    file->is_inhibitory = false;
    return ok && !xml->failed;
}

static bool read_network(neuroml *file)
{
    so_xml *xml = file->xml;
    bool ok = true;
    so_parsed_say(file->parsed, "NeuroML");
    while (ok && so_xml_child(xml, 2))
        if (so_xml_is(xml, "population"))
            ok = read_population(file);
        else if (so_xml_is(xml, "projection") || so_xml_is(xml, "continuousProjection"))
            ok = read_projection(file, SO_MEANS_CHEMICAL);
        else if (so_xml_is(xml, "electricalProjection"))
            ok = read_projection(file, SO_MEANS_ELECTRICAL);
        else if (so_xml_is(xml, "synapticConnection") || so_xml_is(xml, "synapticConnectionWD"))
            ok = add_connection(file, so_xml_required(xml, "from"), so_xml_required(xml, "to"),
                                SO_MEANS_CHEMICAL);
        else if (so_xml_is(xml, "populations") || so_xml_is(xml, "projections"))
            ok = so_fail_xml(xml, "this is NeuroML 1; convert it to NeuroML 2");
    return ok && !xml->failed && so_parsed_complete(file->parsed, xml->error);
}

bool so_read_neuroml(so_parsed_graph *parsed, so_xml *xml)
{
    neuroml file = {.parsed = parsed, .xml = xml};
    bool ok = true;
    while (ok && so_xml_child(xml, 1))
        ok = !so_xml_is(xml, "network") || read_network(&file);
    so_text_free(&file.id);
    so_text_free(&file.population[0]);
    so_text_free(&file.population[1]);
    return ok;
}

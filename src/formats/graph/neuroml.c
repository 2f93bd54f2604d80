/* The networks of a NeuroML 2 document. A cell's id is "population[index]", and a population of one
 * cell lends it its own name. Other documents that it includes are not opened. */
#include "formats/registry.h"

#include "base/number.h"
#include "formats/graph/synapse-signs.h"
#include "formats/limits.h"
#include "formats/parsed-graph.h"

typedef struct {
    so_parsed_graph *parsed;
    so_xml *xml;
    so_synapse_signs signs;
    so_text id;            /* of the cell in hand */
    so_text population[2]; /* the present one, or the two that the present projection joins */
    bool is_inhibitory;    /* that projection's synapse is */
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
    for (size_t depth = xml->depth; so_xml_child(xml, depth);)
        if (so_xml_is(xml, "instance")) {
            uint64_t index = cells++;
            if (!read_count(xml, "id", &index) || !declare_cell(file, index, &node))
                return false;
        }
    if (cells == 0 && !xml->failed) { /* they are not listed */
        uint64_t in_all = so_parsed_id_count(file->parsed) + SO_MIN(size, SO_NODE_LIMIT + 1);
        if (!so_expect_nodes(file->parsed, in_all, line, xml->error))
            return false;
        for (; cells < size; cells++)
            if (!declare_cell(file, cells, &node))
                return false;
    }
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
    size_t digits = strspn(index, SO_DIGITS);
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

/* Leaves `is_inhibitory` alone unless the attribute names an inhibitory synapse. */
static bool read_sign(neuroml *file, const char *attribute, bool *is_inhibitory)
{
    const char *synapse = so_xml_attribute(file->xml, attribute);
    bool inhibits = false;
    bool ok = !synapse || so_synapse_inhibits(&file->signs, synapse, &inhibits, file->xml->error);
    *is_inhibitory |= inhibits;
    return ok;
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
    so_named_edge edge = {
        .line = so_xml_line(xml), .weight = so_xml_attribute(xml, "weight"), .meaning = meaning};
    bool is_inhibitory = file->is_inhibitory;
    if (meaning == SO_MEANS_CHEMICAL && (!read_sign(file, "synapse", &is_inhibitory) ||
                                         !read_sign(file, "postComponent", &is_inhibitory)))
        return false;
    if (is_inhibitory)
        edge.meaning = SO_MEANS_INHIBITORY;
    return source && target && find_cell(file, source, 0, edge.line, &edge.source) &&
           find_cell(file, target, 1, edge.line, &edge.target) &&
           so_parsed_link(file->parsed, &edge, xml->error);
}

static bool read_projection(neuroml *file, so_meaning meaning)
{
    so_xml *xml = file->xml;
    bool ok = take_text(xml, "presynapticPopulation", &file->population[0]) &&
              take_text(xml, "postsynapticPopulation", &file->population[1]) &&
              (meaning != SO_MEANS_CHEMICAL || read_sign(file, "synapse", &file->is_inhibitory));
    for (size_t depth = xml->depth; ok && so_xml_child(xml, depth);)
        if (strstr(xml->element, "connection") || strstr(xml->element, "Connection"))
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
    if (!ok || xml->failed)
        return false;
    so_warn_of_undefined_synapses(&file->signs, xml->name, xml->error);
    return so_parsed_complete(file->parsed, xml->error);
}

bool so_read_neuroml(so_parsed_graph *parsed, so_xml *xml)
{
    neuroml file = {.parsed = parsed, .xml = xml};
    bool ok = true;
    while (ok && so_xml_child(xml, 1))
        ok = so_xml_is(xml, "network") ? read_network(&file) : so_define_synapse(&file.signs, xml);
    so_free_synapse_signs(&file.signs);
    so_text_free(&file.id);
    so_text_free(&file.population[0]);
    so_text_free(&file.population[1]);
    return ok;
}

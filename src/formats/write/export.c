#include "formats/write/export.h"

#include "base/memory.h"
#include "base/random.h"

bool so_export_spill(so_export *out, so_error *error)
{
    return so_text_spill(out->text, out->file, out->file_name, error);
}

static bool put_each(so_export *out, size_t count, so_element_writer *put, so_error *error)
{
    bool ok = true;
    for (size_t number = 0; ok && number < count; number++) {
        put(out, number);
        ok = so_export_spill(out, error);
    }
    return ok;
}

bool so_export_nodes(so_export *out, so_element_writer *put, so_error *error)
{
    return put_each(out, so_network_node_count(out->network), put, error);
}

bool so_export_edges(so_export *out, so_element_writer *put, so_error *error)
{
    return put_each(out, so_network_edge_count(out->network), put, error);
}

const char *so_export_weight(so_export *out, double weight)
{
    uint64_t bits;
    memcpy(&bits, &weight, sizeof bits);
    size_t slot = so_hash(0, bits) % SO_COUNT(out->known);
    if (out->known[slot].weight != weight || !*out->known[slot].digits.text) {
        out->known[slot].weight = weight;
        out->known[slot].digits = so_exact(weight);
    }
    return out->known[slot].digits.text;
}

static const char *scope_name(const so_export *out, size_t scope)
{
    return scope ? so_network_scope_name(out->network, scope) : NULL;
}

const char *so_export_cluster(const so_export *out, size_t node)
{
    return scope_name(out, so_network_cluster_of(out->network, node));
}

const char *so_export_parent(const so_export *out, size_t node)
{
    return scope_name(out, so_network_parent_of(out->network, node));
}

void so_export_text(so_export *out, const char *before, const char *string, so_escapes escapes,
                    const char *after)
{
    if (!string)
        return;
    so_put(out->text, before);
    so_put_referenced(out->text, string, escapes);
    so_put(out->text, after);
}

void so_export_commands(so_export *out, const char *before, so_escapes escapes, const char *after)
{
    size_t count = out->commands->count;
    for (size_t i = 0; i < count; i++) {
        const char *command = so_names_at(out->commands, i);
        so_export_text(out, i ? " | " : before, so_can_reference(command, escapes) ? command : "?",
                       escapes, i + 1 < count ? "" : after);
    }
}

static bool check_text(const char *text, so_escapes escapes, so_error *error)
{
    return so_can_reference(text, escapes) ||
           so_fail(error, SO_BAD_DATA,
                   "the name '%.80s' holds a control character or is not UTF-8, so this format "
                   "cannot hold it; rename it, or use `format edges`",
                   text);
}

static bool check_names(const so_network *network, so_escapes escapes, so_error *error)
{
    bool ok = check_text(so_network_label(network), escapes, error);
    for (size_t node = 0; ok && node < so_network_node_count(network); node++)
        ok = check_text(so_network_node_name(network, node), escapes, error);
    for (size_t scope = 0; ok && scope < so_network_scope_count(network); scope++)
        ok = check_text(so_network_scope_name(network, scope), escapes, error);
    return ok;
}

bool so_names_fit_xml(const so_network *network, so_error *error)
{
    return check_names(network, SO_FOR_XML, error);
}

bool so_names_are_utf8(const so_network *network, so_error *error)
{
    return check_names(network, SO_FOR_GML, error);
}

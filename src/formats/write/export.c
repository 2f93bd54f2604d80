#include "formats/write/export.h"

#include "base/memory.h"
#include "base/random.h"

const so_export_format so_export_formats[] = {
    {"edges", "", true, "source\ttarget\tweight\ttype\tnetwork\treplicate", so_put_edges},
    {"nodes", "", true,
     "node\tcluster\tparent\tin_degree\tout_degree\tin_strength\tout_strength\tnetwork\treplicate",
     so_put_nodes},
    {"matrix", "", true, NULL, so_put_matrix},
    {"graphml", "graphml", false, NULL, so_put_graphml},
    {"gexf", "gexf", false, NULL, so_put_gexf},
    {"gml", "gml", false, NULL, so_put_gml},
    {"pajek", "net|paj|pajek", false, NULL, so_put_pajek},
    {"dot", "dot|gv", false, NULL, so_put_dot},
    {0}};

bool so_export_spill(so_export *out, so_error *error)
{
    return out->file ? so_text_spill(out->text, out->file, out->file_name, error)
                     : !out->text->failed || so_fail_memory(error);
}

bool so_export_nodes(so_export *out, void (*node)(so_export *, size_t), so_error *error)
{
    bool ok = true;
    for (size_t i = 0; ok && i < so_network_node_count(out->network); i++) {
        node(out, i);
        ok = so_export_spill(out, error);
    }
    return ok;
}

bool so_export_edges(so_export *out, void (*edge)(so_export *, size_t, so_edge), so_error *error)
{
    bool ok = true;
    for (size_t e = 0; ok && e < so_network_edge_count(out->network); e++) {
        edge(out, e, so_network_edges(out->network)[e]);
        ok = so_export_spill(out, error);
    }
    return ok;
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
    size_t count = out->commands ? out->commands->count : 0;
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
                   "cannot hold it; rename it, or use --format edges",
                   text);
}

bool so_check_export(const so_export *out, so_escapes escapes, so_error *error)
{
    bool ok = check_text(so_network_label(out->network), escapes, error);
    for (size_t node = 0; ok && node < so_network_node_count(out->network); node++)
        ok = check_text(so_network_node_name(out->network, node), escapes, error);
    for (size_t scope = 0; ok && scope < so_network_scope_count(out->network); scope++)
        ok = check_text(so_network_scope_name(out->network, scope), escapes, error);
    return ok;
}

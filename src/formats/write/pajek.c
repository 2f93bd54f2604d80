/* Pajek. An arc's label is its type. The rest goes in comments, which networkx allows only before
 * the vertices. The format has no end mark, so a comment gives the number of arcs to expect. */
#include "formats/write/export.h"

#include "network/stream/stream.h"

static void put_cluster(so_export *out, size_t node)
{
    so_put_format(out->text, "%% selfoptCluster %zu", node + 1);
    so_export_text(out, " \"", so_export_cluster(out, node), SO_FOR_PAJEK, "\"");
    so_export_text(out, " \"", so_export_parent(out, node), SO_FOR_PAJEK, "\"");
    so_put_char(out->text, '\n');
}

static void put_vertex(so_export *out, size_t node)
{
    so_put_count(out->text, node + 1);
    so_export_text(out, " \"", so_network_node_name(out->network, node), SO_FOR_PAJEK, "\"\n");
}

static void put_arc(so_export *out, size_t number)
{
    so_edge edge = so_network_edges(out->network)[number];
    so_put_format(out->text, "%zu %zu %s l \"%s\"\n", edge.source + 1, edge.target + 1,
                  so_export_weight(out, edge.weight), so_edge_type_names[edge.type]);
}

bool so_put_pajek(so_export *out, so_error *error)
{
    so_export_text(out, "% selfoptLabel \"", so_network_label(out->network), SO_FOR_PAJEK,
                   "\"\n% selfoptReplicate ");
    so_put_count(out->text, so_network_replicate(out->network));
    so_put_format(out->text, "\n%% selfoptArcs %zu\n", so_network_edge_count(out->network));
    so_export_commands(out, "% selfoptCommands \"", SO_FOR_PAJEK, "\"\n");
    bool ok =
        so_network_cluster_count(out->network) == 0 || so_export_nodes(out, put_cluster, error);
    so_put_format(out->text, "*Vertices %zu\n", so_network_node_count(out->network));
    ok = ok && so_export_nodes(out, put_vertex, error);
    so_put(out->text, "*Arcs\n");
    return ok && so_export_edges(out, put_arc, error);
}

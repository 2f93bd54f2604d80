/* A partition from a table of node, cluster and perhaps parent. */
#include <selfopt/clusters.h>

#include "network/history.h"
#include "select/tables/tables.h"

typedef struct {
    so_node_table *table;
    size_t cluster_column, parent_column;
    size_t *row_of; /* by node */
    so_name_list unlisted;
    so_arena arena;
} partition;

/* The column of the clusters' parents, or SO_NOT_FOUND. The parents describe the table's own column
 * of clusters, so there are none if the user has named another column. In a table without familiar
 * headings they are the column after the clusters. */
static size_t find_parents(const so_node_table *table, const char *name, size_t clusters)
{
    size_t usual = so_headed_column(table, SO_CLUSTER_HEADINGS);
    if (table->header == SO_KNOWN_HEADER || usual != SO_NOT_FOUND)
        return !name || clusters == usual ? so_headed_column(table, SO_PARENT_HEADINGS)
                                          : SO_NOT_FOUND;
    return !name && table->name_column < clusters ? clusters + 1 : SO_NOT_FOUND;
}

static bool read_partition(partition *found, const so_network *network, const char *column,
                           so_error *error)
{
    static const so_column_purpose purpose = {"cluster", SO_CLUSTER_HEADINGS};
    so_node_table *table = found->table;
    found->row_of = SO_TAKE(&found->arena, so_network_node_count(network), size_t);
    if (!(found->row_of || so_fail_memory(error)) ||
        !so_match_column(table, network, column, purpose, &found->cluster_column, error))
        return false;
    found->parent_column = find_parents(table, column, found->cluster_column);
    if (!so_check_values(table, found->parent_column, error) ||
        !so_report_unknown_rows(table, network, SO_UNKNOWN_NOTED, error) ||
        !so_rows_of_nodes(table, network, found->cluster_column, found->parent_column, "cluster",
                          found->row_of, error))
        return false;
    found->unlisted = so_list_rowless(network, found->row_of);
    return found->unlisted.count == 0 || found->unlisted.count < so_network_node_count(network) ||
           so_fail_at(error, table->name, 0,
                      "it lists no node of %s, which has %s; is it the right partition?",
                      so_network_label(network), so_name_list_text(&found->unlisted));
}

/* The partition was read for a network of `nodes` nodes. This one has only those that it lists. */
static bool set_clusters(partition *found, size_t nodes, so_network *network, so_error *error)
{
    const char **cluster = SO_TAKE(&found->arena, nodes, const char *);
    const char **parent = SO_TAKE(&found->arena, nodes, const char *);
    if (found->arena.failed)
        return so_fail_memory(error);
    for (size_t node = 0, place = 0; node < nodes; node++) {
        size_t row = found->row_of[node];
        if (row == SO_NOT_FOUND)
            continue;
        cluster[place] = so_node_table_cell(found->table, row, found->cluster_column);
        parent[place++] = so_node_table_cell(found->table, row, found->parent_column);
    }
    if (so_network_set_clusters(network, cluster, parent, error))
        return true;
    so_error_locate(error, found->table->name, 0);
    return false;
}

bool so_cluster_by_table(so_network *network, so_node_table *table, const char *column,
                         so_error *error)
{
    partition found = {.table = table};
    bool ok = read_partition(&found, network, column, error) &&
              (found.unlisted.count == 0 ||
               so_fail_at(error, table->name, 0,
                          "no cluster for %s of %s; list them, or drop them with `drop-unlisted`",
                          so_name_list_text(&found.unlisted), so_network_label(network))) &&
              set_clusters(&found, so_network_node_count(network), network, error);
    so_arena_free(&found.arena);
    return ok;
}

static so_network *drop_unlisted(partition *found, const so_network *network, so_error *error)
{
    if (found->unlisted.count == 0)
        return so_network_copy(network, error);
    bool *keep = SO_TAKE(&found->arena, so_network_node_count(network), bool);
    if (!keep) {
        (void)so_fail_memory(error);
        return NULL;
    }
    for (size_t node = 0; node < so_network_node_count(network); node++)
        keep[node] = found->row_of[node] != SO_NOT_FOUND;
    if (so_network_replicate(network) == 1)
        so_note(error, "%s: no cluster for %s of %s; dropped", found->table->name,
                so_name_list_text(&found->unlisted), so_network_label(network));
    return so_network_subnetwork(network, keep, error);
}

so_network *so_cluster_listed_nodes(const so_network *network, so_node_table *table,
                                    const char *column, so_error *error)
{
    partition found = {.table = table};
    so_network *kept = read_partition(&found, network, column, error)
                           ? drop_unlisted(&found, network, error)
                           : NULL;
    bool ok = kept && set_clusters(&found, so_network_node_count(network), kept, error);
    so_arena_free(&found.arena);
    return so_network_if(ok, kept);
}

bool so_cluster_from(so_network *network, const char *source, so_error *error)
{
    so_node_table *table = so_node_table_read(source, error);
    bool ok = table && so_cluster_by_table(network, table, NULL, error);
    so_node_table_free(table);
    return ok;
}

#include "formats/annotations/cluster-table.h"

#include "base/memory.h"

enum { NODE, CLUSTER, PARENT };
enum { NAMES_SHOWN = 5 };

bool so_read_cluster_table(so_table *table, const char *source, so_error *error)
{
    static const so_table_layout layout = {
        .headings = {SO_NODE_HEADINGS, "cluster|module|community|group|partition|membership",
                     "parent"},
        .required = 2,
        .name_columns = 1,
        .open_workbook = so_open_workbook};
    return so_table_read(table, source, &layout, error);
}

/* By node. */
typedef struct {
    const char **cluster, **parent;
    bool *listed;
} assignment;

static bool assign(const so_table *table, const so_network *network, assignment *given,
                   so_error *error)
{
    for (size_t row = 0; row < table->row_count; row++) {
        size_t node = so_table_node(table, row, NODE);
        const char *cluster = so_table_cell(table, row, CLUSTER);
        const char *parent = so_table_cell(table, row, PARENT);
        if (node == SO_NOT_FOUND || !*cluster)
            continue;
        if (given->listed[node] && (strcmp(given->cluster[node], cluster) != 0 ||
                                    strcmp(given->parent[node], parent) != 0))
            return so_fail_row(table, row, error,
                               "an earlier row gives '%s' another cluster or parent; keep one",
                               so_network_node_name(network, node));
        given->cluster[node] = cluster;
        given->parent[node] = parent;
        given->listed[node] = true;
    }
    return true;
}

/* Counts the nodes that have no cluster, and puts the names of the first few. */
static size_t put_unlisted(so_text *names, const so_network *network, const bool *listed)
{
    size_t count = 0;
    for (size_t node = 0; node < so_network_node_count(network); node++)
        if (!listed[node] && count++ < NAMES_SHOWN)
            so_put_format(names, "%s'%s'", count > 1 ? ", " : "",
                          so_network_node_name(network, node));
    if (count > NAMES_SHOWN)
        so_put_format(names, " and %zu more", count - NAMES_SHOWN);
    return count;
}

static bool drop(so_network **network, assignment *given, so_error *error)
{
    so_network *kept = so_network_subnetwork(*network, given->listed, error);
    if (!kept)
        return false;
    for (size_t node = 0, place = 0; node < so_network_node_count(*network); node++) {
        given->cluster[place] = given->cluster[node];
        given->parent[place] = given->parent[node];
        place += given->listed[node];
    }
    so_network_free(*network);
    *network = kept;
    return true;
}

static bool settle_unlisted(const so_table *table, so_network **network, assignment *given,
                            bool drop_unlisted, so_error *error)
{
    so_text names = {0};
    size_t count = put_unlisted(&names, *network, given->listed);
    const char *label = so_network_label(*network);
    bool ok = count == 0;
    if (!ok && count == so_network_node_count(*network)) {
        so_error_set(error, SO_BAD_DATA,
                     "%s: it lists no node of %s, which has %s; is it the right partition?",
                     table->name, label, so_text_string(&names));
    } else if (!ok && !drop_unlisted) {
        so_error_set(error, SO_BAD_DATA,
                     "%s: no cluster for %s of %s; list them, or drop them with --drop-unlisted",
                     table->name, so_text_string(&names), label);
    } else if (!ok) {
        if (so_network_replicate(*network) == 1)
            so_note(error, "%s: no cluster for %s of %s; dropped", table->name,
                    so_text_string(&names), label);
        ok = drop(network, given, error);
    }
    so_text_free(&names);
    return ok;
}

static bool set_clusters(const so_table *table, so_network *network, const assignment *given,
                         so_error *error)
{
    if (so_network_set_clusters(network, given->cluster, given->parent, error))
        return true;
    so_error_locate(error, table->name, 0);
    return false;
}

bool so_apply_cluster_table(so_table *table, so_network **network, bool drop_unlisted,
                            so_error *error)
{
    size_t nodes = so_network_node_count(*network);
    so_arena arena = {0};
    assignment given = {SO_TAKE(&arena, nodes, const char *), SO_TAKE(&arena, nodes, const char *),
                        SO_TAKE(&arena, nodes, bool)};
    bool ok = (!arena.failed || so_fail_memory(error)) &&
              so_table_match(table, *network, SO_NOTE_UNMATCHED, error) &&
              assign(table, *network, &given, error) &&
              settle_unlisted(table, network, &given, drop_unlisted, error) &&
              set_clusters(table, *network, &given, error);
    so_arena_free(&arena);
    return ok;
}

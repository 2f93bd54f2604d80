#include "select/tables/tables.h"

#include "formats/normalise-name.h"

#include <stdlib.h>
#include <strings.h>

struct so_groups {
    so_names names;
    size_t column; /* SO_NOT_FOUND for the network's own clusters */
    size_t *group_of;
    so_by_key members;
    so_arena arena;
};

static bool warn_of_spellings(const so_node_table *table, size_t column, const bool *is_used,
                              const char *noun, so_arena *arena, so_error *error)
{
    const so_names *values = &table->columns[column].values;
    size_t *first_of = SO_TAKE(arena, values->count, size_t);
    so_names folded = {0};
    so_text scratch = {0};
    bool ok = first_of || so_fail_memory(error);
    for (size_t value = 1, form; ok && value < values->count; value++) {
        if (!is_used[value])
            continue;
        ok = so_names_add(&folded, so_normalise_name(&scratch, so_names_at(values, value)), &form,
                          error);
        if (ok && first_of[form]) {
            so_warn(error,
                    "%s:%zu: '%s' and '%s' are two %ss; if they are one, spell them the same",
                    table->name, so_line_of_value(table, column, value),
                    so_names_at(values, first_of[form]), so_names_at(values, value), noun);
            break;
        }
        if (ok)
            first_of[form] = value;
    }
    so_names_free(&folded);
    so_text_free(&scratch);
    return ok;
}

/* Tables often give -1 to the cells that have no pair or cluster. Beside 0 and 1 alone it is a
 * sign. */
static void warn_of_code_for_none(const so_node_table *table, size_t column, const bool *is_used,
                                  const char *noun, const so_error *error)
{
    const so_names *values = &table->columns[column].values;
    size_t code = SO_MIN(so_names_find(values, "-1"), so_names_find(values, "-1.0"));
    if (code != SO_NOT_FOUND && is_used[code] && values->count > 4 &&
        so_names_find(values, "-2") == SO_NOT_FOUND)
        so_warn(error,
                "%s:%zu: the nodes with -1 in column %s are taken as one %s; if it means that they "
                "have none, leave those cells blank",
                table->name, so_line_of_value(table, column, code),
                so_column_title(table, column).text, noun);
}

static bool rows_agree(const so_node_table *table, size_t a, size_t b, size_t column)
{
    return so_equal(so_node_table_cell(table, a, column), so_node_table_cell(table, b, column));
}

bool so_rows_of_nodes(so_node_table *table, const so_network *network, size_t column, size_t also,
                      const char *noun, size_t *row_of, so_error *error)
{
    for (size_t node = 0; node < so_network_node_count(network); node++)
        row_of[node] = SO_NOT_FOUND;
    if (table->matched_nodes == 0)
        return true;
    so_arena arena = {0};
    bool *is_used = SO_TAKE(&arena, table->columns[column].values.count, bool);
    bool ok = is_used || so_fail_memory(error);
    size_t row_count, count;
    const size_t *rows = so_rows_in_use(table, &row_count);
    for (size_t i = 0; ok && i < row_count; i++) {
        size_t row = rows[i];
        const size_t *nodes = so_node_table_nodes(table, row, &count);
        for (size_t k = 0; ok && k < count && *so_node_table_cell(table, row, column); k++) {
            size_t earlier = row_of[nodes[k]];
            if (earlier != SO_NOT_FOUND &&
                !(rows_agree(table, earlier, row, column) && rows_agree(table, earlier, row, also)))
                ok = so_check_merged_node(table, network, nodes[k], column, error) &&
                     so_fail_table_row(table, row, error,
                                       "an earlier row gives '%s' another %s%s; keep one",
                                       so_network_node_name(network, nodes[k]), noun,
                                       also == SO_NOT_FOUND ? "" : " or parent");
            row_of[nodes[k]] = row;
            is_used[so_value_at(table, row, column)] = true;
        }
    }
    if (ok && so_first_mention(&table->noted, "spellings")) {
        warn_of_code_for_none(table, column, is_used, noun, error);
        ok = warn_of_spellings(table, column, is_used, noun, &arena, error);
    }
    so_arena_free(&arena);
    return ok;
}

so_name_list so_list_rowless(const so_network *network, const size_t *row_of)
{
    so_name_list list = {0};
    for (size_t node = 0; node < so_network_node_count(network); node++)
        if (row_of[node] == SO_NOT_FOUND)
            so_name_list_add(&list, so_network_node_name(network, node), "'");
    return list;
}

/* Numbers the groups in the order of their names. On entry group_of holds each node's row, and on
 * return its group. */
static bool name_groups(so_groups *groups, const so_node_table *table, size_t column, size_t nodes,
                        so_error *error)
{
    size_t *group_of = groups->group_of;
    bool ok = true;
    for (size_t node = 0; ok && node < nodes; node++)
        if (group_of[node] != SO_NOT_FOUND)
            ok = so_names_add(&groups->names, so_node_table_cell(table, group_of[node], column),
                              NULL, error);
    ok = ok && so_names_sort(&groups->names, error);
    for (size_t node = 0; ok && node < nodes; node++)
        if (group_of[node] != SO_NOT_FOUND)
            group_of[node] =
                so_groups_find(groups, so_node_table_cell(table, group_of[node], column));
    return ok;
}

/* Notes the nodes with no group and the names with no node, for the first network of a stream
 * alone. Most worms lack some of the neurons of a built-in table, so its names are not noted. */
static bool report(so_node_table *table, const so_network *network, const size_t *row_of,
                   so_error *error)
{
    so_name_list rowless = so_list_rowless(network, row_of);
    const char *label = so_network_label(network);
    if (rowless.count == so_network_node_count(network))
        return so_fail_at(error, table->name, 0,
                          "it gives a group to no node of %s, which has %s; is it the right table?",
                          label, so_name_list_text(&rowless));
    if (rowless.count > 0 && so_first_mention(&table->noted, "no group"))
        so_note(error, "%s: no group for %s of %s", table->name, so_name_list_text(&rowless),
                label);
    return table->is_built_in || !so_first_mention(&table->noted, "unknown names") ||
           so_report_unknown_rows(table, network, SO_UNKNOWN_NOTED, error);
}

static bool take_column(so_groups *groups, so_node_table *table, const char *name,
                        const so_network *network, so_error *error)
{
    static const so_column_purpose purpose = {"group", SO_CLUSTER_HEADINGS};
    return so_match_column(table, network, name, purpose, &groups->column, error) &&
           so_rows_of_nodes(table, network, groups->column, SO_NOT_FOUND, "group", groups->group_of,
                            error) &&
           report(table, network, groups->group_of, error) &&
           name_groups(groups, table, groups->column, so_network_node_count(network), error);
}

/* Clusters are numbered from 1 in the order of their names already. */
static bool take_clusters(so_groups *groups, const so_network *network, so_error *error)
{
    groups->column = SO_NOT_FOUND;
    for (size_t node = 0; node < so_network_node_count(network); node++)
        groups->group_of[node] = so_network_cluster_of(network, node) - 1;
    for (size_t cluster = 1; cluster <= so_network_cluster_count(network); cluster++)
        if (!so_names_add(&groups->names, so_network_scope_name(network, cluster), NULL, error))
            return false;
    return true;
}

static bool fill(so_groups *groups, so_node_table *table, const char *name,
                 const so_network *network, so_error *error)
{
    size_t nodes = so_network_node_count(network);
    groups->group_of = SO_TAKE(&groups->arena, nodes, size_t);
    if (!groups->group_of)
        return so_fail_memory(error);
    bool by_cluster =
        name && so_means_own_clusters(table, name) && so_network_cluster_count(network) > 0;
    if (by_cluster ? !take_clusters(groups, network, error)
                   : !take_column(groups, table, name, network, error))
        return false;
    return so_sort_by_key(groups->group_of, nodes, groups->names.count, &groups->members,
                          &groups->arena) ||
           so_fail_memory(error);
}

so_groups *so_groups_new(so_node_table *table, const char *column, const so_network *network,
                         so_error *error)
{
    so_groups *groups = SO_NEW(so_groups, error, 0);
    if (groups && fill(groups, table, column, network, error))
        return groups;
    so_groups_free(groups);
    return NULL;
}

void so_groups_free(so_groups *groups)
{
    if (!groups)
        return;
    so_names_free(&groups->names);
    so_arena_free(&groups->arena);
    free(groups);
}

size_t so_groups_column(const so_groups *groups)
{
    return groups->column;
}

bool so_means_own_clusters(const so_node_table *table, const char *heading)
{
    return strcasecmp(heading, "cluster") == 0 &&
           (!table || so_node_table_find_column(table, heading) == SO_NOT_FOUND);
}

size_t so_groups_count(const so_groups *groups)
{
    return groups->names.count;
}

const char *so_groups_name(const so_groups *groups, size_t group)
{
    return so_names_at(&groups->names, group);
}

size_t so_groups_find(const so_groups *groups, const char *name)
{
    return so_names_find(&groups->names, name);
}

const size_t *so_groups_nodes(const so_groups *groups, size_t group, size_t *count)
{
    return so_with_key(&groups->members, group, count);
}

size_t so_groups_of(const so_groups *groups, size_t node)
{
    return groups->group_of[node];
}

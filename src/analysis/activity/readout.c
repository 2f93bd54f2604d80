#include "analysis/activity/readout.h"

#include <selfopt/select.h>

bool so_readout_fits(const so_readout *readout, const so_states_row *row)
{
    const so_network *network = readout->network;
    if (!network || so_network_replicate(network) != row->name.replicate ||
        strcmp(so_network_label(network), row->name.label) != 0 ||
        so_network_node_count(network) != row->nodes->count)
        return false;
    for (size_t node = 0; row->has_new_nodes && node < row->nodes->count; node++)
        if (strcmp(so_network_node_name(network, node), so_names_at(row->nodes, node)) != 0)
            return false;
    return true;
}

static bool make_network(so_readout *readout, const so_states_row *row, so_error *error)
{
    readout->network = so_network_new(row->name.label, error);
    bool ok = readout->network != NULL;
    if (ok)
        so_network_set_replicate(readout->network, row->name.replicate);
    for (size_t node = 0; ok && node < row->nodes->count; node++)
        ok = so_network_add_node(readout->network, so_names_at(row->nodes, node), NULL, error);
    return ok;
}

static bool find_reference(so_readout *readout, bool *named, so_error *error)
{
    const so_network *network = readout->network;
    if (!so_select_nodes_with(network, readout->relative_to, readout->table, named, error))
        return false;
    for (size_t node = 0; node < so_network_node_count(network); node++) {
        if (named[node] && readout->reference != SO_NOT_FOUND)
            return so_fail(error, SO_BAD_DATA, "`relative-to` takes one node, such as %s or %s",
                           so_network_node_name(network, readout->reference),
                           so_network_node_name(network, node));
        readout->reference = named[node] ? node : readout->reference;
    }
    return true;
}

static bool add_member(so_readout *readout, const char *group, size_t node, so_error *error)
{
    if (!so_names_add(&readout->groups, group, &readout->group_of[node], error))
        return false;
    readout->sizes[readout->group_of[node]]++;
    return true;
}

static bool group_by_table(so_readout *readout, const bool *chosen, so_error *error)
{
    so_groups *groups = so_groups_new(readout->table, readout->column, readout->network, error);
    bool ok = groups != NULL;
    for (size_t group = 0; ok && group < so_groups_count(groups); group++) {
        size_t count;
        const size_t *members = so_groups_nodes(groups, group, &count);
        for (size_t i = 0; ok && i < count; i++)
            ok = !chosen[members[i]] ||
                 add_member(readout, so_groups_name(groups, group), members[i], error);
    }
    so_groups_free(groups);
    return ok;
}

static bool group_singly(so_readout *readout, const bool *chosen, so_error *error)
{
    for (size_t node = 0; node < so_network_node_count(readout->network); node++)
        if (chosen[node] &&
            !add_member(readout, so_network_node_name(readout->network, node), node, error))
            return false;
    return true;
}

bool so_readout_prepare(so_readout *readout, const so_states_row *row, so_error *error)
{
    so_readout_free(readout);
    size_t nodes = row->nodes->count;
    so_arena *arena = &readout->arena;
    bool *chosen = SO_TAKE(arena, nodes, bool), *named = SO_TAKE(arena, nodes, bool);
    readout->sizes = SO_TAKE(arena, nodes, size_t);
    readout->states = SO_TAKE(arena, nodes, double);
    readout->group_of = SO_TAKE(arena, nodes, size_t);
    readout->reference = SO_NOT_FOUND;
    if (arena->failed)
        return so_fail_memory(error);
    for (size_t node = 0; node < nodes; node++) {
        chosen[node] = !readout->chosen_nodes;
        readout->group_of[node] = SO_NOT_FOUND;
    }
    return make_network(readout, row, error) &&
           (!readout->chosen_nodes || so_select_nodes_with(readout->network, readout->chosen_nodes,
                                                           readout->table, chosen, error)) &&
           (!readout->relative_to || find_reference(readout, named, error)) &&
           (readout->table ? group_by_table : group_singly)(readout, chosen, error) &&
           (readout->groups.count > 0 ||
            so_fail(error, SO_BAD_DATA, "no node of '%s' is left to measure", row->name.label));
}

bool so_readout_take(so_readout *readout, const so_states_row *row)
{
    double factor = readout->reference == SO_NOT_FOUND ? 1 : row->state[readout->reference];
    memset(readout->states, 0, readout->groups.count * sizeof *readout->states);
    for (size_t node = 0; node < row->nodes->count; node++)
        if (readout->group_of[node] != SO_NOT_FOUND)
            readout->states[readout->group_of[node]] += factor * row->state[node];
    for (size_t group = 0; readout->table && group < readout->groups.count; group++)
        readout->states[group] /= (double)readout->sizes[group];
    return row->is_binary && !readout->table;
}

void so_readout_free(so_readout *readout)
{
    so_network_free(readout->network);
    so_names_free(&readout->groups);
    so_arena_free(&readout->arena);
    readout->network = NULL;
}

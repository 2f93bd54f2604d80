/* The sets of nodes, and of connections, that a screen removes from one network. */
#ifndef SO_SELECT_SCREEN_LESION_TARGETS_H
#define SO_SELECT_SCREEN_LESION_TARGETS_H

#include "base/names.h"
#include "select/edges.h"

#include <selfopt/annotations.h>

typedef struct {
    size_t count;
    const char *column;
} so_top_rows;

/* What to remove, as <selfopt/lesion.h> describes it. */
typedef struct {
    const char **lists;
    size_t list_count, list_capacity;
    const char **cuts; /* such as "AVD>AVA" */
    size_t cut_count, cut_capacity;
    so_node_table *node_table;
    so_top_rows *tops;
    size_t top_count, top_capacity;
    so_node_table *group_table;
    const char *group_column;
    bool each;
} so_target_rule;

/* Named sets of nodes or of connections, by their numbers. Start from {0}. */
typedef struct {
    so_names names;
    size_t *end, end_capacity; /* by set: where its items end */
    size_t *items, item_count, item_capacity;
    size_t open; /* where the items of the set in the making begin */
} so_targets;

static inline const size_t *so_target_items(const so_targets *targets, size_t target, size_t *count)
{
    size_t first = target > 0 ? targets->end[target - 1] : 0;
    *count = targets->end[target] - first;
    return targets->items + first;
}

/* Adds an item to the set in the making, unless is_member[item] says that it has it. */
bool so_add_to_target(so_targets *targets, size_t item, bool *is_member, so_error *error);

/* Completes that set, empties `name` and clears `is_member`. A set with the name of an earlier one
 * is dropped. */
bool so_close_target(so_targets *targets, so_text *name, bool *is_member, so_error *error);

/* The nodes to remove, and the connections to cut. Free the targets after a failure too. */
bool so_find_targets(const so_target_rule *rule, const so_network *network, so_targets *targets,
                     so_error *error);
bool so_find_cuts(const so_target_rule *rule, const so_network *network,
                  const so_connections *connections, so_targets *cuts, so_error *error);

void so_targets_free(so_targets *targets);

#endif

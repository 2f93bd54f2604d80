/* The sets of nodes that a screen removes from one network. */
#ifndef SO_SELECT_SCREEN_LESION_TARGETS_H
#define SO_SELECT_SCREEN_LESION_TARGETS_H

#include "base/names.h"

#include <selfopt/annotations.h>

typedef struct {
    size_t count;
    const char *column;
} so_top_rows;

/* What to remove, as <selfopt/lesion.h> describes it. */
typedef struct {
    const char **lists;
    size_t list_count, list_capacity;
    so_node_table *node_table;
    so_top_rows *tops;
    size_t top_count, top_capacity;
    so_node_table *group_table;
    const char *group_column;
    bool each;
} so_target_rule;

/* Target t is called so_names_at(&names, t) in labels. Its nodes are those of `nodes` from end[t -
 * 1], or from 0, up to end[t]. Start from {0}. */
typedef struct {
    so_names names;
    size_t *end, end_capacity;
    size_t *nodes, node_count, node_capacity;
} so_targets;

/* Free the targets after a failure too. */
bool so_find_targets(const so_target_rule *rule, const so_network *network, so_targets *targets,
                     so_error *error);

void so_targets_free(so_targets *targets);

#endif

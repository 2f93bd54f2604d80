/* The one way to name nodes. <selfopt/select.h> has the grammar, and so_select_nodes_with for
 * callers that need only the union. This form gives the items one by one, in the user's order:
 *
 *     so_selector *selector = so_selector_open(network, table, error);
 *     bool ok = selector != NULL;
 *     for (const char *rest = "AVA+AVB,role=motor"; ok && rest;) {
 *         so_selected item;
 *         ok = so_selector_next(selector, &rest, &item, error) && use(item);
 *     }
 *     so_selector_close(selector);
 *
 * Each index is built when first needed. After that an item costs only as much as its nodes. */
#ifndef SO_SELECT_SELECTOR_H
#define SO_SELECT_SELECTOR_H

#include "base/names.h"

#include <selfopt/select.h>

typedef struct so_selector so_selector;

/* One item of a selector. It is valid until the selector is used again. */
typedef struct {
    const char *text;    /* as the user wrote it, such as "AVA+AVB" */
    const size_t *nodes; /* each once, in ascending order */
    size_t count;
} so_selected;

/* Borrows the network and the table, which is NULL for the built-in "worm". Looking up a column
 * matches the table to this network anew. */
so_selector *so_selector_open(const so_network *network, so_node_table *table, so_error *error);

/* Takes NULL too. */
void so_selector_close(so_selector *self);

/* Lets the name of one of these groups stand for its nodes, without "column=", and in preference to
 * a node of that name. The groups are borrowed. */
void so_selector_set_groups(so_selector *self, const so_groups *groups);

/* Makes a name without "column=" stand for a cluster of the network, and never for a node. */
void so_selector_name_clusters(so_selector *self);

/* From now on, in a network that a lesion has left with fewer nodes, a name, a cluster or a value
 * that matches no node is added to `missing`, which is borrowed, and is no error. So an item may
 * have no nodes. In any other network, it skips only the cells and classes that the table has and
 * this animal lacks, so that a slip still fails. A value that the table lacks always fails. */
void so_selector_skip_absent(so_selector *self, so_names *missing);

/* Takes the first item off a list. After the last, *list is NULL. */
bool so_selector_next(so_selector *self, const char **list, so_selected *item, so_error *error);

/* The same for a text that is a single item, such as a cell of a table. Commas separate nothing. */
bool so_selector_find(so_selector *self, const char *text, so_selected *item, so_error *error);

#endif

/* Choosing nodes and edges, and merging nodes. so-select(1) and so-collapse(1) give the
 * definitions.
 *
 * A selector is a list with commas between its items, such as "RIA,role=motor". An item is a node,
 * a class of neurons or `column=value`, or several of these joined by '+'. The columns are those of
 * a table of nodes, and the network's own `cluster`. <selfopt/annotations.h> says how names are
 * matched. */
#ifndef SELFOPT_SELECT_H
#define SELFOPT_SELECT_H

#include <selfopt/annotations.h>

SO_BEGIN_PUBLIC

/* Sets selected[node] for the nodes that the selector names, and leaves the other entries alone.
 * `groups` holds the columns, and NULL is the built-in "worm". An item that names no node is an
 * error, which suggests near names. Linear in the nodes, the table and the nodes named. */
bool so_select_nodes_with(const so_network *network, const char *selector, so_node_table *groups,
                          bool *selected, so_error *error);

/* What to keep of any number of networks. Each setting is the option of so-select(1) with the same
 * name. Tables are borrowed. */
typedef struct so_selection so_selection;

/* `nodes` and `drop` are each a selector, the name of a table that lists nodes, or NULL. They are
 * borrowed. `groups` is as above. */
so_selection *so_selection_new(const char *nodes, const char *drop, so_node_table *groups,
                               so_error *error);

/* Takes NULL too. */
void so_selection_free(so_selection *selection);

/* Adds the nodes within so many steps of the chosen ones. The defaults are 0. */
void so_selection_set_steps(so_selection *selection, size_t upstream, size_t downstream);

/* Thins the edges. The defaults, SO_UNTYPED, 0 and 0, keep them all. */
void so_selection_set_edges(so_selection *selection, so_edge_type type, double min_weight,
                            double density);

/* Frees the network and puts the chosen part in its place. The label says what was kept, and the
 * weights, signs and clusters are unchanged. It is an error if no node is left, or if thinning
 * leaves no edge; *network is then partly done, and only fit to be freed. Linear in the network. */
bool so_select(so_selection *selection, so_network **network, so_error *error);

/* A new network with one node for each value of a column, which is chosen as for so_groups_new. Its
 * edges are the sums by source, target, type and sign. A NULL `groups` is the built-in "worm",
 * whose default column is "class", and the column "cluster" may be the network's own. A node with
 * no value stays as it is. The label gains "/collapse=COLUMN". Linear in the network and the table.
 */
so_network *so_collapse(const so_network *network, so_node_table *groups, const char *column,
                        so_error *error);

SO_END_PUBLIC

#endif

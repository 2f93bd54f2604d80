/* Choosing nodes. so-select(1) gives the definitions.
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

SO_END_PUBLIC

#endif

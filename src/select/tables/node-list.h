/* What is special about a table that was read as a list of nodes. */
#ifndef SO_SELECT_TABLES_NODE_LIST_H
#define SO_SELECT_TABLES_NODE_LIST_H

#include "formats/annotations/internal.h"

/* Before the first match. If the rows hold several names each, makes one column of them all. Warns
 * of other columns that look as if they should count: more nodes, or flags such as TRUE and FALSE.
 */
bool so_settle_list(so_node_table *table, const so_network *network, so_error *error);

#endif

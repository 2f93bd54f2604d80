/* Signs that an edge list was misread, which show only once all its edges are known. */
#ifndef SO_FORMATS_TABLE_EDGE_LIST_EDGE_WARNINGS_H
#define SO_FORMATS_TABLE_EDGE_LIST_EDGE_WARNINGS_H

#include "formats/table/edge-list/edge-layout.h"

/* It fails only for lack of memory. */
bool so_warn_of_doubtful_edges(const so_parsed_graph *parsed, const so_rows *rows,
                               const so_edge_layout *layout, so_error *error);

#endif

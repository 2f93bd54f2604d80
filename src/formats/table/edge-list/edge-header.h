/* Finding the header of an edge list. */
#ifndef SO_FORMATS_TABLE_EDGE_LIST_EDGE_HEADER_H
#define SO_FORMATS_TABLE_EDGE_LIST_EDGE_HEADER_H

#include "formats/table/edge-list/edge-layout.h"

/* The column whose heading fits the role best, or SO_NOT_FOUND. */
size_t so_column_by_heading(const so_row *headings, const so_columns *columns, so_role role);

/* The column that the user gave by number, or SO_NOT_FOUND. */
size_t so_column_by_number(const so_columns *columns, so_role role);

/* Sets the first group of the layout's members, and moves the rows to the first edge. */
bool so_read_edge_header(const so_parsed_graph *parsed, so_rows *rows, so_edge_layout *layout,
                         so_error *error);

#endif

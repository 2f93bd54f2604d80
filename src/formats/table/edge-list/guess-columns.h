/* The columns of an edge list that neither the user nor a known heading names. Each guess is held
 * against the data: it fails where two readings remain, and warns where one is only likely. */
#ifndef SO_FORMATS_TABLE_EDGE_LIST_GUESS_COLUMNS_H
#define SO_FORMATS_TABLE_EDGE_LIST_GUESS_COLUMNS_H

#include "formats/table/edge-list/edge-layout.h"

/* Finds whichever of the source and the target the layout lacks. */
bool so_guess_ends(const so_parsed_graph *parsed, const so_rows *rows, so_edge_layout *layout,
                   so_error *error);

/* Finds the type and the weight, where no heading vouches for a column's role. */
bool so_guess_other_columns(const so_parsed_graph *parsed, const so_rows *rows,
                            so_edge_layout *layout, so_error *error);

/* The first column with no role, from `from` on, whose numbers could be weights; or SO_NOT_FOUND.
 */
size_t so_find_spare_numbers(const so_edge_layout *layout, size_t from);

#endif

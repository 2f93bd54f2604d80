/* Finding the network among the arrays of a file. */
#ifndef SO_FORMATS_ARRAY_CHOOSE_ARRAY_H
#define SO_FORMATS_ARRAY_CHOOSE_ARRAY_H

#include "formats/array/array.h"
#include "formats/parsed-graph.h"

/* Reads the array that the setting `sheet` names, or else the only one that can be the network.
 * Where there is a choice, it fails and lists the arrays. */
bool so_read_arrays(so_parsed_graph *parsed, so_array_file *file, so_error *error);

#endif

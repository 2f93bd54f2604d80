/* Names that were probably damaged or mistyped before the file reached us. */
#ifndef SO_FORMATS_NAME_WARNINGS_H
#define SO_FORMATS_NAME_WARNINGS_H

#include "formats/parsed-graph.h"

/* It fails only for lack of memory. */
bool so_warn_of_doubtful_names(const so_parsed_graph *parsed, const so_network *network,
                               so_error *error);

#endif

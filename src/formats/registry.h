/* One reader for each format. Each fills the parsed graph from its input, and completes it once for
 * each network that it finds. */
#ifndef SO_FORMATS_REGISTRY_H
#define SO_FORMATS_REGISTRY_H

#include "formats/parsed-graph.h"
#include "formats/table/rows.h"

typedef struct {
    const char *name; /* as the setting `format` takes it */

    /* Whether the input is in this format, judged by its first block, input->text, of which it
     * consumes nothing. NULL for a format that is read only when it is asked for by name. */
    bool (*sniff)(const so_input *input);

    bool (*read)(so_parsed_graph *parsed, so_error *error);
} so_format_reader;

/* Tells the format from the content, unless the options give it, and calls its reader. */
bool so_read_any(so_parsed_graph *parsed, so_error *error);

bool so_read_own(so_parsed_graph *parsed, so_error *error);
bool so_read_gml(so_parsed_graph *parsed, so_error *error);
bool so_read_pajek(so_parsed_graph *parsed, so_error *error);

bool so_read_edge_list(so_parsed_graph *parsed, so_rows *rows, so_error *error);

/* The row of the sample that names a source and a target, or SO_NOT_FOUND. */
size_t so_find_edge_header(const so_rows *rows, const so_columns *columns);

struct so_xml;
bool so_read_graphml(so_parsed_graph *parsed, struct so_xml *xml);
bool so_read_gexf(so_parsed_graph *parsed, struct so_xml *xml);
bool so_read_neuroml(so_parsed_graph *parsed, struct so_xml *xml);

#endif

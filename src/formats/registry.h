/* The formats that can be read. To add one, write its two functions in a file, and add a row. */
#ifndef SO_FORMATS_REGISTRY_H
#define SO_FORMATS_REGISTRY_H

#include "formats/parsed-graph.h"
#include "formats/table/rows.h"

/* Whether the input is in this format, judged by its first block, input->text, or by the members of
 * input->archive. It consumes nothing. */
typedef bool so_format_sniffer(const so_input *input);

/* Fills the parsed graph from its input, and completes it once for each network that it finds. */
typedef bool so_format_reader(so_parsed_graph *parsed, so_error *error);

/* A row has the name that the setting `format` takes, a sniffer and a reader. The first row whose
 * sniffer accepts an input reads it, so the surest signs come first. Other text is a table. */
/* clang-format off */
#define SO_TEXT_FORMATS(ROW)                                                                       \
    ROW("matrix-market", so_is_matrix_market, so_read_matrix_market)                               \
    ROW("graphml", so_is_xml, so_read_xml)                                                         \
    ROW("gexf", so_is_xml, so_read_xml)                                                            \
    ROW("neuroml", so_is_xml, so_read_xml)                                                         \
    ROW("pajek", so_is_pajek, so_read_pajek)                                                       \
    ROW("gml", so_is_gml, so_read_gml)                                                             \
    ROW("json", so_is_json, so_read_json)                                                          \
    ROW("sif", so_is_sif, so_read_sif)                                                             \
    ROW("edges", so_is_never_assumed, so_read_table)                                               \
    ROW("matrix", so_is_never_assumed, so_read_text_as_matrix)

/* These are always told from their content, and may hold several sheets to choose from. */
#define SO_BINARY_FORMATS(ROW)                                                                     \
    ROW("workbook", so_is_workbook, so_read_table)                                                 \
    ROW("columnar", so_is_columnar, so_read_table)                                                 \
    ROW("numpy", so_is_numpy, so_read_numpy)                                                       \
    ROW("matlab", so_is_matlab, so_read_matlab)                                                    \
    ROW("virtual-brain", so_is_virtual_brain, so_read_virtual_brain)
/* clang-format on */

#define SO_DECLARE_FORMAT(name, sniff, read)                                                       \
    so_format_sniffer(sniff);                                                                      \
    so_format_reader(read);
SO_TEXT_FORMATS(SO_DECLARE_FORMAT)
SO_BINARY_FORMATS(SO_DECLARE_FORMAT)

/* Opens any archives around the data, tells its format unless the options give it, and reads it. */
bool so_read_any(so_parsed_graph *parsed, so_error *error);

/* A network stream, or a table that so-write wrote. */
so_format_reader so_read_own;

struct so_xml;
bool so_read_graphml(so_parsed_graph *parsed, struct so_xml *xml);
bool so_read_gexf(so_parsed_graph *parsed, struct so_xml *xml);
bool so_read_neuroml(so_parsed_graph *parsed, struct so_xml *xml);

/* recognise-text.c */

/* The text after any blanks, and any comments that start with '#' or '%'. */
const char *so_past_comments(const char *text);

/* Fails, with the remedy, for a text that is known to be no table and that no reader takes. */
bool so_refuse_other_text(const so_input *input, so_error *error);

#endif

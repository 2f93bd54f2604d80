/* All of so-read: from built-ins and files, through every option, to networks. */
#ifndef SO_FORMATS_READ_H
#define SO_FORMATS_READ_H

#include "base/names.h"
#include "formats/input/input.h"
#include "formats/table/cell.h"
#include "formats/table/column-roles.h"

#include <selfopt/read.h>

/* How the rows of a table are to be taken. */
typedef enum { SO_READ_ANY, SO_READ_EDGES, SO_READ_MATRIX } so_read_format;

typedef enum { SO_GAPS_BY_RULE, SO_GAPS_LISTED, SO_GAPS_MIRROR } so_gaps;

/* Zero is the default of each. so-read(1) has their meaning. */
typedef struct {
    const char *format_name; /* of a row of the registry */
    so_read_format format;   /* what that name means for a table */
    const char *const *node_names; /* of a bare matrix's rows, in order; or NULL */
    size_t node_name_count;
    so_columns columns;
    const char *sheet, *encoding;
    char separator;
    so_decimal decimal;
    bool transpose, directed, undirected;
    so_gaps gaps;
    const char *gap_file, *gap_sheet;

    so_edge_type type; /* the only one to keep; SO_UNTYPED keeps all */
    const char *keep, *drop;
    bool neurons, merge;
    double min_weight;
    double clip; /* INFINITY keeps the weights */
    const char *label;

    so_names *commands; /* collects the commands that made selfopt's own files */
    void (*on_progress)(const char *name, size_t lines); /* may be NULL */
} so_read_options;

/* Is lent each network in turn. */
typedef bool so_network_sink(void *context, const so_network *network, so_error *error);

/* One note for each network says what was read and assumed. */
bool so_read_sources(const char *const *sources, size_t count, const so_read_options *options,
                     so_network_sink *sink, void *context, so_error *error);

/* The same for an input that is open. */
bool so_read_input(so_input *input, const so_read_options *options, so_network_sink *sink,
                   void *context, so_error *error);

/* The built-in connectomes. The list ends with a NULL name. */
typedef struct {
    const char *name;
    double clip; /* its own default, or 0 */
    const char *description, *credit;
} so_connectome;
extern const so_connectome so_connectomes[];

#endif

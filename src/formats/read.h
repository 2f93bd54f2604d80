/* The inside of the options for reading. selfopt/read.h and so-read(1) have their meaning. */
#ifndef SO_FORMATS_READ_H
#define SO_FORMATS_READ_H

#include "base/memory.h"
#include "base/names.h"
#include "formats/input/input.h"
#include "formats/table/cell.h"
#include "formats/table/column-roles.h"

#include <selfopt/read.h>

/* How the rows of a table are to be taken. */
typedef enum { SO_READ_ANY, SO_READ_EDGES, SO_READ_MATRIX } so_read_format;

/* Zero is the default of each. */
struct so_read_options {
    const char *format_name; /* of a row of the registry */
    so_read_format format;   /* what that name means for a table */
    so_columns columns;
    const char *sheet, *names_file, *encoding;
    char separator;
    so_decimal decimal;
    bool transpose, directed, undirected;
    so_gaps gaps;
    const char *gap_file, *gap_sheet;

    so_edge_type type; /* the only one to keep; SO_UNTYPED keeps all */
    const char *keep, *drop, *groups;
    bool neurons, merge;
    double min_weight;
    double clip; /* INFINITY keeps the weights */
    const char *label;

    so_read_progress *on_progress;
    so_command_sink *on_command;
    so_arena texts; /* the setters' copies */

    /* The rest is set only in the copy that a reader is given. */
    const char *const *node_names; /* from `names_file`, in order; or NULL */
    size_t node_name_count;
    so_names *commands; /* collects the commands that made selfopt's own files */
};

/* As so_read_sources, for an input that is open. */
bool so_read_input(so_input *input, const so_read_options *options, so_network_sink *sink,
                   void *context, so_error *error);

#endif

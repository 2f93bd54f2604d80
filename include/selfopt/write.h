/* Writing networks in the formats of other tools, as so-write(1) does. <selfopt/stream.h> writes
 * selfopt's own streams.
 *
 *     so_write_network(network, "worm.graphml", NULL, &error);
 *
 * A format is given by its name: "edges", "nodes", "matrix", "graphml", "gexf", "gml", "pajek" or
 * "dot". The first three are tab-separated tables. */
#ifndef SELFOPT_WRITE_H
#define SELFOPT_WRITE_H

#include <selfopt/network.h>

#include <stdio.h>

SO_BEGIN_PUBLIC

/* The names of the formats, from index 0. NULL past the last. */
const char *so_write_format_name(size_t index);

/* The format that a file's extension stands for, or else "edges". It gives a note where the name
 * suggests something else: ".net" is Pajek and no stream, and ".csv" will hold tabs. */
const char *so_write_format_for(const char *path, const so_error *error);

/* Whether one file can hold several networks, as "edges" and "nodes" can. */
bool so_write_format_holds_several(const char *format);

/* Writes one network to a file. A NULL `format` goes by the extension. If the format cannot hold
 * the network, a file that is there already is left alone. */
bool so_write_network(const so_network *network, const char *path, const char *format,
                      so_error *error);

/* Writes to an open file. It borrows the file, and the name, which is used in messages. */
typedef struct so_exporter so_exporter;

so_exporter *so_exporter_new(FILE *file, const char *name, const char *format, so_error *error);

/* Records a command that made the networks that follow. One that is recorded already is ignored. */
bool so_exporter_add_command(so_exporter *exporter, const char *command, so_error *error);

/* Linear in the size of the network, except that a matrix has a cell for each pair of nodes. These
 * are errors, found before anything is written: a second network in a format that holds one, a
 * weight that is not finite, a name that the format cannot hold, a matrix of over 20,000 nodes. */
bool so_exporter_add(so_exporter *exporter, const so_network *network, so_error *error);

/* Ends the file and flushes it. A format that holds one network must have been given one. */
bool so_exporter_finish(so_exporter *exporter, so_error *error);

/* Takes NULL too. */
void so_exporter_free(so_exporter *exporter);

SO_END_PUBLIC

#endif

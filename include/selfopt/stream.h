/* Network streams, as selfopt-network(5) specifies them. Readers and writers borrow their file and
 * its name, which is used in messages. */
#ifndef SELFOPT_STREAM_H
#define SELFOPT_STREAM_H

#include <selfopt/network.h>

#include <stdio.h>

SO_BEGIN_PUBLIC

typedef struct so_reader so_reader;

so_reader *so_reader_new(FILE *file, const char *name, so_error *error);

/* Gives the next network, which the caller frees, or NULL at the end. A network is given only
 * once it is known to be whole. */
bool so_reader_next(so_reader *reader, so_network **network, so_error *error);

/* The commands that made the stream, as far as it has been read. */
size_t so_reader_command_count(const so_reader *reader);
const char *so_reader_command(const so_reader *reader, size_t index);

void so_reader_free(so_reader *reader);

typedef struct so_writer so_writer;

so_writer *so_writer_new(FILE *file, const char *name, so_error *error);
bool so_writer_add_command(so_writer *writer, const char *command, so_error *error);
bool so_writer_add(so_writer *writer, const so_network *network, so_error *error);

/* Writes the end mark and flushes the file. Without it, readers refuse the stream as cut short. */
bool so_writer_finish(so_writer *writer, so_error *error);

void so_writer_free(so_writer *writer);

SO_END_PUBLIC

#endif

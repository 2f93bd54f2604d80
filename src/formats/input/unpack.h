/* The bytes of a file, unpacked on the way if they are in gzip, bzip2, xz or zstd. */
#ifndef SO_FORMATS_INPUT_UNPACK_H
#define SO_FORMATS_INPUT_UNPACK_H

#include "base/records.h"

typedef struct so_source so_source;

/* Each borrows what it reads from, and its name. */
so_source *so_source_new(FILE *file, const char *name, so_error *error);
so_source *so_source_from(so_read_bytes *read, void *context, const char *name, so_error *error);

bool so_source_is_packed(const so_source *source);
bool so_source_is_gzip(const so_source *source);

/* The bytes of the file that have been read, before unpacking. */
uint64_t so_source_size(const so_source *source);

/* Appends a block of bytes. Only at the end of the file is the block short or empty. */
bool so_source_read(so_source *source, so_text *bytes, bool *at_end, so_error *error);

/* Takes NULL too. */
void so_source_free(so_source *source);

#endif

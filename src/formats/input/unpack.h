/* The bytes of a file, unpacked on the way if they are gzip. */
#ifndef SO_FORMATS_INPUT_UNPACK_H
#define SO_FORMATS_INPUT_UNPACK_H

#include "base/text.h"

typedef struct so_source so_source;

/* It borrows the file and its name. */
so_source *so_source_new(FILE *file, const char *name, so_error *error);

/* Appends a block of bytes. Only at the end of the file is the block short or empty. */
bool so_source_read(so_source *source, so_text *bytes, bool *at_end, so_error *error);

void so_source_free(so_source *source);

#endif

/* What the library needs of network streams, beyond the public interface. */
#ifndef SO_NETWORK_STREAM_STREAM_H
#define SO_NETWORK_STREAM_STREAM_H

#include "base/records.h"

#include <selfopt/stream.h>

/* The bytes in the name of a node, a cluster or a parent. */
enum { SO_NAME_LIMIT = 4096 };

/* "untyped", "chemical" and "electrical", by so_edge_type, then NULL. */
extern const char *const so_edge_type_names[];

/* Whether the name is one of those. */
bool so_find_edge_type(const char *name, so_edge_type *type);

/* As so_reader_new, for bytes that come from read(source, ...). */
so_reader *so_reader_from(so_read_bytes *read, void *source, const char *name, so_error *error);

/* Puts a network's records, without the marks around them. If `file` is not NULL, the text spills
 * into it on the way. */
bool so_put_network(so_text *text, const so_network *network, FILE *file, const char *name,
                    so_error *error);

#endif

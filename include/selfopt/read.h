/* Connectomes from the files that people have. selfopt-formats(7) gives the rules. */
#ifndef SELFOPT_READ_H
#define SELFOPT_READ_H

#include <selfopt/network.h>

SO_BEGIN_PUBLIC

/* Loads a built-in such as "jarrell", a file in any format, or "-" for standard input, as so-read
 * does when it has no options. The error's on_note hears what was read and assumed. A source that
 * holds several networks is an error. The caller frees the network. */
so_network *so_read_network(const char *source, so_error *error);

/* The names of the formats, from index 0. NULL after the last. */
const char *so_read_format_name(size_t index);

SO_END_PUBLIC

#endif

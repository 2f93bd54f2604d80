/* Some libraries open files only by name, may crash or loop on a damaged one, and print as they
 * please. Such a library runs in a process of its own, with limits on its time and memory, and
 * sends what it reads through a pipe. */
#ifndef SO_FORMATS_INPUT_GUARDED_READING_H
#define SO_FORMATS_INPUT_GUARDED_READING_H

#include "formats/input/input.h"

/* Runs in the other process, on a copy of the context. */
typedef void so_guarded_sender(const char *path, void *context, FILE *out);

/* For the sender, once the library has opened the file. It can then open no other, as HDF5 would
 * for a link, and a temporary copy is removed, so that an interrupt leaves none behind. */
void so_guard_open_file(void);

/* Must take an early end of `in` as the sign that the library failed. */
typedef bool so_guarded_receiver(FILE *in, void *context, so_error *error);

/* None of the input may have been consumed. A pipe or a member of an archive is first copied to a
 * temporary file. */
bool so_read_guarded(so_input *input, so_guarded_sender *send, so_guarded_receiver *receive,
                     void *context, so_error *error);

#endif

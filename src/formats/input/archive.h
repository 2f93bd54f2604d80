/* The files in a zip or tar archive that is held in memory. Nothing is written to disk, so a
 * member's path is only its name. */
#ifndef SO_FORMATS_INPUT_ARCHIVE_H
#define SO_FORMATS_INPUT_ARCHIVE_H

#include "base/error.h"

typedef struct so_archive so_archive;

/* Whether a file's first bytes are those of an archive. */
bool so_starts_archive(const char *bytes, size_t length);

/* Lists the members: the ordinary files, less the hidden ones that macOS and others add. It borrows
 * the bytes and the name. */
so_archive *so_archive_open(const char *name, const char *bytes, size_t length, so_error *error);

/* Takes NULL too. */
void so_archive_free(so_archive *archive);

size_t so_archive_count(const so_archive *archive);
const char *so_archive_path(const so_archive *archive, size_t member);

/* The same without its folders. */
const char *so_archive_file_name(const so_archive *archive, size_t member);

/* Whether it has one member, apart from documents such as README. */
bool so_archive_has_one_file(const so_archive *archive);

/* Picks the member that *choice gives by its path, file name or number from 1. *choice becomes NULL
 * or, for "book.xlsx/Sheet 2", what follows the member. With no choice there must be one file.
 * A failure lists the members. */
bool so_archive_choose(const so_archive *archive, const char **choice, size_t *member,
                       so_error *error);

/* Moves to the start of a member. Going through them in order takes linear time. */
bool so_archive_seek(so_archive *archive, size_t member, so_error *error);

/* An so_read_bytes for the present member. */
long so_archive_read(void *archive, char *out, size_t size, so_error *error);

#endif

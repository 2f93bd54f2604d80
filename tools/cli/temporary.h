/* A file that is written out of sight, and given its name only when it is complete.
 *
 * Where the system allows, it has no name until then, so not even SIGKILL can leave it behind.
 * Elsewhere it is a hidden file whose name holds the host and the process, and the next tool to
 * write in that folder removes those of processes that have died. */
#ifndef CLI_TEMPORARY_H
#define CLI_TEMPORARY_H

#include <limits.h>
#include <stdbool.h>

typedef struct {
    int descriptor;             /* open for reading and writing; the caller closes it */
    char hidden_name[PATH_MAX]; /* "" while it has none */
} cli_temporary;

/* Each returns false and sets errno on failure. `place` is the absolute path the file is for. */
bool cli_temporary_open(cli_temporary *file, const char *place);
bool cli_temporary_open_hidden(cli_temporary *file, const char *place);

/* Gives the file that name in one step, replacing what was there. */
bool cli_temporary_publish(cli_temporary *file, const char *place);

/* Safe in a signal handler. */
void cli_temporary_remove(cli_temporary *file);

#endif

/* Output files that appear whole or not at all. Each is written out of sight, and takes its place
 * once every one of them is complete. A failure or a signal leaves the old files as they were. */
#ifndef CLI_OUTPUT_H
#define CLI_OUTPUT_H

#include "base/error.h"

#include <stdio.h>

/* NULL or "-" is standard output. Devices and pipes are written in place. `name` is set to what
 * messages should call the file. Never close it: cli_main does. */
FILE *cli_output_open(const char *path, const char **name, so_error *error);

/* Whether the output opened by this path is a file that will take that name. */
bool cli_output_is_replaced(const char *path);

/* For cli_main. */
bool cli_outputs_commit(so_error *error);
void cli_outputs_discard(void);

/* In place of committing: gives each output file the name NAME.partial. */
bool cli_outputs_keep_partial(so_error *error);

/* Removes the files that are not in their places yet. Safe in a signal handler. */
void cli_outputs_abandon(void);

#endif

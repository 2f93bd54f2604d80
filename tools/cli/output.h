/* Output files that appear whole or not at all. Each is written beside its place under another
 * name, and renamed once every one of them is complete. A failure or a signal removes them. */
#ifndef CLI_OUTPUT_H
#define CLI_OUTPUT_H

#include "base/error.h"

#include <stdio.h>

/* NULL or "-" is standard output. Devices and pipes are written in place. `name` is set to what
 * messages should call the file. Never close it: cli_main does. */
FILE *cli_output_open(const char *path, const char **name, so_error *error);

/* For cli_main. */
void cli_outputs_prepare(void);
bool cli_outputs_commit(so_error *error);
void cli_outputs_discard(void);

#endif

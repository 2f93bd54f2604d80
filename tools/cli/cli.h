/* What every tool shares: options, help, provenance, inputs, outputs and exit codes. A tool is a
 * table of options and one function, handed to cli_main. */
#ifndef CLI_CLI_H
#define CLI_CLI_H

#include "cli/state.h"
#include "cli/streams.h"

/* Parses the options, calls `run`, completes or discards the outputs, and reports any failure.
 * It returns the exit code: 0, 1 for bad data or I/O, 2 for bad usage. */
int cli_main(const cli_tool *tool, int argc, char **argv, bool (*run)(cli *));

/* Whether the option of this name was on the command line. */
bool cli_given(const cli *app, const char *name);

#endif

/* The output of a tool that fills a table of results. */
#ifndef CLI_RESULTS_H
#define CLI_RESULTS_H

#include "cli/cli.h"

#include <selfopt/results.h>

/* Opens a path as cli_output_open does, and records this tool's command there. The caller frees the
 * results. */
so_results *cli_open_results(cli *app, const char *path);

/* Records in the table the commands of the networks that have been read so far. */
bool cli_pass_commands(cli *app, so_results *results);

/* Makes the tool's output a table, to which `add` adds the rows of each input network. It is an
 * error if there is none. */
bool cli_tabulate(cli *app, bool (*add)(const so_network *, so_results *, so_error *));

#endif

/* The output of a tool that fills a table of results. */
#ifndef CLI_RESULTS_H
#define CLI_RESULTS_H

#include "cli/cli.h"

#include <selfopt/results.h>

/* Opens a path as cli_output_open does, and records this tool's command there. The caller frees the
 * results. */
so_results *cli_open_results(cli *app, const char *path);

#endif

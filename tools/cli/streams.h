/* A tool's inputs and its main output. */
#ifndef CLI_STREAMS_H
#define CLI_STREAMS_H

#include "cli/state.h"

/* Removes the first operand and returns it. NULL if there is none. */
const char *cli_shift(cli *app);

/* Opens each operand in turn, or standard input for "-" or for none, and closes the one before.
 * NULL at the end and on failure. */
FILE *cli_next_input(cli *app, const char **name);

/* The next network of those inputs, which the caller frees. NULL at the end and on failure. */
so_network *cli_next_network(cli *app);

/* Opens the main output as it is, for a format that is not ours. Later calls do nothing. */
bool cli_open(cli *app);

/* Opens the main output as a table of this kind, such as "info". The first
 * call puts the version mark and the header row. Every call puts the commands
 * that are new, so call it after each input is read. cli_main puts the end mark. */
bool cli_begin(cli *app, const char *kind, const char *header);

/* The same for a stream of networks. Writing one does it too. */
bool cli_begin_networks(cli *app);

bool cli_write_network(cli *app, const so_network *network);

/* A whole filter. Each network becomes `replicates` copies, numbered (r - 1) x replicates + k,
 * and each copy is changed and written. `change` may free the network and put another there. */
bool cli_filter(cli *app, uint64_t replicates, bool (*change)(cli *, so_network **));

/* Leaves the operands out of the recorded command, where their order cannot change the result. */
static inline void cli_forget_operands(cli *app)
{
    app->command.length = app->options_length;
}

/* Adds this tool's own command to `commands`, after those that are there now. */
bool cli_record_command(cli *app);

#endif

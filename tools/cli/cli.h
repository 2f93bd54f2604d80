/* What every tool shares: options, help, provenance, inputs, outputs and exit codes. A tool is a
 * table of options and one function, handed to cli_main. */
#ifndef CLI_CLI_H
#define CLI_CLI_H

#include "base/memory.h"
#include "base/names.h"

#include <selfopt/stream.h>

/* Stores an option's value in `target`. On failure it says only what it expected, such as "a
 * number above 0". A flag's parser is given NULL. values.h has the common ones. */
typedef bool cli_parser(const char *text, void *target, so_error *error);

typedef struct {
    const char *name;  /* without the dashes; NULL ends a table */
    const char *value; /* as the help shows it, such as "N"; NULL for a flag */
    cli_parser *parse;
    void *target;
    const char *help;
    bool unrecorded; /* it cannot change the result, so the #command mark leaves it out */
} cli_option;

/* An option that is recorded, and one that is not. */
#define CLI_OPTION(name, value, parse, target, help)                                               \
    {                                                                                              \
        name, value, parse, target, help, false                                                    \
    }
#define CLI_UNRECORDED(name, value, parse, target, help)                                           \
    {                                                                                              \
        name, value, parse, target, help, true                                                     \
    }

typedef struct {
    const char *name;     /* "so-inhibit" */
    const char *operands; /* "[FILE]..." */
    const char *summary;  /* may run over several lines */
    const cli_option *options, *more_options;
} cli_tool;

enum { CLI_MOST_OPTIONS = 64 };

typedef struct {
    so_error error; /* its notes go to standard error, and under --quiet only its warnings */
    char **operands;
    size_t operand_count;
    const char *output_path; /* of -o, or NULL */
    bool quiet;

    /* The commands that made the inputs. Point so_records.commands here. */
    so_names commands;

    /* The main output, once cli_begin or cli_open has succeeded. cli_main writes the text. */
    so_text text;
    FILE *file;
    const char *file_name;

    /* Private to this folder. */
    const cli_tool *tool;
    const cli_option *options[CLI_MOST_OPTIONS];
    bool given[CLI_MOST_OPTIONS];
    so_names warnings; /* those printed */
    so_text command;
    size_t options_length; /* of the command without its operands */
    uint64_t options_hash; /* likewise */
    size_t commands_written, inputs_opened, commands_copied;
    bool needs_end_mark;
    FILE *input;
    const char *input_name;
    so_reader *reader;
    so_writer *writer;
} cli;

/* Parses the options, calls `run`, completes or discards the outputs, and reports any failure.
 * It returns the exit code: 0, 1 for bad data or I/O, 2 for bad usage. */
int cli_main(const cli_tool *tool, int argc, char **argv, bool (*run)(cli *));

/* Whether the option of this name was on the command line. */
bool cli_given(const cli *app, const char *name);

/* Removes the first operand and returns it. NULL if there is none. */
const char *cli_shift(cli *app);

#define cli_fail_usage(app, ...) so_fail(&(app)->error, SO_BAD_USAGE, __VA_ARGS__)

/* After a loop over cli_next_input or cli_next_network: whether it ended without a failure. */
static inline bool cli_ok(const cli *app)
{
    return app->error.status == SO_OK;
}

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

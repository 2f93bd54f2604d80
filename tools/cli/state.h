/* A tool's description, and its state while it runs. Tools include cli.h, which brings this. */
#ifndef CLI_STATE_H
#define CLI_STATE_H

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

#define cli_fail_usage(app, ...) so_fail(&(app)->error, SO_BAD_USAGE, __VA_ARGS__)

/* After a loop over cli_next_input or cli_next_network: whether it ended without a failure. */
static inline bool cli_ok(const cli *app)
{
    return app->error.status == SO_OK;
}

#endif

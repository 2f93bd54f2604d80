#include "cli/streams.h"

#include "base/records.h"
#include "cli/output.h"

#include <unistd.h>

const char *cli_shift(cli *app)
{
    if (app->operand_count == 0)
        return NULL;
    app->operand_count--;
    return *app->operands++;
}

FILE *cli_next_input(cli *app, const char **name)
{
    if (app->input && app->input != stdin)
        fclose(app->input);
    app->input = NULL;
    const char *path = cli_shift(app);
    if (!path && app->inputs_opened > 0)
        return NULL;
    app->inputs_opened++;
    if (!path && isatty(STDIN_FILENO)) {
        (void)cli_fail_usage(app, "no input; name a file, or pipe one in");
        return NULL;
    }
    bool is_standard = !path || strcmp(path, "-") == 0;
    *name = app->input_name = is_standard ? "stdin" : path;
    app->input = is_standard ? stdin : fopen(path, "rb");
    if (!app->input)
        so_error_from_errno(&app->error, path);
    return app->input;
}

static bool copy_commands(cli *app)
{
    while (app->commands_copied < so_reader_command_count(app->reader))
        if (!so_names_add(&app->commands, so_reader_command(app->reader, app->commands_copied++),
                          NULL, &app->error))
            return false;
    return true;
}

so_network *cli_next_network(cli *app)
{
    for (;;) {
        const char *name;
        if (!app->reader && cli_next_input(app, &name))
            app->reader = so_reader_new(app->input, name, &app->error);
        so_network *network;
        if (!app->reader || !so_reader_next(app->reader, &network, &app->error))
            return NULL;
        if (!copy_commands(app)) {
            so_network_free(network);
            return NULL;
        }
        if (network)
            return network;
        so_reader_free(app->reader);
        app->reader = NULL;
        app->commands_copied = 0;
    }
}

bool cli_open(cli *app)
{
    if (!app->file)
        app->file = cli_output_open(app->output_path, &app->file_name, &app->error);
    return app->file != NULL;
}

bool cli_record_command(cli *app)
{
    return so_names_add(&app->commands, so_text_string(&app->command), NULL, &app->error);
}

bool cli_begin(cli *app, const char *kind, const char *header)
{
    bool is_first = !app->needs_end_mark;
    if (!cli_open(app) || !cli_record_command(app))
        return false;
    if (is_first)
        so_put_version(&app->text, kind);
    while (app->commands_written < app->commands.count)
        so_put_command(&app->text, so_names_at(&app->commands, app->commands_written++));
    if (is_first)
        so_put_format(&app->text, "%s\n", header);
    app->needs_end_mark = true;
    return true;
}

bool cli_begin_networks(cli *app)
{
    if (!cli_open(app) || !cli_record_command(app))
        return false;
    if (!app->writer)
        app->writer = so_writer_new(app->file, app->file_name, &app->error);
    bool ok = app->writer != NULL;
    while (ok && app->commands_written < app->commands.count)
        ok = so_writer_add_command(
            app->writer, so_names_at(&app->commands, app->commands_written++), &app->error);
    return ok;
}

bool cli_write_network(cli *app, const so_network *network)
{
    return cli_begin_networks(app) && so_writer_add(app->writer, network, &app->error);
}

/* Takes the network over. */
static bool replicate(cli *app, so_network *network, uint64_t replicates,
                      bool (*change)(cli *, so_network **))
{
    uint64_t number = so_network_replicate(network);
    bool ok = number <= UINT64_MAX / replicates ||
              so_fail(&app->error, SO_BAD_DATA, "the replicate numbers would overflow");
    for (uint64_t k = 1; ok && k <= replicates; k++) {
        so_network *copy = k < replicates ? so_network_copy(network, &app->error) : network;
        if (k == replicates)
            network = NULL;
        if (copy)
            so_network_set_replicate(copy, (number - 1) * replicates + k);
        ok = copy && change(app, &copy) && cli_write_network(app, copy);
        so_network_free(copy);
    }
    so_network_free(network);
    return ok;
}

bool cli_filter(cli *app, uint64_t replicates, bool (*change)(cli *, so_network **))
{
    for (so_network *network; (network = cli_next_network(app));)
        if (!replicate(app, network, replicates, change))
            return false;
    return cli_ok(app) && cli_begin_networks(app);
}

#include "cli/results.h"

#include "cli/output.h"

so_results *cli_open_results(cli *app, const char *path)
{
    const char *name;
    FILE *file = cli_output_open(path, &name, &app->error);
    so_results *results = file ? so_results_new(file, name, &app->error) : NULL;
    if (!results || so_results_set_command(results, so_text_string(&app->command), &app->error))
        return results;
    so_results_free(results);
    return NULL;
}

bool cli_pass_commands(cli *app, so_results *results)
{
    for (; app->commands_written < app->commands.count; app->commands_written++)
        if (!so_results_add_command(results, so_names_at(&app->commands, app->commands_written),
                                    &app->error))
            return false;
    return true;
}

bool cli_tabulate(cli *app, bool (*add)(const so_network *, so_results *, so_error *))
{
    so_results *results = cli_open_results(app, app->output_path);
    bool ok = results != NULL;
    for (so_network *network; ok && (network = cli_next_network(app)); so_network_free(network))
        ok = cli_pass_commands(app, results) && add(network, results, &app->error);
    ok = ok && cli_ok(app) && so_results_finish(results, &app->error);
    so_results_free(results);
    return ok;
}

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

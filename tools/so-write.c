#include "cli/output.h"
#include "cli/values.h"

#include <selfopt/write.h>

static const char *format_names[16];
static cli_choice chosen = {format_names, 0};
static uint64_t pick;

static const cli_option options[] = {
    CLI_OPTION("format", "NAME", cli_word, &chosen,
               "edges, nodes, matrix, graphml, gexf, gml, pajek or dot"),
    CLI_OPTION("pick", "N", cli_positive_count, &pick, "write only the Nth network of the stream"),
    {0}};

static bool pass_on_commands(cli *app, so_exporter *exporter)
{
    static size_t passed;
    bool ok = cli_record_command(app);
    for (; ok && passed < app->commands.count; passed++)
        ok = so_exporter_add_command(exporter, so_names_at(&app->commands, passed), &app->error);
    return ok;
}

static bool write_all(cli *app, so_exporter *exporter)
{
    for (so_network *network; cli_ok(app) && (network = cli_next_network(app));) {
        if (pass_on_commands(app, exporter))
            so_exporter_add(exporter, network, &app->error);
        so_network_free(network);
    }
    return cli_ok(app) && pass_on_commands(app, exporter);
}

/* Nothing is written until the stream is known to be whole. */
static bool write_one(cli *app, so_exporter *exporter, const char *format)
{
    so_network *kept = NULL;
    uint64_t count = 0, wanted = pick ? pick : 1;
    for (so_network *network; (network = cli_next_network(app));)
        if (++count == wanted)
            kept = network;
        else
            so_network_free(network);
    bool ok = cli_ok(app);
    if (ok && !kept)
        ok = so_fail(&app->error, SO_BAD_DATA, "there is no network %ju; the stream holds %ju",
                     (uintmax_t)wanted, (uintmax_t)count);
    if (ok && count > 1 && !pick)
        ok = so_fail(&app->error, SO_BAD_DATA,
                     "the stream holds %ju networks, but a %s file holds one; choose it with "
                     "--pick N, or use --format edges",
                     (uintmax_t)count, format);
    ok = ok && pass_on_commands(app, exporter) && so_exporter_add(exporter, kept, &app->error);
    so_network_free(kept);
    return ok;
}

static bool run(cli *app)
{
    const char *format = app->output_path && !cli_given(app, "format")
                             ? so_write_format_for(app->output_path, &app->error)
                             : format_names[chosen.chosen];
    const char *name;
    FILE *file = cli_output_open(app->output_path, &name, &app->error);
    so_exporter *exporter = file ? so_exporter_new(file, name, format, &app->error) : NULL;
    bool writes_all = !pick && so_write_format_holds_several(format);
    bool ok = exporter &&
              (writes_all ? write_all(app, exporter) : write_one(app, exporter, format)) &&
              so_exporter_finish(exporter, &app->error);
    so_exporter_free(exporter);
    return ok;
}

int main(int argc, char **argv)
{
    static const cli_tool tool = {
        .name = "so-write",
        .operands = "[FILE]...",
        .summary = "Write networks in a format that other tools read. Without --format, the\n"
                   "extension of -o FILE chooses it, and otherwise it is edges.",
        .options = options};
    for (size_t i = 0; so_write_format_name(i); i++)
        format_names[i] = so_write_format_name(i);
    return cli_main(&tool, argc, argv, run);
}

#include "cli/values.h"
#include "formats/table/headings.h"
#include "formats/write/export.h"

static const char *format_names[16];
static cli_choice chosen = {format_names, 0};
static uint64_t pick;

static const cli_option options[] = {
    CLI_OPTION("format", "NAME", cli_word, &chosen,
               "edges, nodes, matrix, graphml, gexf, gml, pajek or dot"),
    CLI_OPTION("pick", "N", cli_positive_count, &pick, "write only the Nth network of the stream"),
    {0}};

static const so_export_format *choose_format(cli *app)
{
    const char *dot = app->output_path ? strrchr(app->output_path, '.') : NULL;
    if (cli_given(app, "format") || !dot)
        return &so_export_formats[chosen.chosen];
    for (const so_export_format *format = so_export_formats; format->name; format++)
        if (so_is_one_of(dot, format->extensions))
            return format;
    if (so_is_one_of(dot, "csv|xlsx|xls|gz|json"))
        so_note(&app->error, "%s will hold tab-separated text, whatever its name",
                app->output_path);
    return so_export_formats;
}

static bool write_network(cli *app, const so_export_format *format, const so_network *network)
{
    if (format->is_table ? !cli_begin(app, format->name, format->header)
                         : !cli_open(app) || !cli_record_command(app))
        return false;
    so_export out = {.network = network,
                     .commands = &app->commands,
                     .text = &app->text,
                     .file = app->file,
                     .file_name = app->file_name};
    return format->put(&out, &app->error);
}

static bool write_all(cli *app, const so_export_format *format)
{
    for (so_network *network; cli_ok(app) && (network = cli_next_network(app));) {
        write_network(app, format, network);
        so_network_free(network);
    }
    return cli_ok(app) && cli_begin(app, format->name, format->header);
}

/* Nothing is written until the stream is known to be whole. */
static bool write_one(cli *app, const so_export_format *format)
{
    so_network *kept = NULL;
    uint64_t count = 0;
    for (so_network *network; (network = cli_next_network(app));)
        if (++count == SO_MAX(pick, 1))
            kept = network;
        else
            so_network_free(network);
    bool ok = cli_ok(app);
    if (ok && !kept)
        ok = so_fail(&app->error, SO_BAD_DATA, "there is no network %ju; the stream holds %ju",
                     (uintmax_t)SO_MAX(pick, 1), (uintmax_t)count);
    if (ok && count > 1 && !pick)
        ok = so_fail(&app->error, SO_BAD_DATA,
                     "the stream holds %ju networks, but a %s file holds one; choose it with "
                     "--pick N, or use --format edges",
                     (uintmax_t)count, format->name);
    ok = ok && write_network(app, format, kept);
    so_network_free(kept);
    return ok;
}

static bool run(cli *app)
{
    const so_export_format *format = choose_format(app);
    return format->header && !pick ? write_all(app, format) : write_one(app, format);
}

int main(int argc, char **argv)
{
    static const cli_tool tool = {
        .name = "so-write",
        .operands = "[FILE]...",
        .summary = "Write networks in a format that other tools read. Without --format, the\n"
                   "extension of -o FILE chooses it, and otherwise it is edges.",
        .options = options};
    for (size_t i = 0; so_export_formats[i].name; i++)
        format_names[i] = so_export_formats[i].name;
    return cli_main(&tool, argc, argv, run);
}
